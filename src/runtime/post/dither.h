/* The arithmetic that all the ordered dithers share. */
#ifndef HC_RUNTIME_POST_DITHER_H
#define HC_RUNTIME_POST_DITHER_H

#include <stdint.h>

enum {
    HC_BAYER_SIDE = 8,
    HC_BAYER_RANKS = HC_BAYER_SIDE * HC_BAYER_SIDE,
    HC_FLAT_RANKS = 8 /* the places that the flat dither tells apart */
};

typedef enum hc_dither {
    HC_DITHER_NONE, /* the nearest colour */
    HC_DITHER_FINE, /* every colour is matched as closely as may be */
    HC_DITHER_FLAT  /* see flat_dither.h */
} hc_dither;

/* Bayer's matrix: the order, 0 to 63, in which the pixels of each 8x8 square change. Each bit of
 * the place gives two of the rank, the lowest giving the highest, so that any run of ranks is
 * evenly spread. */
static inline uint32_t hc_bayer_rank(uint32_t x, uint32_t y) {
    uint32_t rank = 0;
    for (int bit = 0; bit < 3; bit++) {
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    }
    return rank;
}

/* Brightness from 0 to 255, by the weights of ITU-R BT.601 in 256ths. */
static inline uint32_t hc_luma(uint32_t color) {
    return (77 * (color >> 16 & 255) + 150 * (color >> 8 & 255) + 29 * (color & 255) + 128) >> 8;
}

#endif
