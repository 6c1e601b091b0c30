/* The discrete Fourier transform of real samples, with the same bits on every SIMD path. An
 * hc_fft owns its tables and its scratch space, so one thread at a time may use it. */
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

/* Between fft.c and its vector code -------------------------------------------------------- */

/* Complex numbers, row after row. Both counts are powers of two, and at least HC_MAX_LANES. */
typedef struct hc_fft_grid {
    float *re, *im;
    size_t rows, columns;
} hc_fft_grid;

/* Transforms every column in place, leaving the rows in bit-reversed order.
 * roots[k] is e^(-2 pi i k / size), where size is twice the number of cells. */
HC_LANES_DECLARE(void, hc_fft_columns, (hc_fft_grid grid, const hc_complex *roots));

#endif
