#include "worlds/ring/render/herds.h"

#include "base/random.h"
#include "runtime/world.h"

/* All the numbers here were chosen by eye. */
#define CYCLE_S 8.0     /* one walk and one rest */
#define WALKING 0.62f   /* the part of that which is the walk */
#define MOST_LAG 0.45f  /* of a cycle, behind the herd's first to move */
#define NODDING 0.11f   /* the part of a cycle in which the head goes down, or up */
#define SWING_RAD 0.55f /* of a leg */
static const float LEAST_SCALE = 0.8f, SCALE_SPREAD = 0.35f;

/* A whale's middle lies this far under the water and swings by this much, in units. */
static const float MEAN_DEPTH = 0.15f, DIVE = 0.8f, DIVE_RAD = 0.2f;
static const hc_vec3 BLOWHOLE = {0, 1.6f, -4.0f};

static float turn_of(double turns) {
    return HC_TAU_F * (float)(turns - floor(turns));
}

/* The legs go by the distance walked, so they slow and stop as the animal does. */
hc_ring_gait hc_ring_gait_of(const hc_ring_herd *herd, int member, uint64_t ticks) {
    const hc_ring_habits *habits = &hc_ring_habits_of[herd->species];
    const uint64_t hash = hc_hash1(herd->variety, member);
    const float lag = MOST_LAG * hc_hash_unit(hash);
    const double cycles = (double)ticks / (CYCLE_S * HC_TICKS_PER_SECOND) +
                          100.0f * hc_hash_unit(herd->variety) - lag;
    const float cycle = (float)(cycles - floor(cycles));
    const float part = hc_minf(cycle / WALKING, 1.0f);
    const double walked =
        habits->walk * (floor(cycles) + lag + (habits->legs ? hc_hermitef(part) : cycle));
    const float angle = turn_of(walked / (HC_PI_F * (habits->track_x + habits->track_ahead))) +
                        habits->stray_rad * hc_hash_unit(hash << 40);
    const float radius_x = herd->variety & 1 ? habits->track_x : -habits->track_x;
    const float sine = hc_sinf(angle), cosine = hc_cosf(angle);
    const hc_vec3 heading =
        hc_v3_normalize(hc_v3(-radius_x * sine, habits->track_ahead * cosine, 0));
    const float pace = hc_minf(8.0f * part * (1.0f - part), 1.0f);
    return (hc_ring_gait){
        .place = {herd->homes[member].x + radius_x * cosine,
                  herd->homes[member].ahead + habits->track_ahead * sine},
        .heading = {heading.x, heading.y},
        .scale = habits->scale * (LEAST_SCALE + SCALE_SPREAD * hc_hash_unit(hash << 24)),
        .cycle = cycle,
        .swing = habits->legs ? pace * hc_sinf(turn_of(walked / habits->stride)) : 0.0f,
        .feeding = hc_smoothstepf(WALKING - NODDING / 2, WALKING + NODDING / 2, cycle) *
                   hc_smoothstepf(1.0f, 1.0f - NODDING, cycle)};
}

static void add_part(hc_builder *to, const hc_builder *model, const hc_mat4 *body, hc_mat4 joint) {
    const hc_mesh mesh = hc_builder_mesh(model);
    const hc_mat4 place = hc_mat4_multiply(*body, joint);
    hc_builder_append(to, &mesh, &place);
}

static hc_mat4 bent_at(hc_vec3 joint, float pitch) {
    return hc_mat4_multiply(hc_mat4_place(joint, 0, pitch, 0, 1),
                            hc_mat4_translation(hc_v3_scale(joint, -1.0f)));
}

/* It rises and blows, then arches down with its flukes in the air. */
static void add_whale(hc_builder *to, const hc_builder *models, float cycle, const hc_mat4 *place) {
    const hc_ring_habits *habits = &hc_ring_habits_of[HC_RING_WHALE];
    const float risen = hc_sinf(HC_TAU_F * cycle), rising = hc_cosf(HC_TAU_F * cycle);
    const float blow = hc_smoothstepf(0.08f, 0.2f, cycle) * hc_smoothstepf(0.42f, 0.28f, cycle);
    const hc_vec3 middle = {0, DIVE * risen - MEAN_DEPTH, 0};
    const hc_mat4 body =
        hc_mat4_multiply(*place, hc_mat4_place(middle, 0, DIVE_RAD * rising, 0, 1));
    const float lift = habits->bend_rad * (0.6f - 0.5f * rising - 0.5f * risen);
    add_part(to, &models[HC_RING_BODY(HC_RING_WHALE)], &body, hc_mat4_identity());
    add_part(to, &models[HC_RING_BENDING(HC_RING_WHALE)], &body, bent_at(habits->joint, -lift));
    if (blow > 0.0f) {
        add_part(to, &models[HC_RING_LIMB(HC_RING_WHALE)], &body,
                 hc_mat4_place(BLOWHOLE, 0, 0, 0, blow));
    }
    add_part(to, &models[HC_RING_FOAM_MODEL], place,
             hc_mat4_place(hc_v3(0, 0, -1.0f - 1.5f * rising), 0, 0, 0, 1.05f + 0.15f * risen));
}

/* Legs swing in diagonal pairs. */
void hc_ring_add_animal(hc_builder *to, const hc_builder models[HC_RING_WILDLIFE_MODELS],
                        hc_ring_species species, const hc_ring_gait *gait, const hc_mat4 *place) {
    const hc_ring_habits *habits = &hc_ring_habits_of[species];
    if (species == HC_RING_WHALE) {
        add_whale(to, models, gait->cycle, place);
        return;
    }
    const hc_mat4 body = hc_mat4_multiply(
        *place, hc_mat4_place(hc_v3(0, 0, 0), 0, 0, habits->waddle_rad * gait->swing, 1));
    add_part(to, &models[HC_RING_BODY(species)], &body, hc_mat4_identity());
    add_part(to, &models[HC_RING_BENDING(species)], &body,
             bent_at(habits->joint, -habits->bend_rad * gait->feeding));
    for (int leg = 0; leg < habits->legs; leg++) {
        const float right = leg % 2 ? -1.0f : 1.0f, hind = leg / 2 ? -1.0f : 1.0f;
        const hc_vec3 hip = {right * habits->hip.x, habits->hip.y, hind * habits->hip.z};
        add_part(to, &models[HC_RING_LIMB(species)], &body,
                 hc_mat4_place(hip, 0, right * hind * SWING_RAD * gait->swing, 0, 1));
    }
}
