/* The water's surface when a swell moves it: how deep in the picture it lies, found once a frame.
 *
 * It is known along each edge, which is every fourth column of cells, and the water's passes
 * interpolate between them. A relief owns its tables, which horizon.h fills. */
#ifndef HC_SCENERY_WATER_RELIEF_H
#define HC_SCENERY_WATER_RELIEF_H

#include <stddef.h>

#include "scenery/water/swell.h"

/* A wave sinks away between this many of its lengths from the eye and twice as many, where the
 * steps along the curve have grown to nearly a third of its length. Beyond, the water is level. */
#define HC_RELIEF_LENGTHS 1.7f

enum {
    HC_RELIEF_MOST_STEPS = 96
};

/* A plane wave. Its phase at (x, z), in cycles, is per_x * x + per_z * z + phase. */
typedef struct hc_wave {
    float per_x, per_z, phase;
    float frequency;        /* cycles a unit of length */
    float sideways;         /* and a unit across the view */
    float warp;             /* how much it shifts the phases of the ripples after it */
    float slope_x, slope_z; /* at its steepest */
} hc_wave;

typedef struct hc_relief_edge {
    float outline; /* the row of cells, counted outwards, at which the water ends */
    int last;      /* the last row in the table; those beyond it take its depth */
} hc_relief_edge;

/* Rows are counted outwards: from the bottom of the picture when the water is seen from above, and
 * from the top when it is seen from below. Start it as {0}. */
typedef struct hc_relief {
    hc_swell swell;
    float fades[HC_SWELL_WAVES];   /* 1 over the distance from which each wave sinks away */
    hc_wave waves[HC_SWELL_WAVES]; /* the swell's, about the eye, with slopes for vf_wave */
    hc_vec3 eye;
    float eye_depth; /* of the water there */
    float share;     /* as in hc_water_swell */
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
