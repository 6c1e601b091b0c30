/* Two fields over the near terrain at one moment, still flat on the track: how high each vertex has
 * risen and breathed, and how high the shadows lie over it (a shadow height map).
 *
 * A vertex's shadow height is the most, over all the terrain between it and the light, of that
 * terrain's height less the ray's climb. It is found by recursive doubling, as in a parallel prefix
 * scan: the most over 2n steps is the greater of the most over n from here and the most over n from
 * n steps on. So seven passes look 128 cells towards the light.
 *
 * Only the rows that are wanted, and those that could shade them, are worked out. */
#ifndef HC_WORLDS_RING_RENDER_FIELDS_H
#define HC_WORLDS_RING_RENDER_FIELDS_H

#include "worlds/ring/render/chunk.h"
#include "worlds/ring/render/light.h"
#include "worlds/ring/sim/sim.h"

enum {
    HC_RING_SHADOW_PASSES = 7,
    HC_RING_GUTTER = 80, /* zeros between rows, for rays that leave by a rim */
    HC_RING_FIELD_PITCH = HC_RING_PITCH + HC_RING_GUTTER,
    HC_RING_FIELD_SIZE = HC_RING_GUTTER + (HC_RING_NEAR_ROWS + 2) * HC_RING_FIELD_PITCH
};

/* What is the same all across a row of vertices. */
typedef struct hc_ring_row {
    hc_ring_basis basis;
    hc_ring_life life;
    hc_ring_local_light light;
    hc_rgb sky, bounce;       /* the hemisphere light, with the glow added */
    float ahead;              /* of the ship */
    float step_x, step_ahead; /* one cell towards the light, in cells */
    float climb;              /* of a ray in that step */
} hc_ring_row;

/* Rows of vertices, from the first to the last. */
typedef struct hc_ring_span {
    int first, last;
} hc_ring_span;

/* Start it zeroed, and set the first two members. Whoever sets the cache destroys it. */
typedef struct hc_ring_fields {
    hc_ring_height_field source;
    hc_chunk_cache *cache; /* of hc_ring_chunks, with a row for each near one */

    const hc_ring_sim *sim; /* borrowed from the last update */
    hc_ring_light light;
    float glitter; /* the phase of the water's, from 0 to 1 */
    float breath_depth;
    int64_t first_chunk;
    const hc_ring_chunk *chunks[HC_RING_NEAR_CHUNKS];
    hc_ring_span raised; /* beyond it the rows and heights are stale */
    int shadow_step;     /* 1, or 2 if shadows are cast on even rows and the rest interpolated */
    hc_ring_row rows[HC_RING_NEAR_ROWS];
    float heights[HC_RING_FIELD_SIZE], shadows[HC_RING_FIELD_SIZE], scratch[HC_RING_FIELD_SIZE];
} hc_ring_fields;

/* Finds the light and the near chunks. */
void hc_ring_fields_begin(hc_ring_fields *fields, const hc_ring_sim *sim);

/* Then fills in a span that starts and ends on even rows. `detail` is hc_detail's. */
void hc_ring_fields_fill(hc_ring_fields *fields, hc_ring_span wanted, float detail);

/* How far ahead of the ship one of the near rows is. */
static inline float hc_ring_fields_ahead(const hc_ring_fields *fields, int row) {
    return hc_ring_row_ahead(fields->first_chunk * HC_RING_ROWS + row, fields->sim->flight.travel);
}

/* The shadow height over a place among the rows that were filled, interpolated bilinearly. */
float hc_ring_shadow_height(const hc_ring_fields *fields, float x, float ahead);

/* Where in a field a row starts. */
static inline size_t hc_ring_field_row(int row) {
    return HC_RING_GUTTER + (size_t)row * HC_RING_FIELD_PITCH;
}

/* How far below its shadow height a vertex must be to lose all the light. */
#define HC_RING_PENUMBRA 1.6f

/* to = scale * (rest + max(rest - water, 0) * (b - c * (1 + b))), for one row, where b is
 * breath * across and c is bow * bows. So the height above the water is multiplied by (1 + b) (1 -
 * c). */
HC_LANES_DECLARE(void, hc_ring_raise_row,
                 (float *to, const float *rest, const float *across, const float *bows, float bow,
                  float scale, float water, float breath));

/* to = max(here, there - drop), for one row. `there` is sampled bilinearly: blended with the next
 * column by `right`, and with `beyond` by `onward`. */
HC_LANES_DECLARE(void, hc_ring_shade_row,
                 (float *to, const float *here, const float *there, const float *beyond,
                  float right, float onward, float drop));

#endif
