/* Occlusion culling against the hills. Along each of a fan of bearings from the eye, it knows the
 * steepest slope up to any land within each distance: whatever lies further off and under that
 * slope is hidden. A bearing is followed when it is first asked about. */
#ifndef HC_WORLDS_SEA_RENDER_SKYLINE_H
#define HC_WORLDS_SEA_RENDER_SKYLINE_H

#include "worlds/sea/sim/terrain.h"

enum {
    HC_SEA_SKYLINE_BEARINGS = 256,
    HC_SEA_SKYLINE_STEPS = 56
};

typedef struct hc_sea_skyline {
    const hc_sea_terrain *terrain;
    hc_vec3 eye;
    bool followed[HC_SEA_SKYLINE_BEARINGS];
    float slopes[HC_SEA_SKYLINE_BEARINGS][HC_SEA_SKYLINE_STEPS];
} hc_sea_skyline;

/* For one frame, in which the land has finished rising. It serves the reflection too, whose eye is
 * lower and so sees less. */
void hc_sea_skyline_start(hc_sea_skyline *skyline, const hc_sea_terrain *terrain, hc_vec3 eye);

/* Whether all of an upright cylinder is hidden. `top` is the middle of its upper end. A NULL
 * skyline hides nothing. */
bool hc_sea_skyline_hides(hc_sea_skyline *skyline, hc_vec3 top, float radius_m);

#endif
