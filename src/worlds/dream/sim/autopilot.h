/* Flies the bird when nobody does: along lakes and valleys, roughly towards the sunrise, by turns
 * skimming low and rising for the view. The caller owns the struct. */
#ifndef HC_WORLDS_DREAM_SIM_AUTOPILOT_H
#define HC_WORLDS_DREAM_SIM_AUTOPILOT_H

#include "worlds/dream/sim/flight.h"

/* The sun rises along -x, which is along the lattice's rows. */
#define HC_DREAM_SUN_BEARING (HC_PI_F / 2.0f)

/* Start it as zeros. */
typedef struct hc_dream_autopilot {
    float veer;   /* the turn that it has chosen, in radians to the left */
    float height; /* that it is making for */
    bool planned, swooping;
    int32_t tired;     /* the ticks for which it would rest before it skims again */
    float turn, climb; /* its steering, eased */
} hc_dream_autopilot;

hc_dream_steering hc_dream_autopilot_steer(hc_dream_autopilot *pilot, const hc_dream_flight *flight,
                                           hc_dream_ground *ground, uint64_t tick);

/* Finds a place with a fine view near the ground's origin, and returns a bird in flight there. */
hc_dream_flight hc_dream_autopilot_launch(hc_dream_ground *ground, float velocity);

#endif
