#include "worlds/sea/sim/limbs.h"

#include "runtime/world.h"

enum {
    KEYS = 10,
    STICK_PATIENCE_TICKS = 45
};

#define STICK_HAND_SPEED_M_S 3.2f
#define STROKE_HAND_SPEED_M_S 6.0f
#define WRIST_SPEED_RAD_S 14.0f
#define KICK_S 1.1f
#define KICK_LENGTH_M 0.5f
#define KICK_DRIVE 0.3f /* the share of a kick in which the legs straighten */

/* A stroke is a loop of poses, evenly spaced in time. Each starts from the glide. */
typedef struct stroke_shape {
    float seconds;
    hc_sea_hand_pose keys[KEYS];
} stroke_shape;

// clang-format off
#define GLIDE {{0.15f, -0.17f, -0.50f}, 0.10f, 0.30f, 0.15f}

static const stroke_shape SHAPES[] = {
    [HC_SEA_STROKE_BREAST] = {1.9f, {
        GLIDE,
        {{0.16f, -0.16f, -0.53f},  0.00f,  0.30f,  0.40f},
        {{0.25f, -0.14f, -0.54f}, -0.20f,  0.25f,  0.75f},  /* the palms turn out */
        {{0.45f, -0.14f, -0.47f}, -0.75f,  0.05f,  1.20f},  /* catch */
        {{0.52f, -0.22f, -0.04f}, -1.45f, -0.35f,  1.55f},  /* pull */
        {{0.36f, -0.38f,  0.30f}, -0.90f, -1.00f,  0.70f},
        {{0.15f, -0.38f,  0.08f},  0.20f, -0.20f, -0.50f},  /* together under the chest */
        {{0.09f, -0.28f, -0.22f},  0.25f,  0.30f, -0.60f},  /* and forward, edge on */
        {{0.11f, -0.20f, -0.41f},  0.20f,  0.35f, -0.20f},
        {{0.14f, -0.18f, -0.48f},  0.14f,  0.32f,  0.05f}}},
    [HC_SEA_STROKE_CRAWL] = {1.4f, {
        GLIDE,
        {{0.15f, -0.21f, -0.55f},  0.05f, -0.15f,  0.10f},
        {{0.08f, -0.38f, -0.44f},  0.00f, -1.00f,  0.00f},  /* catch */
        {{0.02f, -0.52f, -0.02f},  0.00f, -1.55f,  0.00f},  /* pull */
        {{0.09f, -0.44f,  0.44f},  0.00f, -1.65f,  0.00f},
        {{0.32f, -0.14f,  0.62f}, -0.20f, -1.50f,  0.30f},  /* out at the hip */
        {{0.50f,  0.12f,  0.26f}, -0.10f, -0.90f,  0.50f},
        {{0.44f,  0.20f, -0.18f},  0.30f,  0.05f,  0.50f},  /* over the water */
        {{0.29f,  0.10f, -0.42f},  0.35f, -0.05f,  0.45f},
        {{0.18f, -0.08f, -0.49f},  0.20f,  0.00f,  0.30f}}},
    [HC_SEA_STROKE_BACK] = {1.5f, {
        GLIDE,
        {{0.20f, -0.21f, -0.42f},  0.05f,  0.15f,  0.10f},
        {{0.25f, -0.24f, -0.26f},  0.00f,  0.05f,  0.10f},  /* drawn in, flat */
        {{0.28f, -0.25f, -0.10f},  0.00f,  0.20f,  0.10f},
        {{0.28f, -0.22f, -0.04f},  0.00f,  1.00f,  0.05f},
        {{0.26f, -0.17f, -0.22f},  0.00f,  1.35f,  0.00f},  /* push */
        {{0.23f, -0.14f, -0.49f},  0.00f,  1.30f,  0.00f},
        {{0.20f, -0.14f, -0.55f},  0.03f,  1.00f,  0.05f},
        {{0.17f, -0.15f, -0.54f},  0.06f,  0.65f,  0.10f},
        {{0.15f, -0.16f, -0.52f},  0.08f,  0.40f,  0.13f}}}};
// clang-format on

static const hc_sea_hand_pose GLIDING = GLIDE;

static hc_sea_hand_pose add_pose(hc_sea_hand_pose sum, const hc_sea_hand_pose *pose, float weight) {
    return (hc_sea_hand_pose){hc_v3_add_scaled(sum.position, pose->position, weight),
                              sum.yaw + pose->yaw * weight, sum.pitch + pose->pitch * weight,
                              sum.roll + pose->roll * weight};
}

/* A Catmull-Rom curve through the keys, shrunk towards the glide for a lesser reach. */
static hc_sea_hand_pose stroke_pose(const hc_sea_arm *arm) {
    if (arm->stroke == HC_SEA_STROKE_NONE) {
        return GLIDING;
    }
    const int key = (int)(arm->phase * KEYS);
    const float t = arm->phase * KEYS - (float)key;
    const float u = 1.0f - t;
    const float weights[] = {-0.5f * t * u * u, 1.0f + t * t * (1.5f * t - 2.5f),
                             1.0f + u * u * (1.5f * u - 2.5f), -0.5f * u * t * t};
    hc_sea_hand_pose pose = add_pose((hc_sea_hand_pose){0}, &GLIDING, 1.0f - arm->reach);
    for (int i = 0; i < 4; i++) {
        pose = add_pose(pose, &SHAPES[arm->stroke].keys[(key + KEYS - 1 + i) % KEYS],
                        weights[i] * arm->reach);
    }
    return pose;
}

/* The palm faces backwards whenever the hand is drawn back, and lies flat when it is not. */
static hc_sea_hand_pose stick_pose(const hc_sea_arm *arm, const float stick[2], float sign) {
    const hc_vec3 place = {0.27f + 0.24f * sign * stick[0], -0.17f + 0.1f * hc_minf(stick[1], 0.0f),
                           -0.3f - (stick[1] > 0.0f ? 0.28f : 0.5f) * stick[1]};
    if (place.z > arm->pose.position.z + 0.02f) {
        return (hc_sea_hand_pose){place, -1.4f, -0.2f, 1.5f};
    }
    return (hc_sea_hand_pose){place, -0.5f * sign * stick[0], 0.3f, 0.4f};
}

/* Breaststroke's arms start together, and the crawl's half a stroke apart. */
static bool may_start(hc_sea_stroke stroke, const hc_sea_arm *other, int side) {
    if (stroke != HC_SEA_STROKE_CRAWL) {
        return other->stroke == HC_SEA_STROKE_NONE || other->phase == 0.0f;
    }
    return other->stroke == HC_SEA_STROKE_NONE || (other->phase >= 0.5f - 0.01f * (float)side);
}

static void start_stroke(hc_sea_limbs *limbs, const hc_sea_controls *controls, int side) {
    hc_sea_arm *arm = &limbs->arms[side];
    const float inside = controls->steer * hc_sea_side_sign(side);
    const bool alone = controls->stroke == HC_SEA_STROKE_NONE && inside < 0.0f;
    const hc_sea_stroke stroke = alone ? HC_SEA_STROKE_BREAST : controls->stroke;
    if (arm->stroke == HC_SEA_STROKE_NONE && may_start(stroke, &limbs->arms[!side], side)) {
        arm->stroke = stroke;
        arm->reach = 1.0f - 0.6f * hc_maxf(stroke == HC_SEA_STROKE_BACK ? -inside : inside, 0.0f);
    }
}

static void advance(hc_sea_arm *arm) {
    if (arm->stroke != HC_SEA_STROKE_NONE) {
        arm->phase += HC_TICK_S / SHAPES[arm->stroke].seconds;
    }
    if (arm->phase >= 1.0f) {
        arm->phase = 0.0f;
        arm->stroke = HC_SEA_STROKE_NONE;
    }
}

static hc_vec3 mirrored(hc_vec3 v, float sign) {
    return hc_v3(v.x * sign, v.y, v.z);
}

static void move_hand(hc_sea_arm *arm, const hc_sea_hand_pose *goal, float speed, float sign) {
    hc_sea_hand_pose *pose = &arm->pose;
    const hc_vec3 gap = hc_v3_sub(goal->position, pose->position);
    const float length = hc_minf(0.6f * hc_v3_length(gap), speed * HC_TICK_S);
    const hc_vec3 step = hc_v3_scale(hc_v3_normalize(gap), length);
    pose->position = hc_v3_add(pose->position, step);
    pose->yaw = hc_approachf(pose->yaw, goal->yaw, WRIST_SPEED_RAD_S * HC_TICK_S);
    pose->pitch = hc_approachf(pose->pitch, goal->pitch, WRIST_SPEED_RAD_S * HC_TICK_S);
    pose->roll = hc_approachf(pose->roll, goal->roll, WRIST_SPEED_RAD_S * HC_TICK_S);
    const hc_mat4 turn = hc_mat4_place(pose->position, pose->yaw, pose->pitch, pose->roll, 1.0f);
    arm->hand = (hc_sea_paddle){mirrored(pose->position, sign),
                                mirrored(hc_v3_scale(step, HC_TICKS_PER_SECOND), sign),
                                mirrored(hc_mat4_direction(&turn, hc_v3(0, -1, 0)), sign)};
}

static void move_arm(hc_sea_arm *arm, const float stick[2], float sign) {
    const bool pushed = stick[0] != 0.0f || stick[1] != 0.0f;
    arm->stick_ticks = pushed ? STICK_PATIENCE_TICKS : hc_maxi(arm->stick_ticks - 1, 0);
    const hc_sea_hand_pose goal =
        arm->stick_ticks ? stick_pose(arm, stick, sign) : stroke_pose(arm);
    const float stroke_speed = arm->stroke == HC_SEA_STROKE_NONE ? 1.0f : STROKE_HAND_SPEED_M_S;
    move_hand(arm, &goal, arm->stick_ticks ? STICK_HAND_SPEED_M_S : stroke_speed, sign);
}

/* A frog kick: the heels are drawn up slowly, and the soles thrown back. */
static void move_legs(hc_sea_limbs *limbs, bool kick) {
    if (kick || limbs->kick_phase > 0.0f) {
        limbs->kick_phase += HC_TICK_S / KICK_S;
    }
    limbs->kick_phase = limbs->kick_phase < 1.0f ? limbs->kick_phase : 0.0f;
    const float drawn = hc_smoothstepf(0.0f, 0.35f, limbs->kick_phase) -
                        hc_smoothstepf(0.35f, 0.35f + KICK_DRIVE, limbs->kick_phase);
    const hc_vec3 place = {0.0f, -0.3f, 1.65f - KICK_LENGTH_M * drawn};
    limbs->feet = (hc_sea_paddle){
        place, hc_v3_scale(hc_v3_sub(place, limbs->feet.position), HC_TICKS_PER_SECOND), {0, 0, 1}};
}

hc_sea_limbs hc_sea_limbs_at_rest(void) {
    hc_sea_limbs limbs = {.arms = {{.pose = GLIDING}, {.pose = GLIDING}}};
    for (int i = 0; i < 2;
         i++) { /* the first puts things in place, and the second finds them still */
        hc_sea_limbs_tick(&limbs, &(hc_sea_controls){0});
    }
    return limbs;
}

void hc_sea_limbs_tick(hc_sea_limbs *limbs, const hc_sea_controls *controls) {
    for (int side = 0; side < HC_SEA_SIDES; side++) {
        start_stroke(limbs, controls, side);
    }
    for (int side = 0; side < HC_SEA_SIDES; side++) {
        advance(&limbs->arms[side]);
        move_arm(&limbs->arms[side], controls->sticks[side], hc_sea_side_sign(side));
    }
    move_legs(limbs, controls->kick);
}
