#include "worlds/dig/sim/forest.h"

#include "base/random.h"
#include "geometry/noise.h"

#define PLOT 7 /* cells; a plot has at most one tree on each storey of ground */
#define WOOD_FREQUENCY 0.022
#define GROWTH_PER_TICK 0.05f
#define SIGHT_STEPS 7
#define SIGHT_ROOM 1.5f
#define CHECK_TICKS 8 /* between looks at a tree's roots */

static bool holds(const hc_dig_env *env, hc_vec3 foot) {
    return foot.y > env->water_level + 0.7f &&
           hc_dig_density(env->field, hc_v3(foot.x, foot.y - 0.7f, foot.z)) > 0 &&
           hc_dig_density(env->field, hc_v3(foot.x, foot.y + 1.5f, foot.z)) < 0;
}

static bool suits(const hc_dig_env *env, const hc_dig_tree *tree, hc_vec3 eye) {
    const hc_vec3 crown = hc_v3_add(tree->foot, hc_v3(0, tree->height * 0.7f, 0));
    return holds(env, tree->foot) && hc_dig_normal(env->field, tree->foot, 1.5f).y > 0.85f &&
           hc_dig_density(env->field, crown) < -3 && hc_v3_length(hc_v3_sub(crown, eye)) > 16;
}

static void plant_plot(hc_dig_forest *forest, const hc_dig_env *env, hc_vec3 point, uint64_t hash,
                       hc_vec3 eye) {
    while (point.y > env->water_level && forest->count < HC_DIG_MAX_TREES) {
        hash = hc_mix64(hash);
        const hc_dig_tree tree = {hc_dig_ground_below(env->field, point),
                                  hc_lerpf(5.5f, 11.0f, hc_hash_unit(hash)), (uint32_t)hash, 1,
                                  true};
        if (suits(env, &tree, eye)) {
            forest->trees[forest->count++] = tree;
        }
        point.y = tree.foot.y - 1;
        while (hc_dig_density(env->field, point) >= 0) {
            point.y -= 1;
        }
    }
}

void hc_dig_forest_plant(hc_dig_forest *forest, const hc_dig_env *env, uint64_t seed,
                         float thickness, hc_vec3 eye) {
    const hc_noise woods = {.seed = seed, .frequency = WOOD_FREQUENCY};
    forest->count = 0;
    for (int32_t z = PLOT; z < HC_DIG_WIDTH - PLOT; z += PLOT) {
        for (int32_t x = PLOT; x < HC_DIG_WIDTH - PLOT; x += PLOT) {
            const float odds =
                thickness * hc_lerpf(0.2f, 1.3f, hc_smoothstepf(0, 0.5f, hc_noise2(&woods, x, z)));
            const hc_vec3 point = hc_v3(
                (float)x + hc_hash_unit(hc_hash3(seed, x, z, 0)) * (PLOT - 2), HC_DIG_HEIGHT - 1,
                (float)z + hc_hash_unit(hc_hash3(seed, x, z, 1)) * (PLOT - 2));
            if (hc_hash_unit(hc_hash3(seed, x, z, 2)) < odds) {
                plant_plot(forest, env, point, hc_hash3(seed, x, z, 3), eye);
            }
        }
    }
}

void hc_dig_forest_settle(hc_dig_forest *forest, const hc_dig_env *env) {
    for (size_t i = 0; i < forest->count; i++) {
        hc_dig_tree *tree = &forest->trees[i];
        tree->rooted = holds(env, tree->foot);
        tree->growth = tree->rooted;
    }
}

void hc_dig_forest_tick(hc_dig_forest *forest, const hc_dig_env *env, uint64_t tick) {
    for (size_t i = 0; i < forest->count; i++) {
        hc_dig_tree *tree = &forest->trees[i];
        if ((tick + i) % CHECK_TICKS == 0) {
            tree->rooted = holds(env, tree->foot);
        }
        tree->growth = hc_approachf(tree->growth, tree->rooted, GROWTH_PER_TICK);
    }
}

float hc_dig_forest_clearance(const hc_dig_forest *forest, hc_vec3 point, float limit) {
    for (size_t i = 0; i < forest->count; i++) {
        const hc_dig_tree *tree = &forest->trees[i];
        if (fabsf(point.z - tree->foot.z) < limit + HC_DIG_TALLEST_TREE / 3 && tree->rooted) {
            const hc_vec3 stem = hc_v3(
                tree->foot.x, hc_clampf(point.y, tree->foot.y, tree->foot.y + tree->height * 0.75f),
                tree->foot.z);
            limit = hc_minf(limit, hc_v3_length(hc_v3_sub(point, stem)) - tree->height / 3);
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
