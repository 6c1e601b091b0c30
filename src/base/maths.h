/* Scalar maths beyond the public halcyon/maths.h. From libm use only what is exactly rounded: sqrt,
 * floor, ceil, trunc, fabs, fmod, frexp and ldexp. */
#ifndef HC_BASE_MATHS_H
#define HC_BASE_MATHS_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "halcyon/maths.h"

_Static_assert(FLT_EVAL_METHOD == 0 || FLT_EVAL_METHOD == 16,
               "floats must be evaluated as floats: on 32-bit x86 use -msse2 -mfpmath=sse");

static inline int32_t hc_mini(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static inline int32_t hc_maxi(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static inline size_t hc_min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline int32_t hc_clampi(int32_t x, int32_t low, int32_t high) {
    return hc_mini(hc_maxi(x, low), high);
}

/* The cubic Hermite curve from (0, 0) to (1, 1), level at both ends, for t from 0 to 1. */
static inline float hc_hermitef(float t) {
    return t * t * (3.0f - 2.0f * t);
}

/* Moves value towards target by at most step. */
static inline float hc_approachf(float value, float target, float step) {
    return hc_clampf(target, value - step, value + step);
}

/* Rounds down, for |x| < 2^31. */
static inline int32_t hc_floor_int(float x) {
    const int32_t whole = (int32_t)x;
    return whole - ((float)whole > x);
}

/* Division that rounds down, for a positive divisor. */
static inline int64_t hc_floor_divide(int64_t value, int64_t divisor) {
    return value / divisor - (value % divisor < 0);
}

static inline uint32_t hc_float_bits(float x) {
    uint32_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

#endif
