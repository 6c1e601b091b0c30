#include "worlds/sea/render/fish.h"

#include "scenery/grooving.h"
#include "worlds/sea/art/animals.h"
#include "worlds/sea/art/giants.h"
#include "worlds/sea/render/camera.h"

#define USUAL_LENGTH_M 0.4f
#define ROUND_PX 7.0f     /* a fish that looks this long is no longer flat... */
#define EYED_PX 16.0f     /* ...and has eyes */
#define SCHOOL_SWELL 0.1f /* the part by which a school widens at an accent */

typedef struct job {
    hc_builder *mesh;
    const hc_sea_sim *sim;
    const hc_view *view;
    const hc_camera_matrices *matrices;
    float range_m;
} job;

// clang-format off
/* A school is hollow within `hollow` of its radius, and narrows by `taper` at top and bottom. A
 * circle rises by `tilt_m`, and takes `lap_s` plus 4 s for each metre of radius. Fish give the eye
 * up to `shy_m` of room. */
static const struct {
    double beat_s, lap_s;
    int count;
    float radius_m, hollow, taper, tilt_m, shy_m, least_size, size_range;
} SCHOOL = {.beat_s = 0.45, .lap_s = 6.0, .count = 190, .radius_m = 3.4f, .hollow = 0.6f,
            .taper = 0.45f, .tilt_m = 0.4f, .shy_m = 1.2f, .least_size = 0.75f, .size_range = 0.4f};

/* Each ray is `gap_rad` behind the last, with a wing shorter by `shorter_m` and a beat quicker by
 * `quicker_s`. */
static const struct {
    double lap_s, beat_s, quicker_s;
    float circle_m, gap_rad, bob_m, wing_m, shorter_m;
} RAYS = {.lap_s = 47.0, .beat_s = 3.4, .quicker_s = 0.4, .circle_m = 9.0f, .gap_rad = 0.75f,
          .bob_m = 0.6f, .wing_m = 1.6f, .shorter_m = 0.25f};

/* Each square cell of the sea that is `least_depth_m` deep has a school or rays, between `from` and
 * `to` of the way across it. They swim at `level` of the depth, or at `deepest_m`. */
static const struct {
    float cell_m, least_depth_m, from, to, level, deepest_m;
} SPAWN = {.cell_m = 34.0f, .least_depth_m = 6.0f, .from = 0.2f, .to = 0.8f, .level = 0.45f,
           .deepest_m = 7.0f};
// clang-format on

static float from_eye(const job *j, hc_vec3 at) {
    return hc_v3_length(hc_v3_sub(at, j->matrices->eye));
}

/* How much of its size a creature keeps: it shrinks away at the edge of the range, and has none if
 * it is out of sight or there is no room for it. */
static float presence_at(const job *j, hc_vec3 at, float radius) {
    if (j->mesh->face_count + HC_SEA_GIANT_MAX_FACES > HC_SEA_FISH_MAX_FACES ||
        !hc_frustum_sees_sphere(&j->matrices->frustum, at, radius)) {
        return 0.0f;
    }
    return hc_smoothstepf(j->range_m, 0.8f * j->range_m, from_eye(j, at));
}

static void add_fish(const job *j, int species, const hc_boid *fish, float scale) {
    const float presence = presence_at(j, fish->position, 0.5f);
    if (scale != 0.0f && presence != 0.0f) {
        const float length_px =
            hc_sea_size_px(j->view, j->matrices, USUAL_LENGTH_M, from_eye(j, fish->position));
        const hc_sea_fish_detail detail = length_px < ROUND_PX  ? HC_SEA_FISH_FLAT
                                          : length_px < EYED_PX ? HC_SEA_FISH_ROUND
                                                                : HC_SEA_FISH_EYED;
        hc_sea_fish_build(j->mesh, species, fish, scale, presence, detail);
    }
}

/* A barrel of fish, each on its own tilted circle, that parts round the eye. The wider circles take
 * longer. The proportions were chosen by eye. */
static void add_school(const job *j, hc_vec3 centre, float height, hc_random *random) {
    const float spread = 1.0f + SCHOOL_SWELL * hc_grooving_swell(&j->sim->groove, 0.0f);
    for (int i = 0; i < SCHOOL.count; i++) {
        const float level = hc_random_range(random, -1.0f, 1.0f);
        const float inner = hc_random_range(random, SCHOOL.hollow, 1.0f);
        const float radius = SCHOOL.radius_m * inner * (1.0f - SCHOOL.taper * level * level);
        const float start = hc_random_range(random, 0.0f, 1.0f);
        const float angle =
            HC_TAU_F * (start + hc_tick_phase(j->sim->tick, SCHOOL.lap_s + 4.0 * radius));
        const float sine = hc_sinf(angle);
        const float cosine = hc_cosf(angle);
        const hc_vec3 at =
            hc_v3_add(centre, hc_v3(spread * radius * cosine, height * level + SCHOOL.tilt_m * sine,
                                    spread * radius * sine));
        const hc_vec3 away = hc_v3_sub(at, j->matrices->eye);
        const float shy_m = SCHOOL.shy_m * hc_smoothstepf(3.0f, 0.0f, hc_v3_length(away));
        const hc_boid fish = {.position = hc_v3_add_scaled(at, hc_v3_normalize(away), shy_m),
                              .velocity = {-sine, SCHOOL.tilt_m * cosine / radius, cosine},
                              .stroke = 7.0f * start + hc_tick_phase(j->sim->tick, SCHOOL.beat_s)};
        add_fish(j, HC_SEA_JACK, &fish, SCHOOL.least_size + SCHOOL.size_range * start);
    }
}

/* Three young mantas bank round a circle in file, each smaller and quicker of wing than the one
 * ahead. They keep 2 m over the bed, and shrink away where that would lift them out of the water.
 */
static void add_rays(const job *j, hc_vec3 centre, hc_random *random) {
    const float start = hc_random_range(random, 0.0f, HC_TAU_F);
    for (int i = 0; i < 3; i++) {
        const float behind = RAYS.gap_rad * (float)i;
        const float angle = start - behind + HC_TAU_F * hc_tick_phase(j->sim->tick, RAYS.lap_s);
        hc_vec3 at = hc_v3_add(centre, hc_v3(RAYS.circle_m * hc_cosf(angle),
                                             RAYS.bob_m * hc_sinf(2 * angle + behind),
                                             -RAYS.circle_m * hc_sinf(angle)));
        at.y = hc_maxf(at.y, hc_sea_ground_height(&j->sim->terrain, at) + 2.0f);
        const float size = (RAYS.wing_m - RAYS.shorter_m * (float)i) * presence_at(j, at, 3.0f) *
                           hc_smoothstepf(-0.5f, -1.5f, at.y);
        if (size > 0.0f) {
            const hc_mat4 place = hc_mat4_place(at, angle, 0.0f, 0.5f, size);
            const float beat =
                HC_TAU_F * hc_tick_phase(j->sim->tick, RAYS.beat_s - RAYS.quicker_s * i);
            hc_sea_manta_build(j->mesh, &place, beat);
        }
    }
}

/* Of the cells that are deep enough, three in five have a school, and the rest have rays. */
static void add_cell(const job *j, int32_t x, int32_t z) {
    hc_random random = {hc_hash3(j->sim->terrain.seed, x, z, 5)};
    const float east = (float)x + hc_random_range(&random, SPAWN.from, SPAWN.to);
    const float south = (float)z + hc_random_range(&random, SPAWN.from, SPAWN.to);
    hc_vec3 centre = {east * SPAWN.cell_m, 0, south * SPAWN.cell_m};
    const float depth = -hc_sea_ground_height(&j->sim->terrain, centre);
    centre.y = -hc_minf(SPAWN.level * depth, SPAWN.deepest_m);
    const float reach = RAYS.circle_m + 4.0f;
    if (depth < SPAWN.least_depth_m ||
        !hc_frustum_sees_sphere(&j->matrices->frustum, centre, reach) ||
        from_eye(j, centre) > j->range_m + reach) {
        return;
    }
    if (hc_random_below(&random, 5) < 3) {
        add_school(j, centre, hc_minf(-0.55f * centre.y, 3.0f), &random);
    } else {
        add_rays(j, centre, &random);
    }
}

/* They are large, so they show for as far as anything does. */
static void add_visitors(job j) {
    const hc_swell swell = hc_sea_sim_swell(j.sim);
    j.range_m = j.sim->settings->visibility;
    for (int kind = 0; kind < HC_SEA_VISITOR_KINDS; kind++) {
        hc_sea_visitor animal = j.sim->visitors.animals[kind];
        animal.size_m *= presence_at(&j, animal.position, 1.3f * animal.size_m);
        if (animal.present && animal.size_m > 0.0f) {
            animal.position.y += hc_sea_swell_lift(&swell, animal.position);
            const hc_mat4 place = hc_sea_visitor_place(&animal);
            if (kind == HC_SEA_TURTLE) {
                hc_sea_turtle_build(j.mesh, &place, animal.beat, animal.look);
            } else {
                hc_sea_manta_build(j.mesh, &place, animal.beat);
            }
        }
    }
}

void hc_sea_fish_place(hc_builder *mesh, const hc_sea_sim *sim, const hc_view *view,
                       const hc_camera_matrices *matrices, float range_m) {
    const job j = {
        .mesh = mesh, .sim = sim, .view = view, .matrices = matrices, .range_m = range_m};
    add_visitors(j);
    for (int i = 0; i < HC_SEA_SHOAL_COUNT; i++) {
        const hc_sea_shoal *shoal = &sim->shoals.shoals[i];
        for (int k = 0; k < shoal->flock.count; k++) {
            const float size = (1.0f + 0.07f * (float)(k % 6)) * hc_hermitef(shoal->presence);
            add_fish(&j, i % HC_SEA_REEF_SPECIES, &shoal->flock.members[k], size);
        }
    }
    /* Two cells each way cover the longest range. */
    const int32_t x = hc_floor_int(matrices->eye.x / SPAWN.cell_m);
    const int32_t z = hc_floor_int(matrices->eye.z / SPAWN.cell_m);
    for (int i = 0; i < 5 * 5; i++) {
        add_cell(&j, x + i % 5 - 2, z + i / 5 - 2);
    }
}
