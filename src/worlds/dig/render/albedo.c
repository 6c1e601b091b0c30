#include "worlds/dig/render/albedo.h"

#include "base/memory.h"
#include "base/random.h"
#include "geometry/noise.h"
#include "worlds/dig/art/palette.h"

#define VARIATION_FREQUENCY 0.024 /* cycles a cell */
#define STRATA_WANDER 0.03f       /* cells of height for each step of the variation */
#define WEAR 0.5f                 /* how far the steepest grass has turned to dirt */
#define VERGE 1.3f                /* cells of height over which sand turns to grass */
#define MOTTLE 14                 /* the most that a face is darkened by, in 256ths */

void hc_dig_albedo_init(hc_dig_albedo *albedo, uint64_t seed, hc_simd simd) {
    const hc_noise noise = {
        .seed = hc_hash1(seed, -1), .frequency = VARIATION_FREQUENCY, .octaves = 3, .gain = 0.5f};
    double x[HC_DIG_WIDTH + 1];
    double z[HC_DIG_WIDTH + 1];
    float values[HC_DIG_WIDTH + 1];
    for (int row = 0; row <= HC_DIG_WIDTH; row++) {
        for (int i = 0; i <= HC_DIG_WIDTH; i++) {
            x[i] = i;
            z[i] = row;
        }
        hc_noise2_batch(&noise, simd, x, z, HC_COUNT(values), values);
        for (int i = 0; i <= HC_DIG_WIDTH; i++) {
            /* The noise is centred in a byte, and its rare extremes are clipped. */
            albedo->variation[row][i] = (uint8_t)hc_channel_round(128 + values[i] * 170);
        }
    }
}

uint32_t hc_dig_tint(uint32_t color, hc_rgb tint) {
    const hc_rgb c = hc_rgb_of(color, 1);
    const float greenness = hc_smoothstepf(0, 0.25f, c.g - hc_minf(hc_maxf(c.r, c.b), c.g));
    const float plain = hc_minf(tint.g, 1);
    return hc_color_light(
        color, hc_rgb_lerp((hc_rgb){plain, plain, hc_lerpf(plain, 1, 0.5f)}, tint, greenness));
}

void hc_dig_albedo_set_colors(hc_dig_albedo *albedo, const hc_dig_settings *settings) {
    for (int i = 0; i < HC_DIG_GRASS_SHADES; i++) {
        albedo->grass[i] =
            hc_dig_tint(settings->grass, hc_rgb_lerp(hc_dig_lush_tint, hc_dig_dry_tint,
                                                     (float)i / (HC_DIG_GRASS_SHADES - 1)));
    }
    for (size_t y = 0, i = 0; y < HC_DIG_STRATA; i++) {
        const struct hc_dig_band *band = &hc_dig_bands[i % HC_COUNT(hc_dig_bands)];
        const uint32_t color = hc_color_light(
            hc_color_lerp(settings->dirt, settings->sand, band->sandiness), band->tint);
        for (int layer = 0; layer < band->thickness && y < HC_DIG_STRATA; layer++) {
            albedo->strata[y++] = color;
        }
    }
    albedo->sand = settings->sand;
    albedo->beach_top = settings->water_level + HC_DIG_BEACH_HEIGHT;
}

uint32_t hc_dig_albedo_of(const hc_dig_albedo *albedo, hc_dig_triangle triangle) {
    const hc_vec3 p = triangle.centre;
    const int32_t variation = albedo->variation[(int32_t)p.z][(int32_t)p.x];
    uint32_t color = albedo->sand;
    if (hc_dig_is_grass(albedo, triangle)) {
        /* It thins towards the sand and wears towards the dirt, or its edge would be a saw. */
        const uint32_t grass = albedo->grass[variation * HC_DIG_GRASS_SHADES / 256];
        const float worn = WEAR * hc_smoothstepf(HC_DIG_GRASS_NORMAL + 0.16f,
                                                 HC_DIG_GRASS_NORMAL - 0.03f, triangle.normal.y);
        color = hc_color_lerp(albedo->sand, hc_color_lerp(grass, albedo->strata[0], worn),
                              (p.y - albedo->beach_top) / VERGE);
    } else if (triangle.normal.y < HC_DIG_GRASS_NORMAL) {
        const float height = p.y + (float)variation * STRATA_WANDER;
        const int32_t layer = (int32_t)height;
        color =
            hc_color_lerp(albedo->strata[layer], albedo->strata[layer + 1], height - (float)layer);
        color = hc_color_lerp(color, albedo->sand,
                              hc_minf((albedo->beach_top - p.y) / VERGE + 1, 0.8f));
    }
    /* By half-cells, so that a face keeps its shade while a brush nudges it. */
    const uint64_t hash =
        hc_mix64(hc_dig_index((int32_t)(p.x * 2), (int32_t)(p.y * 2) * 2, (int32_t)(p.z * 2) * 4));
    return hc_color_mix(color, HC_OPAQUE, (uint32_t)((hash >> 56) * MOTTLE >> 8));
}
