/* Arithmetic on hc_vec3. */
#ifndef HC_BASE_VEC_H
#define HC_BASE_VEC_H

#include "base/maths.h"
#include "halcyon/maths.h"

static inline hc_vec3 hc_v3(float x, float y, float z) {
    return (hc_vec3){x, y, z};
}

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
    return sqrtf(hc_v3_dot(v, v));
}

/* The zero vector stays zero. */
static inline hc_vec3 hc_v3_normalize(hc_vec3 v) {
    const float length = hc_v3_length(v);
    return hc_v3_scale(v, length > 0.0f ? 1.0f / length : 0.0f);
}

#endif
