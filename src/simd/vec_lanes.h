/* An hc_vec3 in each lane. Each operation adds in the order of its namesake in base/vec.h. */
#ifndef HC_SIMD_VEC_LANES_H
#define HC_SIMD_VEC_LANES_H

#include <float.h>

#include "halcyon/renderer.h"
#include "simd/lanes.h"

typedef struct vvec3 {
    vfloat x, y, z;
} vvec3;

LANE_OP vvec3 vv_splat(hc_vec3 v) {
    return (vvec3){vf_splat(v.x), vf_splat(v.y), vf_splat(v.z)};
}

LANE_OP vvec3 vv_from_record(vrecord record) {
    return (vvec3){(vfloat)record.word[0], (vfloat)record.word[1], (vfloat)record.word[2]};
}

LANE_OP vvec3 vv_add(vvec3 a, vvec3 b) {
    return (vvec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

LANE_OP vvec3 vv_sub(vvec3 a, vvec3 b) {
    return (vvec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

LANE_OP vvec3 vv_scale(vvec3 v, vfloat factor) {
    return (vvec3){v.x * factor, v.y * factor, v.z * factor};
}

LANE_OP vvec3 vv_lerp(vvec3 a, vvec3 b, vfloat t) {
    return vv_add(a, vv_scale(vv_sub(b, a), t));
}

LANE_OP vfloat vv_dot(vvec3 a, vvec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

LANE_OP vvec3 vv_cross(vvec3 a, vvec3 b) {
    return (vvec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

LANE_OP vvec3 vv_select(vmask mask, vvec3 yes, vvec3 no) {
    return (vvec3){vf_select(mask, yes.x, no.x), vf_select(mask, yes.y, no.y),
                   vf_select(mask, yes.z, no.z)};
}

/* hc_smoothstepf from 0 to 1. */
LANE_OP vfloat vf_smoothstep(vfloat v) {
    const vfloat t = vf_clamp(v, 0.0f, 1.0f);
    return t * t * (3.0f - 2.0f * t);
}

LANE_OP vfloat vf_inverse_length(vfloat length_squared) {
    return 1.0f / vf_sqrt(vf_max(length_squared, vf_splat(FLT_MIN)));
}

LANE_OP vvec3 vv_normalize(vvec3 v) {
    return vv_scale(v, vf_inverse_length(vv_dot(v, v)));
}

/* A colour as a vector: red, green and blue are x, y and z. */
LANE_OP vvec3 vv_from_rgb(hc_rgb color) {
    return vv_splat((hc_vec3){color.r, color.g, color.b});
}

LANE_OP vfloat vf_matrix_row(const hc_mat4 *m, int row, vvec3 p) {
    return m->m[row] * p.x + m->m[row + 4] * p.y + m->m[row + 8] * p.z + m->m[row + 12];
}

#endif
