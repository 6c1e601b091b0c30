/* Vectors of LANES 32-bit values, as GCC's and Clang's vector extensions. The operators + - * / & |
 * ^ ~ << >> work lane by lane, a scalar operand stands for all lanes, v[i] is one lane, and a cast
 * keeps the bits. A function's prefix names its type: vf_ float, vi_ signed, vu_ unsigned, vm_
 * mask. */
#ifndef HC_SIMD_TYPES_H
#define HC_SIMD_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef float vfloat __attribute__((vector_size(LANES * 4)));
typedef int32_t vint __attribute__((vector_size(LANES * 4)));
typedef uint32_t vuint __attribute__((vector_size(LANES * 4)));

/* The same bits as twice as many halves. */
typedef int16_t vshort __attribute__((vector_size(LANES * 4)));
typedef uint16_t vushort __attribute__((vector_size(LANES * 4)));

#define LANE_OP static inline __attribute__((always_inline))

/* A mask holds the result of a comparison for each lane. AVX-512 has registers for masks. The other
 * sets keep them in ordinary vectors, in which a lane is all ones or all zeros. */
#ifndef HC_LANES_avx512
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

#endif
