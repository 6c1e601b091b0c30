/* The light under water: its haze, which stands in for the sky, and the shafts that cross it. */
#ifndef HC_SCENERY_DEEP_H
#define HC_SCENERY_DEEP_H

#include "scenery/water_pass.h"

enum {
    HC_SHAFT_STEPS = 64 /* in each quarter of the way round */
};

typedef struct hc_deep {
    hc_sky_stop stops[6];
    hc_sky_glow glow;
    hc_light lights[3];
    float lean_x, lean_z; /* of the light, for each unit of height */
    hc_rgb shaft_color;
    float shafts[4 * HC_SHAFT_STEPS + 2];
} hc_deep;

/* Sets the frame's sky, fog and lights, which then point into `deep`. Shafts stand at `radius`
 * round the line from the eye to the sun, and are as bright as the waves are where they enter the
 * water. */
void hc_deep_light(hc_deep *deep, const hc_water_pass *pass, const hc_daylight *daylight,
                   const hc_wave waves[HC_SHAFT_WAVES], float radius, hc_frame_desc *frame);

/* An hc_sky_painter whose context is an hc_deep. Painted into the haze, shafts grow with distance.
 */
void hc_deep_paint_shafts(const void *context, hc_vec3 direction, hc_rgb *color);

#endif
