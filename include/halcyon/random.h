/* Seeded randomness and noise, the same to the bit on every machine. None of it is for secrets.
 *
 * Prefer hashing coordinates, which needs no state and no order. With a generator, draw once a
 * statement: C leaves the order of arguments and of initialisers to the compiler. */
#ifndef HALCYON_RANDOM_H
#define HALCYON_RANDOM_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The odd number nearest to 2^64 over the golden ratio. */
#define HC_GOLDEN_64 UINT64_C(0x9E3779B97F4A7C15)

/* SplitMix64's finaliser (Stafford's Mix13): a one-to-one scramble in which every bit affects every
 * other. */
static inline uint64_t hc_mix64(uint64_t x) {
    x = (x ^ (x >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94D049BB133111EB);
    return x ^ (x >> 31);
}

/* 64 random bits for a seed and whole coordinates. A hash serves as the seed of another. */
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

/* 64 random bits, or 0 for NULL. */
static inline uint64_t hc_random_next(hc_random *random) {
    if (!random) {
        return 0;
    }
    random->state += HC_GOLDEN_64;
    return hc_mix64(random->state);
}

/* From 0 to count - 1, or 0 if count is. The bias is at most count / 2^32. */
static inline uint32_t hc_random_below(hc_random *random, uint32_t count) {
    return (uint32_t)(((hc_random_next(random) >> 32) * count) >> 32);
}

/* Evenly from low to high. Rounding can give high itself, so pick an index with hc_random_below. */
static inline float hc_random_range(hc_random *random, float low, float high) {
    return low + (high - low) * hc_hash_unit(hc_random_next(random));
}

/* Smooth simplex noise from -1 to 1, whose hills and hollows are about a unit across: for hills of
 * 50 metres, pass x / 50. Each octave after the first adds detail of half the size and half the
 * height (fractional Brownian motion); their count is clamped to between 1 and 16.
 *
 * A value depends on the arguments alone, and is as fine a billion units out as at the origin. One
 * octave is 0 at the origin, whatever the seed. Any coordinate, even a NaN, gives a value in range.
 */
float hc_noise2(uint64_t seed, double x, double y, int octaves);
float hc_noise3(uint64_t seed, double x, double y, double z, int octaves);

#ifdef __cplusplus
}
#endif
#endif
