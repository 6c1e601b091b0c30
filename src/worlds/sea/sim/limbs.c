#include "worlds/sea/sim/limbs.h"

#include "runtime/world.h"

#define STICK_PATIENCE_TICKS 45 /* a hand waits this long for a centred stick to move again */
#define SWING_M_S 2.6f          /* the fastest that a hand moves out of the water */

// clang-format off
/* A kick takes `seconds`. The heels are drawn up by `length_m` in the first `draw` of it, and the
 * legs straighten in the next `drive`. At rest the feet are at y and z. */
static const struct {
    float seconds, length_m, draw, drive, y, z;
} KICK = {.seconds = 1.1f, .length_m = 0.5f, .draw = 0.35f, .drive = 0.3f, .y = -0.3f, .z = 1.65f};

/* A hand closes `follow` of the gap to its goal in a tick, within these speeds. Steering takes up
 * to `easing` from a stroke's reach. */
static const struct {
    float stick_m_s, stroke_m_s, wrist_rad_s, easing, follow;
} HAND = {.stick_m_s = 3.2f, .stroke_m_s = 6.0f, .wrist_rad_s = 14.0f, .easing = 0.6f,
          .follow = 0.6f};
// clang-format on

/* Steering shortens the stroke on the inside of the turn or, in a back-paddle, on the outside. With
 * no stroke asked for, it plays breaststroke with the outer arm alone. */
static void start_stroke(hc_sea_limbs *limbs, const hc_sea_controls *controls, int side) {
    hc_sea_arm *arm = &limbs->arms[side];
    const float inside = controls->steer * hc_sea_side_sign(side);
    const bool alone = controls->stroke == HC_SEA_STROKE_NONE && inside < 0.0f;
    const hc_sea_stroke stroke = alone ? HC_SEA_STROKE_BREAST : controls->stroke;
    /* Breaststroke's arms start together, and the crawl's half a stroke apart. */
    const hc_sea_arm *other = &limbs->arms[!side];
    const bool due = stroke == HC_SEA_STROKE_CRAWL ? other->phase >= 0.5f - 0.01f * (float)side
                                                   : other->phase == 0.0f;
    if (arm->stroke == HC_SEA_STROKE_NONE && (due || other->stroke == HC_SEA_STROKE_NONE)) {
        arm->stroke = stroke;
        arm->reach =
            1.0f - HAND.easing * hc_maxf(stroke == HC_SEA_STROKE_BACK ? -inside : inside, 0.0f);
    }
}

static hc_vec3 mirrored(hc_vec3 v, float sign) {
    return hc_v3(v.x * sign, v.y, v.z);
}

/* Closes part of the gap to the goal in a tick, at no more than `speed`, so that a change of goal
 * cannot jerk the hand and give a burst of thrust. */
static void move_hand(hc_sea_arm *arm, const hc_sea_hand_pose *goal, float speed, float sign) {
    hc_sea_hand_pose *pose = &arm->pose;
    const hc_vec3 gap = hc_v3_sub(goal->position, pose->position);
    const float length = hc_minf(HAND.follow * hc_v3_length(gap), speed * HC_TICK_S);
    const hc_vec3 step = hc_v3_scale(hc_v3_normalize(gap), length);
    pose->position = hc_v3_add(pose->position, step);
    pose->yaw = hc_approachf(pose->yaw, goal->yaw, HAND.wrist_rad_s * HC_TICK_S);
    pose->pitch = hc_approachf(pose->pitch, goal->pitch, HAND.wrist_rad_s * HC_TICK_S);
    pose->roll = hc_approachf(pose->roll, goal->roll, HAND.wrist_rad_s * HC_TICK_S);
    const hc_mat4 turn = hc_mat4_place(pose->position, pose->yaw, pose->pitch, pose->roll, 1.0f);
    arm->hand =
        (hc_sea_paddle){.position = mirrored(pose->position, sign),
                        .velocity = mirrored(hc_v3_scale(step, HC_TICKS_PER_SECOND), sign),
                        .normal = mirrored(hc_mat4_direction(&turn, hc_v3(0, -1, 0)), sign)};
}

static void move_arm(hc_sea_arm *arm, const float stick[2], float sign) {
    if (arm->stroke != HC_SEA_STROKE_NONE) {
        arm->phase += HC_TICK_S / hc_sea_stroke_seconds(arm->stroke);
    }
    if (arm->phase >= 1.0f) {
        arm->phase = 0.0f;
        arm->stroke = HC_SEA_STROKE_NONE;
    }
    const bool pushed = stick[0] != 0.0f || stick[1] != 0.0f;
    arm->stick_ticks = pushed ? STICK_PATIENCE_TICKS : hc_maxi(arm->stick_ticks - 1, 0);
    const hc_sea_hand_pose goal = arm->stick_ticks
                                      ? hc_sea_stick_pose(&arm->pose, sign * stick[0], stick[1])
                                      : hc_sea_stroke_pose(arm->stroke, arm->phase, arm->reach);
    const float stroke_speed = arm->stroke == HC_SEA_STROKE_NONE ? 1.0f : HAND.stroke_m_s;
    move_hand(arm, &goal, arm->stick_ticks ? HAND.stick_m_s : stroke_speed, sign);
}

/* A frog kick: the heels are drawn up slowly, and the soles thrown back. */
static void move_legs(hc_sea_limbs *limbs, bool kick) {
    if (kick || limbs->kick_phase > 0.0f) {
        limbs->kick_phase += HC_TICK_S / KICK.seconds;
    }
    limbs->kick_phase = limbs->kick_phase < 1.0f ? limbs->kick_phase : 0.0f;
    const float drawn = hc_smoothstepf(0.0f, KICK.draw, limbs->kick_phase) -
                        hc_smoothstepf(KICK.draw, KICK.draw + KICK.drive, limbs->kick_phase);
    const hc_vec3 place = {0.0f, KICK.y, KICK.z - KICK.length_m * drawn};
    const hc_vec3 speed = hc_v3_scale(hc_v3_sub(place, limbs->feet.position), HC_TICKS_PER_SECOND);
    limbs->feet = (hc_sea_paddle){.position = place, .velocity = speed, .normal = {0, 0, 1}};
}

hc_sea_limbs hc_sea_limbs_at_rest(void) {
    const hc_sea_hand_pose glide = hc_sea_stroke_pose(HC_SEA_STROKE_NONE, 0.0f, 0.0f);
    hc_sea_limbs limbs = {.arms = {{.pose = glide}, {.pose = glide}}};
    /* The first tick puts things in place, and the second finds them still. */
    for (int i = 0; i < 2; i++) {
        hc_sea_limbs_tick(&limbs, &(hc_sea_controls){0});
    }
    return limbs;
}

void hc_sea_limbs_tick(hc_sea_limbs *limbs, const hc_sea_controls *controls) {
    for (int side = 0; side < HC_SEA_SIDES; side++) {
        start_stroke(limbs, controls, side);
    }
    for (int side = 0; side < HC_SEA_SIDES; side++) {
        move_arm(&limbs->arms[side], controls->sticks[side], hc_sea_side_sign(side));
    }
    move_legs(limbs, controls->kick);
}

void hc_sea_limbs_swing(hc_sea_limbs *limbs, hc_sea_gait gait, float swing) {
    for (int side = 0; side < HC_SEA_SIDES; side++) {
        hc_sea_arm *arm = &limbs->arms[side];
        const hc_sea_hand_pose goal = hc_sea_gait_pose(gait, swing * hc_sea_side_sign(side));
        *arm = (hc_sea_arm){.pose = arm->pose};
        move_hand(arm, &goal, SWING_M_S, hc_sea_side_sign(side));
    }
    move_legs(limbs, false);
}
