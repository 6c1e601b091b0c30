/* Solid, faceted clouds with flat bases: a few shapes, built once and placed many times. One that
 * the eye comes close to turns into mist, so they can be flown through. The frame borrows their
 * faces from the hc_clouds until hc_frame_end. */
#ifndef HC_SCENERY_CLOUDS_H
#define HC_SCENERY_CLOUDS_H

#include "scenery/sky.h"

enum {
    HC_CLOUD_SHAPES = 12,
    HC_MAX_CLOUDS = 128 /* in sight at once; the rest are left out */
};

typedef struct hc_clouds hc_clouds;

typedef struct hc_cloud {
    hc_vec3 position; /* of the middle of its flat base */
    float radius;     /* half its length; it is 0.3 to 0.9 of that in height */
    float yaw;
    uint32_t shape; /* any number: it is taken modulo HC_CLOUD_SHAPES */
    float fade;     /* 0 to 1: it dwindles to nothing, to come or go gently */
} hc_cloud;

hc_clouds *hc_clouds_create(hc_error *error);
void hc_clouds_destroy(hc_clouds *clouds);

/* Once a frame, after hc_skyscape_draw. It culls and shades them, and the frame's fog melts
 * them into the sky. The list need not outlast the call. */
void hc_clouds_draw(hc_clouds *clouds, const hc_view *view, const hc_camera_matrices *matrices,
                    const hc_daylight *daylight, const hc_cloud *list, size_t count);

#endif
