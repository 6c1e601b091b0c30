#include "runtime/post/dither_lanes.h"

#include "runtime/post/pixels_lanes.h"

#define IN_BOTH_HALVES 0x00010001u

/* All ones where a pixel is not marked as a gradient. */
LANE_OP vuint on_faces(vuint color) {
    return (vuint)((vint)color >> 31);
}

/* Two channels, in the low byte of each half, to their steps' values, in the high byte. */
LANE_OP vuint snap(vuint channels, hc_channel_steps steps, vuint bias) {
    const vuint scaled = vu_multiply16(channels, vu_splat(steps.gain * IN_BOTH_HALVES)) + bias;
    const vuint step = scaled >> steps.shift & (0xFFFFu >> steps.shift) * IN_BOTH_HALVES;
    return vu_multiply16(step, vu_splat(steps.spacing * IN_BOTH_HALVES)) +
           steps.rounding * IN_BOTH_HALVES;
}

void HC_LANES(hc_dither_to_cube)(const hc_cube_dither *cube, uint32_t *out, const uint32_t *in,
                                 size_t count, uint32_t y) {
    const hc_channel_steps red_blue_steps = cube->red_blue;
    const hc_channel_steps green_steps = cube->green;
    const bool flat = cube->flat;
    const uint32_t *red_blue_biases = cube->red_blue_biases[y % HC_BAYER_SIDE];
    const uint32_t *green_biases = cube->green_biases[y % HC_BAYER_SIDE];
    for (size_t x = 0; x < count; x += LANES) {
        const size_t place = x % HC_BAYER_SIDE;
        const vuint color = load_some(in + x, count - x);
        vuint red_blue_bias = vu_load(red_blue_biases + place);
        vuint green_bias = vu_load(green_biases + place);
        if (flat) {
            red_blue_bias ^= (red_blue_bias ^ cube->red_blue_flat) & on_faces(color);
            green_bias ^= (green_bias ^ cube->green_flat) & on_faces(color);
        }
        const vuint red_blue = snap(color & HC_TWO_CHANNELS, red_blue_steps, red_blue_bias);
        const vuint green = snap(color >> 8 & 255u, green_steps, green_bias);
        store_some(out + x, HC_OPAQUE | (red_blue >> 8 & HC_TWO_CHANNELS) | (green & 0xFF00u),
                   count - x);
    }
}

void HC_LANES(hc_dither_to_ramp)(const hc_ramp_dither *ramp, uint32_t *out, const uint32_t *in,
                                 size_t count, uint32_t y) {
    vuint colors[HC_MOST_RAMP_STEPS];
    UNROLLED for (int i = 0; i < HC_MOST_RAMP_STEPS; i++) {
        colors[i] = vu_splat(ramp->colors[i]);
    }
    for (size_t x = 0; x < count; x += LANES) {
        const vint luma = (vint)vu_luma(load_some(in + x, count - x));
        vuint color = colors[0];
        UNROLLED for (int i = 0; i < HC_MOST_RAMP_STEPS - 1; i++) {
            const vint cut = vi_load(&ramp->cuts[i][y % HC_BAYER_SIDE][x % HC_BAYER_SIDE]);
            color = vu_select(vi_greater(luma, cut), colors[i + 1], color);
        }
        store_some(out + x, color, count - x);
    }
}

/* This is HC_CELL_OF, times 16. Alpha's top bit lands on the 8 of `face_offset`. */
LANE_OP vuint entry_of(vuint color, vuint place, uint32_t face_offset) {
    return (color >> 2 & 0x3F0000u) | (color & 0xFC00u) | (color << 2 & 0x3F0u) |
           (color >> 28 & face_offset) | place;
}

void HC_LANES(hc_find_entries)(uint32_t *out, const uint32_t *in, size_t count,
                               const uint32_t *places, uint32_t face_offset) {
    const vuint place = vu_load(places);
    const size_t whole = count / LANES * LANES;
    for (size_t x = 0; x < whole; x += LANES) {
        vu_store(out + x, entry_of(vu_load(in + x), place, face_offset));
    }
    store_some(out + whole, entry_of(load_some(in + whole, count - whole), place, face_offset),
               count - whole);
}
