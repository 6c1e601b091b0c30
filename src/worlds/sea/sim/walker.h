/* The swimmer on foot: wading, walking, climbing, jumping and diving. It takes the body over where
 * the water is shallow enough to stand in, and hands it back where it is not, from the same place
 * and at the same speed. A plain value, which owns no memory. */
#ifndef HC_WORLDS_SEA_SIM_WALKER_H
#define HC_WORLDS_SEA_SIM_WALKER_H

#include "worlds/sea/sim/land.h"
#include "worlds/sea/sim/wake.h"

#define HC_SEA_STANDING_M 1.65f /* from the ground to the top of the head */

typedef enum hc_sea_stance {
    HC_SEA_AFLOAT,
    HC_SEA_AFOOT,
    HC_SEA_ALOFT
} hc_sea_stance;

/* Start it as {0}. */
typedef struct hc_sea_walker {
    hc_sea_stance stance;
    hc_sea_gait gait;
    float feet_m;              /* their height */
    float stoop_m, stoop_step; /* how far the head is below standing, and its change a tick */
    float stride;              /* through a pair of steps, from 0 to 1 */
    float stopped_s;           /* for how long a steep slope has been in the way */
    float stood_s;             /* since first stepping out of the water */
    bool jump_was_held;
} hc_sea_walker;

/* Moves the body for one tick, whether it swims or walks. Splashes are added to the wake. */
void hc_sea_body_tick(hc_sea_walker *walker, hc_sea_swimmer *body, const hc_sea_controls *controls,
                      const hc_sea_land *land, const hc_sea_settings *settings, hc_sea_wake *wake,
                      hc_cues *cues);

#endif
