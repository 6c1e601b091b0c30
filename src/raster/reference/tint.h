/* Tinting: one colour multiplied by another, for sprites and for tinted meshes. */
#ifndef HC_RASTER_REFERENCE_TINT_H
#define HC_RASTER_REFERENCE_TINT_H

#include <stdint.h>

/* One channel of a tint as a weight, 0 to 256: 255 becomes 256, so that white changes nothing. */
static inline uint32_t hc_tint_weight(uint32_t tint, int shift) {
    const uint32_t channel = tint >> shift & 255;
    return channel + (channel >> 7);
}

/* (color * weight + 128) >> 8, for all four channels. */
static inline uint32_t hc_tint(uint32_t color, uint32_t tint) {
    uint32_t result = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        result |= ((color >> shift & 255) * hc_tint_weight(tint, shift) + 128) >> 8 << shift;
    }
    return result;
}

#endif
