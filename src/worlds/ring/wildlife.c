#include "worlds/ring/wildlife.h"

#include "base/random.h"
#include "raster/effects.h"
#include "runtime/world.h"

/* Flocks are passed one by one, and each then starts again beyond the living land. */
#define FLOCKS_AHEAD 400.0f
#define FLOCKS_BEHIND 200.0f
#define FLOCK_GAP ((FLOCKS_AHEAD + FLOCKS_BEHIND) / HC_RING_FLOCKS)
#define BIRD_SPEED 13.0f
#define GOAL_SPEED 10.0f
#define BIRD_SPAN 3.4f
#define SHIP_RADIUS 13.0f

#define TREE_HAZE 0xFFA0B4E0u
#define TREE_SHADE ((hc_rgb){0.6f, 0.68f, 0.88f})
#define BROADLEAF_TINT ((hc_rgb){2.3f, 1.3f, 0.8f})

enum {
    BIRDS_A_FLOCK = 18,
    ROOM_FOR_TREE_FACES = 1 << 15
};

static float highest_at(const void *context, float x, float z) {
    (void)z;
    const hc_ring_moment *moment = context;
    return 0.85f * hc_ring_highest(moment->settings, &moment->breath, x);
}

static hc_flock_rules rules_for(const hc_ring_moment *moment) {
    return (hc_flock_rules){.spacing = 3.6f,
                            .speed = BIRD_SPEED,
                            .roam = 30.0f,
                            .strokes_hz = 2.0f,
                            .floor = highest_at,
                            .context = moment,
                            .obstacle = moment->ship,
                            .obstacle_radius = SHIP_RADIUS};
}

static void release_flock(hc_ring_wildlife *wildlife, const hc_ring_moment *moment, int index,
                          float z) {
    const uint64_t hash = hc_hash2(wildlife->seed, index, (int64_t)moment->travel);
    const hc_flock_rules rules = rules_for(moment);
    const float side = index % 2 ? 1.0f : -1.0f;
    const float x = side * (18.0f + 22.0f * hc_hash_unit(hash));
    wildlife->goals[index] = hc_v3(x, highest_at(moment, x, z) + 10.0f, z);
    hc_flock_start(&wildlife->flocks[index], &rules, BIRDS_A_FLOCK, hash, wildlife->goals[index],
                   hc_v3(-0.4f * side, 0, -1));
}

bool hc_ring_wildlife_start(hc_ring_wildlife *wildlife, const hc_ring_moment *moment, uint64_t seed,
                            hc_error *error) {
    wildlife->seed = seed;
    for (int i = 0; i < HC_RING_FLOCKS; i++) {
        release_flock(wildlife, moment, i, FLOCKS_BEHIND - FLOCK_GAP * ((float)i + 0.55f));
    }
    wildlife->trees = hc_trees_create(error);
    hc_builder_reserve(&wildlife->forest, ROOM_FOR_TREE_FACES, ROOM_FOR_TREE_FACES);
    return wildlife->trees && hc_builder_ok(&wildlife->forest, error);
}

void hc_ring_wildlife_release(hc_ring_wildlife *wildlife) {
    hc_trees_destroy(wildlife->trees);
    hc_builder_release(&wildlife->forest);
}

void hc_ring_wildlife_tick(hc_ring_wildlife *wildlife, const hc_ring_moment *moment,
                           float advance) {
    const hc_flock_rules rules = rules_for(moment);
    for (int i = 0; i < HC_RING_FLOCKS; i++) {
        hc_vec3 *goal = &wildlife->goals[i];
        /* They go the ship's way, but never outrun it. */
        goal->z += advance - hc_minf(GOAL_SPEED * HC_TICK_S, 0.6f * advance);
        goal->y = highest_at(moment, goal->x, goal->z) + 10.0f;
        hc_flock_shift(&wildlife->flocks[i], hc_v3(0, 0, advance));
        hc_flock_tick(&wildlife->flocks[i], &rules, *goal);
        if (goal->z > FLOCKS_BEHIND) {
            release_flock(wildlife, moment, i, goal->z - FLOCKS_BEHIND - FLOCKS_AHEAD);
        }
    }
}

static void draw_flock(hc_ring_wildlife *wildlife, hc_renderer *renderer, int index) {
    const float z = wildlife->goals[index].z;
    const float grown = hc_smoothstepf(-FLOCKS_AHEAD, -0.6f * FLOCKS_AHEAD, z) *
                        hc_smoothstepf(FLOCKS_BEHIND, 0.6f * FLOCKS_BEHIND, z);
    hc_flock bent = wildlife->flocks[index];
    for (int i = 0; i < bent.count; i++) {
        hc_boid *bird = &bent.members[i];
        const hc_vec3 soon = hc_ring_bend(hc_v3_add(bird->position, bird->velocity));
        bird->position = hc_ring_bend(bird->position);
        bird->velocity = hc_v3_sub(soon, bird->position);
    }
    const hc_plumage gull = {BIRD_SPAN * grown, 0xFFFFFFFF, 0xFFFFFAF0, 0xFF4A4658};
    hc_birds_draw(&wildlife->birds[index], renderer, &bent, &gull, NULL);
}

static void plant(hc_ring_wildlife *wildlife, const hc_ring_ground *ground,
                  const hc_ring_moment *moment, int chunk, const hc_ring_tree *tree) {
    const int index = chunk * HC_RING_ROWS + tree->row;
    const hc_ring_row *row = &ground->relief.rows[index];
    const float height = tree->height * row->life.trees;
    if (height <= 0.0f) {
        return;
    }
    /* Its crown is in the sun unless something taller stands between. */
    const size_t at = hc_ring_field_row(index) + tree->column;
    const float clear =
        ground->relief.heights.values[at] + height - ground->relief.shadows.values[at];
    const hc_rgb shade =
        hc_rgb_lerp(TREE_SHADE, (hc_rgb){1, 1, 1}, hc_smoothstepf(-1.5f, 1.5f, clear));
    uint32_t leaves = moment->settings->leaves;
    leaves =
        hc_color_light(tree->broadleaf ? hc_color_light(leaves, BROADLEAF_TINT) : leaves, shade);
    leaves = hc_color_lerp(leaves, TREE_HAZE, row->light.haze);

    const hc_builder_mark start = hc_builder_here(&wildlife->forest);
    hc_trees_plant(wildlife->trees, &wildlife->forest,
                   &(hc_tree){.kind = tree->broadleaf ? HC_TREE_BROADLEAF : HC_TREE_CONIFER,
                              .height = height,
                              .variety = tree->variety,
                              .leaves = leaves,
                              .coarse = true});
    const size_t vertex = (size_t)tree->row * (HC_RING_COLUMNS + 1) + tree->column;
    hc_mat4 upright = hc_mat4_identity();
    hc_v3_store(upright.m + 4, row->station.up);
    hc_v3_store(upright.m + 8, hc_v3_scale(row->station.ahead, -1.0f));
    hc_v3_store(upright.m + 12, hc_v3_load(ground->patches[chunk].positions + 3 * vertex));
    hc_builder_transform(&wildlife->forest, start, &upright);
}

bool hc_ring_wildlife_draw(hc_ring_wildlife *wildlife, const hc_ring_ground *ground,
                           const hc_ring_moment *moment, hc_renderer *renderer,
                           const hc_frustum *frustum, hc_error *error) {
    for (int i = 0; i < HC_RING_FLOCKS && moment->settings->birds; i++) {
        draw_flock(wildlife, renderer, i);
    }
    hc_builder_clear(&wildlife->forest);
    for (int chunk = 0; chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        const hc_ring_chunk *land = ground->relief.chunks[chunk];
        const size_t count =
            hc_ring_ground_in_sight(ground, moment, frustum, chunk) ? land->tree_count : 0;
        for (size_t i = 0; i < count; i++) {
            plant(wildlife, ground, moment, chunk, &land->trees[i]);
        }
    }
    const hc_mesh forest = hc_builder_mesh(&wildlife->forest);
    hc_draw_mesh_as(renderer, "trees", 0, &forest, NULL);
    return hc_builder_ok(&wildlife->forest, error);
}
