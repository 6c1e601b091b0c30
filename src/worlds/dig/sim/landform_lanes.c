/* Blends a landform into the field, a vector of neighbours along x at a time. Replays rely on every
 * sample, so not even the order of a sum here may change. */
#include "geometry/noise.h"
#include "simd/vec_lanes.h"
#include "worlds/dig/art/landforms.h"
#include "worlds/dig/sim/landform.h"

/* Lengths are in cells. These, and the proportions of the shapes below, were chosen by eye. */
#define OCTAVES 4
#define BASE_FREQUENCY 0.015 /* of the first octave, in cycles a cell */
#define CRAG_FREQUENCY 0.028
#define NOISE_GAIN 0.42f
#define NOISE_BOUND 0.8f /* noise is clamped to this, so samples far from the surface need none */
#define FIELD_RANGE ((float)HC_DIG_ROCK / HC_DIG_STEPS_PER_CELL)
#define NOISE_WORK 3 /* what noise costs, against looking at a sample */
#define FILLET 2.5f  /* how widely a shape blends into what is there */
static const float SEA_BED = 4.0f, DEEP_SEA_BED = -5.0f, SHORE_WIDTH = 34.0f, LEDGE_SPACING = 11.0f;

enum {
    ROW_ROOM = HC_DIG_Y_STRIDE + HC_MAX_LANES
};

/* A point's depth inside the smooth shape, and how much of the noise it takes. */
typedef struct shape_sample {
    vfloat depth, noise_share;
} shape_sample;

/* A sample in each lane. Compilers widen and narrow them well only a step at a time. */
typedef int8_t vsample __attribute__((vector_size(LANES)));
typedef int16_t vsample16 __attribute__((vector_size(LANES * 2)));

/* The part of one row of the field that is in the landform's box. */
typedef struct row {
    int32_t first_x, count, y, z; /* in samples */
    int32_t spacing;
    float depths[ROW_ROOM], noise_shares[ROW_ROOM];
    int32_t from, to;          /* the span of the vectors in which the shape has a say */
    int32_t touched[ROW_ROOM]; /* 1 where it has */
    int8_t samples[ROW_ROOM];  /* a copy, so that the last vector may run past the end */
} row;

LANE_OP vint load_samples(const int8_t *from) {
    vsample v;
    memcpy(&v, from, sizeof v);
    return __builtin_convertvector(__builtin_convertvector(v, vsample16), vint);
}

LANE_OP void store_samples(int8_t *to, vint wide) {
    const vsample v = __builtin_convertvector(__builtin_convertvector(wide, vsample16), vsample);
    memcpy(to, &v, sizeof v);
}

LANE_OP vfloat ease(float from, float to, vfloat x) {
    return vf_smoothstep((x - from) / (to - from));
}

/* The quadratic smooth maximum, which is the union of two shapes with a fillet. It equals the
 * plain maximum where they differ by `width` or more, and exceeds it by width / 4 where they are
 * equal. */
LANE_OP vfloat smooth_max(vfloat a, vfloat b, vfloat width) {
    const vfloat overlap = vf_max(width - vf_abs(a - b), vf_splat(0));
    return vf_max(a, b) + overlap * overlap / (4.0f * width);
}

LANE_OP vfloat hypotenuse(vfloat a, vfloat b) {
    return vf_sqrt(a * a + b * b);
}

/* `out` lies between the 2-norm and the 4-norm, so the coast is a squarish circle that uses more
 * of the square field. The noise fades out towards the sea bed. */
LANE_OP shape_sample base_distance(const hc_dig_landform *form, vvec3 offset) {
    const vfloat out = vf_sqrt(hypotenuse(offset.x * offset.x, offset.z * offset.z) * 0.5f +
                               (offset.x * offset.x + offset.z * offset.z) * 0.5f);
    const vfloat inland = ease(form->radius, form->radius - SHORE_WIDTH, out);
    const float bed = form->in_deep_sea ? DEEP_SEA_BED : SEA_BED;
    return (shape_sample){.depth = (bed - form->centre.y) * (1.0f - inland) - offset.y,
                          .noise_share = vf_min(inland * 2.0f, vf_splat(1))};
}

/* The smooth intersection of a flat top, which takes little of the noise, and a side, which
 * takes all of it. */
LANE_OP shape_sample capped(vfloat top, vfloat side) {
    return (shape_sample){.depth = -smooth_max(-top, -side, vf_splat(2)),
                          .noise_share = 0.3f + (1 - 0.3f) * ease(-6, 3, top - side)};
}

/* A cylinder whose radius varies with height: a triangle wave for the ledges, a waist under the
 * top and a flared foot. */
LANE_OP shape_sample mesa_distance(const hc_dig_landform *form, vvec3 offset) {
    const vfloat layer = (form->centre.y + offset.y) / LEDGE_SPACING;
    const vfloat ledge = vf_abs(layer - vf_from_int(vi_from_float(layer)) - 0.5f) * 3.0f;
    const struct hc_dig_flare w = hc_dig_waist, f = hc_dig_foot;
    const vfloat waist = w.width * ease(w.from, w.to, offset.y);
    const vfloat foot = f.width * ease(f.from, f.to, form->centre.y + offset.y);
    return capped(-offset.y, form->radius + ledge + waist + foot - hypotenuse(offset.x, offset.z));
}

/* An upside-down dome whose width is a quadratic in the depth below its top, and 0 where `down`
 * is 1. */
LANE_OP shape_sample isle_distance(const hc_dig_landform *form, vvec3 offset) {
    const vfloat down = -offset.y / form->thickness;
    const vfloat width = form->radius * (1.1f - down * (0.7f + 0.4f * vf_abs(down)));
    return capped(-offset.y, (width - hypotenuse(offset.x, offset.z)) * 0.8f);
}

/* A torus, stretched in height and breadth, that thickens towards its feet. */
LANE_OP vfloat arch_depth(const hc_dig_landform *form, vfloat along, vfloat up, vfloat across) {
    const vfloat low = vf_clamp(1.0f - up / form->radius, 0, 1.05f);
    const vfloat thickness = form->thickness * (0.95f + 0.4f * low + 0.65f * low * low * low);
    return thickness - hypotenuse(hypotenuse(along, up * 0.85f) - form->radius, across * 0.75f);
}

/* A capsule, a little wider than it is high, bent along a parabola. */
LANE_OP vfloat cave_depth(const hc_dig_landform *form, vfloat along, vfloat up, vfloat across) {
    const vfloat beyond = vf_max(vf_abs(along) - form->radius, vf_splat(0));
    const vfloat bend = across + along * along * 0.008f;
    return form->thickness - hypotenuse(hypotenuse(bend * 0.85f, up), beyond);
}

LANE_OP shape_sample shape_distance(const hc_dig_landform *form, vvec3 offset) {
    const vfloat along = vv_dot(offset, vv_splat(form->along));
    const vfloat across = offset.x * form->along.z - offset.z * form->along.x;
    switch (form->kind) {
    case HC_DIG_BASE:
        return base_distance(form, offset);
    case HC_DIG_MESA:
        return mesa_distance(form, offset);
    case HC_DIG_ISLE:
        return isle_distance(form, offset);
    case HC_DIG_BASIN: { /* a paraboloid */
        const vfloat out = hypotenuse(offset.x, offset.z) / form->radius;
        return (shape_sample){.depth = offset.y - 5.0f * out * out, .noise_share = vf_splat(1)};
    }
    default: {
        const vfloat depth = form->kind == HC_DIG_ARCH ? arch_depth(form, along, offset.y, across)
                                                       : cave_depth(form, along, offset.y, across);
        return (shape_sample){.depth = depth, .noise_share = vf_splat(1)};
    }
    }
}

LANE_OP vvec3 row_points(const row *r, int32_t i) {
    const vvec3 sample = {vf_from_int(vi_count() + r->first_x + i), vf_splat((float)r->y),
                          vf_splat((float)r->z)};
    return vv_scale(sample, vf_splat((float)r->spacing));
}

/* How far from the smooth surface noise could bring a sample within the field's range. */
LANE_OP vfloat reach_of(const hc_dig_landform *form, vfloat noise_share) {
    return FIELD_RANGE + form->roughness * noise_share * NOISE_BOUND;
}

/* Measures the smooth shape along a row. False if the whole row is outside it, and out of reach. */
static bool measure_row(row *r, const hc_dig_landform *form) {
    r->from = r->count;
    r->to = 0;
    for (int32_t i = 0; i < r->count; i += LANES) {
        const shape_sample s =
            shape_distance(form, vv_sub(row_points(r, i), vv_splat(form->centre)));
        const vmask touched = vi_greater(vi_splat(r->count - i), vi_count()) &
                              vf_greater(s.depth, -reach_of(form, s.noise_share));
        vf_store(r->depths + i, s.depth);
        vf_store(r->noise_shares + i, s.noise_share);
        vi_store(r->touched + i, vi_select(touched, vi_splat(1), vi_splat(0)));
        if (vm_any(touched)) {
            r->from = hc_mini(r->from, i);
            r->to = i + LANES;
        }
    }
    return r->to > 0;
}

/* Lists the places in the row that need noise, which is most of the cost. Those out of its reach do
 * not, nor does solid rock that is only being added to. */
static size_t list_rough(const row *r, const hc_dig_landform *form, bool cut, int32_t *places) {
    size_t count = 0;
    for (int32_t i = r->from; i < r->to; i += LANES) {
        const vmask rough =
            vi_equal(vi_load(r->touched + i), vi_splat(1)) &
            vf_greater(reach_of(form, vf_load(r->noise_shares + i)), vf_load(r->depths + i)) &
            vi_greater(vi_splat(HC_DIG_ROCK + cut), load_samples(r->samples + i));
        count += vi_store_kept(places + count, rough, vi_count() + i);
    }
    return count;
}

/* Returns how many samples took noise. */
static size_t roughen_row(row *r, const hc_dig_landform *form, bool cut, const hc_noise *noise,
                          hc_simd simd) {
    int32_t places[ROW_ROOM];
    double x[ROW_ROOM], y[ROW_ROOM], z[ROW_ROOM];
    float values[ROW_ROOM];
    const size_t count = list_rough(r, form, cut, places);
    if (count == 0) {
        return 0;
    }
    for (size_t i = 0; i < count; i++) {
        x[i] = (r->first_x + places[i]) * r->spacing;
        y[i] = r->y * r->spacing;
        z[i] = r->z * r->spacing;
    }
    hc_noise3_batch(noise, simd, x, y, z, count, values);
    for (size_t i = 0; i < count; i++) {
        const float push = hc_clampf(values[i], -NOISE_BOUND, NOISE_BOUND) * form->roughness;
        r->depths[places[i]] += push * r->noise_shares[places[i]];
    }
    return count;
}

/* Joins a shape to the field by a smooth union. A cut is the same union with the field negated,
 * for which `sign` is -1. */
LANE_OP vint blend(vint samples, vvec3 p, vfloat depth, float sign, float bedrock) {
    const vfloat old = vf_from_int(samples) * (sign / HC_DIG_STEPS_PER_CELL);
    /* The fillet fades out where the old sample is at its limit, and so says nothing. */
    const vfloat fillet = vf_clamp(old + FIELD_RANGE, 0.001f, FILLET);
    vfloat value = smooth_max(old, depth, fillet) * sign;
    /* The density stays under the distance to the field's sides, floor and headroom, less half a
     * cell, so that those are air. */
    const vfloat side = vf_min(vf_min(p.x, p.z), (float)HC_DIG_WIDTH - vf_max(p.x, p.z));
    const vfloat room = vf_min(vf_min(side, p.y), (float)(HC_DIG_HEIGHT - HC_DIG_HEADROOM) - p.y);
    value = vf_min(vf_max(value, bedrock - p.y), room - 0.5f);
    const vfloat steps =
        vf_clamp(value * (float)HC_DIG_STEPS_PER_CELL + 1.0f, HC_DIG_AIR, HC_DIG_ROCK);
    const vint whole = vi_from_float(steps);
    return vi_select(vf_greater(vf_from_int(whole), steps), whole - 1, whole); /* rounded down */
}

static void blend_row(row *r, float sign, float bedrock) {
    for (int32_t i = r->from; i < r->to; i += LANES) {
        const vmask touched = vi_equal(vi_load(r->touched + i), vi_splat(1));
        const vint old = load_samples(r->samples + i);
        const vint blended = blend(old, row_points(r, i), vf_load(r->depths + i), sign, bedrock);
        store_samples(r->samples + i, vi_select(touched, blended, old));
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

size_t HC_LANES(hc_dig_landform_add)(const hc_dig_canvas *canvas, const hc_dig_landform *form,
                                     int32_t first_z, int32_t last_z, uint64_t seed, hc_simd simd) {
    const double frequency = form->kind <= HC_DIG_BASIN ? BASE_FREQUENCY : CRAG_FREQUENCY;
    const hc_noise noise = {
        .seed = seed, .frequency = frequency, .octaves = OCTAVES, .gain = NOISE_GAIN};
    hc_grid_box box = bounds(form);
    if (form->in_deep_sea) { /* the tile's sides are left alone */
        box.low[0] = hc_maxi(box.low[0], 1);
        box.high[0] = hc_mini(box.high[0], HC_DIG_WIDTH - 1);
    }
    for (int axis = 0; axis < 3; axis++) {
        box.low[axis] = (box.low[axis] + canvas->spacing - 1) / canvas->spacing;
        box.high[axis] /= canvas->spacing;
    }
    const bool cut = form->kind == HC_DIG_CAVE || form->kind == HC_DIG_BASIN;
    const float bedrock = form->in_deep_sea && !cut ? DEEP_SEA_BED : HC_DIG_BEDROCK + 0.5f;
    size_t work = 0;
    row r = {
        .first_x = box.low[0], .count = box.high[0] - box.low[0] + 1, .spacing = canvas->spacing};
    for (r.z = hc_maxi(box.low[2], first_z); r.z <= hc_mini(box.high[2], last_z); r.z++) {
        for (r.y = box.low[1]; r.y <= box.high[1]; r.y++) {
            work += (size_t)r.count;
            if (measure_row(&r, form)) {
                int8_t *samples = canvas->samples + r.first_x + (size_t)r.y * canvas->y_stride +
                                  (size_t)r.z * canvas->z_stride;
                memcpy(r.samples, samples, (size_t)r.count);
                work += NOISE_WORK * roughen_row(&r, form, cut, &noise, simd);
                blend_row(&r, cut ? -1.0f : 1.0f, bedrock);
                memcpy(samples, r.samples, (size_t)r.count);
            }
        }
    }
    return work;
}
