#include "worlds/dig/render/albedo.h"

#include "base/memory.h"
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
    albedo->seed = seed;
    double x[HC_DIG_VARIATION_WIDTH + 1];
    double z[HC_DIG_VARIATION_WIDTH + 1];
    float values[HC_DIG_VARIATION_WIDTH + 1];
    for (int row = 0; row <= HC_DIG_VARIATION_WIDTH; row++) {
        for (int i = 0; i <= HC_DIG_VARIATION_WIDTH; i++) {
            x[i] = i;
            z[i] = row;
        }
        hc_noise2_batch(&noise, simd, x, z, HC_COUNT(values), values);
        for (int i = 0; i <= HC_DIG_VARIATION_WIDTH; i++) {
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
    uint32_t level;
    memcpy(&level, &albedo->beach_top, sizeof level);
    albedo->style =
        hc_hash2(hc_hash2(albedo->seed, settings->grass, settings->dirt), settings->sand, level);
}

/* The table is mirrored at its edges, so that it repeats without a seam. */
static int32_t mirrored(int32_t cell) {
    const int32_t within = hc_dig_wrap(cell, HC_DIG_PATTERN_PERIOD);
    return hc_mini(within, HC_DIG_PATTERN_PERIOD - within);
}

static int32_t variation_of(const hc_dig_albedo *albedo, int32_t x, int32_t z) {
    return albedo->variation[mirrored(z)][mirrored(x)];
}

float hc_dig_strata_height(const hc_dig_albedo *albedo, hc_vec3 point) {
    const int32_t x = hc_floor_int(point.x), z = hc_floor_int(point.z);
    float rows[2];
    for (int32_t i = 0; i < 2; i++) {
        rows[i] = hc_lerpf((float)variation_of(albedo, x, z + i),
                           (float)variation_of(albedo, x + 1, z + i), point.x - (float)x);
    }
    return point.y + hc_lerpf(rows[0], rows[1], point.z - (float)z) * STRATA_WANDER;
}

uint32_t hc_dig_rock_at(const hc_dig_albedo *albedo, float strata_height) {
    const float height = hc_clampf(strata_height, 0, HC_DIG_STRATA - 2);
    const int32_t layer = (int32_t)height;
    return hc_color_lerp(albedo->strata[layer], albedo->strata[layer + 1], height - (float)layer);
}

uint32_t hc_dig_grass_at(const hc_dig_albedo *albedo, hc_vec3 point) {
    return albedo->grass[variation_of(albedo, hc_floor_int(point.x), hc_floor_int(point.z)) *
                         HC_DIG_GRASS_SHADES / 256];
}

uint32_t hc_dig_unmottled_albedo_of(const hc_dig_albedo *albedo, hc_dig_triangle triangle) {
    const hc_vec3 p = triangle.centre;
    if (hc_dig_is_grass(albedo, triangle)) {
        /* It thins towards the sand and wears towards the dirt, or its edge would be a saw. */
        const float worn = WEAR * hc_smoothstepf(HC_DIG_GRASS_NORMAL + 0.16f,
                                                 HC_DIG_GRASS_NORMAL - 0.03f, triangle.normal.y);
        return hc_color_lerp(albedo->sand,
                             hc_color_lerp(hc_dig_grass_at(albedo, p), albedo->strata[0], worn),
                             (p.y - albedo->beach_top) / VERGE);
    }
    if (triangle.normal.y >= HC_DIG_GRASS_NORMAL) {
        return albedo->sand;
    }
    const int32_t variation = variation_of(albedo, hc_floor_int(p.x), hc_floor_int(p.z));
    return hc_color_lerp(hc_dig_rock_at(albedo, p.y + (float)variation * STRATA_WANDER),
                         albedo->sand, hc_minf((albedo->beach_top - p.y) / VERGE + 1, 0.8f));
}

uint32_t hc_dig_albedo_of(const hc_dig_albedo *albedo, hc_dig_triangle triangle) {
    /* By half-cells, so that a face keeps its shade while a brush nudges it. */
    const hc_vec3 p = hc_v3_scale(triangle.centre, 2);
    const uint64_t hash =
        hc_dig_lattice_hash(hc_floor_int(p.x), hc_floor_int(p.y), hc_floor_int(p.z), 2);
    return hc_color_mix(hc_dig_unmottled_albedo_of(albedo, triangle), HC_OPAQUE,
                        (uint32_t)((hash >> 56) * MOTTLE >> 8));
}
