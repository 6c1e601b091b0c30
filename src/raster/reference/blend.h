/* Blending: how a colour joins the pixel under it. Weights are fixed point, with 256 for one. */
#ifndef HC_RASTER_REFERENCE_BLEND_H
#define HC_RASTER_REFERENCE_BLEND_H

#include "base/color.h"
#include "raster/frame.h"

/* How much of a blended colour shows before any fog: 0 to 256. */
static inline uint32_t hc_blend_strength(const hc_style *style, uint32_t color) {
    return hc_color_weight(color) * style->opacity >> 8;
}

/* The same after fog. Blended draws come after the fog has been laid over the picture, so instead
 * of taking the fog's colour they fade out. */
static inline uint32_t hc_blend_weight(const hc_atmosphere *air, const hc_style *style,
                                       uint32_t color, int x, int y, float depth) {
    const uint32_t clear = style->fades_in_fog ? 256 - hc_fog_weight(air, x, y, depth) : 256;
    return hc_blend_strength(style, color) * clear >> 8;
}

/* With w = weight / 256, for each channel:
 *     alpha:  under * (1 - w) + color * w
 *     add:    min(under + color * w, 255)
 * The colour counts as opaque, so that the pixel's own alpha grows as it is covered. */
static inline uint32_t hc_blend_pixel(hc_blend blend, uint32_t under, uint32_t color,
                                      uint32_t weight) {
    switch (blend) {
    case HC_BLEND_ALPHA:
        return hc_color_mix(under, color | HC_OPAQUE, weight);
    case HC_BLEND_ADD:
        return hc_color_add(under, hc_color_mix(0, color | HC_OPAQUE, weight));
    default:
        return color;
    }
}

#endif
