/* The near land at one moment, still flat on the track: how high each vertex has risen and
 * breathed, and how high the shadows lie over it.
 *
 * A vertex's shadow height is the most, over all the land between it and the light, of that land's
 * height less the ray's climb. The most over 2n steps is the greater of the most over n from here
 * and the most over n from n steps on; so seven passes look 128 cells ahead. */
#ifndef HC_WORLDS_RING_RELIEF_H
#define HC_WORLDS_RING_RELIEF_H

#include "worlds/ring/breath.h"
#include "worlds/ring/land.h"
#include "worlds/ring/light.h"

enum {
    HC_RING_SHADOW_PASSES = 7,
    HC_RING_GUTTER = 80, /* zeros between rows, for rays that leave by a rim */
    HC_RING_FIELD_PITCH = HC_RING_PITCH + HC_RING_GUTTER
};

/* All that the land's picture depends on, besides its seed. */
typedef struct hc_ring_moment {
    const hc_ring_settings *settings;
    double travel;
    hc_ring_breath breath;
    hc_ring_light light;
    float glitter; /* the phase of the water's, from 0 to 1 */
    hc_vec3 ship;  /* the middle of its envelope, on the track */
} hc_ring_moment;

/* What is the same all across a row of vertices. */
typedef struct hc_ring_row {
    hc_ring_station station;
    hc_ring_life life;
    hc_ring_local_light light;
    float ahead;
    float step_x, step_ahead; /* one cell towards the light, in cells */
    float climb;              /* of a ray in that step */
} hc_ring_row;

typedef struct hc_ring_field {
    float values[HC_RING_GUTTER + (HC_RING_NEAR_ROWS + 1) * HC_RING_FIELD_PITCH];
} hc_ring_field;

/* Start it zeroed. */
typedef struct hc_ring_relief {
    int64_t first_chunk;
    const hc_ring_chunk *chunks[HC_RING_NEAR_CHUNKS];
    hc_ring_row rows[HC_RING_NEAR_ROWS];
    hc_ring_field heights, shadows, spare;
} hc_ring_relief;

void hc_ring_relief_raise(hc_ring_relief *relief, hc_ring_land *land, const hc_ring_moment *moment);

/* Where in a field's values a row starts. */
static inline size_t hc_ring_field_row(int row) {
    return HC_RING_GUTTER + (size_t)row * HC_RING_FIELD_PITCH;
}

/* How far below its shadow height a vertex must be to lose all the light. */
#define HC_RING_PENUMBRA 1.6f

/* to = scale * (rest + max(rest - water, 0) * breath * across), for one row. */
HC_LANES_DECLARE(void, hc_ring_raise_row,
                 (float *to, const float *rest, const float *across, float scale, float water,
                  float breath));

/* to = max(here, `there` less `drop`), where `there` is blended with the next column by `right`,
 * and with the next row by `onward`. */
HC_LANES_DECLARE(void, hc_ring_shade_row,
                 (float *to, const float *here, const float *there, float right, float onward,
                  float drop));

#endif
