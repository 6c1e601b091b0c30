/* The terrain's albedo, which is its colour before any light falls on it: grass, sand or strata,
 * by a face's slope and height. */
#ifndef HC_WORLDS_DIG_RENDER_ALBEDO_H
#define HC_WORLDS_DIG_RENDER_ALBEDO_H

#include "halcyon/renderer.h"
#include "simd/path.h"
#include "worlds/dig/settings.h"
#include "worlds/dig/sim/field.h"

#define HC_DIG_GRASS_NORMAL 0.6f /* the least y of a grassy face's normal */
#define HC_DIG_BEACH_HEIGHT 1.0f /* over the water; below it there is sand */

enum {
    HC_DIG_STRATA = 128, /* one a cell */
    HC_DIG_GRASS_SHADES = 64
};

typedef struct hc_dig_albedo {
    uint8_t variation[HC_DIG_WIDTH + 1][HC_DIG_WIDTH + 1]; /* low-frequency noise, by z and x */
    uint32_t grass[HC_DIG_GRASS_SHADES], strata[HC_DIG_STRATA], sand;
    float beach_top; /* the height below which there is sand */
} hc_dig_albedo;

/* Once, before the calls below. */
void hc_dig_albedo_init(hc_dig_albedo *albedo, uint64_t seed, hc_simd simd);

void hc_dig_albedo_set_colors(hc_dig_albedo *albedo, const hc_dig_settings *settings);

/* Varies a green by a tint. Snow or blossom, which that would spoil, only gets darker. */
uint32_t hc_dig_tint(uint32_t color, hc_rgb tint);

typedef struct hc_dig_triangle {
    hc_vec3 centre, normal;
} hc_dig_triangle;

static inline hc_dig_triangle hc_dig_triangle_of(const float *positions, const uint32_t *indices,
                                                 size_t face) {
    const uint32_t *corners = indices + face * 3;
    const hc_vec3 a = hc_v3_load(positions + corners[0] * 3);
    const hc_vec3 b = hc_v3_load(positions + corners[1] * 3);
    const hc_vec3 c = hc_v3_load(positions + corners[2] * 3);
    return (hc_dig_triangle){.centre = hc_v3_scale(hc_v3_add(hc_v3_add(a, b), c), 1.0f / 3),
                             .normal =
                                 hc_v3_normalize(hc_v3_cross(hc_v3_sub(b, a), hc_v3_sub(c, a)))};
}

static inline bool hc_dig_is_grass(const hc_dig_albedo *albedo, hc_dig_triangle triangle) {
    return triangle.normal.y >= HC_DIG_GRASS_NORMAL && triangle.centre.y >= albedo->beach_top;
}

/* For a face within the field. */
uint32_t hc_dig_albedo_of(const hc_dig_albedo *albedo, hc_dig_triangle triangle);

#endif
