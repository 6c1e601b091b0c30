/* The terrain's height at rest, which is a pure function of the seed, and its breathing. Heights
 * are parts of the `height-scale` setting unless said otherwise.
 *
 * The breathing follows the Life Flight paper (see docs/worlds/ring.md):
 *
 *     1 - sin(t) sin((a + t) / 63) sin(a / 29) sin((x + t) / 45) sin(x / 75)
 *
 * scales the height of the land that is `a` along the ring and x across it. Music adds to sin(t).
 * The product falls into a part for the row and a part for the column. */
#ifndef HC_WORLDS_RING_SIM_HEIGHT_FIELD_H
#define HC_WORLDS_RING_SIM_HEIGHT_FIELD_H

#include "simd/path.h"
#include "worlds/ring/art/shape.h"
#include "worlds/ring/settings.h"
#include "worlds/ring/sim/regions.h"

typedef struct hc_ring_height_field {
    uint64_t seed;
    hc_simd simd;
} hc_ring_height_field;

/* A row of vertices, before the water covers it and the rims fall away. */
typedef struct hc_ring_row_samples {
    float heights[HC_RING_COLUMNS + 1];
    float woods[HC_RING_COLUMNS + 1]; /* from about -1, open meadow, to 1 */
    hc_ring_border border;
    float crossed[HC_RING_COLUMNS + 1]; /* from 0, in the region before it, to 1 */
} hc_ring_row_samples;

/* It is all forest unless `terrain->regions` is on. */
void hc_ring_sample_row(hc_ring_row_samples *samples, const hc_ring_height_field *field,
                        const hc_ring_terrain_settings *terrain, int64_t row);

typedef struct hc_ring_breath {
    double time; /* t */
    float share; /* of sin(t): it eases to 0 when the rate is 0 */
    float music; /* what the music adds */
    float swing; /* no less than the depth, and steady enough for fliers to keep clear of */
} hc_ring_breath;

/* From -1 to 1. */
static inline float hc_ring_breath_depth(const hc_ring_breath *breath) {
    return hc_clampf(breath->share * (float)hc_sin(breath->time) + breath->music, -1.0f, 1.0f);
}

static inline float hc_ring_breath_along(const hc_ring_breath *breath, double along) {
    return (float)(hc_sin((along + breath->time) / 63.0) * hc_sin(along / 29.0));
}

static inline float hc_ring_breath_across(const hc_ring_breath *breath, float x) {
    return (float)(hc_sin((x + breath->time) / 45.0) * hc_sin(x / 75.0));
}

void hc_ring_breath_init(hc_ring_breath *breath, float rate, double age_s);

/* `music` is from 0 to about 1. */
void hc_ring_breath_tick(hc_ring_breath *breath, float rate, float music);

/* A height in units that no terrain exceeds as it breathes, this far across or nearer the middle.
 * All that flies keeps clear by this bound, so a tick never has to sample the noise. */
float hc_ring_max_height(const hc_ring_settings *settings, const hc_ring_breath *breath, float x);

#endif
