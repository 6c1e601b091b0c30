/* What a swimmer stirs up: bubbles, spray, rings on the water, and sounds. A plain value, which
 * owns no memory. */
#ifndef HC_WORLDS_SEA_SIM_WAKE_H
#define HC_WORLDS_SEA_SIM_WAKE_H

#include "base/random.h"
#include "scenery/water.h"
#include "worlds/sea/sim/swimmer.h"

#define HC_SEA_MAX_BUBBLES 160
#define HC_SEA_BUBBLE_LIFE_S 4.0f

/* Air in water or, if it is spray, water in air. Either ends at the surface. */
typedef struct hc_sea_bubble {
    hc_vec3 position, velocity;
    float radius; /* 0 if there is none */
    float age_s;
    bool spray;
} hc_sea_bubble;

/* Start it as {0}. New bubbles and rings replace the oldest. */
typedef struct hc_sea_wake {
    hc_sea_bubble bubbles[HC_SEA_MAX_BUBBLES];
    hc_water_ring rings[HC_MAX_WATER_RINGS];
    size_t next_bubble, next_ring;
    hc_random random;
    bool was_under, hand_was_out[HC_SEA_SIDES], hand_was_pulling[HC_SEA_SIDES];
    uint32_t ticks; /* since the head last crossed the surface */
} hc_sea_wake;

void hc_sea_wake_tick(hc_sea_wake *wake, const hc_sea_swimmer *swimmer, hc_cues *cues);

/* Drops and a ring, from a foot or a body that hits the water. */
void hc_sea_wake_splash(hc_sea_wake *wake, hc_vec3 at, hc_vec3 velocity, int drops);

#endif
