/* The autopilot: a small state machine that travels to each sphere and digs or builds where it
 * must. It has the player's controls and no others. */
#ifndef HC_WORLDS_DIG_SIM_AUTOPILOT_H
#define HC_WORLDS_DIG_SIM_AUTOPILOT_H

#include "worlds/dig/sim/planner.h"
#include "worlds/dig/sim/spheres.h"

typedef enum hc_dig_phase {
    HC_DIG_APPROACHING, /* the sphere's vantage */
    HC_DIG_WORKING,     /* digging it out, or building up to it */
    HC_DIG_FETCHING     /* the sphere itself, once the work is done */

} hc_dig_phase;

typedef struct hc_dig_autopilot {
    hc_random random;
    hc_dig_gaze gaze;
    hc_dig_move move;
    hc_dig_phase phase;
    int32_t pause_ticks; /* left to stand and take in the view */
    int32_t plan_ticks;  /* until it plans again */
    int32_t work_ticks, idle_ticks;
    hc_vec3 spire;       /* the tip of the last that it built */
    float nearest;       /* that it has been to its goal */
    int32_t stale_ticks; /* since it got any nearer */
} hc_dig_autopilot;

/* What the autopilot knows. */
typedef struct hc_dig_situation {
    const hc_dig_env *env;
    const hc_dig_forest *forest;
    const hc_dig_player *player;
    const hc_dig_sphere *sphere, *next;
    bool may_reshape;
} hc_dig_situation;

/* Call it when there is a new sphere to go for. */
void hc_dig_autopilot_restart(hc_dig_autopilot *pilot);

/* Whether it is getting nowhere, and had better be given another sphere. */
bool hc_dig_autopilot_stuck(const hc_dig_autopilot *pilot, const hc_dig_situation *s);

hc_dig_intent hc_dig_autopilot_tick(hc_dig_autopilot *pilot, const hc_dig_situation *s);

#endif
