/* The solid surface, above and below the water: a square grid of triangles about the origin, with
 * the height field in its middle and open sea all round, and boulders on the sea bed. North is -z,
 * and sea level is y = 0. It owns no memory beyond itself. */
#ifndef HC_WORLDS_SEA_SIM_TERRAIN_H
#define HC_WORLDS_SEA_SIM_TERRAIN_H

#include "worlds/sea/sim/coast/height_field.h"

/* The grid's cells along a side, its points along a side, and its points in all. */
enum {
    HC_SEA_CELLS = 320,
    HC_SEA_SIDE = HC_SEA_CELLS + 1,
    HC_SEA_POINTS = HC_SEA_SIDE * HC_SEA_SIDE
};

#define HC_SEA_CELL_M 4.0f /* two of the height field's cells */
#define HC_SEA_HALF_M (HC_SEA_CELLS * HC_SEA_CELL_M / 2.0f)

/* The sea bed is populated in square chunks, each with one boulder at most. */
#define HC_SEA_REEF_CHUNK_M 8.0f

typedef struct hc_sea_terrain {
    uint64_t seed;
    float before[HC_SEA_POINTS], after[HC_SEA_POINTS]; /* the tectonics; in metres */
    /* The course is the line round the land at a depth worth diving to. This is its signed distance
     * field, in cells and positive towards the land. */
    float off_course[HC_SEA_POINTS];
    hc_vec3 start;                     /* a place on the course, to the south of the land */
    float half_width_m, half_length_m; /* of the height field, along x and z */
    hc_error warning;                  /* the height field's */
} hc_sea_terrain;

/* An ellipsoid, half sunk in the bed, that lies wholly within its chunk. */
typedef struct hc_sea_boulder {
    hc_vec3 centre;
    float radius, height; /* from the centre; both 0 if the chunk has none */
} hc_sea_boulder;

bool hc_sea_terrain_init(hc_sea_terrain *terrain, const hc_world_setup *setup, hc_error *error);

/* The x of one of the grid's columns, or the z of a row. */
static inline float hc_sea_grid_m(int index) {
    return (float)index * HC_SEA_CELL_M - HC_SEA_HALF_M;
}

/* Where a point of the grid is, at sea level. */
static inline hc_vec3 hc_sea_grid_point(int index) {
    return hc_v3(hc_sea_grid_m(index % HC_SEA_SIDE), 0, hc_sea_grid_m(index / HC_SEA_SIDE));
}

/* Whether a cell is split from its north-west corner to its south-east, or the other way. The
 * diagonals alternate like a chequerboard, so that the facets have no grain. */
static inline bool hc_sea_splits_nw_se(int column, int row) {
    return (column ^ row) & 1;
}

/* Of the finished terrain under or over a place, exactly on its triangles. */
float hc_sea_ground_height(const hc_sea_terrain *terrain, hc_vec3 at);

/* The same, or the top of a boulder: what a swimmer touches. */
float hc_sea_solid_height(const hc_sea_terrain *terrain, hc_vec3 at);

/* The gradient, judged over `reach_m` each way: a level vector that points uphill. */
hc_vec3 hc_sea_ground_slope(const hc_sea_terrain *terrain, hc_vec3 at, float reach_m);

hc_sea_boulder hc_sea_boulder_in(const hc_sea_terrain *terrain, int32_t chunk_x, int32_t chunk_z);

/* The level unit vector to swim along to join the course and follow it, with land on the left. From
 * `slack_m` off the course it points back at 45 degrees. */
hc_vec3 hc_sea_course_direction(const hc_sea_terrain *terrain, hc_vec3 at, float slack_m);

#endif
