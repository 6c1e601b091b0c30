#include "worlds/sea/art/arms.h"

#include "base/memory.h"
#include "geometry/shapes.h"

#define SKIN 0xFFDC9468u
#define PALM 0xFFECB090u
#define NAIL 0xFFF0C0A8u
#define SUIT 0xFF24304Cu
#define TRIM 0xFFFFC428u
#define BONE_M 0.33f /* of the upper arm, and of the forearm */

static const hc_vec3 SHOULDER = {0.21f, -0.27f, 0.16f};
static const hc_vec3 WRIST = {0.0f, 0.0f, 0.058f}; /* in the hand's frame */

/* A right hand, palm down, with its fingers along -z. Each row is a centre, a half width and a half
 * height in metres, and the colours above and below. */
static const hc_section HAND[] = {{{0.000f, 0.000f, 0.072f}, 0.024f, 0.017f, SKIN, PALM},
                                  {{0.000f, 0.000f, 0.048f}, 0.028f, 0.018f, SKIN, PALM},
                                  {{-0.002f, -0.001f, 0.018f}, 0.041f, 0.019f, SKIN, PALM},
                                  {{0.000f, 0.001f, -0.018f}, 0.045f, 0.016f, SKIN, PALM},
                                  {{0.000f, 0.001f, -0.038f}, 0.042f, 0.012f, SKIN, PALM},
                                  {{-0.003f, -0.001f, -0.047f}, 0.030f, 0.007f, SKIN, PALM}};

/* In the same columns, but z is 0 at the wrist, 1 at the elbow and 2 at the shoulder. */
static const hc_section SLEEVE[] = {
    {{0, 0, -0.04f}, 0.016f, 0.013f, SKIN, 0}, {{0, 0, 0.03f}, 0.026f, 0.021f, SKIN, 0},
    {{0, 0, 0.14f}, 0.027f, 0.022f, TRIM, 0},  {{0, 0, 0.145f}, 0.031f, 0.026f, TRIM, 0},
    {{0, 0, 0.24f}, 0.033f, 0.028f, SUIT, 0},  {{0, 0, 0.68f}, 0.043f, 0.039f, SUIT, 0},
    {{0, 0, 1}, 0.042f, 0.042f, SUIT, 0},      {{0, 0, 2}, 0.052f, 0.052f, SUIT, 0}};

typedef struct finger {
    hc_vec3 knuckle;
    float length, radius;
    float splay, droop; /* radians outwards, and downwards */
} finger;

/* From the thumb to the little finger. */
static const finger FINGERS[] = {{{-0.024f, -0.006f, 0.030f}, 0.088f, 0.0135f, -0.8f, 0.15f},
                                 {{-0.029f, 0.001f, -0.030f}, 0.091f, 0.0102f, -0.14f, 0.0f},
                                 {{-0.009f, 0.003f, -0.034f}, 0.099f, 0.0104f, -0.02f, 0.02f},
                                 {{0.011f, 0.002f, -0.032f}, 0.093f, 0.0099f, 0.1f, 0.05f},
                                 {{0.030f, -0.001f, -0.025f}, 0.077f, 0.009f, 0.26f, 0.07f}};

/* From knuckle to tip: each joint's girth, and the bone after it, as shares of the finger's. */
static const float GIRTHS[] = {1.08f, 1.0f, 0.9f, 0.76f, 0.42f};
static const float BONES[] = {0.44f, 0.3f, 0.2f, 0.06f, 0.0f};

// clang-format off
/* A finger's `depth` is a share of its width. The fingers close by `closing` of their splay between
 * the two speeds of the hand. Each bone loses `straighten` of the splay, and curls by `curl`
 * radians. */
static const struct {
    float depth, closing, straighten, curl, spread, slow_m_s, fast_m_s;
} GRIP = {.depth = 0.92f, .closing = 0.6f, .straighten = 0.18f, .curl = 0.09f, .spread = 1.2f,
          .slow_m_s = 0.3f, .fast_m_s = 2.0f};

/* The elbow's pole vector, which swings from down to up as the wrist rises between two heights. */
static const struct {
    float out, down, up, low_m, high_m, back;
} POLE = {.out = 0.45f, .down = -0.9f, .up = 0.5f, .low_m = -0.16f, .high_m = 0.06f, .back = 0.1f};
// clang-format on

/* Each bone curls a little further down, and splays a little less, than the one before. */
static void add_finger(hc_builder *mesh, const finger *f, float effort) {
    hc_section joints[HC_COUNT(GIRTHS)];
    hc_vec3 at = f->knuckle;
    for (size_t i = 0; i < HC_COUNT(joints); i++) {
        const float radius = f->radius * GIRTHS[i];
        joints[i] = (hc_section){at, radius, GRIP.depth * radius, i == 3 ? NAIL : SKIN, PALM};
        const float splay =
            f->splay * (1.0f - GRIP.closing * effort) * (1.0f - GRIP.straighten * (float)i);
        const float droop = f->droop + GRIP.curl * (float)i;
        const hc_vec3 way = hc_v3_normalize(hc_v3(splay * GRIP.spread, -droop, -1.0f));
        at = hc_v3_add_scaled(at, way, f->length * BONES[i]);
    }
    hc_shape_loft(mesh, NULL, joints, HC_COUNT(joints), 6);
}

/* Two-bone inverse kinematics. With bones of one length, the elbow lies on a circle round the
 * middle of the line from shoulder to wrist, whose radius Pythagoras gives. The pole vector picks
 * the point on it: outwards, and down unless the hand is over the water. */
static hc_vec3 elbow_for(hc_vec3 wrist) {
    const hc_vec3 half = hc_v3_scale(hc_v3_sub(wrist, SHOULDER), 0.5f);
    const float raised = hc_smoothstepf(POLE.low_m, POLE.high_m, wrist.y);
    const hc_vec3 pole = {POLE.out, hc_lerpf(POLE.down, POLE.up, raised), POLE.back};
    const hc_vec3 out = hc_v3_normalize(hc_v3_cross(half, hc_v3_cross(pole, half)));
    const float bend = sqrtf(hc_maxf(BONE_M * BONE_M - hc_v3_dot(half, half), 1e-3f));
    return hc_v3_add_scaled(hc_v3_add(SHOULDER, half), out, bend);
}

void hc_sea_arm_build(hc_builder *mesh, const hc_sea_hand_pose *pose, float speed_m_s) {
    const hc_mat4 place = hc_mat4_place(pose->position, pose->yaw, pose->pitch, pose->roll, 1.0f);
    const hc_builder_mark hand = hc_builder_here(mesh);
    const float effort = hc_smoothstepf(GRIP.slow_m_s, GRIP.fast_m_s, speed_m_s);
    hc_shape_loft(mesh, NULL, HAND, HC_COUNT(HAND), 10);
    for (size_t i = 0; i < HC_COUNT(FINGERS); i++) {
        add_finger(mesh, &FINGERS[i], effort);
    }
    hc_builder_transform(mesh, hand, &place);

    const hc_vec3 wrist = hc_mat4_point(&place, WRIST);
    const hc_vec3 elbow = elbow_for(wrist);
    hc_section sleeve[HC_COUNT(SLEEVE)];
    for (size_t i = 0; i < HC_COUNT(SLEEVE); i++) {
        const float z = SLEEVE[i].centre.z;
        sleeve[i] = SLEEVE[i];
        sleeve[i].centre = z < 1 ? hc_v3_lerp(wrist, elbow, z) : z < 2 ? elbow : SHOULDER;
    }
    hc_shape_loft(mesh, NULL, sleeve, HC_COUNT(sleeve), 8);
}
