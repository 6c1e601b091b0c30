#include "worlds/dig/sim/endless/journey.h"

#define SPHERES_AN_ISLAND 3
#define ASHORE 80.0f /* a sphere this near a tile's middle counts as on its island */
/* Between islands, in cells: how much nearer a sphere must lead; and failing that, how far ahead
 * one hangs, and how high. A swimmer can still catch it. */
static const float LEAST_HEADWAY = 20, STRIDE = 90, STRIDE_HEIGHT = 11;
#define CROSSING_SPREAD 0.4f /* radians */
#define URGENT_OFFSET 335.0f /* a tile that is all but nearby is made twice as fast */
#define SPEED_PER_STEP 5.0f  /* cells a second, for each further step of making in a tick */

static hc_dig_key beside(hc_dig_key key, int32_t dx, int32_t dz) {
    return (hc_dig_key){key.x + dx, key.z + dz};
}

static hc_dig_env env_of_tile(const hc_dig_atlas *atlas, const hc_dig_field *field,
                              hc_dig_key key) {
    return (hc_dig_env){.field = field,
                        .water_level = atlas->recipe.water_level,
                        .corner = hc_dig_corner(key, atlas->bricks.home)};
}

hc_vec3 hc_dig_journey_recentre(hc_dig_atlas *atlas, const hc_dig_field *field, hc_vec3 eye) {
    const hc_dig_key home = atlas->bricks.home;
    const int32_t dx = (eye.x > HC_DIG_TILE) - (eye.x < 0);
    const int32_t dz = (eye.z > HC_DIG_TILE) - (eye.z < 0);
    if (dx == 0 && dz == 0) {
        return hc_v3(0, 0, 0);
    }
    /* Trees that are left behind will not be ticked, so they finish growing now. */
    for (int32_t i = 0; i < 9; i++) {
        const int32_t x = i % 3 - 1, z = i / 3 - 1;
        hc_dig_tile *tile = hc_dig_atlas_find(atlas, beside(home, x, z));
        if (tile && (x * dx < 0 || z * dz < 0)) {
            const hc_dig_env env = env_of_tile(atlas, field, tile->key);
            hc_dig_forest_settle(&tile->forest, &env);
        }
    }
    hc_dig_atlas_set_home(atlas, beside(home, dx, dz));
    return hc_dig_corner(home, atlas->bricks.home);
}

/* Finds the missing tile that will soonest be nearby. */
static bool find_next(const hc_dig_atlas *atlas, hc_vec3 eye, hc_dig_key *next) {
    float least = HC_DIG_WANTED_OFFSET;
    for (int32_t i = 0; i < 25; i++) {
        const hc_dig_key key = beside(atlas->bricks.home, i % 5 - 2, i / 5 - 2);
        const float distance = hc_dig_tile_offset(atlas, key, eye);
        if (distance < least && !hc_dig_atlas_find(atlas, key)) {
            least = distance;
            *next = key;
        }
    }
    return least < HC_DIG_WANTED_OFFSET;
}

void hc_dig_journey_tick(hc_dig_atlas *atlas, const hc_dig_field *field,
                         const hc_dig_player *player, uint64_t tick) {
    for (int32_t i = 0; i < 9; i++) {
        hc_dig_tile *tile =
            hc_dig_atlas_find(atlas, beside(atlas->bricks.home, i % 3 - 1, i / 3 - 1));
        if (tile) {
            const hc_dig_env env = env_of_tile(atlas, field, tile->key);
            hc_dig_forest_tick(&tile->forest, &env, tick);
        }
    }
    hc_dig_atlas_trim(atlas, player->eye);
    hc_dig_key next = {0};
    float steps = 2 + hc_dig_run(player->velocity) / SPEED_PER_STEP;
    while (steps >= 1 && find_next(atlas, player->eye, &next)) {
        hc_dig_atlas_work(atlas, next);
        steps -= hc_dig_tile_offset(atlas, next, player->eye) < URGENT_OFFSET ? 0.5f : 1;
    }
}

hc_dig_sphere hc_dig_journey_place(const hc_dig_env *env, const hc_dig_forest *forest,
                                   hc_dig_search search, hc_random *random) {
    const hc_vec3 goal = hc_v3_add(env->corner, hc_dig_middle(search.from.y));
    const hc_vec3 line = hc_v3_sub(goal, search.from);
    const float distance = hc_dig_run(line);
    if (distance < ASHORE + LEAST_HEADWAY) {
        return hc_dig_sphere_place(env, forest, &search, random);
    }
    search.yaw = hc_dig_yaw_of(line);
    search.spread = CROSSING_SPREAD;
    const hc_dig_sphere sphere = hc_dig_sphere_place(env, forest, &search, random);
    const hc_vec3 left = hc_v3_sub(goal, sphere.vantage);
    if (hc_dig_run(left) < distance - LEAST_HEADWAY) {
        return sphere;
    }
    hc_vec3 place = hc_v3_add_scaled(search.from, line, STRIDE / distance);
    place.y = HC_DIG_HEIGHT - 1;
    place.y = hc_maxf(hc_dig_ground_below(env->field, place).y, env->water_level) + STRIDE_HEIGHT;
    return (hc_dig_sphere){.kind = HC_DIG_SPHERE_LOW, .centre = place, .vantage = place};
}

/* The way goes north (-z), east or west, and never straight back, so it meets no tile twice. */
void hc_dig_journey_count(hc_dig_journey *journey, const hc_dig_atlas *atlas, hc_vec3 sphere) {
    const hc_dig_key goal = journey->goal;
    const hc_vec3 middle = hc_v3_add(hc_dig_corner(goal, atlas->bricks.home), hc_dig_middle(0));
    journey->spheres += hc_dig_run(hc_v3_sub(sphere, middle)) < ASHORE;
    if (journey->spheres >= SPHERES_AN_ISLAND) {
        const int32_t dx = (int32_t)(hc_hash3(atlas->seed, goal.x, goal.z, 1) % 3) - 1;
        const bool north = dx == 0 || hc_dig_key_equal(beside(goal, dx, 0), journey->previous);
        *journey = (hc_dig_journey){.goal = north ? beside(goal, 0, -1) : beside(goal, dx, 0),
                                    .previous = goal};
    }
}

static void add_trees(hc_dig_forest *forest, const hc_dig_atlas *atlas, hc_dig_key key) {
    const hc_vec3 corner = hc_dig_corner(key, atlas->bricks.home);
    /* Farther tiles may or may not be there, and play must not depend on which. */
    const bool nearby = hc_maxf(fabsf(corner.x), fabsf(corner.z)) <= HC_DIG_TILE;
    const hc_dig_tile *tile = nearby ? hc_dig_atlas_find(atlas, key) : NULL;
    for (size_t i = 0; tile && i < tile->forest.count && forest->count < HC_DIG_MAX_TREES; i++) {
        hc_dig_tree *tree = &forest->trees[forest->count++];
        *tree = tile->forest.trees[i];
        tree->foot = hc_v3_add(tree->foot, corner);
    }
}

void hc_dig_journey_trees(const hc_dig_journey *journey, const hc_dig_atlas *atlas,
                          hc_dig_forest *forest) {
    forest->count = 0;
    add_trees(forest, atlas, atlas->bricks.home);
    if (!hc_dig_key_equal(journey->goal, atlas->bricks.home)) {
        add_trees(forest, atlas, journey->goal);
    }
}
