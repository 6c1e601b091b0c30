/* The chaos world's simulation: the slideshow, the clocks of everything that moves by itself, the
 * smoothed music and the camera. It holds no points, since drawing makes those afresh each frame.
 * It borrows the settings and owns no memory, so there is nothing to release.
 *
 * Nothing here may flash: every motion is slow or eased, and all of them share one speed limit. */
#ifndef HC_WORLDS_CHAOS_SIM_SIM_H
#define HC_WORLDS_CHAOS_SIM_SIM_H

#include "runtime/world.h"
#include "scenery/beat_waves.h"
#include "scenery/orbit.h"
#include "worlds/chaos/sim/slideshow.h"

/* From the eye to the figure, at which the screen's half height is 1. */
#define HC_CHAOS_DISTANCE 3.0f

/* A peak-hold meter: a loudness that rises at once, but falls only after a wait. */
typedef struct hc_chaos_peak {
    float value;
    int wait; /* ticks */
} hc_chaos_peak;

typedef struct hc_chaos_sim {
    const hc_chaos_settings *settings;
    uint32_t first_game; /* the number, picked by the seed, from which games are played */
    hc_chaos_slideshow show;
    double seconds; /* that have passed unpaused */
    double spin;    /* radians clockwise */
    double flow;    /* seconds of colour's travel */
    double fade_seconds;
    int32_t fade; /* the setting that fade_seconds has been counted for */
    bool held;    /* paused by the player's key */
    hc_chaos_peak band_peaks[HC_BAND_COUNT], bass_peak, level_peak;
    hc_pulse music; /* the peaks, smoothed */
    hc_groove groove;
    hc_beat_waves waves;
    hc_orbit orbit;    /* the player's */
    hc_orbit_pose own; /* the camera's own move, which adds to the player's */
    float roll;
    float screen_speed; /* about how fast all this moves the picture, in half heights a second */
} hc_chaos_sim;

void hc_chaos_sim_init(hc_chaos_sim *sim, const hc_world_setup *setup);
void hc_chaos_sim_tick(hc_chaos_sim *sim, const hc_tick *tick);

/* The part of the points that the `fade` setting shows, from 0 to 1. */
float hc_chaos_shown(const hc_chaos_sim *sim);

/* Each game that is shown has its own luck. */
uint64_t hc_chaos_walk_seed(const hc_chaos_sim *sim, const hc_chaos_layer *layer);

hc_camera hc_chaos_camera(const hc_chaos_sim *sim, float aspect);

#endif
