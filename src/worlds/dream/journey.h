/* All that ticks in the dream: the bird and who steers it, the camera, the flocks, the sun and the
 * land's breath. It owns no memory and draws nothing. */
#ifndef HC_WORLDS_DREAM_JOURNEY_H
#define HC_WORLDS_DREAM_JOURNEY_H

#include "scenery/flock.h"
#include "worlds/dream/autopilot.h"
#include "worlds/dream/camera.h"

enum {
    HC_DREAM_FLOCKS = 2,
    /* The autopilot takes over after this long without steering. */
    HC_DREAM_PATIENCE_TICKS = 4 * HC_TICKS_PER_SECOND
};

typedef struct hc_dream_journey {
    const hc_dream_settings *settings;
    uint64_t seed, tick;
    hc_simd simd;
    hc_dream_ground ground; /* with the origin and the breath */
    hc_dream_flight flight;
    hc_dream_autopilot pilot;
    int32_t unsteered_ticks; /* to at most HC_DREAM_PATIENCE_TICKS */
    hc_dream_camera camera;
    int32_t camera_setting; /* as last seen: the arrow keys overrule it until it changes */
    hc_dream_breath drawn;  /* the breath, half smoothed */
    double day;             /* how far the sun has moved on from its set angle, 0 to 1 */
    bool flocking;
    hc_flock flocks[HC_DREAM_FLOCKS];
} hc_dream_journey;

/* Start the struct as zeros. */
void hc_dream_journey_start(hc_dream_journey *journey, const hc_world_setup *setup);
void hc_dream_journey_tick(hc_dream_journey *journey, const hc_tick *tick, float beat_s);

/* In radians: it rises at 0 and sets at pi. */
float hc_dream_journey_sun(const hc_dream_journey *journey);

#endif
