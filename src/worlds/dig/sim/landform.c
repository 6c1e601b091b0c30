#include "worlds/dig/sim/landform.h"

#include "geometry/noise.h"

#define OCTAVES 4
#define GROUND_FREQUENCY 0.015 /* a cell */
#define CRAG_FREQUENCY 0.028
#define NOISE_GAIN 0.42f
#define NOISE_BOUND                                                                                \
    0.8f /* the sum is cut off here, so that samples far from the surface need none */
#define FIELD_RANGE ((float)HC_DIG_ROCK / HC_DIG_STEPS_PER_CELL)
#define FILLET 2.5f /* how widely a shape blends into what is there */
#define SEA_BED 4.0f
#define SHORE_WIDTH 34.0f
#define LEDGE_SPACING 11.0f

/* The smooth shape at a point, and how much of the noise it takes there. */
typedef struct bias {
    float depth, noise_share;
} bias;

/* The samples of one row that wait for their noise. */
typedef struct batch {
    double x[HC_DIG_Y_STRIDE], y[HC_DIG_Y_STRIDE], z[HC_DIG_Y_STRIDE];
    bias biases[HC_DIG_Y_STRIDE];
    float noise[HC_DIG_Y_STRIDE];
    size_t count;
} batch;

static float smooth_max(float a, float b, float width) {
    const float overlap = hc_maxf(width - fabsf(a - b), 0);
    return hc_maxf(a, b) + overlap * overlap / (4 * width);
}

static float hypotenuse(float a, float b) {
    return sqrtf(a * a + b * b);
}

static bias ground_bias(const hc_dig_landform *form, hc_vec3 offset) {
    const float out =
        sqrtf(hypotenuse(offset.x * offset.x, offset.z * offset.z) * 0.5f +
              (offset.x * offset.x + offset.z * offset.z) * 0.5f); /* a plump circle */
    const float inland = hc_smoothstepf(form->radius, form->radius - SHORE_WIDTH, out);
    return (bias){(SEA_BED - form->centre.y) * (1 - inland) - offset.y, hc_minf(inland * 2, 1)};
}

/* A top, which takes little of the noise, over a side, which takes all of it. */
static bias capped(float top, float side) {
    return (bias){-smooth_max(-top, -side, 2.0f),
                  hc_lerpf(0.3f, 1, hc_smoothstepf(-6, 3, top - side))};
}

static bias mesa_bias(const hc_dig_landform *form, hc_vec3 offset) {
    const float layer = (form->centre.y + offset.y) / LEDGE_SPACING;
    const float ledge = fabsf(layer - (float)(int32_t)layer - 0.5f) * 3.0f;
    const float waist = -2.5f * hc_smoothstepf(-3, -13, offset.y);
    const float foot = 7.0f * hc_smoothstepf(32, 12, form->centre.y + offset.y);
    return capped(-offset.y, form->radius + ledge + waist + foot - hypotenuse(offset.x, offset.z));
}

static bias isle_bias(const hc_dig_landform *form, hc_vec3 offset) {
    const float down = -offset.y / form->thickness;
    const float width = form->radius * (1.1f - down * (0.7f + 0.4f * fabsf(down)));
    return capped(-offset.y, (width - hypotenuse(offset.x, offset.z)) * 0.8f);
}

static bias shape_bias(const hc_dig_landform *form, hc_vec3 offset) {
    const float along = hc_v3_dot(offset, form->along);
    const float across = offset.x * form->along.z - offset.z * form->along.x;
    switch (form->kind) {
    case HC_DIG_BASE:
        return ground_bias(form, offset);
    case HC_DIG_BASIN: {
        const float out = hypotenuse(offset.x, offset.z) / form->radius;
        return (bias){offset.y - 5 * out * out, 1};
    }
    case HC_DIG_MESA:
        return mesa_bias(form, offset);
    case HC_DIG_ISLE:
        return isle_bias(form, offset);
    case HC_DIG_ARCH: {
        const float low = hc_clampf(1 - offset.y / form->radius, 0, 1.05f);
        const float thickness = form->thickness * (0.95f + 0.4f * low + 0.65f * low * low * low);
        const float off_ring = hypotenuse(along, offset.y * 0.85f) - form->radius;
        return (bias){thickness - hypotenuse(off_ring, across * 0.75f), 1};
    }
    default: {
        const float beyond = hc_maxf(fabsf(along) - form->radius, 0);
        const float bend = across + along * along * 0.008f;
        return (bias){form->thickness - hypotenuse(hypotenuse(bend * 0.85f, offset.y), beyond), 1};
    }
    }
}

/* The falling off at the field's faces. */
static float envelope(int32_t x, int32_t y, int32_t z) {
    const int32_t side = hc_mini(hc_mini(x, z), HC_DIG_WIDTH - hc_maxi(x, z));
    return (float)hc_mini(hc_mini(side, y), HC_DIG_HEIGHT - HC_DIG_HEADROOM - y) - 0.5f;
}

static void blend_sample(hc_dig_field *field, bool cut, int32_t x, int32_t y, int32_t z,
                         float depth) {
    int8_t *sample = &field->samples[hc_dig_index(x, y, z)];
    const float sign = cut ? -1.0f : 1.0f;
    const float old = (float)*sample / HC_DIG_STEPS_PER_CELL * sign;
    /* The fillet fades out where the old sample is at its limit, and so says nothing. */
    const float fillet = hc_clampf(old + FIELD_RANGE, 0.001f, FILLET);
    float value = smooth_max(old, depth, fillet) * sign;
    value = hc_minf(hc_maxf(value, HC_DIG_BEDROCK + 0.5f - (float)y), envelope(x, y, z));
    *sample =
        (int8_t)hc_floor_int(hc_clampf(value * HC_DIG_STEPS_PER_CELL + 1, HC_DIG_AIR, HC_DIG_ROCK));
}

static void add_row(hc_dig_field *field, const hc_dig_landform *form, const hc_noise *noise,
                    hc_simd simd, const hc_grid_box *box, int32_t y, int32_t z) {
    const bool cut = form->kind == HC_DIG_CAVE || form->kind == HC_DIG_BASIN;
    batch row;
    row.count = 0;
    for (int32_t x = box->low[0]; x <= box->high[0]; x++) {
        const bias b =
            shape_bias(form, hc_v3_sub(hc_v3((float)x, (float)y, (float)z), form->centre));
        if (fabsf(b.depth) < FIELD_RANGE + form->roughness * b.noise_share * NOISE_BOUND) {
            row.x[row.count] = x;
            row.y[row.count] = y;
            row.z[row.count] = z;
            row.noise[row.count] = 0;
            row.biases[row.count++] = b;
        } else if (b.depth > 0) {
            blend_sample(field, cut, x, y, z, b.depth);
        }
    }
    hc_noise3_batch(noise, simd, row.x, row.y, row.z, row.count, row.noise);
    for (size_t i = 0; i < row.count; i++) {
        const float push = hc_clampf(row.noise[i], -NOISE_BOUND, NOISE_BOUND) * form->roughness;
        blend_sample(field, cut, (int32_t)row.x[i], y, z,
                     row.biases[i].depth + push * row.biases[i].noise_share);
    }
}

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
    const hc_noise noise = {seed, form->kind <= HC_DIG_BASIN ? GROUND_FREQUENCY : CRAG_FREQUENCY,
                            OCTAVES, NOISE_GAIN};
    const hc_grid_box box = bounds(form);
    for (int32_t z = box.low[2]; z <= box.high[2]; z++) {
        for (int32_t y = box.low[1]; y <= box.high[1]; y++) {
            add_row(field, form, &noise, simd, &box, y, z);
        }
    }
    hc_dig_field_log_edit(field, &box);
}
