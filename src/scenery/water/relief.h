/* The water's surface when a swell moves it: how deep in the picture it lies, found once a frame.
 *
 * A column of the picture is a plane through the eye, and cuts the swell in a curve. Following that
 * curve outwards, a stretch shows only if it reaches past all before it: the floating horizon
 * algorithm. That is done for each edge, which is every fourth column of cells, and the water's
 * passes interpolate between them. A relief owns its tables. */
#ifndef HC_SCENERY_WATER_RELIEF_H
#define HC_SCENERY_WATER_RELIEF_H

#include <stddef.h>

#include "scenery/water/swell.h"

/* A wave sinks away between this many of its lengths from the eye and twice as many, where the
 * steps along the curve have grown to a quarter of its length. Beyond, the water is level. */
#define HC_RELIEF_LENGTHS 1.7f

enum {
    HC_RELIEF_MOST_STEPS = 96
};

typedef struct hc_relief_edge {
    float outline; /* the row of cells, counted outwards, at which the water ends */
    int last;      /* the last row in the table; those beyond it take its depth */
} hc_relief_edge;

/* Rows are counted outwards: from the bottom of the picture when the water is seen from above, and
 * from the top when it is seen from below. Start it as {0}. */
typedef struct hc_relief {
    hc_swell swell;
    float fades[HC_SWELL_WAVES]; /* 1 over the distance from which each wave sinks away */
    hc_vec3 eye;
    float share; /* as in hc_water_swell */
    float port;
    float side;                        /* 1 from above, -1 from below */
    float first_row;                   /* the row of the picture that is row 0 outwards */
    float steps[HC_RELIEF_MOST_STEPS]; /* level distances from the eye, at which curves are cut */
    int step_count;
    int edge_count, rows, stride;
    hc_relief_edge *edges;
    float *depths; /* `stride` for each edge */
    size_t edge_capacity, depth_capacity;
} hc_relief;

#endif
