/* The inside of the FFT that halcyon/sound.h declares. */
#ifndef HC_AUDIO_ANALYSIS_FFT_H
#define HC_AUDIO_ANALYSIS_FFT_H

#include "halcyon/sound.h"
#include "simd/path.h"

/* As hc_fft_create, on a chosen path. */
hc_fft *hc_fft_create_on(size_t size, hc_simd simd, hc_error *error);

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
