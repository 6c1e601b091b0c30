/* Numbers, vectors and matrices that are the same to the bit on every machine. Space is
 * right-handed with y up; angles are in radians.
 *
 * The C library's sin, cos, tan, atan2, exp, log and pow differ between platforms, so use these
 * instead. Its sqrt, floor, ceil, trunc, round, fabs and fmod, and their f forms, have one right
 * answer, as + - * / have: use those freely.
 *
 * The inline functions are compiled as your own code is. Both are exact only with -ffp-contract=off
 * and without -ffast-math; pkg-config and CMake supply the flags. */
#ifndef HALCYON_MATHS_H
#define HALCYON_MATHS_H

#ifdef __cplusplus
extern "C" {
#endif

/* Numbers -------------------------------------------------------------------------------- */

#define HC_PI 3.14159265358979323846
#define HC_TAU (2.0 * HC_PI) /* a whole turn */
#define HC_PI_F ((float)HC_PI)
#define HC_TAU_F ((float)HC_TAU)

/* Unlike the C library's, these six and their f forms never give a NaN, and treat -0 as 0. */

/* Within 2e-15 for angles up to 4e8; beyond, the error is less than the angle's own rounding. An
 * angle that is not finite counts as 0. */
double hc_sin(double angle);
double hc_cos(double angle);

/* The angle from the x axis to (x, y), from -pi to pi, within 2e-15. 0 for (0, 0) or a NaN. */
double hc_atan2(double y, double x);

/* Good to 13 digits. 0 for a NaN, and below -708. */
double hc_exp(double x);

/* The natural logarithm, good to 15 digits. Minus infinity unless x > 0. */
double hc_log(double x);

/* Good to 12 digits, and exact for a whole base and exponent whose power is a whole number under
 * 2^53. Where there is no answer (a NaN, or a negative base with a fractional exponent) it is 0. */
double hc_pow(double base, double exponent);

static inline float hc_sinf(float angle) {
    return (float)hc_sin((double)angle);
}

static inline float hc_cosf(float angle) {
    return (float)hc_cos((double)angle);
}

static inline float hc_tanf(float angle) {
    return (float)(hc_sin((double)angle) / hc_cos((double)angle));
}

static inline float hc_atan2f(float y, float x) {
    return (float)hc_atan2((double)y, (double)x);
}

static inline float hc_expf(float x) {
    return (float)hc_exp((double)x);
}

static inline float hc_logf(float x) {
    return (float)hc_log((double)x);
}

static inline float hc_powf(float base, float exponent) {
    return (float)hc_pow((double)base, (double)exponent);
}

/* The C library's sqrt and sqrtf, without <math.h>: a negative x gives a NaN. */
double hc_sqrt(double x);

static inline float hc_sqrtf(float x) {
#ifdef __GNUC__
    return __builtin_sqrtf(x);
#else
    return (float)hc_sqrt((double)x); /* a double has enough bits that rounding twice is safe */
#endif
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

/* From a, when t is 0, to b, when it is 1. It carries on beyond them. */
static inline float hc_lerpf(float a, float b, float t) {
    return a + (b - a) * t;
}

/* 0 at `from`, 1 at `to` and level at both and beyond; from may be the greater. */
static inline float hc_smoothstepf(float from, float to, float x) {
    const float t = hc_clampf((x - from) / (to - from), 0.0f, 1.0f);
    return t * t * (3.0f - 2.0f * t);
}

/* The same angle, from -pi to pi, give or take its own rounding. 0 if it is not finite. */
static inline float hc_wrap_angle(float angle) {
    if (!(angle > -1e6f && angle < 1e6f)) { /* too coarse to take whole turns from */
        return hc_atan2f(hc_sinf(angle), hc_cosf(angle));
    }
    const float turns = angle / HC_TAU_F + 0.5f;
    const float whole = (float)(int)turns;
    return angle - HC_TAU_F * (whole > turns ? whole - 1.0f : whole);
}

/* Vectors -------------------------------------------------------------------------------- */

typedef struct hc_vec3 {
    float x, y, z;
} hc_vec3;

static inline hc_vec3 hc_v3(float x, float y, float z) {
    const hc_vec3 v = {x, y, z};
    return v;
}

/* From and to three floats, such as mesh.positions + 3 * vertex. They must be there. */
static inline hc_vec3 hc_v3_load(const float *xyz) {
    return hc_v3(xyz[0], xyz[1], xyz[2]);
}

static inline void hc_v3_store(float *xyz, hc_vec3 v) {
    xyz[0] = v.x;
    xyz[1] = v.y;
    xyz[2] = v.z;
}

static inline hc_vec3 hc_v3_add(hc_vec3 a, hc_vec3 b) {
    return hc_v3(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline hc_vec3 hc_v3_sub(hc_vec3 a, hc_vec3 b) {
    return hc_v3(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline hc_vec3 hc_v3_scale(hc_vec3 v, float factor) {
    return hc_v3(v.x * factor, v.y * factor, v.z * factor);
}

/* a + b * factor */
static inline hc_vec3 hc_v3_add_scaled(hc_vec3 a, hc_vec3 b, float factor) {
    return hc_v3_add(a, hc_v3_scale(b, factor));
}

static inline hc_vec3 hc_v3_lerp(hc_vec3 a, hc_vec3 b, float t) {
    return hc_v3_add_scaled(a, hc_v3_sub(b, a), t);
}

static inline float hc_v3_dot(hc_vec3 a, hc_vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline hc_vec3 hc_v3_cross(hc_vec3 a, hc_vec3 b) {
    return hc_v3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline float hc_v3_length(hc_vec3 v) {
    return hc_sqrtf(hc_v3_dot(v, v));
}

/* The same direction, with a length of 1. The zero vector stays zero. */
static inline hc_vec3 hc_v3_normalize(hc_vec3 v) {
    const float length = hc_v3_length(v);
    return hc_v3_scale(v, length > 0.0f ? 1.0f / length : 0.0f);
}

/* Matrices ------------------------------------------------------------------------------- */

typedef struct hc_mat4 {
    float m[16]; /* column-major: m[12], m[13] and m[14] translate */
} hc_mat4;

hc_mat4 hc_mat4_identity(void);
hc_mat4 hc_mat4_translation(hc_vec3 offset);
hc_mat4 hc_mat4_scaling(hc_vec3 factors);

/* Anticlockwise, seen from the tip of the axis. */
hc_mat4 hc_mat4_rotation(hc_vec3 axis, float angle);

/* The matrix that applies b, then a. */
hc_mat4 hc_mat4_multiply(hc_mat4 a, hc_mat4 b);

/* Places a model that faces -z: rolls it (right side up), pitches it (nose up), yaws it (to the
 * left), scales it and moves it to position. */
hc_mat4 hc_mat4_place(hc_vec3 position, float yaw, float pitch, float roll, float scale);

/* Where a model or view matrix takes a point: there is no division by w. NULL is the identity. */
static inline hc_vec3 hc_mat4_point(const hc_mat4 *matrix, hc_vec3 p) {
    if (!matrix) {
        return p;
    }
    const float *m = matrix->m;
    return hc_v3(m[0] * p.x + m[4] * p.y + m[8] * p.z + m[12],
                 m[1] * p.x + m[5] * p.y + m[9] * p.z + m[13],
                 m[2] * p.x + m[6] * p.y + m[10] * p.z + m[14]);
}

/* A view matrix: the eye moves to the origin and looks along -z. */
hc_mat4 hc_mat4_look_at(hc_vec3 eye, hc_vec3 target, hc_vec3 up);

/* Projections with reversed depth: z/w is 1 at z_near and 0 at z_far, which are distances in front
 * of the eye. For a perspective, a z_far of 0 means infinity. */
hc_mat4 hc_mat4_perspective(float fov_y, float aspect, float z_near, float z_far);
hc_mat4 hc_mat4_orthographic(float left, float right, float bottom, float top, float z_near,
                             float z_far);

#ifdef __cplusplus
}
#endif
#endif
