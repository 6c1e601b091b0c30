/* Stage 6, resolve: sky where nothing was drawn, and fog over what was. Done afterwards from the
 * depth buffer, fog costs once a pixel however many faces were drawn there.
 *
 * A sky is smooth, so its colour is worked out only at nodes eight pixels apart. A pixel
 * interpolates bilinearly between the four nodes round it, with bits to spare, and an ordered
 * dither spends those bits on hiding the bands. */
#ifndef HC_RASTER_REFERENCE_RESOLVE_H
#define HC_RASTER_REFERENCE_RESOLVE_H

#include "raster/effects.h"
#include "raster/rays.h"

enum {
    HC_SKY_CELL = 8,
    HC_SKY_NODE_ONE = 128, /* a node's channels have 7 bits of fraction, and fit 15 in all */
    HC_SKY_SUM_BITS = 13   /* and a blend of nodes 6 more, as its weights add up to 64 */
};

typedef struct hc_atmosphere {
    hc_rays rays;
    uint32_t background;
    hc_sky sky;
    hc_sky_painter *painter;
    const void *painter_context;
    hc_fog fog;
    float fog_per_distance; /* 0 without fog */
} hc_atmosphere;

typedef struct hc_sky_node {
    int32_t channels[3]; /* red, green, blue */
} hc_sky_node;

hc_atmosphere hc_atmosphere_of(const hc_frame_desc *desc, int width, int height);

static inline bool hc_has_sky(const hc_atmosphere *air) {
    return air->sky.stop_count > 0;
}

static inline bool hc_has_fog(const hc_atmosphere *air) {
    return air->fog_per_distance > 0.0f;
}

/* Bayer's 4x4 order, 0 to 15, in which every count of dots is as evenly spread as it can be. It
 * interleaves the bits of x ^ y and y, lowest first. Works on numbers and on vectors. */
#define HC_BAYER(x, y) ((((x) ^ (y)) & 1) << 3 | ((y)&1) << 2 | (((x) ^ (y)) & 2) | ((y)&2) >> 1)

/* That as a threshold to add before the fraction is dropped: (2 * order + 1) / 32 of one level,
 * which is the middle of one of 16 steps. */
#define HC_SKY_DITHER(x, y) ((HC_BAYER(x, y) * 2 + 1) << (HC_SKY_SUM_BITS - 5))

/* The colour of a sky's stops, from 0 to 255, in a direction whose y is `height`. */
hc_rgb hc_sky_gradient_at(const hc_sky *sky, float height);

/* The nodes at a cell's corners: top left, top right, bottom left, bottom right. */
void hc_sky_cell(const hc_atmosphere *air, int left, int top, hc_sky_node nodes[4]);

/* The sky at a pixel of that cell, or the background if there is no sky. */
uint32_t hc_color_behind(const hc_atmosphere *air, const hc_sky_node nodes[4], int x, int y);

/* 0 (clear) to 256 (all fog). */
uint32_t hc_fog_weight(const hc_atmosphere *air, int x, int y, float depth);

uint32_t hc_resolve_pixel(const hc_atmosphere *air, int x, int y, uint32_t color, float depth,
                          uint32_t behind);

#endif
