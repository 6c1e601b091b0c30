/* Ordered dither for a row of pixels: all of it for evenly spaced steps, whose numbers palette.c
 * works out, and the first pass of pattern dithering. `out` may be `in`. */
#ifndef HC_RUNTIME_POST_DITHER_LANES_H
#define HC_RUNTIME_POST_DITHER_LANES_H

#include <stdbool.h>
#include <stddef.h>

#include "runtime/post/dither.h"
#include "simd/path.h"

enum {
    HC_MOST_RAMP_STEPS = 4
};

/* A number for each pixel of Bayer's matrix, whose rows are repeated to fill the widest vector. */
typedef uint32_t hc_dither_matrix[HC_BAYER_SIDE][HC_MAX_LANES];

/* A channel's value v becomes
 *     step  = (v * gain + bias) >> shift           where the bias depends on the pixel's place
 *     value = (step * spacing + rounding) >> 8
 * and no sum passes 16 bits, so a lane has room for two channels. */
typedef struct hc_channel_steps {
    uint32_t gain, shift, spacing, rounding;
} hc_channel_steps;

typedef struct hc_cube_dither {
    hc_channel_steps red_blue, green;
    hc_dither_matrix red_blue_biases, green_biases;
    bool flat; /* only gradients are dithered, and faces have these biases everywhere */
    uint32_t red_blue_flat, green_flat;
} hc_cube_dither;

/* A pixel takes colors[i + 1] rather than colors[i] if it is brighter than cuts[i]. */
typedef struct hc_ramp_dither {
    uint32_t colors[HC_MOST_RAMP_STEPS];
    hc_dither_matrix cuts[HC_MOST_RAMP_STEPS - 1];
} hc_ramp_dither;

HC_LANES_DECLARE(void, hc_dither_to_cube,
                 (const hc_cube_dither *cube, uint32_t *out, const uint32_t *in, size_t count,
                  uint32_t y));

HC_LANES_DECLARE(void, hc_dither_to_ramp,
                 (const hc_ramp_dither *ramp, uint32_t *out, const uint32_t *in, size_t count,
                  uint32_t y));

/* Colours that agree in the top six bits of each channel are in one cell. */
#define HC_CELL_OF(color)                                                                          \
    (((color) >> 6 & 0x3F000u) | ((color) >> 4 & 0xFC0u) | ((color) >> 2 & 0x3Fu))

/* Where each pixel's colour is kept in a table of 16 entries a cell. `places` gives the entry for
 * each pixel of a vector, and `face_offset`, 0 or 8, is added for those that are not marked as
 * gradients. */
HC_LANES_DECLARE(void, hc_find_entries,
                 (uint32_t * out, const uint32_t *in, size_t count, const uint32_t *places,
                  uint32_t face_offset));

#endif
