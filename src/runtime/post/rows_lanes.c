#include "runtime/post/rows_lanes.h"

#include "runtime/post/pixels_lanes.h"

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
        const vuint luma = vu_luma(load_some(left + at, count - at));
        const vuint cyan = load_some(right + at, count - at) & 0xFF00FFFFu;
        store_some(left + at, cyan | luma << 16, count - at);
    }
}

/* Each pixel is stored as whole vectors, and what overhangs is overwritten by the next. The last
 * few have no room to overhang. */
void HC_LANES(hc_row_widen)(uint32_t *out, const uint32_t *in, size_t count, size_t times) {
    const size_t end = count * times;
    size_t at = 0;
    for (; at + times + LANES <= end; at += times) {
        const vuint color = vu_splat(*in++);
        vu_store(out + at, color);
        for (size_t i = LANES; i < times; i += LANES) {
            vu_store(out + at + i, color);
        }
    }
    for (; at < end; at += times, in++) {
        for (size_t i = 0; i < times; i++) {
            out[at + i] = *in;
        }
    }
}

void HC_LANES(hc_row_dim)(uint32_t *row, size_t count) {
    for (size_t at = 0; at < count; at += LANES) {
        const vuint color = load_some(row + at, count - at);
        store_some(row + at, color - (color >> 2 & 0x3F3F3Fu) - (color >> 3 & 0x1F1F1Fu),
                   count - at);
    }
}

void HC_LANES(hc_row_tint)(uint32_t *row, size_t count, uint32_t color, uint32_t weight) {
    for (size_t at = 0; at < count; at += LANES) {
        const vuint under = load_some(row + at, count - at);
        store_some(row + at, vu_color_mix(under, vu_splat(color), vu_splat(weight)), count - at);
    }
}

void HC_LANES(hc_row_tube)(uint32_t *row, size_t count, size_t blur) {
    /* Each column keeps one channel at a quarter more, and the other two as they were. */
    static const uint32_t STRIPES[3] = {0x3F0000u, 0x003F00u, 0x00003Fu};
    uint32_t grille[LANES + 2];
    for (size_t i = 0; i < LANES + 2; i++) {
        grille[i] = STRIPES[i % 3];
    }
    count -= blur < count ? blur : count;
    for (size_t at = 0; at < count; at += LANES) {
        const vuint here = load_some(row + at, count - at);
        const vuint right = load_some(row + at + blur, count - at);
        const vuint mean = (here & right) + ((here ^ right) >> 1 & 0x7F7F7F7Fu);
        const vuint gain = (mean >> 2 & vu_load(grille + at % 3)) + (mean >> 4 & 0x0F0F0Fu);
        store_some(row + at, vu_add_bytes(mean, gain), count - at);
    }
}

void HC_LANES(hc_row_key)(uint32_t *out, const uint32_t *in, const uint32_t *others, size_t count,
                          uint32_t key, uint32_t shown) {
    /* A channel is close if it is less than 8 below the key's, and no more than 7 above. Each has
     * 16 bits, so one that is too low wraps round to a large number. */
    const vuint even_low = vu_subtract16(vu_splat(key & HC_TWO_CHANNELS), vu_splat(0x00080008u));
    const vuint odd_low = vu_subtract16(vu_splat(key >> 8 & 255u), vu_splat(8));
    for (size_t at = 0; at < count; at += LANES) {
        const vuint color = load_some(in + at, count - at);
        const vuint even = vu_subtract16(color & HC_TWO_CHANNELS, even_low);
        const vuint odd = vu_subtract16(color >> 8 & HC_TWO_CHANNELS, odd_low);
        const vmask unlike = vi_greater((vint)((even | odd) >> 4 & 0x0FFF0FFFu), vi_splat(0));
        store_some(out + at, vu_select(unlike, load_some(others + at, count - at), vu_splat(shown)),
                   count - at);
    }
}
