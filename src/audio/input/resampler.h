/* Converts stereo at any rate to HC_SOUND_RATE_HZ, by a Kaiser-windowed sinc. It is flat to 0.41 of
 * the lower rate, and 80 dB down from half of it. Its position is an exact fraction, so it never
 * drifts, and it adds no delay. Sound already at the right rate passes through untouched. */
#ifndef HC_AUDIO_INPUT_RESAMPLER_H
#define HC_AUDIO_INPUT_RESAMPLER_H

#include <stddef.h>
#include <stdint.h>

#include "simd/path.h"

/* Gives up to that many frames, and returns how many: 0 only at the end. */
typedef size_t hc_frame_source(void *context, float *left, float *right, size_t frames);

typedef struct hc_resampler hc_resampler;

hc_resampler *hc_resampler_create(uint32_t rate_hz, hc_frame_source *source, void *context,
                                  hc_simd simd, hc_error *error);
void hc_resampler_destroy(hc_resampler *resampler);

/* Returns how many frames it made, which is fewer than asked only when the source has ended. */
size_t hc_resampler_read(hc_resampler *r, float *left, float *right, size_t frames);

/* The inner loop, for resampler.c. One frame of output: the sum of `taps` frames, a multiple of
 * HC_MAX_LANES, each weighted by a blend of two kernels, the second of which follows the first. */
HC_LANES_DECLARE(void, hc_convolve,
                 (const float *left, const float *right, const float *kernels, size_t taps,
                  float blend, float frame[2]));

#endif
