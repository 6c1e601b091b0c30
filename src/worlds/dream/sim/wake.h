/* The trail that a skimming bird leaves on the water: a ring buffer of the places where it has
 * been. Waves and spray are worked out from these and their ages. The caller owns the struct. */
#ifndef HC_WORLDS_DREAM_SIM_WAKE_H
#define HC_WORLDS_DREAM_SIM_WAKE_H

#include "worlds/dream/sim/flight.h"

enum {
    HC_DREAM_MARKS = 24,
    HC_DREAM_MARK_TICKS = 3 /* from one to the next */
};

typedef struct hc_dream_mark {
    hc_vec3 position, velocity; /* level, from the ground's origin, and in units a tick */
    float strength;             /* 0 to 1: how hard the water was touched */
} hc_dream_mark;

/* Start it as zeros. The mark left at tick t is number t / HC_DREAM_MARK_TICKS, modulo their count.
 */
typedef struct hc_dream_wake {
    hc_dream_mark marks[HC_DREAM_MARKS];
} hc_dream_wake;

/* The mark that the bird would leave now. */
static inline hc_dream_mark hc_dream_mark_of(const hc_dream_flight *flight, float water_level) {
    const float touch = hc_smoothstepf(2.4f * HC_DREAM_SKIM_HEIGHT, 1.3f * HC_DREAM_SKIM_HEIGHT,
                                       flight->position.y - water_level);
    return (hc_dream_mark){.position = {flight->position.x, water_level, flight->position.z},
                           .velocity = hc_v3_scale(hc_dream_heading(flight->yaw), flight->speed),
                           .strength = flight->low * touch * hc_minf(flight->speed, 1.0f)};
}

#endif
