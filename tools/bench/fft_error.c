/* Prints our FFT's error against FFTW in double precision, and fails if it is over the limit. */
#include <fftw3.h>
#include <stdio.h>

#include "audio/analysis/fft.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/random.h"

#define LEAST_SIZE 512 /* smaller transforms are padded to this */
#define LIMIT 1e-5     /* relative root mean square */

typedef enum signal_kind {
    NOISE,
    TONES,
    CLICK,
    SIGNAL_COUNT
} signal_kind;

typedef struct buffers {
    float samples[HC_FFT_MAX_SIZE];
    hc_complex bins[HC_FFT_MAX_SIZE / 2 + 1];
    double exact_samples[HC_FFT_MAX_SIZE];
    fftw_complex exact_bins[HC_FFT_MAX_SIZE / 2 + 1];
} buffers;

static float sample_of(signal_kind kind, size_t i) {
    if (kind == NOISE) {
        return 2.0f * hc_hash_unit(hc_hash1(1, (int64_t)i)) - 1.0f;
    }
    if (kind == TONES) {
        return (float)(0.8 * hc_sin(0.00785 * (double)i) + 0.01 * hc_sin(0.785 * (double)i));
    }
    return i == 101 ? 1.0f : 0.0f;
}

static double relative_error(buffers *b, hc_fft *fft, size_t size, signal_kind kind) {
    fftw_plan plan =
        fftw_plan_dft_r2c_1d((int)size, b->exact_samples, b->exact_bins, FFTW_ESTIMATE);
    for (size_t i = 0; i < size; i++) {
        b->samples[i] = sample_of(kind, i);
        b->exact_samples[i] = b->samples[i];
    }
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    hc_fft_real(fft, b->samples, b->bins);
    double wrong = 0.0;
    double whole = 0.0;
    for (size_t k = 0; k <= size / 2; k++) {
        const double *exact = b->exact_bins[k];
        const double re = b->bins[k].re - exact[0];
        const double im = b->bins[k].im - exact[1];
        wrong += re * re + im * im;
        whole += exact[0] * exact[0] + exact[1] * exact[1];
    }
    return sqrt(wrong / whole);
}

static bool print_row(buffers *b, size_t size, hc_simd simd) {
    hc_fft *fft = hc_fft_create_on(size, simd, NULL);
    bool within = fft != NULL;
    printf("| %zu |", size);
    for (int kind = 0; fft && kind < SIGNAL_COUNT; kind++) {
        const double error = relative_error(b, fft, size, (signal_kind)kind);
        printf(" %.1e |", error);
        within &= error < LIMIT;
    }
    putchar('\n');
    hc_fft_destroy(fft);
    return within;
}

int main(void) {
    hc_simd simd = HC_SIMD_SCALAR;
    buffers *b = hc_simd_choose(NULL, &simd, NULL) ? hc_allocate(1, sizeof *b, NULL) : NULL;
    if (!b) {
        fputs("out of memory\n", stderr);
        return 2;
    }
    printf("FFT error against %s, relative RMS (limit %.0e)\n\n", fftw_version, LIMIT);
    puts("| Size | Noise | Two tones | Click |\n|---|---|---|---|");
    bool within = true;
    for (size_t size = LEAST_SIZE; size <= HC_FFT_MAX_SIZE; size *= 2) {
        within &= print_row(b, size, simd);
    }
    free(b);
    fftw_cleanup();
    if (!within) {
        fputs("the FFT's error is over the limit\n", stderr);
    }
    return within ? 0 : 1;
}
