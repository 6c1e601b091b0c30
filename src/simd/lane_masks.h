/* Masks for the sets that keep them in ordinary vectors: a lane is all ones or all zeros. */
#ifndef HC_SIMD_LANE_MASKS_H
#define HC_SIMD_LANE_MASKS_H

#include "simd/types.h"

typedef vint vmask;

LANE_OP vmask vf_greater(vfloat a, vfloat b) {
    return a > b;
}

LANE_OP vmask vi_greater(vint a, vint b) {
    return a > b;
}

LANE_OP vmask vi_equal(vint a, vint b) {
    return a == b;
}

LANE_OP vmask vm_not(vmask mask) {
    return ~mask;
}

#endif
