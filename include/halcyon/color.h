/* Mixing and fading colours, which are 0xAARRGGBB: an alpha of 0xFF is opaque. */
#ifndef HALCYON_COLOR_H
#define HALCYON_COLOR_H

#include <stdint.h>

#include "halcyon/maths.h"

#ifdef __cplusplus
extern "C" {
#endif

/* (from * (256 - weight) + to * weight + 128) >> 8 for all four channels, with a weight from 0 to
 * 256. Each sum fits 16 bits, so one 32-bit multiply does two channels (SIMD within a register). */
static inline uint32_t hc_color_mix(uint32_t from, uint32_t to, uint32_t weight) {
    const uint32_t two = 0x00FF00FFu;
    const uint32_t rest = 256 - weight;
    const uint32_t even = (from & two) * rest + (to & two) * weight;
    const uint32_t odd = (from >> 8 & two) * rest + (to >> 8 & two) * weight;
    return ((even + 0x00800080u) >> 8 & two) | ((odd + 0x00800080u) & ~two);
}

/* `from` when t is 0, less or NaN, and `to` when it is 1 or more. Alpha is mixed too. */
static inline uint32_t hc_color_lerp(uint32_t from, uint32_t to, float t) {
    return hc_color_mix(from, to, (uint32_t)(hc_clampf(t, 0.0f, 1.0f) * 256.0f + 0.5f));
}

/* Replaces a colour's alpha: 0, less or NaN is clear, and 1 or more is opaque.
 *
 * This is the safe way to fade hc_draw_desc.color and hc_sprite.color. There 0 means the default,
 * opaque white, so black would flash as it faded out. For clear black this gives 1, never 0. */
static inline uint32_t hc_color_with_alpha(uint32_t color, float alpha) {
    const int32_t level = (int32_t)(hc_clampf(alpha * 255.0f, 0.0f, 255.0f) + 0.5f);
    const uint32_t result = (color & 0x00FFFFFFu) | (uint32_t)level << 24;
    return result ? result : 1;
}

#ifdef __cplusplus
}
#endif
#endif
