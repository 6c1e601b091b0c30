/* Scalar maths that gives the same bits on every machine.
 *
 * libm's sin, cos, exp, log, pow and atan2 differ between platforms, so these are built from
 * + - * /. From libm use only what is exactly rounded: sqrt, floor, ceil, trunc, fabs, fmod, ldexp.
 */
#ifndef HC_BASE_MATHS_H
#define HC_BASE_MATHS_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

_Static_assert(FLT_EVAL_METHOD == 0 || FLT_EVAL_METHOD == 16,
               "floats must be evaluated as floats: on 32-bit x86 use -msse2 -mfpmath=sse");

#define HC_PI 3.14159265358979323846
#define HC_TAU (2.0 * HC_PI)
#define HC_PI_F ((float)HC_PI)
#define HC_TAU_F ((float)HC_TAU)

/* Good to about 1e-15; sine and cosine for angles up to 1e8, and bounded beyond. */
double hc_sin(double angle);
double hc_cos(double angle);
double hc_atan2(double y, double x);
double hc_exp(double x);
double hc_log(double x);                     /* -HUGE_VAL unless x > 0 */
double hc_pow(double base, double exponent); /* for base >= 0 */

static inline float hc_sinf(float angle) {
    return (float)hc_sin(angle);
}

static inline float hc_cosf(float angle) {
    return (float)hc_cos(angle);
}

static inline float hc_atan2f(float y, float x) {
    return (float)hc_atan2(y, x);
}

static inline float hc_expf(float x) {
    return (float)hc_exp(x);
}

static inline float hc_logf(float x) {
    return (float)hc_log(x);
}

static inline float hc_powf(float base, float exponent) {
    return (float)hc_pow(base, exponent);
}

/* Compare and select, because fminf, SSE and NEON disagree on NaN: here a NaN gives b. */
static inline float hc_minf(float a, float b) {
    return a < b ? a : b;
}

static inline float hc_maxf(float a, float b) {
    return a > b ? a : b;
}

/* A NaN gives low, so the result is always safe to convert to an integer. */
static inline float hc_clampf(float x, float low, float high) {
    return hc_minf(hc_maxf(x, low), high);
}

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

static inline float hc_lerpf(float a, float b, float t) {
    return a + (b - a) * t;
}

/* The cubic Hermite curve from (0, 0) to (1, 1), level at both ends, for t from 0 to 1. */
static inline float hc_hermitef(float t) {
    return t * t * (3.0f - 2.0f * t);
}

/* 0 at `from`, 1 at `to` and level at both; from may be the greater. */
static inline float hc_smoothstepf(float from, float to, float x) {
    return hc_hermitef(hc_clampf((x - from) / (to - from), 0.0f, 1.0f));
}

/* Moves value towards target by at most step. */
static inline float hc_approachf(float value, float target, float step) {
    return hc_clampf(target, value - step, value + step);
}

/* The same angle, from -pi to pi. */
static inline float hc_wrap_angle(float angle) {
    return angle - HC_TAU_F * floorf(angle / HC_TAU_F + 0.5f);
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
