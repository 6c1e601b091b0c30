/* The resampler's inner loop. */
#ifndef HC_AUDIO_INPUT_RESAMPLER_LANES_H
#define HC_AUDIO_INPUT_RESAMPLER_LANES_H

#include <stddef.h>

#include "simd/path.h"

/* One frame of output: the sum of `taps` frames, a multiple of HC_MAX_LANES, each weighted by a
 * blend of two kernels, the second of which follows the first in memory. */
HC_LANES_DECLARE(void, hc_convolve,
                 (const float *left, const float *right, const float *kernels, size_t taps,
                  float blend, float frame[2]));

#endif
