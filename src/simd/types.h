/* Vectors of LANES 32-bit values. The operators + - * / & | ^ ~ << >> work lane by lane, a scalar
 * operand stands for all lanes, v[i] is one lane, and a cast keeps the bits. */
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

#endif
