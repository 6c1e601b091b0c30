/* Where the trees stand. One shrinks away when its ground is dug out or buried, and grows back
 * when the ground does. */
#ifndef HC_WORLDS_DIG_SIM_FOREST_H
#define HC_WORLDS_DIG_SIM_FOREST_H

#include "worlds/dig/sim/player.h"

enum {
    HC_DIG_MAX_TREES = 320
};

#define HC_DIG_TALLEST_TREE 14.0f

typedef struct hc_dig_tree {
    hc_vec3 foot;
    float height;
    uint32_t variety; /* a hash */
    float growth;     /* 0 to 1 */
    bool rooted;      /* its ground is there, so it grows or stays */
} hc_dig_tree;

typedef struct hc_dig_forest {
    hc_dig_tree trees[HC_DIG_MAX_TREES];
    size_t count;
} hc_dig_forest;

/* `density` is from 0 to 1. None stands near the eye. */
void hc_dig_forest_plant(hc_dig_forest *forest, const hc_dig_env *env, uint64_t seed, float density,
                         hc_vec3 eye);

/* Makes each tree full grown or gone, as its ground allows. */
void hc_dig_forest_settle(hc_dig_forest *forest, const hc_dig_env *env);

void hc_dig_forest_tick(hc_dig_forest *forest, const hc_dig_env *env, uint64_t tick);

/* Whether no tree stands in the way of a view from one point to another. */
bool hc_dig_forest_allows_view(const hc_dig_forest *forest, hc_vec3 from, hc_vec3 to);

/* How far a point is from the nearest crown, roughly; at most `limit`. */
float hc_dig_forest_clearance(const hc_dig_forest *forest, hc_vec3 point, float limit);

#endif
