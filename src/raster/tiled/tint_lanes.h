/* reference/tint.h, with a colour in each lane. */
#ifndef HC_RASTER_TILED_TINT_LANES_H
#define HC_RASTER_TILED_TINT_LANES_H

#include "base/color.h"
#include "raster/reference/tint.h"
#include "simd/vec_lanes.h"

/* A channel's sum is at most 255 * 256 + 128, which fits 16 bits, so a lane multiplies two channels
 * at once. */
LANE_OP vuint vu_tint(vuint colors, uint32_t tint) {
    const vuint even_tint = vu_splat(hc_tint_weight(tint, 0) | hc_tint_weight(tint, 16) << 16);
    const vuint odd_tint = vu_splat(hc_tint_weight(tint, 8) | hc_tint_weight(tint, 24) << 16);
    const vuint even = vu_multiply16(colors & HC_TWO_CHANNELS, even_tint) + 0x00800080u;
    const vuint odd = vu_multiply16(colors >> 8 & HC_TWO_CHANNELS, odd_tint) + 0x00800080u;
    return (even >> 8 & HC_TWO_CHANNELS) | (odd & ~HC_TWO_CHANNELS);
}

#endif
