#include "scenery/water/swell.h"

#define SLOPE_REACH 0.25f /* each way, over which the slope is judged */

/* Bilinear filtering. Beyond the grid, its edge goes on for ever. */
float hc_swell_depth(const hc_swell_bed *bed, hc_vec3 at) {
    const float last = (float)(bed->side - 1);
    const float x = hc_clampf(at.x / bed->cell + 0.5f * last, 0.0f, last - 0.01f);
    const float z = hc_clampf(at.z / bed->cell + 0.5f * last, 0.0f, last - 0.01f);
    const float *north = bed->heights + (int)z * bed->side + (int)x;
    const float *south = north + bed->side;
    const float east = x - floorf(x);
    return -hc_lerpf(hc_lerpf(north[0], north[1], east), hc_lerpf(south[0], south[1], east),
                     z - floorf(z));
}

/* The lapping's phase grows with depth, so that it runs in towards any shore. */
float hc_swell_height(const hc_swell *swell, hc_vec3 at) {
    const float deep = hc_clampf(hc_swell_depth(&swell->bed, at) / swell->full_depth, 0.0f, 1.0f);
    float sum = 0.0f;
    for (const hc_swell_wave *w = swell->waves; w < swell->waves + HC_SWELL_WAVES; w++) {
        sum += w->height * hc_sinf(HC_TAU_F * (w->per_x * at.x + w->per_z * at.z + w->phase));
    }
    const float lap = swell->lap * hc_sinf(HC_TAU_F * (swell->lap_phase + deep));
    return hc_lerpf(lap, sum, hc_hermitef(deep));
}

static float slope_along(const hc_swell *swell, hc_vec3 at, hc_vec3 way) {
    return (hc_swell_height(swell, hc_v3_add_scaled(at, way, SLOPE_REACH)) -
            hc_swell_height(swell, hc_v3_add_scaled(at, way, -SLOPE_REACH))) /
           (2.0f * SLOPE_REACH);
}

hc_vec3 hc_swell_slope(const hc_swell *swell, hc_vec3 at) {
    return hc_v3(slope_along(swell, at, hc_v3(1, 0, 0)), 0, slope_along(swell, at, hc_v3(0, 0, 1)));
}
