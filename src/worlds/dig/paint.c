#include "worlds/dig/paint.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/noise.h"

#define PATCH_FREQUENCY 0.024
#define STRATA_WANDER 0.03f /* cells of height for each step of a patch's value */
#define WEAR 0.5f           /* how far the steepest grass has turned to dirt */
#define VERGE 1.3f          /* cells of height over which sand turns to grass */
#define MOTTLE 14           /* the most that a facet is darkened by, in 256ths */

static const hc_rgb lush = {0.68f, 0.88f, 1.0f};
static const hc_rgb dry = {1.36f, 1.1f, 1.0f};

/* The bands of a cliff, from the bottom up and then over again. */
static const struct band {
    int thickness; /* cells */
    float sandiness;
    hc_rgb tint;
} bands[] = {
    {5, 0.00f, {0.94f, 0.86f, 0.86f}},
    {3, 0.12f, {1.02f, 1.00f, 0.96f}},
    {2, 0.55f, {1, 1, 1}},
    {4, 0.05f, {1.04f, 0.98f, 0.92f}},
    {3, 0.00f, {0.92f, 0.82f, 0.84f}},
    {5, 0.26f, {1.03f, 1, 0.95f}},
    {2, 0.00f, {1.00f, 0.90f, 0.86f}},
    {3, 0.42f, {1, 1, 1}},
};

void hc_dig_paint_seed(hc_dig_paint *paint, uint64_t seed, hc_simd simd) {
    const hc_noise noise = {hc_hash1(seed, -1), PATCH_FREQUENCY, 3, 0.5f};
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
            paint->patches[row][i] = (uint8_t)hc_channel_round(128 + values[i] * 170);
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

void hc_dig_paint_mix(hc_dig_paint *paint, const hc_dig_settings *settings) {
    for (int i = 0; i < HC_DIG_GRASS_SHADES; i++) {
        paint->grass[i] = hc_dig_tint(settings->grass,
                                      hc_rgb_lerp(lush, dry, (float)i / (HC_DIG_GRASS_SHADES - 1)));
    }
    for (size_t y = 0, i = 0; y < HC_DIG_STRATA; i++) {
        const struct band *band = &bands[i % HC_COUNT(bands)];
        const uint32_t color = hc_color_light(
            hc_color_lerp(settings->dirt, settings->sand, band->sandiness), band->tint);
        for (int layer = 0; layer < band->thickness && y < HC_DIG_STRATA; layer++) {
            paint->strata[y++] = color;
        }
    }
    paint->sand = settings->sand;
    paint->beach_top = settings->water_level + HC_DIG_BEACH_HEIGHT;
}

uint32_t hc_dig_paint_facet(const hc_dig_paint *paint, hc_dig_facet facet) {
    const hc_vec3 p = facet.centre;
    const int32_t patch = paint->patches[(int32_t)p.z][(int32_t)p.x];
    uint32_t color = paint->sand;
    if (hc_dig_is_grass(paint, facet)) {
        /* It thins towards the sand and wears towards the dirt, or its edge would be a saw. */
        const uint32_t grass = paint->grass[patch * HC_DIG_GRASS_SHADES / 256];
        const float worn = WEAR * hc_smoothstepf(HC_DIG_GRASS_NORMAL + 0.16f,
                                                 HC_DIG_GRASS_NORMAL - 0.03f, facet.normal.y);
        color = hc_color_lerp(paint->sand, hc_color_lerp(grass, paint->strata[0], worn),
                              (p.y - paint->beach_top) / VERGE);
    } else if (facet.normal.y < HC_DIG_GRASS_NORMAL) {
        const float height = p.y + (float)patch * STRATA_WANDER;
        const int32_t layer = (int32_t)height;
        color =
            hc_color_lerp(paint->strata[layer], paint->strata[layer + 1], height - (float)layer);
        color =
            hc_color_lerp(color, paint->sand, hc_minf((paint->beach_top - p.y) / VERGE + 1, 0.8f));
    }
    /* By half-cells, so that a facet keeps its shade while a brush nudges it. */
    const uint64_t hash =
        hc_mix64(hc_dig_index((int32_t)(p.x * 2), (int32_t)(p.y * 2) * 2, (int32_t)(p.z * 2) * 4));
    return hc_color_mix(color, HC_OPAQUE, (uint32_t)((hash >> 56) * MOTTLE >> 8));
}
