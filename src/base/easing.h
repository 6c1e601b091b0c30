/* Following a target smoothly, a tick at a time. A tick has a fixed length, so a `part` of 1/n
 * means a time constant of about n ticks. */
#ifndef HC_BASE_EASING_H
#define HC_BASE_EASING_H

#include "base/maths.h"

/* Too small to see, and far above the denormal numbers. */
#define HC_EASE_REST 1e-6f

/* Exponential smoothing, which is a one-pole low-pass filter: closes that part of the gap. */
static inline float hc_ease(float value, float target, float part) {
    return hc_lerpf(value, target, part);
}

/* A value that eases to 0 for ever ends up denormal, and so slow. These two arrive exactly: the
 * first by jumping the last of the gap, the second by a small steady pull all the way. */
static inline float hc_ease_then_snap(float value, float target, float part) {
    return fabsf(target - value) < HC_EASE_REST ? target : hc_ease(value, target, part);
}

static inline float hc_ease_and_pull(float value, float target, float part) {
    return hc_approachf(hc_ease(value, target, part), target, HC_EASE_REST);
}

/* The next velocity of a critically damped spring, a = w^2 gap - 2 w v, which starts gently and
 * never overshoots. `frequency` is w, in radians a tick. */
static inline float hc_ease_spring(float velocity, float gap, float frequency) {
    return velocity + frequency * (frequency * gap - 2 * velocity);
}

#endif
