#include "worlds/dream/art/bird_mesh.h"

#include "base/color.h"
#include "base/memory.h"

/* Round a rib, from its front: the part of the way back, and the part of its thickness. */
static const float AEROFOIL[HC_DREAM_WING_BANDS + 2][2] = {
    {0.0f, 0.0f}, {0.2f, 1.0f}, {0.6f, 0.85f}, {1.0f, 0.0f}, {0.3f, -0.45f}};

/* Along a feather: the part of its length, and the part of its width there. Then comes its tip. */
static const float VANE[][2] = {{0.0f, 0.6f}, {0.5f, 1.0f}, {0.88f, 0.72f}};

/* A feather's outer edge rises by this part of its width, so that neighbours overlap like slates.
 */
#define FEATHER_TILT 0.14f

#define SHOULDER 0.07f    /* the x inside which a wing stays with the body */
#define NECK_ROOT (-0.2f) /* z */
#define NECK_LENGTH 0.45f
#define SPAN_STEPS 24
#define SPAN_STEP (1.1f / SPAN_STEPS)

/* The wing beat. Angles are in radians: at rest, added by a full tuck, and swung by a full effort.
 */
static const float ARM_REST = 0.12f, ARM_TUCK = 0.1f, ARM_SWING = 0.44f;
static const float HAND_REST = -0.1f, HAND_DROOP = 0.15f, HAND_SWING = 0.58f;
static const float CURL_REST = 0.42f, CURL_BEATING = 0.1f, CURL_SWING = 0.3f;
static const float FOLD_TUCK = 0.75f, FOLD_SWING = 0.5f;

/* Over the water: the part of the effort that is left out, and the radians that are added. */
static const float LOW_EASE = 0.5f, LOW_RISE = 0.17f;

/* Shifts of phase, in radians. */
static const float DOWNSTROKE_DELAY = 0.22f, HAND_LAG = 0.8f, FOLD_LEAD = 0.2f;

/* Along x: how far the wrist's bend spreads each way, and where the tip starts to curl. */
static const float WRIST_INNER = 0.18f, WRIST_OUTER = 0.14f, CURL_START = 0.68f;

/* The feather that is a part `t` of the way along a fan, with its colours times `shade`. */
static void add_feather(hc_builder *builder, const hc_dream_fan *fan, float t, float shade) {
    const float angle = hc_lerpf(fan->first.angle, fan->last.angle, t);
    const float length = hc_lerpf(fan->first.length, fan->last.length, t);
    const hc_rgb light = {shade, shade, shade};
    const hc_vec3 root = {hc_lerpf(fan->first.x, fan->last.x, t), fan->y,
                          hc_lerpf(fan->first.z, fan->last.z, t)};
    const hc_vec3 along = {hc_sinf(angle), 0.0f, hc_cosf(angle)};
    const hc_vec3 across = {along.z, FEATHER_TILT, -along.x};
    uint32_t last = 0;
    for (size_t i = 0; i < HC_COUNT(VANE); i++) {
        const hc_vec3 shaft = hc_v3_add_scaled(root, along, length * VANE[i][0]);
        const float half_width = fan->width * VANE[i][1] / 2.0f;
        hc_builder_vertex(builder, hc_v3_add_scaled(shaft, across, -half_width));
        last = hc_builder_vertex(builder, hc_v3_add_scaled(shaft, across, half_width));
        if (i > 0) {
            hc_builder_quad(builder, last - 3, last - 1, last, last - 2,
                            hc_color_light(fan->color, light));
        }
    }
    const uint32_t tip = hc_builder_vertex(builder, hc_v3_add_scaled(root, along, length));
    hc_builder_face(builder, last - 1, tip, last, hc_color_light(fan->tip_color, light));
}

/* Every other feather is a little darker, so that they can be told apart under flat shading. */
static void add_fan(hc_builder *builder, const hc_dream_fan *fan) {
    for (int i = 0; i < fan->count; i++) {
        add_feather(builder, fan, (float)i / (float)(fan->count - 1), i % 2 ? 0.93f : 1.0f);
    }
}

static void add_wing(hc_builder *builder, const hc_dream_species *species) {
    const uint32_t round = HC_COUNT(AEROFOIL);
    for (size_t r = 0; r < species->rib_count; r++) {
        const hc_dream_rib *rib = &species->ribs[r];
        const uint32_t first = (uint32_t)builder->vertex_count;
        for (uint32_t k = 0; k < round; k++) {
            hc_builder_vertex(builder, hc_v3(rib->x, rib->thickness * AEROFOIL[k][1],
                                             hc_lerpf(rib->front, rib->back, AEROFOIL[k][0])));
        }
        for (uint32_t k = 0; k < round && r > 0; k++) {
            const uint32_t next = (k + 1) % round;
            hc_builder_quad(builder, first - round + k, first - round + next, first + next,
                            first + k,
                            k < HC_DREAM_WING_BANDS ? species->bands[k] : species->underwing);
        }
    }
    for (size_t i = 0; i < species->fan_count; i++) {
        add_fan(builder, &species->fans[i]);
    }
}

static void add_half_body(hc_builder *builder, const hc_dream_species *species, bool right) {
    for (size_t i = 0; i < species->limb_count; i++) {
        const hc_dream_limb *limb = &species->limbs[i];
        if (right || limb->paired) {
            hc_shape_loft(builder, NULL, limb->sections, limb->count, limb->sides);
        }
    }
    add_fan(builder, &species->tail);
}

size_t hc_dream_bird_mesh_build(hc_builder *builder, const hc_dream_species *species) {
    const hc_mat4 mirror = hc_mat4_scaling(hc_v3(-1, 1, 1));
    hc_builder_mark left = hc_builder_here(builder);
    add_half_body(builder, species, false);
    hc_builder_transform(builder, left, &mirror);
    add_half_body(builder, species, true);
    left = hc_builder_here(builder);
    add_wing(builder, species);
    hc_builder_transform(builder, left, &mirror);
    add_wing(builder, species);
    return left.vertex;
}

/* A frame on the wing's spar, at one distance from the spine. */
typedef struct station {
    hc_vec3 at;
    hc_vec3 up;  /* square to the spar */
    float twist; /* what the wing rises for each unit back */
} station;

/* The arm leads, the hand follows it late like a whip, and the air curls the tips against the
 * stroke. On the way up the hand folds back. The downstroke takes the longer half.
 *
 * This is forward kinematics on a chain of SPAN_STEPS equal bones: each has a dihedral (`rise`) and
 * a sweep, and starts where the last ended, so the wing keeps its length. Angles are in radians,
 * and every coefficient was chosen by eye. */
static void bend_spar(const hc_dream_species *species, hc_dream_wingbeat beat,
                      station spar[SPAN_STEPS + 1]) {
    const float even = HC_TAU_F * beat.stroke;
    const float phase = even - DOWNSTROKE_DELAY * (1.0f - hc_cosf(even));
    const float effort = hc_smoothstepf(0.0f, 1.0f, beat.effort) * (1.0f - LOW_EASE * beat.low);
    const float down = hc_sinf(phase); /* 1 in the middle of the downstroke */
    const float arm = ARM_REST + ARM_TUCK * beat.tuck + effort * ARM_SWING * hc_cosf(phase);
    const float hand =
        HAND_REST - HAND_DROOP * beat.tuck + effort * HAND_SWING * hc_cosf(phase - HAND_LAG);
    const float curl = hc_lerpf(CURL_REST, CURL_BEATING + CURL_SWING * down, effort);
    const float lifting = 0.5f - 0.5f * hc_sinf(phase + FOLD_LEAD);
    const float fold = FOLD_TUCK * beat.tuck + effort * FOLD_SWING * lifting * lifting;
    hc_vec3 at = {0};
    for (int i = 0; i <= SPAN_STEPS; i++) {
        const float x = SPAN_STEP * (float)i;
        const float outer =
            hc_smoothstepf(species->wrist - WRIST_INNER, species->wrist + WRIST_OUTER, x);
        const float free = hc_smoothstepf(0.0f, 1.6f * SHOULDER, x);
        const float rise = free * (hc_lerpf(arm, hand, outer) + LOW_RISE * beat.low * beat.effort +
                                   curl * hc_smoothstepf(CURL_START, 1, x));
        const float sweep = free * (fold * (1.3f * outer - 0.3f) - 0.1f * effort * down);
        const float flat = hc_cosf(sweep);
        spar[i] = (station){.at = at,
                            .up = {-hc_sinf(rise), hc_cosf(rise), 0.0f},
                            .twist = free * (0.3f * effort * down * x - 0.16f)};
        at = hc_v3_add_scaled(at, hc_v3(spar[i].up.y * flat, -spar[i].up.x * flat, hc_sinf(sweep)),
                              SPAN_STEP);
    }
}

/* A curve deformer: each vertex rides on the spar, between the two stations nearest to its x. */
void hc_dream_bird_mesh_bend(const hc_dream_species *species, hc_dream_wingbeat beat,
                             const float *flat, size_t count, float *bent) {
    station spar[SPAN_STEPS + 1];
    bend_spar(species, beat, spar);
    for (size_t v = 0; v < count; v++) {
        const hc_vec3 point = hc_v3_load(flat + 3 * v);
        const float steps = hc_minf(fabsf(point.x) / SPAN_STEP, SPAN_STEPS - 0.001f);
        const station *inner = &spar[(int)steps];
        const float t = steps - floorf(steps);
        const float height = point.y + point.z * hc_lerpf(inner[0].twist, inner[1].twist, t);
        hc_vec3 moved = hc_v3_add_scaled(hc_v3_lerp(inner[0].at, inner[1].at, t),
                                         hc_v3_lerp(inner[0].up, inner[1].up, t), height);
        moved.x = point.x < 0.0f ? -moved.x : moved.x;
        moved.z += point.z;
        hc_v3_store(bent + 3 * v, moved);
    }
}

/* The neck is an arc of constant curvature, and the head goes straight on from its end. The angles
 * are small, so sin a is taken as a, and 1 - cos a as a^2 / 2. */
void hc_dream_bird_mesh_look(float left, float up, const float *straight, size_t count,
                             float *bent) {
    for (size_t v = 0; v < count; v++) {
        hc_vec3 point = hc_v3_load(straight + 3 * v);
        const float along = hc_maxf(NECK_ROOT - point.z, 0.0f);
        const float curved = hc_minf(along, NECK_LENGTH);
        const float part = curved / NECK_LENGTH; /* of the whole turn, by here */
        const float aside = part * (along - curved / 2.0f);
        point.z += part * (up * point.y - left * point.x) + aside * (left * left + up * up) / 2.0f;
        point.x -= left * aside;
        point.y += up * aside;
        hc_v3_store(bent + 3 * v, point);
    }
}
