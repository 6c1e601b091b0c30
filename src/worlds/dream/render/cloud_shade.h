/* The clouds' shadows. Each is a soft disc. A cloud and a point are both slid along the sun's rays
 * to a height of 0, and the point is in shadow if they then lie close. The caller owns the struct.
 */
#ifndef HC_WORLDS_DREAM_RENDER_CLOUD_SHADE_H
#define HC_WORLDS_DREAM_RENDER_CLOUD_SHADE_H

#include "base/vec.h"

enum {
    HC_DREAM_MAX_BLOTS = 48
};

/* A shadow is at full strength where the square of the distance from its middle, over that of its
 * radius, is under 1 - 1 / this. */
#define HC_DREAM_BLOT_EDGE 2.4f

typedef struct hc_dream_blot {
    float x, z, radius;
    float strength; /* 0 to 1 */
} hc_dream_blot;

typedef struct hc_dream_cloud_shade {
    float run_x, run_z; /* how far the sun's rays go for each unit down */
    int count;
    hc_dream_blot blots[HC_DREAM_MAX_BLOTS];
} hc_dream_cloud_shade;

/* From 0 in the open to 1. chunk_mesh_lanes.c has the same for a vector of faces. */
static inline float hc_dream_cloud_shade_at(const hc_dream_cloud_shade *shade, hc_vec3 point) {
    float most = 0.0f;
    for (const hc_dream_blot *blot = shade->blots; blot < shade->blots + shade->count; blot++) {
        const float x = point.x + point.y * shade->run_x - blot->x;
        const float z = point.z + point.y * shade->run_z - blot->z;
        const float square = blot->radius * blot->radius;
        if (x * x + z * z < square) {
            const float inside = HC_DREAM_BLOT_EDGE * (1.0f - (x * x + z * z) / square);
            most = hc_maxf(most, blot->strength * hc_minf(inside, 1.0f));
        }
    }
    return most;
}

#endif
