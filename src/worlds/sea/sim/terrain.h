/* The land and the sea bed as the world stands on them: a square of triangles about the origin,
 * with the chart in its middle and open sea all round. North is -z, and sea level is y = 0. */
#ifndef HC_WORLDS_SEA_SIM_TERRAIN_H
#define HC_WORLDS_SEA_SIM_TERRAIN_H

#include "worlds/sea/sim/height_field.h"

enum {
    HC_SEA_CELLS = 320,
    HC_SEA_SIDE = HC_SEA_CELLS + 1,
    HC_SEA_POINTS = HC_SEA_SIDE * HC_SEA_SIDE
};

#define HC_SEA_CELL_M 4.0f
#define HC_SEA_HALF_M (HC_SEA_CELLS * HC_SEA_CELL_M / 2.0f)

/* The bed is furnished in square plots. */
#define HC_SEA_REEF_CHUNK_M 8.0f

typedef struct hc_sea_terrain {
    uint64_t seed;
    float before[HC_SEA_POINTS], after[HC_SEA_POINTS];
    /* The course is the line round the land at a depth worth diving to. This is each point's
     * distance from it in cells, positive towards the land. */
    float off_course[HC_SEA_POINTS];
    hc_vec3 start;                     /* a place on the course, to the south of the land */
    float half_width_m, half_length_m; /* of the chart, along x and z */
} hc_sea_terrain;

/* A rock that lies wholly within its plot. */
typedef struct hc_sea_boulder {
    hc_vec3 centre;
    float radius, height; /* from the centre; both 0 if the plot has none */
} hc_sea_boulder;

/* From a chart whose longer side is HC_SEA_MAP_CELLS. Release it with free(). */
hc_sea_terrain *hc_sea_terrain_create(const hc_sea_height_field *chart, uint64_t seed,
                                      float sea_depth_m, hc_error *error);

static inline float hc_sea_grid_m(int index) {
    return (float)index * HC_SEA_CELL_M - HC_SEA_HALF_M;
}

/* Whether a cell is split from its north-west corner to its south-east, or the other way. */
static inline bool hc_sea_splits_nw_se(int column, int row) {
    return (column ^ row) & 1;
}

/* Of the finished ground, exactly on its triangles. */
float hc_sea_ground_height(const hc_sea_terrain *terrain, float x, float z);

/* The same, or the top of a boulder: what a swimmer touches. */
float hc_sea_solid_height(const hc_sea_terrain *terrain, float x, float z);

/* The level unit vector that points uphill, judged over `reach_m`, times the slope. */
hc_vec3 hc_sea_ground_slope(const hc_sea_terrain *terrain, float x, float z, float reach_m);

hc_sea_boulder hc_sea_boulder_in(const hc_sea_terrain *terrain, int32_t plot_x, int32_t plot_z);

/* The level unit vector to swim along to join the course and follow it, with land on the left. From
 * `slack_m` off the course it points back at 45 degrees. */
hc_vec3 hc_sea_course_direction(const hc_sea_terrain *terrain, float x, float z, float slack_m);

#endif
