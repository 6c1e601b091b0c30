/* Arithmetic on 0xAARRGGBB colours, beyond the public halcyon/color.h. A weight runs from 0 (none)
 * to 256 (all). */
#ifndef HC_BASE_COLOR_H
#define HC_BASE_COLOR_H

#include "base/maths.h"
#include "halcyon/color.h"
#include "halcyon/renderer.h"

#define HC_OPAQUE 0xFF000000u
#define HC_WHITE 0xFFFFFFFFu

/* Blue and red, or after a shift by 8 green and alpha: two channels with room to multiply. */
#define HC_TWO_CHANNELS 0x00FF00FFu

static inline uint32_t hc_weight_of(float fraction) {
    return (uint32_t)(hc_clampf(fraction, 0.0f, 1.0f) * 256.0f + 0.5f);
}

/* A colour's alpha as a weight: 255 becomes 256. */
static inline uint32_t hc_color_weight(uint32_t color) {
    return (color >> 24) + (color >> 31);
}

/* All four channels, each stopping at 255: a sum's carry into bit 8, times 255, sets its low
 * bits. */
static inline uint32_t hc_color_add(uint32_t a, uint32_t b) {
    uint32_t even = (a & HC_TWO_CHANNELS) + (b & HC_TWO_CHANNELS);
    uint32_t odd = (a >> 8 & HC_TWO_CHANNELS) + (b >> 8 & HC_TWO_CHANNELS);
    even |= (even >> 8 & 0x00010001u) * 255;
    odd |= (odd >> 8 & 0x00010001u) * 255;
    return (even & HC_TWO_CHANNELS) | (odd & HC_TWO_CHANNELS) << 8;
}

/* Rounds a channel on the scale of 0 to 255. */
static inline uint32_t hc_channel_round(float value) {
    return (uint32_t)(int32_t)(hc_clampf(value, 0.0f, 255.0f) + 0.5f);
}

/* Multiplies red, green and blue, and keeps alpha. */
static inline uint32_t hc_color_light(uint32_t color, hc_rgb light) {
    return (color & HC_OPAQUE) | hc_channel_round((float)(color >> 16 & 255) * light.r) << 16 |
           hc_channel_round((float)(color >> 8 & 255) * light.g) << 8 |
           hc_channel_round((float)(color & 255) * light.b);
}

/* A colour as a light: white at strength 1 is (1, 1, 1). */
static inline hc_rgb hc_rgb_of(uint32_t color, float strength) {
    const float scale = strength / 255.0f;
    return (hc_rgb){(float)(color >> 16 & 255) * scale, (float)(color >> 8 & 255) * scale,
                    (float)(color & 255) * scale};
}

/* a + b * factor */
static inline hc_rgb hc_rgb_add_scaled(hc_rgb a, hc_rgb b, float factor) {
    return (hc_rgb){a.r + b.r * factor, a.g + b.g * factor, a.b + b.b * factor};
}

static inline hc_rgb hc_rgb_scale(hc_rgb color, float factor) {
    return hc_rgb_add_scaled((hc_rgb){0}, color, factor);
}

static inline hc_rgb hc_rgb_lerp(hc_rgb a, hc_rgb b, float t) {
    return hc_rgb_add_scaled(a, hc_rgb_add_scaled(b, a, -1.0f), t);
}

#endif
