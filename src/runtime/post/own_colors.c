#include "runtime/post/own_colors.h"

#include "base/color.h"
#include "runtime/post/dither.h"

enum {
    SPREAD = 48, /* levels of brightness */
    CLIPPED_DARKS = 20,
    CLIPPED_LIGHTS = 110, /* over the number of inks */
    WARMTH_BLEND = 24     /* the range of warmth over which one ramp gives way to the other */
};

/* Each channel is rounded by itself, so a colour that drifts one way never steps back. */
static uint32_t to_bits(uint32_t color, int bits) {
    const uint32_t top = (1u << bits) - 1;
    uint32_t rounded = 0xFF;
    for (int shift = 16; shift >= 0; shift -= 8) {
        const uint32_t step = ((color >> shift & 255) * top + 127) / 255;
        rounded = rounded << 8 | (step * 255 + top / 2) / top;
    }
    return rounded;
}

void hc_key_colors_list(const hc_key_colors *keys, size_t count, int bits, hc_color_list *list) {
    list->count = 0;
    for (const hc_key_ramp *ramp = keys->ramps; ramp < keys->ramps + HC_KEY_COLORS; ramp++) {
        const uint32_t steps = (uint32_t)ramp->steps * (uint32_t)count / HC_KEY_COLORS;
        for (uint32_t i = 0; i < steps; i++) {
            const uint32_t weight = steps > 1 ? 256 * i / (steps - 1) : 256;
            list->colors[list->count++] = to_bits(hc_color_mix(ramp->from, ramp->to, weight), bits);
        }
    }
}

static uint32_t sky_at(const hc_atmosphere *air, float height) {
    return hc_has_sky(air) ? hc_color_light(0xFF010101u, hc_sky_gradient_at(&air->sky, height))
                           : air->background;
}

/* Chosen by eye. They depend on the sky, but not on the camera. */
hc_key_colors hc_key_colors_under(const hc_atmosphere *air) {
    const uint32_t haze = sky_at(air, 0.03f);
    const uint32_t above = sky_at(air, 0.5f);
    return (hc_key_colors){{
        {0x000011, 0xFFFFFF, 3},
        {hc_color_lerp(0x555566, haze, 0.3f), haze, 2},
        {hc_color_lerp(0x558855, haze, 0.3f), hc_color_lerp(0x778866, haze, 0.55f), 1},
        {hc_color_lerp(0x222244, above, 0.4f), above, 1},
        {0x114433, 0x88BB55, 2},
        {0x222277, 0x55AAEE, 2},
        {0x553322, 0xEEBB88, 2},
        {0x992233, 0xEE4433, 1},
        {0xFF9922, 0xFFDD44, 1},
        {0x33BBBB, 0xBB55CC, 1},
    }};
}

static int32_t warmth_of(uint32_t color) {
    return (int32_t)(color >> 16 & 255) - (int32_t)(3 * (color >> 8 & 255) + (color & 255)) / 4;
}

/* Histogram equalisation, of the colours rather than of a picture: a brightness's tone is the share
 * of them that are darker. Each counts gradually over SPREAD levels, so the curve has no steps. */
hc_gradient_map hc_gradient_map_for(const hc_inks *inks, const hc_color_list *colors) {
    /* Tones at each end become the ink itself, for solid darks and lights. */
    const int32_t clipped = CLIPPED_LIGHTS / inks->count;
    const int32_t count = hc_maxi((int32_t)colors->count, 1);
    hc_gradient_map map = {.inks = inks};
    int32_t darker[256] = {0};
    for (int32_t i = 0; i < count; i++) {
        const int32_t luma = (int32_t)hc_luma(colors->colors[i]);
        for (int32_t level = 0; level < 256; level++) {
            darker[level] += hc_clampi(level - luma + SPREAD / 2, 0, SPREAD);
        }
        map.warmth += warmth_of(colors->colors[i]);
    }
    for (int32_t level = 0; level < 256; level++) {
        const int32_t tone =
            darker[level] * (255 + CLIPPED_DARKS + clipped) / (count * SPREAD) - CLIPPED_DARKS;
        map.tones[level] = (uint8_t)hc_clampi(tone, 0, 255);
    }
    map.warmth /= count;
    return map;
}

uint32_t hc_gradient_map_apply(const hc_gradient_map *map, uint32_t color) {
    const hc_inks *inks = map->inks;
    if (!inks) {
        return color;
    }
    const int32_t place = map->tones[hc_luma(color)] * (inks->count - 1) * 256 / 255;
    const int32_t low = hc_mini(place / 256, inks->count - 2);
    const uint32_t along = (uint32_t)(place - 256 * low);
    const int32_t warm = 128 + (warmth_of(color) - map->warmth) * 256 / WARMTH_BLEND;
    return hc_color_mix(hc_color_mix(inks->cool[low], inks->cool[low + 1], along),
                        hc_color_mix(inks->warm[low], inks->warm[low + 1], along),
                        (uint32_t)hc_clampi(warm, 0, 256));
}
