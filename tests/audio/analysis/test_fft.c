#include "audio/analysis/fft.h"
#include "base/maths.h"
#include "base/random.h"
#include "support/suite.h"

static float samples[HC_FFT_MAX_SIZE];
static hc_complex bins[HC_FFT_MAX_SIZE / 2 + 1], other_bins[HC_FFT_MAX_SIZE / 2 + 1];

static void transform_noise(size_t size, hc_simd simd, hc_complex *result) {
    hc_random random = {size};
    for (size_t i = 0; i < size; i++) {
        samples[i] = hc_random_range(&random, -1, 1);
    }
    hc_fft *fft = hc_fft_create_on(size, simd, NULL);
    ck_assert_ptr_nonnull(fft);
    hc_fft_real(fft, samples, result);
    hc_fft_destroy(fft);
}

static void check_bin(size_t size, size_t k) {
    double re = 0;
    double im = 0;
    for (size_t n = 0; n < size; n++) {
        const double angle = -HC_TAU * (double)(k * n % size) / (double)size;
        re += samples[n] * cos(angle);
        im += samples[n] * sin(angle);
    }
    ck_assert_double_lt(hypot(bins[k].re - re, bins[k].im - im), 1e-6 * sqrt((double)size));
}

START_TEST(agrees_with_a_direct_dft) {
    const size_t size = (size_t)HC_FFT_MIN_SIZE << _i;
    transform_noise(size, HC_SIMD_SCALAR, bins);
    const size_t stride = size <= 2048 ? 1 : size / 64 + 1;
    for (size_t k = 0; k < size / 2; k += stride) {
        check_bin(size, k);
    }
    check_bin(size, size / 4);
    check_bin(size, size / 2);
    for (int simd = 0; simd < HC_SIMD_COUNT; simd++) {
        if (hc_simd_available(simd)) {
            transform_noise(size, simd, other_bins);
            ck_assert_mem_eq(bins, other_bins, (size / 2 + 1) * sizeof *bins);
        }
    }
}
END_TEST

START_TEST(the_public_one_gives_the_same_bits_and_ignores_null) {
    const size_t size = _i == 0 ? 64 : 1024;
    transform_noise(size, HC_SIMD_SCALAR, bins);
    hc_fft *fft = hc_fft_create(size, NULL);
    hc_fft_real(fft, samples, other_bins);
    hc_fft_real(NULL, samples, other_bins);
    hc_fft_real(fft, NULL, other_bins);
    hc_fft_real(fft, samples, NULL);
    ck_assert_mem_eq(bins, other_bins, (size / 2 + 1) * sizeof *bins);
    hc_fft_destroy(fft);
}
END_TEST

START_TEST(other_sizes_are_refused) {
    hc_error error;
    ck_assert_ptr_null(hc_fft_create(1000, &error));
    ck_assert_int_eq(error.code, HC_ERROR_ARGUMENT);
    ck_assert_ptr_null(hc_fft_create(HC_FFT_MIN_SIZE / 2, &error));
    ck_assert_ptr_null(hc_fft_create((size_t)HC_FFT_MAX_SIZE * 2, &error));
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, agrees_with_a_direct_dft, 0, 16);
    tcase_add_loop_test(tests, the_public_one_gives_the_same_bits_and_ignores_null, 0, 2);
    tcase_add_test(tests, other_sizes_are_refused);
    return "fft";
}
