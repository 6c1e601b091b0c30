#include "worlds/sea/sim/swell.h"

#include "runtime/world.h"

#define FULL_DEPTH_M 2.6f /* waves die down in water shallower than this */
#define LAP_M 0.07f       /* the rise and fall at the beach */
#define STILL_Y (-4.0f)   /* nothing is lifted below this... */
#define CARRIED_Y (-0.6f) /* ...and all is above this */

/* Chosen by eye, with periods a little longer than deep water's, for a lazy sea. */
static const struct {
    float length_m, bearing_rad, period_s, height_m;
} WAVES[HC_SWELL_WAVES] = {{13.0f, 0.3f, 4.7f, 0.15f},
                           {7.3f, -0.8f, 3.5f, 0.095f},
                           {4.1f, 1.5f, 2.7f, 0.06f},
                           {2.3f, -2.2f, 2.1f, 0.028f}};

hc_swell hc_sea_swell(const hc_sea_terrain *terrain, float waves, uint64_t tick) {
    hc_swell swell = {
        .bed = {.heights = terrain->after, .side = HC_SEA_SIDE, .cell = HC_SEA_CELL_M},
        .full_depth = FULL_DEPTH_M,
        .lap = LAP_M * waves,
        .lap_phase = hc_tick_phase(tick, HC_SURF_PERIOD_S)};
    for (int i = 0; i < HC_SWELL_WAVES; i++) {
        swell.waves[i] = (hc_swell_wave){.per_x = hc_sinf(WAVES[i].bearing_rad) / WAVES[i].length_m,
                                         .per_z = hc_cosf(WAVES[i].bearing_rad) / WAVES[i].length_m,
                                         .phase = -hc_tick_phase(tick, WAVES[i].period_s),
                                         .height = WAVES[i].height_m * waves};
    }
    return swell;
}

float hc_sea_swell_lift(const hc_swell *swell, hc_vec3 at) {
    return hc_swell_height(swell, at) * hc_smoothstepf(STILL_Y, CARRIED_Y, at.y);
}
