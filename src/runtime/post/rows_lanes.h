/* The post-processing passes that work on a run of pixels. */
#ifndef HC_RUNTIME_POST_ROWS_LANES_H
#define HC_RUNTIME_POST_ROWS_LANES_H

#include <stddef.h>
#include <stdint.h>

#include "simd/path.h"

/* Each pixel is the rounded mean of a 2x2 square, out of two rows twice as long. */
HC_LANES_DECLARE(void, hc_row_halve,
                 (uint32_t * out, const uint32_t *top, const uint32_t *bottom, size_t count));

/* A half-colour anaglyph: the left eye's brightness becomes red, beside the right eye's green and
 * blue. Its red alone would hide blue and green things from that eye. */
HC_LANES_DECLARE(void, hc_row_anaglyph, (uint32_t * left, const uint32_t *right, size_t count));

/* Each of `count` pixels is repeated that many times. */
HC_LANES_DECLARE(void, hc_row_widen,
                 (uint32_t * out, const uint32_t *in, size_t count, size_t times));

/* Each channel loses a quarter and an eighth, both rounded down. */
HC_LANES_DECLARE(void, hc_row_dim, (uint32_t * row, size_t count));

/* Each pixel is mixed with a colour, by a weight out of 256. */
HC_LANES_DECLARE(void, hc_row_tint,
                 (uint32_t * row, size_t count, uint32_t color, uint32_t weight));

/* A colour tube. The beam is slow, so each pixel is averaged with the one `blur` to its right. It
 * is brightened, to make up for the dark between lines, and seen through an aperture grille. */
HC_LANES_DECLARE(void, hc_row_tube, (uint32_t * row, size_t count, size_t blur));

/* Chroma keying: `shown` where `in` is a gradient and close to `key`, and elsewhere `others`. */
HC_LANES_DECLARE(void, hc_row_key,
                 (uint32_t * out, const uint32_t *in, const uint32_t *others, size_t count,
                  uint32_t key, uint32_t shown));

#endif
