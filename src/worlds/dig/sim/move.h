/* One of the autopilot's moves, and the steering that carries it out through the player's own
 * controls. */
#ifndef HC_WORLDS_DIG_SIM_MOVE_H
#define HC_WORLDS_DIG_SIM_MOVE_H

#include "worlds/dig/sim/player.h"

/* How fast the head is turning, in radians a tick, so that it starts and stops gently. */
typedef struct hc_dig_gaze {
    float turn, tilt;
    float glance; /* radians to the left, away from near rock */
    int32_t glance_ticks;
} hc_dig_gaze;

typedef struct hc_dig_move {
    float veer; /* radians to the left of the straight way; it dies away */
    bool leap;  /* jump whenever there is footing */
    hc_vec3 anchor;
    float aim_pace;     /* how fast to go on meanwhile, from 0 to 1 */
    int32_t aim_ticks;  /* left in which to throw the hook at the anchor */
    int32_t rope_ticks; /* left to hang on, once it has caught; 0 for a move with no swing */
    bool thrown;
} hc_dig_move;

static inline bool hc_dig_move_aiming(const hc_dig_move *move) {
    return move->rope_ticks > 0 && !move->thrown;
}

/* Sets the intent's turn and tilt. Returns the angle that is still to go. */
float hc_dig_gaze_at(hc_dig_gaze *gaze, const hc_dig_player *player, hc_vec3 point,
                     hc_dig_intent *intent);

/* One tick of a move towards a goal. */
hc_dig_intent hc_dig_move_tick(hc_dig_move *move, hc_dig_gaze *gaze, const hc_dig_player *player,
                               const hc_dig_env *env, hc_vec3 goal);

#endif
