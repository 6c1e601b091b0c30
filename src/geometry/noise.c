/* Perlin's simplex noise, with gradients made from a hash instead of from a permutation table. This
 * scalar version is the specification: noise_lanes.c follows it step for step. */
#include "geometry/noise.h"

#include "geometry/noise_lattice.h"

typedef struct coordinate {
    uint32_t cell, fraction;
} coordinate;

static hc_noise_plan plan_of(const hc_noise *noise) {
    hc_noise_plan plan = {.frequency = noise->frequency != 0.0 ? noise->frequency : 1.0,
                          .octaves = hc_clampi(noise->octaves, 1, HC_MAX_OCTAVES),
                          .gain = noise->gain != 0.0f ? noise->gain : 0.5f,
                          .seed = hc_mix64(noise->seed + HC_GOLDEN_64)};
    float total = 0.0f; /* 1 + gain + gain^2 + ..., by Horner's rule */
    for (int octave = 0; octave < plan.octaves; octave++) {
        total = total * plan.gain + 1.0f;
    }
    plan.first_weight = 1.0f / total;
    return plan;
}

/* An xorshift-multiply hash. It ends on a multiply, so its high bits are the best mixed. */
static uint32_t scramble(uint32_t corner, uint32_t key) {
    uint32_t hash = corner ^ key;
    hash = (hash ^ hash >> 16) * HC_NOISE_MIX_1;
    return (hash ^ hash >> 15) * HC_NOISE_MIX_2;
}

/* The radial kernel, max(reach - d^2, 0)^4. It is 0 by the far side of a simplex, so a point
 * needs only the corners of its own simplex. */
static float falloff(float distance_squared) {
    const float near = hc_maxf(HC_NOISE_REACH - distance_squared, 0.0f);
    return (near * near) * (near * near);
}

static float flip(float value, uint32_t hash, int bit) {
    return hash >> bit & 1 ? -value : value;
}

/* What one corner adds at an offset of (x, y) from it: the kernel times the dot product of the
 * offset and the corner's gradient. */
static float corner2(uint32_t hash, float x, float y) {
    const bool swap = hash >> 30 & 1;
    const float t = (float)(int32_t)(hash << 2) * HC_NOISE_SPAN;
    const float across = flip(1.0f - HC_NOISE_BEND * t * t, hash, 31);
    return falloff(x * x + y * y) * (t * (swap ? y : x) + across * (swap ? x : y));
}

/* The gradient is +-1 on two axes and 0 on the third, so the dot product is a sum of two offsets.
 */
static float corner3(uint32_t hash, float x, float y, float z) {
    const int32_t unused = (int32_t)(hash & HC_NOISE_AXIS_BITS);
    const float first = flip(unused < HC_NOISE_THIRD ? z : x, hash, 31);
    const float second = flip(unused > 2 * HC_NOISE_THIRD ? z : y, hash, 30);
    return falloff(x * x + y * y + z * z) * (first + second);
}

static float fraction_of(coordinate at) {
    return (float)(int32_t)at.fraction * HC_NOISE_STEP;
}

/* The triangle's corners: the cell's first, a step along the longer axis, and the cell's last. */
static float simplex2(const coordinate at[2], uint32_t key) {
    const float u = fraction_of(at[0]);
    const float v = fraction_of(at[1]);
    const float unskew = (u + v) * HC_UNSKEW_2D;
    const float x = u - unskew;
    const float y = v - unskew;
    const uint32_t cell = at[0].cell * HC_NOISE_X + at[1].cell * HC_NOISE_Y;
    const bool wide = u > v;
    const float near = HC_UNSKEW_2D;
    const float far = 2.0f * HC_UNSKEW_2D - 1.0f;
    float sum = corner2(scramble(cell, key), x, y);
    sum += corner2(scramble(cell + (wide ? HC_NOISE_X : HC_NOISE_Y), key),
                   x + (wide ? near - 1.0f : near), y + (wide ? near : near - 1.0f));
    sum += corner2(scramble(cell + HC_NOISE_X + HC_NOISE_Y, key), x + far, y + far);
    return sum * HC_NOISE_SCALE_2D;
}

/* The tetrahedron's corners: from the cell's first, a step along each axis, longest first. */
static float simplex3(const coordinate at[3], uint32_t key) {
    const float u = fraction_of(at[0]);
    const float v = fraction_of(at[1]);
    const float w = fraction_of(at[2]);
    const float unskew = (u + v + w) * HC_UNSKEW_3D;
    const int rank_x = (v > u) + (w > u); /* how many axes go before this one */
    const int rank_y = !(v > u) + (w > v);
    const int rank_z = 3 - rank_x - rank_y;
    const uint32_t cell =
        at[0].cell * HC_NOISE_X + at[1].cell * HC_NOISE_Y + at[2].cell * HC_NOISE_Z;
    float sum = 0.0f;
    for (int steps = 0; steps < 4; steps++) {
        const float near = (float)steps * HC_UNSKEW_3D;
        const uint32_t corner = cell + (rank_x < steps ? HC_NOISE_X : 0) +
                                (rank_y < steps ? HC_NOISE_Y : 0) +
                                (rank_z < steps ? HC_NOISE_Z : 0);
        sum += corner3(scramble(corner, key), u - unskew + (rank_x < steps ? near - 1.0f : near),
                       v - unskew + (rank_y < steps ? near - 1.0f : near),
                       w - unskew + (rank_z < steps ? near - 1.0f : near));
    }
    return sum * HC_NOISE_SCALE_3D;
}

/* fBm. Only the first octave uses doubles: the rest follow from it exactly, in fixed point. */
static float sum_octaves(const hc_noise *noise, int axes, const double *point, double skew) {
    const hc_noise_plan plan = plan_of(noise);
    coordinate at[3] = {{0}};
    for (int axis = 0; axis < axes; axis++) {
        const uint64_t fixed = hc_noise_fixed((point[axis] + skew) * plan.frequency);
        at[axis] = (coordinate){(uint32_t)(fixed >> HC_NOISE_BITS), (uint32_t)fixed % HC_NOISE_ONE};
    }
    float sum = 0.0f;
    float weight = plan.first_weight;
    for (int octave = 0; octave < plan.octaves; octave++) {
        const uint32_t key = hc_noise_key(&plan, octave);
        sum += weight * (axes == 2 ? simplex2(at, key) : simplex3(at, key));
        weight *= plan.gain;
        for (int axis = 0; axis < axes; axis++) {
            const uint32_t doubled = 2 * at[axis].fraction + hc_noise_shift(axis);
            at[axis] = (coordinate){2 * at[axis].cell + (doubled >> HC_NOISE_BITS),
                                    doubled % HC_NOISE_ONE};
        }
    }
    return sum;
}

float hc_noise2_at(const hc_noise *noise, double x, double y) {
    return sum_octaves(noise, 2, (const double[]){x, y}, (x + y) * HC_SKEW_2D);
}

float hc_noise3_at(const hc_noise *noise, double x, double y, double z) {
    return sum_octaves(noise, 3, (const double[]){x, y, z}, (x + y + z) * HC_SKEW_3D);
}

float hc_noise2(uint64_t seed, double x, double y, int octaves) {
    return hc_noise2_at(&(hc_noise){.seed = seed, .octaves = octaves}, x, y);
}

float hc_noise3(uint64_t seed, double x, double y, double z, int octaves) {
    return hc_noise3_at(&(hc_noise){.seed = seed, .octaves = octaves}, x, y, z);
}

void hc_noise2_batch(const hc_noise *noise, hc_simd path, const double *x, const double *y,
                     size_t count, float *values) {
    const hc_noise_plan plan = plan_of(noise);
    HC_LANES_PICK(hc_noise_fill, path)(&plan, 2, (const double *[]){x, y}, count, values);
}

void hc_noise3_batch(const hc_noise *noise, hc_simd path, const double *x, const double *y,
                     const double *z, size_t count, float *values) {
    const hc_noise_plan plan = plan_of(noise);
    HC_LANES_PICK(hc_noise_fill, path)(&plan, 3, (const double *[]){x, y, z}, count, values);
}
