/* How the bird flies: steering, levelling off, keeping clear of the ground, and beating its wings.
 * It is a kinematic model, tuned by eye, with no forces. The caller owns the struct.
 * Lengths are in units and angles in radians; rates are for one tick. */
#ifndef HC_WORLDS_DREAM_SIM_FLIGHT_H
#define HC_WORLDS_DREAM_SIM_FLIGHT_H

#include "scenery/groove.h"
#include "worlds/dream/sim/ground.h"

#define HC_DREAM_MOST_TILT 0.5f   /* of pitch and of bank */
#define HC_DREAM_CLEARANCE 12.0f  /* the least room under the bird */
#define HC_DREAM_SKIM_HEIGHT 2.6f /* above open water, where it needs no such room */
#define HC_DREAM_CEILING 1500.0f
#define HC_DREAM_SOARING_STROKE 0.3f /* where the beat comes to rest, with the wings level */

/* Each runs from -1 to 1. */
typedef struct hc_dream_steering {
    float turn; /* to the left */
    float climb;
    bool piloted; /* by the autopilot, whose zeros are meant, not a key let go */
    bool gliding; /* it rests its wings, unless it is climbing or dancing */
} hc_dream_steering;

/* Pitch or bank. */
typedef struct hc_dream_tilt {
    float angle, rate;
    int32_t idle_ticks; /* since it was steered, to at most a second's */
} hc_dream_tilt;

typedef struct hc_dream_flight {
    hc_vec3 position; /* from the ground's origin */
    float yaw;        /* 0 is towards -z; positive is to the left */
    float turning;    /* the turn asked for, eased */
    hc_dream_tilt pitch, bank;
    float speed;
    float updraught; /* what lifts it where the ground rises faster than it can climb */
    float stroke;    /* how far through a wing beat, from 0 (wings up) to 1 */
    float gear;      /* strokes to a sway of the music: 0.5, 1 or 2; 0 before any */
    float effort;    /* 0 soaring, 1 beating */
    float low;       /* 0 to 1: how nearly it is skimming */
    float gaze;      /* how far to the left it is idly looking */
} hc_dream_flight;

/* A level unit vector. */
static inline hc_vec3 hc_dream_heading(float yaw) {
    return hc_v3(-hc_sinf(yaw), 0.0f, -hc_cosf(yaw));
}

/* `beat_s` is how long the bird's wing beat takes at a velocity of 1.8, unless the groove
 * sets the time. */
void hc_dream_flight_tick(hc_dream_flight *flight, hc_dream_ground *ground,
                          hc_dream_steering steering, float velocity, float beat_s,
                          const hc_groove *groove);

#endif
