/* Chooses the autopilot's next move by random shooting, a simple kind of model-predictive
 * control: it simulates a few random moves on a copy of the player, and takes the cheapest. The
 * cost rewards progress towards the goal and a good view. */
#ifndef HC_WORLDS_DIG_SIM_PLANNER_H
#define HC_WORLDS_DIG_SIM_PLANNER_H

#include "worlds/dig/sim/forest.h"
#include "worlds/dig/sim/move.h"

typedef struct hc_dig_task {
    const hc_dig_env *env;
    const hc_dig_forest *forest;
    hc_vec3 goal;
    hc_vec3 then;   /* where to head once there */
    hc_vec3 anchor; /* rock that is worth a try; zero if none is known */
    bool stops;     /* it must come to stand at the goal, not just pass it */
} hc_dig_task;

/* Whether the task is done, for a player there. */
bool hc_dig_task_done(const hc_dig_task *task, const hc_dig_player *player);

/* `current` is kept unless another is clearly better. */
hc_dig_move hc_dig_plan(const hc_dig_task *task, const hc_dig_player *player, hc_dig_gaze gaze,
                        const hc_dig_move *current, hc_random *random);

#endif
