/* The land and the sea bed as the world stands on them: a square of triangles about the origin,
 * with the chart in its middle and open sea all round. North is -z, and sea level is y = 0. */
#ifndef HC_WORLDS_SEA_GROUND_H
#define HC_WORLDS_SEA_GROUND_H

#include "worlds/sea/chart.h"

enum {
    HC_GROUND_CELLS = 320,
    HC_GROUND_SIDE = HC_GROUND_CELLS + 1,
    HC_GROUND_POINTS = HC_GROUND_SIDE * HC_GROUND_SIDE
};

#define HC_GROUND_CELL_M 4.0f
#define HC_GROUND_HALF_M (HC_GROUND_CELLS * HC_GROUND_CELL_M / 2.0f)

/* The bed is furnished in square plots. */
#define HC_PLOT_M 8.0f

typedef struct hc_ground {
    uint64_t seed;
    float before[HC_GROUND_POINTS], after[HC_GROUND_POINTS];
    /* The course is the line round the land at a depth worth diving to. This is each point's
     * distance from it in cells, positive towards the land. */
    float off_course[HC_GROUND_POINTS];
    hc_vec3 start;                     /* a place on the course, to the south of the land */
    float half_width_m, half_length_m; /* of the chart, along x and z */
} hc_ground;

/* A rock that lies wholly within its plot. */
typedef struct hc_boulder {
    hc_vec3 centre;
    float radius, height; /* from the centre; both 0 if the plot has none */
} hc_boulder;

/* From a chart whose longer side is HC_SEA_MAP_CELLS. Release it with free(). */
hc_ground *hc_ground_create(const hc_sea_chart *chart, uint64_t seed, float sea_depth_m,
                            hc_error *error);

static inline float hc_ground_place(int index) {
    return (float)index * HC_GROUND_CELL_M - HC_GROUND_HALF_M;
}

/* Whether a cell is split from its north-west corner to its south-east, or the other way. */
static inline bool hc_ground_split_falls(int column, int row) {
    return (column ^ row) & 1;
}

/* Of the finished ground, exactly on its triangles. */
float hc_ground_height(const hc_ground *ground, float x, float z);

/* The same, or the top of a boulder: what a swimmer touches. */
float hc_ground_floor(const hc_ground *ground, float x, float z);

/* The level unit vector that points uphill, judged over `reach_m`, times the slope. */
hc_vec3 hc_ground_slope(const hc_ground *ground, float x, float z, float reach_m);

hc_boulder hc_ground_boulder(const hc_ground *ground, int32_t plot_x, int32_t plot_z);

/* The level unit vector to swim along to join the course and follow it, with land on the left. From
 * `slack_m` off the course it points back at 45 degrees. */
hc_vec3 hc_ground_course(const hc_ground *ground, float x, float z, float slack_m);

#endif
