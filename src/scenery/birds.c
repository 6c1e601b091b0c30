#include "scenery/birds.h"

#include "base/matrix.h"
#include "raster/effects.h"

/* The right half of a gull with a span of 2, facing -z. The left half is its mirror image. */
enum {
    BEAK,
    BACK,
    BELLY,
    RUMP,
    TAIL,
    SHOULDER,
    WRIST,
    ELBOW,
    FINGER,
    TIP,
    HALF_VERTICES,
    HALF_FACES = HC_SMALL_BIRD_FACES / 2
};
_Static_assert(2 * HALF_VERTICES == HC_SMALL_BIRD_VERTICES, "two halves make a bird");

static const hc_vec3 OUTLINE[HALF_VERTICES] = {
    [BEAK] = {0, 0.02f, -0.44f},  [BACK] = {0, 0.08f, -0.12f}, [BELLY] = {0, -0.11f, -0.06f},
    [RUMP] = {0, 0, 0.20f},       [TAIL] = {0.13f, 0, 0.48f},  [SHOULDER] = {0.09f, 0, -0.16f},
    [WRIST] = {0.45f, 0, -0.23f}, [ELBOW] = {0.45f, 0, 0.09f}, [FINGER] = {0.76f, 0, -0.10f},
    [TIP] = {1.0f, 0, 0.14f},
};

enum {
    PART_BODY,
    PART_WING,
    PART_TIP
};

/* Three corners, then the part. */
static const uint8_t FACES[HALF_FACES][4] = {
    {BEAK, BACK, SHOULDER, PART_BODY},
    {BEAK, SHOULDER, BELLY, PART_BODY},
    {BACK, RUMP, SHOULDER, PART_BODY},
    {BELLY, SHOULDER, RUMP, PART_BODY},
    {RUMP, TAIL + HALF_VERTICES, TAIL, PART_BODY},
    {SHOULDER, RUMP, ELBOW, PART_WING},
    {SHOULDER, ELBOW, WRIST, PART_WING},
    {WRIST, ELBOW, FINGER, PART_WING},
    {FINGER, ELBOW, TIP, PART_TIP},
};

/* Two bones, posed by forward kinematics: the arm swings about the shoulder, and the hand follows
 * it 0.9 radians of a beat later, like a whip. Each angle is a resting one plus a swing, chosen by
 * eye. */
static void pose(const hc_boid *boid, hc_vec3 half[HALF_VERTICES]) {
    const float beat = boid->stroke * HC_TAU_F;
    const float arm = 0.22f + 0.62f * boid->effort * hc_sinf(beat);
    const float hand = -0.10f + 0.80f * boid->effort * hc_sinf(beat - 0.9f);
    const hc_vec3 along_arm = {hc_cosf(arm), hc_sinf(arm), 0};
    const hc_vec3 along_hand = {hc_cosf(hand), hc_sinf(hand), 0};
    for (int i = 0; i < HALF_VERTICES; i++) {
        half[i] = OUTLINE[i];
        if (i >= WRIST) {
            half[i].x = OUTLINE[SHOULDER].x;
            half[i] = hc_v3_add_scaled(half[i], along_arm, OUTLINE[WRIST].x - OUTLINE[SHOULDER].x);
            half[i] = hc_v3_add_scaled(half[i], along_hand, OUTLINE[i].x - OUTLINE[WRIST].x);
        }
    }
}

static void place_bird(float *positions, const hc_boid *boid, float span) {
    hc_vec3 half[HALF_VERTICES];
    pose(boid, half);
    const hc_mat4 place = hc_boid_place(boid, span / 2.0f);
    for (size_t i = 0; i < HALF_VERTICES; i++) {
        const hc_vec3 mirrored = {-half[i].x, half[i].y, half[i].z};
        hc_v3_store(positions + 3 * i, hc_mat4_point(&place, half[i]));
        hc_v3_store(positions + 3 * (i + HALF_VERTICES), hc_mat4_point(&place, mirrored));
    }
}

static void index_bird(hc_birds *birds, uint32_t bird, const hc_plumage *plumage) {
    const uint32_t colors[] = {plumage->body, plumage->wing, plumage->tip};
    for (uint32_t i = 0; i < HC_SMALL_BIRD_FACES; i++) {
        const uint8_t *face = FACES[i % HALF_FACES];
        const uint32_t side = i / HALF_FACES * HALF_VERTICES;
        const size_t at = (size_t)bird * HC_SMALL_BIRD_FACES + i;
        for (size_t corner = 0; corner < 3; corner++) {
            birds->indices[3 * at + corner] =
                bird * HC_SMALL_BIRD_VERTICES + (face[corner] + side) % HC_SMALL_BIRD_VERTICES;
        }
        birds->colors[at] = colors[face[3]];
    }
}

void hc_birds_draw(hc_birds *birds, hc_renderer *renderer, const hc_flock *flock,
                   const hc_plumage *plumage, const hc_draw_desc *desc) {
    const size_t count = (size_t)flock->count;
    for (size_t i = 0; i < count; i++) {
        place_bird(birds->positions + i * HC_SMALL_BIRD_VERTICES * 3, &flock->members[i],
                   plumage->span);
        index_bird(birds, (uint32_t)i, plumage);
    }
    const hc_mesh mesh = {.positions = birds->positions,
                          .vertex_count = count * HC_SMALL_BIRD_VERTICES,
                          .indices = birds->indices,
                          .face_colors = birds->colors,
                          .face_count = count * HC_SMALL_BIRD_FACES};
    hc_draw_desc both_sides = desc ? *desc : (hc_draw_desc){0};
    both_sides.two_sided = true;
    hc_draw_mesh_as(renderer, "birds", flock->seed, &mesh, &both_sides);
}
