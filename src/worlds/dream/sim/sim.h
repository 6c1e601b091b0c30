/* All that ticks in the dream: the bird and who steers it, the camera, the flocks, the sun and the
 * terrain's breath. It borrows the settings, and owns no memory, so it needs no release. */
#ifndef HC_WORLDS_DREAM_SIM_SIM_H
#define HC_WORLDS_DREAM_SIM_SIM_H

#include "scenery/flock.h"
#include "worlds/dream/sim/autopilot.h"
#include "worlds/dream/sim/camera.h"
#include "worlds/dream/sim/hours.h"
#include "worlds/dream/sim/wake.h"

enum {
    HC_DREAM_FLOCKS = 2,
    /* The autopilot takes over after this long without steering. */
    HC_DREAM_PATIENCE_TICKS = 4 * HC_TICKS_PER_SECOND
};

typedef struct hc_dream_sim {
    const hc_dream_settings *settings;
    uint64_t seed, tick;
    hc_dream_ground ground; /* with the height field, the floating origin and the breath */
    hc_dream_flight flight;
    hc_dream_wake wake;
    hc_dream_autopilot pilot;
    int32_t unsteered_ticks; /* to at most HC_DREAM_PATIENCE_TICKS */
    hc_dream_camera camera;
    int32_t camera_setting;        /* as last seen: the arrow keys overrule it until it changes */
    hc_dream_breath half_smoothed; /* the output of the first of the breath's two filters */
    hc_groove groove;
    double day; /* how far the sun has moved on from its set angle, 0 to 1 */
    bool hours_pass;
    bool flocking; /* the flocks have been started */
    hc_flock flocks[HC_DREAM_FLOCKS];
} hc_dream_sim;

/* Start the struct as zeros. */
void hc_dream_sim_init(hc_dream_sim *sim, const hc_world_setup *setup);

/* `beat_s` is as for hc_dream_flight_tick. */
void hc_dream_sim_tick(hc_dream_sim *sim, const hc_tick *tick, float beat_s);

/* The drifting hour, or else the one that the settings give. */
hc_dream_hour hc_dream_sim_hour(const hc_dream_sim *sim);

#endif
