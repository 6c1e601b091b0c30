/* The discrete Fourier transform of real samples, with the same bits on every SIMD path. */
#ifndef HC_AUDIO_ANALYSIS_FFT_H
#define HC_AUDIO_ANALYSIS_FFT_H

#include <stddef.h>

#include "simd/path.h"

#define HC_FFT_MIN_SIZE 512
#define HC_FFT_MAX_SIZE 65536

typedef struct hc_complex {
    float re, im;
} hc_complex;

typedef struct hc_fft hc_fft;

/* The size is a power of two between the limits above. */
hc_fft *hc_fft_create(size_t size, hc_simd simd, hc_error *error);
void hc_fft_destroy(hc_fft *fft);

/* bins[k] = the sum over n of samples[n] e^(-2 pi i k n / size), for k from 0 to size / 2. */
void hc_fft_real(hc_fft *fft, const float *samples, hc_complex *bins);

#endif
