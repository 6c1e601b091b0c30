/* The terrain's albedo, which is its colour before any light falls on it: grass, sand or strata,
 * by a face's slope and height.
 *
 * Every pattern repeats after HC_DIG_PATTERN_PERIOD cells along x and z. So a far place is given by
 * its remainder, where a float is still exact. */
#ifndef HC_WORLDS_DIG_RENDER_ALBEDO_H
#define HC_WORLDS_DIG_RENDER_ALBEDO_H

#include "base/random.h"
#include "halcyon/renderer.h"
#include "simd/path.h"
#include "worlds/dig/settings.h"
#include "worlds/dig/sim/field.h"

#define HC_DIG_GRASS_NORMAL 0.6f /* the least y of a grassy face's normal */
#define HC_DIG_BEACH_HEIGHT 1.0f /* over the water; below it there is sand */

enum {
    HC_DIG_VARIATION_WIDTH = 200, /* cells */
    HC_DIG_PATTERN_PERIOD = 2 * HC_DIG_VARIATION_WIDTH,
    HC_DIG_STRATA = 128, /* one a cell */
    HC_DIG_GRASS_SHADES = 64
};

typedef struct hc_dig_albedo {
    /* Low-frequency noise, by z and x. */
    uint8_t variation[HC_DIG_VARIATION_WIDTH + 1][HC_DIG_VARIATION_WIDTH + 1];
    uint32_t grass[HC_DIG_GRASS_SHADES], strata[HC_DIG_STRATA], sand;
    float beach_top;      /* the height below which there is sand */
    uint64_t seed, style; /* the second is a hash of all that the colours depend on */
} hc_dig_albedo;

/* Once, before the calls below. */
void hc_dig_albedo_init(hc_dig_albedo *albedo, uint64_t seed, hc_simd simd);

void hc_dig_albedo_set_colors(hc_dig_albedo *albedo, const hc_dig_settings *settings);

/* Varies a green by a tint. Snow or blossom, which that would spoil, only gets darker. */
uint32_t hc_dig_tint(uint32_t color, hc_rgb tint);

typedef struct hc_dig_triangle {
    hc_vec3 centre, normal;
} hc_dig_triangle;

static inline hc_dig_triangle hc_dig_triangle_through(hc_vec3 a, hc_vec3 b, hc_vec3 c) {
    return (hc_dig_triangle){.centre = hc_v3_scale(hc_v3_add(hc_v3_add(a, b), c), 1.0f / 3),
                             .normal =
                                 hc_v3_normalize(hc_v3_cross(hc_v3_sub(b, a), hc_v3_sub(c, a)))};
}

static inline hc_dig_triangle hc_dig_triangle_of(const float *positions, const uint32_t *indices,
                                                 size_t face) {
    const uint32_t *corners = indices + face * 3;
    return hc_dig_triangle_through(hc_v3_load(positions + corners[0] * 3),
                                   hc_v3_load(positions + corners[1] * 3),
                                   hc_v3_load(positions + corners[2] * 3));
}

static inline bool hc_dig_is_grass(const hc_dig_albedo *albedo, hc_dig_triangle triangle) {
    return triangle.normal.y >= HC_DIG_GRASS_NORMAL && triangle.centre.y >= albedo->beach_top;
}

/* The remainder, from 0 up whatever the sign. */
static inline int32_t hc_dig_wrap(int32_t value, int32_t period) {
    const int32_t rest = value % period;
    return rest < 0 ? rest + period : rest;
}

/* Random bits for a point whose x and z are from 0 to 65,535. */
static inline uint64_t hc_dig_point_hash(int32_t x, int32_t y, int32_t z) {
    return hc_mix64((uint64_t)(uint32_t)y << 32 | (uint64_t)z << 16 | (uint64_t)x);
}

/* The same for any point of a lattice that has `frequency` points to a cell. The period must be a
 * whole number of its steps. */
static inline uint64_t hc_dig_lattice_hash(int32_t x, int32_t y, int32_t z, float frequency) {
    const int32_t period = (int32_t)(frequency * HC_DIG_PATTERN_PERIOD);
    return hc_dig_point_hash(hc_dig_wrap(x, period), y, hc_dig_wrap(z, period));
}

/* Strata dip and rise. This is the height at which a point would lie if they were level. */
float hc_dig_strata_height(const hc_dig_albedo *albedo, hc_vec3 point);

uint32_t hc_dig_rock_at(const hc_dig_albedo *albedo, float strata_height);
uint32_t hc_dig_grass_at(const hc_dig_albedo *albedo, hc_vec3 point);

/* A face's albedo, without and with the slight darkening that tells it from its neighbours. */
uint32_t hc_dig_unmottled_albedo_of(const hc_dig_albedo *albedo, hc_dig_triangle triangle);
uint32_t hc_dig_albedo_of(const hc_dig_albedo *albedo, hc_dig_triangle triangle);

#endif
