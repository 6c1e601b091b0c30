#include "worlds/dig/sim/landform.h"

#include "geometry/noise.h"
#include "worlds/dig/art/landforms.h"

/* Lengths are in cells. These, and the proportions of the shapes below, were chosen by eye. */
#define OCTAVES 4
#define BASE_FREQUENCY 0.015 /* of the first octave, in cycles a cell */
#define CRAG_FREQUENCY 0.028
#define NOISE_GAIN 0.42f
#define NOISE_BOUND 0.8f /* noise is clamped to this, so samples far from the surface need none */
#define FIELD_RANGE ((float)HC_DIG_ROCK / HC_DIG_STEPS_PER_CELL)
#define FILLET 2.5f /* how widely a shape blends into what is there */
static const float SEA_BED = 4.0f, SHORE_WIDTH = 34.0f, LEDGE_SPACING = 11.0f;

/* A point's depth inside the smooth shape, and how much of the noise it takes. */
typedef struct shape_sample {
    float depth, noise_share;
} shape_sample;

/* The samples of one row that wait for their noise. */
typedef struct batch {
    double x[HC_DIG_Y_STRIDE], y[HC_DIG_Y_STRIDE], z[HC_DIG_Y_STRIDE];
    shape_sample shapes[HC_DIG_Y_STRIDE];
    float noise[HC_DIG_Y_STRIDE];
    size_t count;
} batch;

/* The quadratic smooth maximum, which is the union of two shapes with a fillet. It equals the
 * plain maximum where they differ by `width` or more, and exceeds it by width / 4 where they are
 * equal. */
static float smooth_max(float a, float b, float width) {
    const float overlap = hc_maxf(width - fabsf(a - b), 0);
    return hc_maxf(a, b) + overlap * overlap / (4 * width);
}

static float hypotenuse(float a, float b) {
    return sqrtf(a * a + b * b);
}

/* `out` lies between the 2-norm and the 4-norm, so the coast is a squarish circle that uses more
 * of the square field. The noise fades out towards the sea bed. */
static shape_sample base_distance(const hc_dig_landform *form, hc_vec3 offset) {
    const float out = sqrtf(hypotenuse(offset.x * offset.x, offset.z * offset.z) * 0.5f +
                            (offset.x * offset.x + offset.z * offset.z) * 0.5f);
    const float inland = hc_smoothstepf(form->radius, form->radius - SHORE_WIDTH, out);
    return (shape_sample){.depth = (SEA_BED - form->centre.y) * (1 - inland) - offset.y,
                          .noise_share = hc_minf(inland * 2, 1)};
}

/* The smooth intersection of a flat top, which takes little of the noise, and a side, which
 * takes all of it. */
static shape_sample capped(float top, float side) {
    return (shape_sample){.depth = -smooth_max(-top, -side, 2.0f),
                          .noise_share = hc_lerpf(0.3f, 1, hc_smoothstepf(-6, 3, top - side))};
}

/* A cylinder whose radius varies with height: a triangle wave for the ledges, a waist under the
 * top and a flared foot. */
static shape_sample mesa_distance(const hc_dig_landform *form, hc_vec3 offset) {
    const float layer = (form->centre.y + offset.y) / LEDGE_SPACING;
    const float ledge = fabsf(layer - (float)(int32_t)layer - 0.5f) * 3.0f;
    const struct hc_dig_flare w = hc_dig_waist, f = hc_dig_foot;
    const float waist = w.width * hc_smoothstepf(w.from, w.to, offset.y);
    const float foot = f.width * hc_smoothstepf(f.from, f.to, form->centre.y + offset.y);
    return capped(-offset.y, form->radius + ledge + waist + foot - hc_dig_run(offset));
}

/* An upside-down dome whose width is a quadratic in the depth below its top, and 0 where `down`
 * is 1. */
static shape_sample isle_distance(const hc_dig_landform *form, hc_vec3 offset) {
    const float down = -offset.y / form->thickness;
    const float width = form->radius * (1.1f - down * (0.7f + 0.4f * fabsf(down)));
    return capped(-offset.y, (width - hc_dig_run(offset)) * 0.8f);
}

/* A torus, stretched in height and breadth, that thickens towards its feet. */
static float arch_depth(const hc_dig_landform *form, float along, float up, float across) {
    const float low = hc_clampf(1 - up / form->radius, 0, 1.05f);
    const float thickness = form->thickness * (0.95f + 0.4f * low + 0.65f * low * low * low);
    return thickness - hypotenuse(hypotenuse(along, up * 0.85f) - form->radius, across * 0.75f);
}

/* A capsule, a little wider than it is high, bent along a parabola. */
static float cave_depth(const hc_dig_landform *form, float along, float up, float across) {
    const float beyond = hc_maxf(fabsf(along) - form->radius, 0);
    const float bend = across + along * along * 0.008f;
    return form->thickness - hypotenuse(hypotenuse(bend * 0.85f, up), beyond);
}

static shape_sample shape_distance(const hc_dig_landform *form, hc_vec3 offset) {
    const float along = hc_v3_dot(offset, form->along);
    const float across = offset.x * form->along.z - offset.z * form->along.x;
    switch (form->kind) {
    case HC_DIG_BASE:
        return base_distance(form, offset);
    case HC_DIG_MESA:
        return mesa_distance(form, offset);
    case HC_DIG_ISLE:
        return isle_distance(form, offset);
    case HC_DIG_BASIN: { /* a paraboloid */
        const float out = hc_dig_run(offset) / form->radius;
        return (shape_sample){.depth = offset.y - 5 * out * out, .noise_share = 1};
    }
    default: {
        const float depth = form->kind == HC_DIG_ARCH ? arch_depth(form, along, offset.y, across)
                                                      : cave_depth(form, along, offset.y, across);
        return (shape_sample){.depth = depth, .noise_share = 1};
    }
    }
}

/* Joins a shape to the field by a smooth union. A cut is the same union with the field negated. */
static void blend_sample(hc_dig_field *field, bool cut, int32_t x, int32_t y, int32_t z,
                         float depth) {
    int8_t *sample = &field->samples[hc_dig_index(x, y, z)];
    const float sign = cut ? -1.0f : 1.0f;
    const float old = (float)*sample / HC_DIG_STEPS_PER_CELL * sign;
    /* The fillet fades out where the old sample is at its limit, and so says nothing. */
    const float fillet = hc_clampf(old + FIELD_RANGE, 0.001f, FILLET);
    float value = smooth_max(old, depth, fillet) * sign;
    /* The density stays under the distance to the field's sides, floor and headroom, less half a
     * cell, so that those are air. */
    const int32_t side = hc_mini(hc_mini(x, z), HC_DIG_WIDTH - hc_maxi(x, z));
    const int32_t room = hc_mini(hc_mini(side, y), HC_DIG_HEIGHT - HC_DIG_HEADROOM - y);
    value = hc_minf(hc_maxf(value, HC_DIG_BEDROCK + 0.5f - (float)y), (float)room - 0.5f);
    *sample =
        (int8_t)hc_floor_int(hc_clampf(value * HC_DIG_STEPS_PER_CELL + 1, HC_DIG_AIR, HC_DIG_ROCK));
}

/* Only the samples that noise could bring within the field's range are given any, in one SIMD
 * batch. */
static void add_row(hc_dig_field *field, const hc_dig_landform *form, const hc_noise *noise,
                    hc_simd simd, const hc_grid_box *box, int32_t y, int32_t z) {
    const bool cut = form->kind == HC_DIG_CAVE || form->kind == HC_DIG_BASIN;
    batch row;
    row.count = 0;
    for (int32_t x = box->low[0]; x <= box->high[0]; x++) {
        const shape_sample b =
            shape_distance(form, hc_v3_sub(hc_v3((float)x, (float)y, (float)z), form->centre));
        if (fabsf(b.depth) < FIELD_RANGE + form->roughness * b.noise_share * NOISE_BOUND) {
            row.x[row.count] = x;
            row.y[row.count] = y;
            row.z[row.count] = z;
            row.noise[row.count] = 0;
            row.shapes[row.count++] = b;
        } else if (b.depth > 0) {
            blend_sample(field, cut, x, y, z, b.depth);
        }
    }
    hc_noise3_batch(noise, simd, row.x, row.y, row.z, row.count, row.noise);
    for (size_t i = 0; i < row.count; i++) {
        const float push = hc_clampf(row.noise[i], -NOISE_BOUND, NOISE_BOUND) * form->roughness;
        blend_sample(field, cut, (int32_t)row.x[i], y, z,
                     row.shapes[i].depth + push * row.shapes[i].noise_share);
    }
}

/* The samples that a landform can affect, generously: its flare, the noise and the field's
 * range. */
static hc_grid_box bounds(const hc_dig_landform *form) {
    const float slack = FIELD_RANGE + form->roughness * NOISE_BOUND;
    const float flare = form->kind == HC_DIG_MESA    ? 8
                        : form->kind == HC_DIG_BASIN ? 2 * form->radius
                                                     : 2 * form->thickness;
    hc_grid_box box = hc_dig_box_around(form->centre, form->radius * 1.2f + flare + slack * 1.4f);
    if (form->kind != HC_DIG_ARCH && form->kind != HC_DIG_BASIN) {
        const float above = form->kind == HC_DIG_CAVE ? form->thickness : 0;
        box.high[1] = hc_mini(box.high[1], (int32_t)(form->centre.y + above + slack));
    }
    box.low[1] = form->kind == HC_DIG_MESA ? 0 : box.low[1];
    return box;
}

void hc_dig_landform_add(hc_dig_field *field, const hc_dig_landform *form, uint64_t seed,
                         hc_simd simd) {
    const double frequency = form->kind <= HC_DIG_BASIN ? BASE_FREQUENCY : CRAG_FREQUENCY;
    const hc_noise noise = {
        .seed = seed, .frequency = frequency, .octaves = OCTAVES, .gain = NOISE_GAIN};
    const hc_grid_box box = bounds(form);
    for (int32_t z = box.low[2]; z <= box.high[2]; z++) {
        for (int32_t y = box.low[1]; y <= box.high[1]; y++) {
            add_row(field, form, &noise, simd, &box, y, z);
        }
    }
    hc_dig_field_log_edit(field, &box);
}
