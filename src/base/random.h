/* Seeded randomness. Prefer hashing coordinates, which needs no order. With a generator, draw once
 * a statement: C leaves the order of arguments and of initialisers to the compiler. */
#ifndef HC_BASE_RANDOM_H
#define HC_BASE_RANDOM_H

#include <stdint.h>

/* The odd number nearest to 2^64 over the golden ratio. */
#define HC_GOLDEN_64 UINT64_C(0x9E3779B97F4A7C15)

/* SplitMix64's finaliser (Stafford's Mix13): a one-to-one scramble in which every bit affects every
 * other. */
static inline uint64_t hc_mix64(uint64_t x) {
    x = (x ^ (x >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94D049BB133111EB);
    return x ^ (x >> 31);
}

static inline uint64_t hc_hash1(uint64_t seed, int64_t x) {
    return hc_mix64(hc_mix64(seed + HC_GOLDEN_64) + (uint64_t)x * HC_GOLDEN_64);
}

static inline uint64_t hc_hash2(uint64_t seed, int64_t x, int64_t y) {
    return hc_mix64(hc_hash1(seed, x) + (uint64_t)y * HC_GOLDEN_64);
}

static inline uint64_t hc_hash3(uint64_t seed, int64_t x, int64_t y, int64_t z) {
    return hc_mix64(hc_hash2(seed, x, y) + (uint64_t)z * HC_GOLDEN_64);
}

/* From 0 up to but excluding 1, out of a hash's top 24 bits. */
static inline float hc_hash_unit(uint64_t hash) {
    return (float)(int32_t)(hash >> 40) * (1.0f / 16777216.0f);
}

/* The SplitMix64 generator. Start it with any seed: hc_random random = {seed}. */
typedef struct hc_random {
    uint64_t state;
} hc_random;

static inline uint64_t hc_random_next(hc_random *random) {
    random->state += HC_GOLDEN_64;
    return hc_mix64(random->state);
}

/* From 0 to count - 1, by a multiply and a shift. The bias is at most count / 2^32. */
static inline uint32_t hc_random_below(hc_random *random, uint32_t count) {
    return (uint32_t)(((hc_random_next(random) >> 32) * count) >> 32);
}

static inline float hc_random_range(hc_random *random, float low, float high) {
    return low + (high - low) * hc_hash_unit(hc_random_next(random));
}

#endif
