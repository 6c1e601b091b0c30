#include "worlds/dig/sim/move.h"

#include "base/easing.h"

#define GAZE_RATE 0.075f    /* radians a tick, of the head's critically damped spring */
#define FASTEST_TURN 0.018f /* radians a tick */
#define AIMED 0.05f         /* radians */
#define GLANCE_TICKS 10
#define GLANCE_RANGE 30.0f
#define WIDEST_GLANCE 0.8f     /* radians */
#define VEER_KEPT 0.99f        /* each tick */
#define RELEASE_DISTANCE 12.0f /* from the anchor */
static const float GLIDE_ROOM = 11.0f, GLIDE_FALL_SPEED = 7.0f;
#define GLIDE_SLOPE 0.3f /* a goal more steeply below than this is dropped on */

/* The head's pitch in radians. It droops above a height in cells, and follows a share of the slope
 * to the goal, which is taken to be some cells farther off. */
static const float LOWEST_GAZE = -0.45f, HIGHEST_GAZE = 0.2f, GLANCE_PITCH = 0.1f;
static const float DROOP_HEIGHT = 22, DROOP_PER_CELL = 0.009f, MOST_DROOP = 0.42f;
static const float GOAL_PULL = 0.4f, GOAL_SOFTENING = 20;

static float ease(float rate, float error) {
    return hc_clampf(hc_ease_spring(rate, error, GAZE_RATE), -FASTEST_TURN, FASTEST_TURN);
}

static float gaze_along(hc_dig_gaze *gaze, const hc_dig_player *player, float yaw, float pitch,
                        hc_dig_intent *intent) {
    const float across = hc_wrap_angle(yaw - player->yaw);
    const float up = pitch - player->pitch;
    intent->turn = gaze->turn = ease(gaze->turn, across);
    intent->tilt = gaze->tilt = ease(gaze->tilt, up);
    return sqrtf(across * across + up * up);
}

float hc_dig_gaze_at(hc_dig_gaze *gaze, const hc_dig_player *player, hc_vec3 point,
                     hc_dig_intent *intent) {
    const hc_vec3 line = hc_v3_sub(point, player->eye);
    return gaze_along(gaze, player, hc_dig_yaw_of(line), hc_atan2f(line.y, hc_dig_run(line)),
                      intent);
}

static float nearness(const hc_dig_env *env, hc_vec3 eye, float yaw) {
    return 1 - hc_dig_raycast(env->field, eye, hc_dig_heading(yaw, GLANCE_PITCH), GLANCE_RANGE) /
                   GLANCE_RANGE;
}

/* It takes more to open the glider than to keep it open, or it would flap. */
static bool should_glide(const hc_dig_player *player, const hc_dig_env *env, hc_vec3 line) {
    const float spare_height = -line.y - GLIDE_SLOPE * hc_dig_run(line);
    if (player->gliding) {
        return spare_height < GLIDE_ROOM;
    }
    return player->velocity.y < -GLIDE_FALL_SPEED && spare_height < 0 &&
           hc_dig_raycast(env->field, player->eye, hc_v3(0, -1, 0), GLIDE_ROOM) == GLIDE_ROOM;
}

hc_dig_intent hc_dig_move_tick(hc_dig_move *move, hc_dig_gaze *gaze, const hc_dig_player *player,
                               const hc_dig_env *env, hc_vec3 goal) {
    const hc_vec3 line = hc_v3_sub(goal, player->eye);
    const float course = hc_dig_yaw_of(line) + move->veer;
    hc_dig_intent intent = {0};
    move->veer *= VEER_KEPT;
    if (move->rope_ticks > 0 && move->thrown) {
        const float left = hc_dig_distance(player->anchor, player->eye);
        move->rope_ticks = player->hooked && left > RELEASE_DISTANCE ? move->rope_ticks - 1 : 0;
    } else if (move->rope_ticks > 0 && --move->aim_ticks <= 0) {
        move->rope_ticks = 0;
    }
    if (hc_dig_move_aiming(move)) {
        move->thrown = hc_dig_gaze_at(gaze, player, move->anchor, &intent) < AIMED;
    } else {
        /* From aloft the eye rests on the terrain below, and never on the bare sky or the feet. */
        const float droop =
            hc_clampf((player->eye.y - DROOP_HEIGHT) * DROOP_PER_CELL, 0, MOST_DROOP);
        const float slope = GOAL_PULL * line.y / (hc_dig_run(line) + GOAL_SOFTENING);
        const float pitch = hc_clampf(slope - droop, LOWEST_GAZE, HIGHEST_GAZE);
        if (--gaze->glance_ticks <= 0) { /* in passing a cliff, the head turns to the open side */
            gaze->glance = WIDEST_GLANCE * (nearness(env, player->eye, course - 0.5f) -
                                            nearness(env, player->eye, course + 0.5f));
            gaze->glance_ticks = GLANCE_TICKS;
        }
        gaze_along(gaze, player, course + gaze->glance, pitch, &intent);
    }
    intent.grapple = move->rope_ticks > 0 && move->thrown;
    /* It runs along the course whichever way the head faces. */
    const float pace = hc_dig_move_aiming(move) ? move->aim_pace : 1;
    intent.forward = hc_cosf(course - player->yaw) * pace;
    intent.right = -hc_sinf(course - player->yaw) * pace;
    if (player->grounded || player->swimming) {
        intent.jump = (move->leap || player->swimming || intent.grapple) && !player->jump_held;
    } else {
        intent.jump = should_glide(player, env, line);
    }
    return intent;
}
