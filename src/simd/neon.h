/* Four lanes, on every 64-bit ARM CPU. scalar.h says what each operation does. */
#ifndef HC_SIMD_NEON_H
#define HC_SIMD_NEON_H

#include <arm_neon.h>

#define LANES 4
#define HC_LANES(name) name##_neon
#include "simd/types.h"

LANE_OP uint32_t vm_bits(vmask mask) {
    return vaddvq_u32((uint32x4_t)(mask & (vint){1, 2, 4, 8}));
}

LANE_OP vint vi_select(vmask mask, vint yes, vint no) {
    return (vint)vbslq_s32((uint32x4_t)mask, (int32x4_t)yes, (int32x4_t)no);
}

/* Not vminq_f32 and vmaxq_f32, which treat NaN and -0 differently from SSE. */
LANE_OP vfloat vf_min(vfloat a, vfloat b) {
    return (vfloat)vi_select(a < b, (vint)a, (vint)b);
}

LANE_OP vfloat vf_max(vfloat a, vfloat b) {
    return (vfloat)vi_select(a > b, (vint)a, (vint)b);
}

LANE_OP vfloat vf_sqrt(vfloat v) {
    return (vfloat)vsqrtq_f32((float32x4_t)v);
}

LANE_OP vint vi_dot16(vint a, vint b) {
    const int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
    return (vint)vpaddq_s32(low, vmull_high_s16((int16x8_t)a, (int16x8_t)b));
}

LANE_OP vuint vu_min16(vuint a, vuint b) {
    return (vuint)vminq_s16((int16x8_t)a, (int16x8_t)b);
}

LANE_OP vuint vu_max16(vuint a, vuint b) {
    return (vuint)vmaxq_s16((int16x8_t)a, (int16x8_t)b);
}

LANE_OP vuint vu_add_bytes(vuint a, vuint b) {
    return (vuint)vqaddq_u8((uint8x16_t)a, (uint8x16_t)b);
}

LANE_OP vint vi_load_quads(const void *const *from) {
    return (vint)vld1q_u8(from[0]);
}

LANE_OP void vi_store_quads(uint8_t *to, size_t stride, vint v) {
    (void)stride;
    vst1q_u8(to, (uint8x16_t)v);
}

LANE_OP vint vi_zip_low(vint a, vint b) {
    return (vint)vzip1q_s32((int32x4_t)a, (int32x4_t)b);
}

LANE_OP vint vi_zip_high(vint a, vint b) {
    return (vint)vzip2q_s32((int32x4_t)a, (int32x4_t)b);
}

#endif
