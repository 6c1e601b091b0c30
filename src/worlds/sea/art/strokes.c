#include "worlds/sea/art/strokes.h"

#define KEYS 10

/* A stroke is a loop of poses, evenly spaced in time. Each starts from the glide. */
typedef struct stroke_shape {
    float seconds;
    hc_sea_hand_pose keys[KEYS];
} stroke_shape;

// clang-format off
#define GLIDE {{0.15f, -0.17f, -0.50f}, 0.10f, 0.30f, 0.15f}

/* Seconds, then each key's {x, y, z} in metres and its yaw, pitch and roll in radians. */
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

/* The two ends of each gait's swing, back and then forward. */
static const hc_sea_hand_pose SWINGS[][2] = {
    [HC_SEA_GAIT_WADE] =  {{{0.42f, -0.24f, -0.30f}, -0.50f, 0.25f,  0.10f},  /* over the water */
                           {{0.30f, -0.17f, -0.46f}, -0.15f, 0.30f,  0.00f}},
    [HC_SEA_GAIT_WALK] =  {{{0.30f, -0.68f, -0.10f},  0.00f, -0.80f, -1.00f},
                           {{0.26f, -0.42f, -0.42f},  0.15f, -0.20f, -0.70f}},
    [HC_SEA_GAIT_RUN] =   {{{0.30f, -0.48f, -0.10f},  0.20f, 0.30f, -0.70f},
                           {{0.17f, -0.12f, -0.40f},  0.50f, 0.85f, -0.25f}},
    [HC_SEA_GAIT_CLIMB] = {{{0.28f, -0.20f, -0.38f},  0.10f, 0.70f,  0.00f},
                           {{0.22f,  0.10f, -0.42f},  0.10f, 1.00f,  0.00f}},
    [HC_SEA_GAIT_DIVE] =  {{{0.07f, -0.12f, -0.52f},  0.20f, 0.10f,  0.20f},
                           {{0.07f, -0.12f, -0.52f},  0.20f, 0.10f,  0.20f}}};
// clang-format on

static const hc_sea_hand_pose GLIDING = GLIDE;

// clang-format off
/* A centred stick holds the hand at x, y and z. Full travel moves it out, ahead, or back and down,
 * by these many metres. */
static const struct {
    float x, out, y, down, z, ahead, back;
} STICK = {.x = 0.27f, .out = 0.24f, .y = -0.17f, .down = 0.1f, .z = -0.3f, .ahead = 0.28f,
           .back = 0.5f};
// clang-format on

float hc_sea_stroke_seconds(hc_sea_stroke stroke) {
    return SHAPES[stroke].seconds;
}

static hc_sea_hand_pose add_pose(hc_sea_hand_pose sum, const hc_sea_hand_pose *pose, float weight) {
    sum.position = hc_v3_add_scaled(sum.position, pose->position, weight);
    sum.yaw += pose->yaw * weight;
    sum.pitch += pose->pitch * weight;
    sum.roll += pose->roll * weight;
    return sum;
}

/* A uniform Catmull-Rom spline through the keys. The weights are its four basis functions, for the
 * two keys on either side. */
hc_sea_hand_pose hc_sea_stroke_pose(hc_sea_stroke stroke, float phase, float reach) {
    if (stroke == HC_SEA_STROKE_NONE) {
        return GLIDING;
    }
    const int key = (int)(phase * KEYS);
    const float t = phase * KEYS - (float)key;
    const float u = 1.0f - t;
    const float weights[] = {-0.5f * t * u * u, 1.0f + t * t * (1.5f * t - 2.5f),
                             1.0f + u * u * (1.5f * u - 2.5f), -0.5f * u * t * t};
    hc_sea_hand_pose pose = add_pose((hc_sea_hand_pose){0}, &GLIDING, 1.0f - reach);
    for (int i = 0; i < 4; i++) {
        pose =
            add_pose(pose, &SHAPES[stroke].keys[(key + KEYS - 1 + i) % KEYS], weights[i] * reach);
    }
    return pose;
}

/* The palm faces backwards whenever the hand is drawn back, and lies flat when it is not. The reach
 * of the stick, in metres, and the angles were chosen by eye. */
hc_sea_hand_pose hc_sea_stick_pose(const hc_sea_hand_pose *now, float outward, float forward) {
    const hc_vec3 place = {STICK.x + STICK.out * outward,
                           STICK.y + STICK.down * hc_minf(forward, 0.0f),
                           STICK.z - (forward > 0.0f ? STICK.ahead : STICK.back) * forward};
    if (place.z > now->position.z + 0.02f) {
        return (hc_sea_hand_pose){.position = place, .yaw = -1.4f, .pitch = -0.2f, .roll = 1.5f};
    }
    return (hc_sea_hand_pose){
        .position = place, .yaw = -0.5f * outward, .pitch = 0.3f, .roll = 0.4f};
}

hc_sea_hand_pose hc_sea_gait_pose(hc_sea_gait gait, float swing) {
    const hc_sea_hand_pose back =
        add_pose((hc_sea_hand_pose){0}, &SWINGS[gait][0], 0.5f - 0.5f * swing);
    return add_pose(back, &SWINGS[gait][1], 0.5f + 0.5f * swing);
}
