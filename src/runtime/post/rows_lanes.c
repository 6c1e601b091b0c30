#include "runtime/post/rows_lanes.h"

#include "base/color.h"
#include "simd/lanes.h"

/* These two touch no more than `count` pixels, so a row may end anywhere. */
LANE_OP vuint load_some(const uint32_t *from, size_t count) {
    if (count >= LANES) {
        return vu_load(from);
    }
    uint32_t pixels[LANES] = {0};
    memcpy(pixels, from, count * sizeof *from);
    return vu_load(pixels);
}

LANE_OP void store_some(uint32_t *to, vuint v, size_t count) {
    if (count >= LANES) {
        vu_store(to, v);
    } else {
        uint32_t pixels[LANES];
        vu_store(pixels, v);
        memcpy(to, pixels, count * sizeof *to);
    }
}

/* A 2x2 box filter. Every pixel is averaged with the next, and every other result is kept, which
 * needs no shuffle. Two channels are summed at once, 16 bits apart (SWAR): four bytes and the 2
 * that rounds them come to 10 bits, so neither spills into the other. */
void HC_LANES(hc_row_halve)(uint32_t *out, const uint32_t *top, const uint32_t *bottom,
                            size_t count) {
    for (size_t at = 0; at < 2 * count; at += LANES) {
        const size_t left = 2 * count - at;
        const vuint corners[4] = {load_some(top + at, left), load_some(top + at + 1, left - 1),
                                  load_some(bottom + at, left),
                                  load_some(bottom + at + 1, left - 1)};
        vuint even = vu_splat(0x00020002u);
        vuint odd = even;
        UNROLLED for (int i = 0; i < 4; i++) {
            even += corners[i] & HC_TWO_CHANNELS;
            odd += corners[i] >> 8 & HC_TWO_CHANNELS;
        }
        uint32_t means[LANES];
        vu_store(means, (even >> 2 & HC_TWO_CHANNELS) | (odd << 6 & ~HC_TWO_CHANNELS));
        UNROLLED for (size_t i = 0; i < LANES; i += 2) {
            if (i < left) {
                out[(at + i) / 2] = means[i];
            }
        }
    }
}

void HC_LANES(hc_row_anaglyph)(uint32_t *left, const uint32_t *right, size_t count) {
    for (size_t at = 0; at < count; at += LANES) {
        const vuint color = load_some(left + at, count - at);
        const vint luma = vi_dot16((vint)(color & HC_TWO_CHANNELS), vi_splat(77 << 16 | 29)) +
                          vi_dot16((vint)(color >> 8 & 255u), vi_splat(150)) + 128; /* as hc_luma */
        const vuint cyan = load_some(right + at, count - at) & 0xFF00FFFFu;
        store_some(left + at, cyan | ((vuint)luma << 8 & 0x00FF0000u), count - at);
    }
}

void HC_LANES(hc_row_dim)(uint32_t *row, size_t count) {
    for (size_t at = 0; at < count; at += LANES) {
        const vuint color = load_some(row + at, count - at);
        store_some(row + at, color - (color >> 2 & 0x3F3F3Fu) - (color >> 3 & 0x1F1F1Fu),
                   count - at);
    }
}
