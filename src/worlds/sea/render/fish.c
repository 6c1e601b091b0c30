#include "worlds/sea/render/fish.h"

#include "base/random.h"
#include "worlds/sea/art/animals.h"

#define SPAWN_CELL_M 34.0f /* each square of the sea has a school, rays or nothing */
#define SPAWN_DEPTH_M 6.0f /* shallower water has nothing */
#define SCHOOL_SIZE 190
#define SCHOOL_RADIUS_M 3.4f
#define TAIL_BEAT_S 0.45
#define RAY_CIRCLE_M 9.0f
#define RAY_LAP_S 47.0
#define EYES_WITHIN_M 12.0f
#define SPARE_FACES 200 /* more than any one creature has */

typedef struct job {
    hc_builder *mesh;
    const hc_sea_sim *sim;
    const hc_camera_matrices *matrices;
    float range_m;
} job;

static float from_eye(const job *j, hc_vec3 at) {
    return hc_v3_length(hc_v3_sub(at, j->matrices->eye));
}

/* How much of its size a creature keeps: it shrinks away at the edge of the range, and has none if
 * it is out of sight or there is no room for it. */
static float presence_at(const job *j, hc_vec3 at, float radius) {
    if (j->mesh->face_count + SPARE_FACES > HC_SEA_FISH_MAX_FACES ||
        !hc_frustum_sees_sphere(&j->matrices->frustum, at, radius)) {
        return 0.0f;
    }
    return hc_smoothstepf(j->range_m, 0.8f * j->range_m, from_eye(j, at));
}

static void add_fish(const job *j, int species, const hc_boid *fish, float scale) {
    const float presence = presence_at(j, fish->position, 0.5f);
    if (scale != 0.0f && presence != 0.0f) {
        const bool near = from_eye(j, fish->position) < EYES_WITHIN_M;
        hc_sea_fish_build(j->mesh, species, fish, scale, presence, near);
    }
}

/* A barrel of fish, each on its own tilted circle, that parts round the eye. The wider circles take
 * longer. The proportions were chosen by eye. */
static void add_school(const job *j, hc_vec3 centre, float height, hc_random *random) {
    for (int i = 0; i < SCHOOL_SIZE; i++) {
        const float level = hc_random_range(random, -1.0f, 1.0f);
        const float inner = hc_random_range(random, 0.6f, 1.0f);
        const float radius = SCHOOL_RADIUS_M * inner * (1.0f - 0.45f * level * level);
        const float start = hc_random_range(random, 0.0f, 1.0f);
        const float angle = HC_TAU_F * (start + hc_tick_phase(j->sim->tick, 6.0 + 4.0 * radius));
        const float sine = hc_sinf(angle);
        const float cosine = hc_cosf(angle);
        const hc_vec3 at =
            hc_v3_add(centre, hc_v3(radius * cosine, height * level + 0.4f * sine, radius * sine));
        const hc_vec3 away = hc_v3_sub(at, j->matrices->eye);
        const float shy_m = 1.2f * hc_smoothstepf(3.0f, 0.0f, hc_v3_length(away));
        const hc_boid fish = {.position = hc_v3_add_scaled(at, hc_v3_normalize(away), shy_m),
                              .velocity = {-sine, 0.4f * cosine / radius, cosine},
                              .stroke = 7.0f * start + hc_tick_phase(j->sim->tick, TAIL_BEAT_S)};
        add_fish(j, HC_SEA_JACK, &fish, 0.75f + 0.4f * start);
    }
}

/* Three rays bank round a circle in file, each smaller and quicker of wing than the one ahead. They
 * keep 2 m over the bed, and shrink away where that would lift them out of the water. */
static void add_rays(const job *j, hc_vec3 centre, hc_random *random) {
    const float start = hc_random_range(random, 0.0f, HC_TAU_F);
    for (int i = 0; i < 3; i++) {
        const float behind = 0.75f * (float)i;
        const float angle = start - behind + HC_TAU_F * hc_tick_phase(j->sim->tick, RAY_LAP_S);
        hc_vec3 at = hc_v3_add(centre, hc_v3(RAY_CIRCLE_M * hc_cosf(angle),
                                             0.6f * hc_sinf(2 * angle + behind),
                                             -RAY_CIRCLE_M * hc_sinf(angle)));
        at.y = hc_maxf(at.y, hc_sea_ground_height(&j->sim->terrain, at) + 2.0f);
        const float size = (2.1f - 0.4f * (float)i) * presence_at(j, at, 3.0f) *
                           hc_smoothstepf(-0.5f, -1.5f, at.y);
        if (size > 0.0f) {
            const hc_mat4 place = hc_mat4_place(at, angle, 0.0f, 0.5f, size);
            const float beat = HC_TAU_F * hc_tick_phase(j->sim->tick, 3.4 - 0.4 * i);
            hc_sea_ray_build(j->mesh, &place, beat);
        }
    }
}

/* Of the cells that are deep enough, three in five have a school, and the rest have rays. */
static void add_cell(const job *j, int32_t x, int32_t z) {
    hc_random random = {hc_hash3(j->sim->terrain.seed, x, z, 5)};
    hc_vec3 centre = {((float)x + hc_random_range(&random, 0.2f, 0.8f)) * SPAWN_CELL_M, 0, 0};
    centre.z = ((float)z + hc_random_range(&random, 0.2f, 0.8f)) * SPAWN_CELL_M;
    const float depth = -hc_sea_ground_height(&j->sim->terrain, centre);
    centre.y = -hc_minf(0.45f * depth, 7.0f);
    const float reach = RAY_CIRCLE_M + 4.0f;
    if (depth < SPAWN_DEPTH_M || !hc_frustum_sees_sphere(&j->matrices->frustum, centre, reach) ||
        from_eye(j, centre) > j->range_m + reach) {
        return;
    }
    if (hc_random_below(&random, 5) < 3) {
        add_school(j, centre, hc_minf(-0.55f * centre.y, 3.0f), &random);
    } else {
        add_rays(j, centre, &random);
    }
}

void hc_sea_fish_place(hc_builder *mesh, const hc_sea_sim *sim, const hc_camera_matrices *matrices,
                       float range_m) {
    const job j = {.mesh = mesh, .sim = sim, .matrices = matrices, .range_m = range_m};
    for (int i = 0; i < HC_SEA_SHOAL_COUNT; i++) {
        const hc_sea_shoal *shoal = &sim->shoals.shoals[i];
        for (int k = 0; k < shoal->flock.count; k++) {
            const float size = (1.0f + 0.07f * (float)(k % 6)) * hc_hermitef(shoal->presence);
            add_fish(&j, i % HC_SEA_REEF_SPECIES, &shoal->flock.members[k], size);
        }
    }
    /* Two cells each way cover the longest range. */
    const int32_t x = hc_floor_int(matrices->eye.x / SPAWN_CELL_M);
    const int32_t z = hc_floor_int(matrices->eye.z / SPAWN_CELL_M);
    for (int i = 0; i < 5 * 5; i++) {
        add_cell(&j, x + i % 5 - 2, z + i / 5 - 2);
    }
}
