/* Seeded simplex noise in two and three dimensions, summed over octaves as fractional Brownian
 * motion (fBm). It has no tables and owns no memory.
 *
 * A value depends on the point alone, so neighbouring chunks agree to the bit. Points become fixed
 * point at once, so the noise is as fine a billion cells out as at the origin; it is level beyond
 * 2^31 cells. Values lie from -1 to 1, and one octave has a standard deviation of about 0.5
 * (0.4 in 3D). */
#ifndef HC_GEOMETRY_NOISE_H
#define HC_GEOMETRY_NOISE_H

#include <stddef.h>
#include <stdint.h>

#include "halcyon/random.h"
#include "simd/path.h"

#define HC_MAX_OCTAVES 16

/* Each octave has twice the frequency of the last; the sum is divided by that of the weights. */
typedef struct hc_noise {
    uint64_t seed;
    double frequency; /* of the first octave, in cells a unit; default 1 */
    int octaves;      /* to HC_MAX_OCTAVES; default 1 */
    float gain;       /* each octave's weight over the last's; default 0.5 */
} hc_noise;

/* One point at a time. These are also the reference that the batches are tested against. */
float hc_noise2_at(const hc_noise *noise, double x, double y);
float hc_noise3_at(const hc_noise *noise, double x, double y, double z);

/* The same bits for any count of points, many times faster. No array needs padding. */
void hc_noise2_batch(const hc_noise *noise, hc_simd path, const double *x, const double *y,
                     size_t count, float *values);
void hc_noise3_batch(const hc_noise *noise, hc_simd path, const double *x, const double *y,
                     const double *z, size_t count, float *values);

#endif
