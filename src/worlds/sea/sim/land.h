/* What stands on the terrain and can be bumped into: trees, and ledges of rock that run from a
 * beach out to water deep enough for a dive. The simulation and the drawing both ask here, so they
 * agree. It borrows the terrain, and owns no memory. */
#ifndef HC_WORLDS_SEA_SIM_LAND_H
#define HC_WORLDS_SEA_SIM_LAND_H

#include "scenery/trees.h"
#include "worlds/sea/sim/terrain.h"

#define HC_SEA_ROCK_STEEPNESS 4.0f /* of a rock's sides, as rise over run */

enum {
    HC_SEA_MAX_LEDGES = 16,
    HC_SEA_MAX_ROCKS = 12 /* in a ledge */
};

/* A cone with its top cut off level. */
typedef struct hc_sea_rock {
    hc_vec3 top; /* the middle of that */
    float radius;
} hc_sea_rock;

/* A row of rocks, which rise like stairs from the beach. */
typedef struct hc_sea_ledge {
    hc_sea_rock rocks[HC_SEA_MAX_ROCKS];
    int count;
    hc_vec3 seaward; /* a level unit vector */
} hc_sea_ledge;

typedef struct hc_sea_land {
    const hc_sea_terrain *terrain;
    bool walkable; /* if not, there are no ledges */
    bool palms;
    float tree_line_m;
    float shore_share, inland_share; /* of the places that suit a tree, those that get one */
    hc_sea_ledge ledges[HC_SEA_MAX_LEDGES];
    int ledge_count;
} hc_sea_land;

void hc_sea_land_init(hc_sea_land *land, const hc_sea_terrain *terrain,
                      const hc_sea_settings *settings);

/* 0 in a meadow, to 1 among trees. */
float hc_sea_tree_cover(const hc_sea_terrain *terrain, hc_vec3 at);

/* Whether the terrain's cell whose north-west corner is `corner` has a tree, and if so which. */
bool hc_sea_tree_in(const hc_sea_land *land, hc_vec3 corner, hc_tree *tree);

/* The height of what a foot would stand on: the terrain, or a rock. */
float hc_sea_footing(const hc_sea_land *land, hc_vec3 at);

/* The level move that takes a body of that radius out of any trunks that it is in. */
hc_vec3 hc_sea_out_of_trunks(const hc_sea_land *land, hc_vec3 at, float radius_m);

/* The same for a swimmer's head and the rocks. */
hc_vec3 hc_sea_out_of_rocks(const hc_sea_land *land, hc_vec3 at);

/* The way from one place to another, seen from above. */
static inline hc_vec3 hc_sea_level_way(hc_vec3 from, hc_vec3 to) {
    return hc_v3(to.x - from.x, 0.0f, to.z - from.z);
}

static inline float hc_sea_level_distance(hc_vec3 from, hc_vec3 to) {
    return hc_v3_length(hc_sea_level_way(from, to));
}

/* A level vector, turned a quarter to the right. */
static inline hc_vec3 hc_sea_right_of(hc_vec3 way) {
    return hc_v3(-way.z, 0.0f, way.x);
}

/* The nearest point of the terrain's grid that is in deep water and clear of the shore. */
hc_vec3 hc_sea_open_water_near(const hc_sea_terrain *terrain, hc_vec3 at);

#endif
