/* The clocks of everything that moves by itself, the felt music, and the camera.
 *
 * Nothing here may flash: every motion is slow or eased, and all of them share one speed limit. */
#ifndef HC_WORLDS_CHAOS_MOTION_H
#define HC_WORLDS_CHAOS_MOTION_H

#include "runtime/world.h"
#include "scenery/orbit.h"
#include "worlds/chaos/tour.h"

/* From the eye to the figure, at which the screen's half height is 1. */
#define HC_CHAOS_DISTANCE 3.0f

/* A loudness that rises at once, but falls only after a wait. */
typedef struct hc_chaos_peak {
    float value;
    int wait; /* ticks */
} hc_chaos_peak;

typedef struct hc_chaos_motion {
    double seconds; /* that have passed unpaused */
    double spin;    /* radians clockwise */
    double flow;    /* seconds of colour's travel */
    double fade_seconds;
    int32_t fade; /* the setting that fade_seconds has been counted for */
    bool held;    /* paused by the player's key */
    hc_chaos_peak band_peaks[HC_BAND_COUNT], bass_peak, level_peak;
    hc_pulse music;    /* the peaks, smoothed */
    hc_orbit orbit;    /* the player's */
    hc_orbit_pose own; /* the camera's own move, which adds to the player's */
    float roll;
    float haste; /* about how fast all this moves the picture, in half heights a second */
} hc_chaos_motion;

/* What a tick asks of the tour. */
typedef struct hc_chaos_advance {
    float seconds, doublings;
} hc_chaos_advance;

/* `act` is the one on show. */
void hc_chaos_motion_start(hc_chaos_motion *motion, const hc_chaos_settings *settings,
                           const hc_chaos_act *act, double age_s);
hc_chaos_advance hc_chaos_motion_tick(hc_chaos_motion *motion, const hc_chaos_settings *settings,
                                      const hc_chaos_act *act, const hc_tick *tick);

/* The part of the points that the fade shows, from 0 to 1. */
float hc_chaos_shown(const hc_chaos_motion *motion, const hc_chaos_settings *settings);

hc_camera hc_chaos_camera(const hc_chaos_motion *motion, float aspect);

#endif
