#include "worlds/sea/sim/sound.h"

/* Land is listened for at points on a spiral round the swimmer, a golden angle apart. */
#define PROBES 24
static const float PROBE_STEP_M = 5.0f, GOLDEN_ANGLE_RAD = 2.39996f;
static const float BREAKING_DEPTH_M = 3.0f; /* waves break in water shallower than this */
static const float WINDY_M = 70.0f;         /* from this height there is only wind */

/* The surf in open water, and what a shore all along one side adds. */
static const float OPEN_SURF = 0.35f, SHORE_SURF = 0.65f;
static const float LOW_WIND = 0.28f, HIGH_WIND = 0.55f, HIGH_AIRSPEED = 0.4f;

hc_ambience_cue hc_sea_ambience(const hc_sea_sim *sim) {
    const hc_sea_swimmer *swimmer = &sim->swimmer;
    float shore = 0.0f;
    float pan = 0.0f;
    for (int i = 1; i <= PROBES; i++) {
        const float left = GOLDEN_ANGLE_RAD * (float)i;
        const hc_vec3 at = hc_v3_add_scaled(swimmer->position, hc_sea_ahead(swimmer->yaw + left),
                                            PROBE_STEP_M * (float)i);
        const float ground = hc_sea_ground_height(&sim->terrain, at);
        /* From the water, land stands for the surf before it. One who is ashore hears past it. */
        const float dry = swimmer->upright * hc_smoothstepf(0.0f, BREAKING_DEPTH_M, ground);
        const float share =
            2.0f / PROBES * hc_smoothstepf(-BREAKING_DEPTH_M, 0.0f, ground) * (1.0f - dry);
        shore += share;
        pan -= share * hc_sinf(left);
    }
    /* The eye is far above the water on a hill, in the opening, and in the top-down view. */
    const float climbed = hc_smoothstepf(2.0f, WINDY_M, swimmer->position.y);
    const float aloft =
        hc_maxf(hc_maxf(climbed, sim->camera.map), 1.0f - sim->camera.opening_s / HC_SEA_OPENING_S);
    const float waves = hc_minf(0.5f + 0.5f * sim->settings->waves, 1.5f);
    return (hc_ambience_cue){.wind = hc_lerpf(LOW_WIND, HIGH_WIND, aloft),
                             .airspeed = HIGH_AIRSPEED * aloft,
                             .surf = (OPEN_SURF + SHORE_SURF * shore) * waves * (1.0f - aloft),
                             .surf_pan = pan};
}
