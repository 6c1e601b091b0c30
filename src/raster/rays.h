/* Unprojection, which is the camera run backwards: which way each pixel looks, and how far off a
 * depth is. Sky and fog need both, and have only the view-projection matrix to go by. */
#ifndef HC_RASTER_RAYS_H
#define HC_RASTER_RAYS_H

#include "base/matrix.h"

/* A quantity that is linear on the screen: value + step_x * x + step_y * y, with x and y in
 * pixels. */
typedef struct hc_ramp {
    float value; /* at the centre of the frame's first pixel */
    float step_x, step_y;
} hc_ramp;

typedef struct hc_rays {
    hc_ramp direction[3]; /* the direction in world space, not of unit length */
    /* The squared length of that: length[0] + x (length[1] + x length[2])
     *                             + y (length[3] + x length[4] + y length[5]).
     * All zero for an orthographic camera, whose distances come from `span` instead. */
    float length[6];
    float span;                /* orthographic only: from the near plane to the far one */
    hc_ramp inverse_w;         /* 1/w at depth 0 */
    float inverse_w_per_depth; /* and its change with depth */
} hc_rays;

/* If the matrix has no inverse, every pixel looks down -z and is at distance 0. */
hc_rays hc_rays_of(const hc_mat4 *view_projection, int width, int height);

static inline float hc_ramp_at(const hc_ramp *ramp, float x, float y) {
    return (ramp->value + ramp->step_x * x) + ramp->step_y * y;
}

/* Of unit length. */
hc_vec3 hc_ray_direction(const hc_rays *rays, int x, int y);

/* From the eye to what a pixel shows; from the near plane, for an orthographic camera. */
float hc_ray_distance(const hc_rays *rays, int x, int y, float depth);

/* The point in the world at a depth, and at a place in the picture from 0 to 1 from the top left.
 * `inverse` is the view-projection's. The first gives x, y, z and w, before the divide. */
void hc_unproject_homogeneous(const double inverse[16], double x, double y, double depth,
                              double point[4]);
hc_vec3 hc_unproject(const double inverse[16], double x, double y, double depth);

#endif
