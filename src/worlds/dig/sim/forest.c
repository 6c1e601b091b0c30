#include "worlds/dig/sim/forest.h"

#include "geometry/noise.h"

#define GRID 7               /* cells; a square has at most one tree on each floor */
#define WOOD_FREQUENCY 0.022 /* cycles a cell, of the noise that gathers trees into woods */
static const float SHORTEST_TREE = 5.5f, TALLEST_NEW_TREE = 11.0f;
#define GROWTH_PER_TICK 0.05f
#define SIGHT_STEPS 7
#define SIGHT_ROOM 1.5f
#define CHECK_TICKS 8 /* between looks at a tree's roots */

static const float ROOT_DEPTH = 0.7f, TRUNK_ROOM = 1.5f, EYE_ROOM = 16; /* cells */
static const float LEAST_NORMAL_Y = 0.85f, CLEARING_ODDS = 0.2f, WOOD_ODDS = 1.3f;

/* Whether a foot is above the water, with rock just under it and air over it. */
static bool has_ground(const hc_dig_env *env, hc_vec3 foot) {
    foot = hc_v3_add(foot, env->corner);
    return foot.y > env->water_level + ROOT_DEPTH &&
           hc_dig_density(env->field, hc_dig_raised(foot, -ROOT_DEPTH)) > 0 &&
           hc_dig_density(env->field, hc_dig_raised(foot, TRUNK_ROOM)) < 0;
}

/* Works down from the sky, trying each floor in turn: an isle, a mesa, the land beneath. */
static void plant_column(hc_dig_forest *forest, const hc_dig_env *env, hc_vec3 point, uint64_t hash,
                         hc_vec3 eye) {
    while (point.y > env->water_level && forest->count < HC_DIG_MAX_TREES) {
        hash = hc_mix64(hash);
        const hc_vec3 foot = hc_dig_ground_below(env->field, point);
        const float height = hc_lerpf(SHORTEST_TREE, TALLEST_NEW_TREE, hc_hash_unit(hash));
        const hc_dig_tree tree = {
            .foot = foot, .height = height, .variety = (uint32_t)hash, .growth = 1, .rooted = true};
        /* A tree needs ground within about 30 degrees of level and room for its crown, clear of the
         * eye. */
        const hc_vec3 crown = hc_dig_raised(foot, tree.height * 0.7f);
        if (has_ground(env, foot) && hc_dig_normal(env->field, foot, 1.5f).y > LEAST_NORMAL_Y &&
            hc_dig_density(env->field, crown) < -3 && hc_dig_distance(crown, eye) > EYE_ROOM) {
            forest->trees[forest->count++] = tree;
        }
        point.y = foot.y - 1;
        while (hc_dig_density(env->field, point) >= 0) {
            point.y -= 1;
        }
    }
}

/* A jittered grid, thinned by noise. */
void hc_dig_forest_plant(hc_dig_forest *forest, const hc_dig_env *env, uint64_t seed, float density,
                         hc_vec3 eye) {
    const hc_noise woods = {.seed = seed, .frequency = WOOD_FREQUENCY};
    forest->count = 0;
    for (int32_t z = GRID; z < HC_DIG_WIDTH - GRID; z += GRID) {
        for (int32_t x = GRID; x < HC_DIG_WIDTH - GRID; x += GRID) {
            const float odds =
                density * hc_lerpf(CLEARING_ODDS, WOOD_ODDS,
                                   hc_smoothstepf(0, 0.5f, hc_noise2_at(&woods, x, z)));
            const hc_vec3 point = hc_v3(
                (float)x + hc_hash_unit(hc_hash3(seed, x, z, 0)) * (GRID - 2), HC_DIG_HEIGHT - 1,
                (float)z + hc_hash_unit(hc_hash3(seed, x, z, 1)) * (GRID - 2));
            if (hc_hash_unit(hc_hash3(seed, x, z, 2)) < odds) {
                plant_column(forest, env, point, hc_hash3(seed, x, z, 3), eye);
            }
        }
    }
}

void hc_dig_forest_settle(hc_dig_forest *forest, const hc_dig_env *env) {
    for (size_t i = 0; i < forest->count; i++) {
        hc_dig_tree *tree = &forest->trees[i];
        tree->rooted = has_ground(env, tree->foot);
        tree->growth = tree->rooted;
    }
}

void hc_dig_forest_tick(hc_dig_forest *forest, const hc_dig_env *env, uint64_t tick) {
    for (size_t i = 0; i < forest->count; i++) {
        hc_dig_tree *tree = &forest->trees[i];
        if ((tick + i) % CHECK_TICKS == 0) {
            tree->rooted = has_ground(env, tree->foot);
        }
        tree->growth = hc_approachf(tree->growth, tree->rooted, GROWTH_PER_TICK);
    }
}

/* A tree counts as an upright capsule whose radius is a third of its height. */
float hc_dig_forest_clearance(const hc_dig_forest *forest, hc_vec3 point, float limit) {
    for (size_t i = 0; i < forest->count; i++) {
        const hc_dig_tree *tree = &forest->trees[i];
        if (fabsf(point.z - tree->foot.z) < limit + HC_DIG_TALLEST_TREE / 3 && tree->rooted) {
            hc_vec3 stem = tree->foot;
            stem.y = hc_clampf(point.y, stem.y, stem.y + tree->height * 0.75f);
            limit = hc_minf(limit, hc_dig_distance(point, stem) - tree->height / 3);
        }
    }
    return limit;
}

bool hc_dig_forest_allows_view(const hc_dig_forest *forest, hc_vec3 from, hc_vec3 to) {
    for (int step = 1; step < SIGHT_STEPS; step++) {
        if (hc_dig_forest_clearance(forest, hc_v3_lerp(from, to, (float)step / SIGHT_STEPS),
                                    SIGHT_ROOM) < SIGHT_ROOM) {
            return false;
        }
    }
    return true;
}
