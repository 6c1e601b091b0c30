#include "base/maths.h"
#include "base/random.h"
#include "geometry/noise.h"
#include "support/suite.h"

#define POINTS 1003
#define SAMPLES 40000

static float sample(const hc_noise *noise, int axes, double x, double y, double z) {
    return axes == 2 ? hc_noise2_at(noise, x, y) : hc_noise3_at(noise, x, y, z);
}

START_TEST(batches_give_the_plain_bits) {
    static double x[POINTS], y[POINTS], z[POINTS];
    static float flat[POINTS], solid[POINTS];
    hc_random random = {(uint64_t)_i};
    for (size_t i = 0; i < POINTS; i++) {
        const double reach = ldexp(1.0, (int)(i % 40));
        x[i] = hc_random_range(&random, -1, 1) * reach;
        y[i] = i % 7 ? hc_random_range(&random, -1, 1) * reach : x[i];
        z[i] = i % 5 ? hc_random_range(&random, -1, 1) * reach : y[i];
    }
    x[1] = NAN;
    y[2] = INFINITY;
    x[3] = y[3] = z[3] = 0.0;
    const hc_noise noise = {.seed = 9, .frequency = 0.37, .octaves = _i * 4, .gain = 0.6f};
    for (hc_simd path = HC_SIMD_SCALAR; path < HC_SIMD_COUNT; path++) {
        if (!hc_simd_available(path)) {
            continue;
        }
        hc_noise2_batch(&noise, path, x, y, POINTS, flat);
        hc_noise3_batch(&noise, path, x, y, z, POINTS, solid);
        size_t wrong = 0;
        for (size_t i = 0; i < POINTS; i++) {
            wrong += hc_float_bits(flat[i]) != hc_float_bits(hc_noise2_at(&noise, x[i], y[i]));
            wrong +=
                hc_float_bits(solid[i]) != hc_float_bits(hc_noise3_at(&noise, x[i], y[i], z[i]));
        }
        ck_assert_msg(wrong == 0, "%zu differ on %s", wrong, hc_simd_name(path));
    }
}
END_TEST

START_TEST(noise_is_centred_bounded_and_seeded) {
    const hc_noise noise = {.seed = 1};
    const hc_noise other = {.seed = 2};
    double sum = 0, squares = 0, shared = 0, greatest = 0;
    hc_random random = {5};
    for (int i = 0; i < SAMPLES; i++) {
        const double x = hc_random_range(&random, -900, 900);
        const double y = hc_random_range(&random, -900, 900);
        const double z = hc_random_range(&random, -900, 900);
        const double value = sample(&noise, _i, x, y, z);
        sum += value;
        squares += value * value;
        shared += value * sample(&other, _i, x, y, z);
        greatest = fmax(greatest, fabs(value));
    }
    ck_assert_double_eq_tol(sum / SAMPLES, 0.0, 0.01);
    ck_assert_double_eq_tol(shared / squares, 0.0, 0.02);
    ck_assert_double_eq_tol(sqrt(squares / SAMPLES), _i == 2 ? 0.5 : 0.4, 0.05);
    ck_assert(greatest > 0.9 && greatest <= 1.0);
}
END_TEST

/* A smooth curve's second difference shrinks with the square of the step: a jump, a crease or a
 * coarse coordinate would stand out. */
START_TEST(noise_is_smooth_near_and_far) {
    const hc_noise noise = {.seed = 3, .octaves = 3};
    const double step = 1.0 / 1024;
    const double starts[] = {-5.0, 1e9};
    for (size_t s = 0; s < 2; s++) {
        float before = 0, last = 0, worst = 0, travel = 0;
        for (int i = 0; i < 10000; i++) {
            const double along = i * step;
            const float value =
                sample(&noise, _i, starts[s] + along, along * 0.3 - starts[s], along * 0.6);
            if (i >= 2) {
                worst = hc_maxf(worst, fabsf(value - 2 * last + before));
                travel += fabsf(value - last);
            }
            before = last;
            last = value;
        }
        ck_assert_float_lt(worst, 3e-4f);
        ck_assert_float_gt(travel, 10.0f);
    }
}
END_TEST

START_TEST(the_public_calls_are_the_same_noise_and_take_any_argument) {
    static const double PLACES[] = {0.3, -71.9, 1e9 + 0.4, 1e300, -INFINITY, INFINITY, NAN};
    static const int OCTAVES[][2] = {{INT32_MIN, 1}, {0, 1}, {5, 5}, {INT32_MAX, HC_MAX_OCTAVES}};
    const hc_noise noise = {.seed = 8, .frequency = 1, .octaves = OCTAVES[_i][1], .gain = 0.5f};
    for (int i = 0; i < 7 * 7 * 7; i++) {
        const double x = PLACES[i % 7];
        const double y = PLACES[i / 7 % 7];
        const double z = PLACES[i / 49];
        const float flat = hc_noise2(8, x, y, OCTAVES[_i][0]);
        const float solid = hc_noise3(8, x, y, z, OCTAVES[_i][0]);
        ck_assert(fabsf(flat) <= 1 && flat == hc_noise2_at(&noise, x, y));
        ck_assert(fabsf(solid) <= 1 && solid == hc_noise3_at(&noise, x, y, z));
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_public_calls_are_the_same_noise_and_take_any_argument, 0, 4);
    tcase_add_loop_test(tests, batches_give_the_plain_bits, 0, 5);
    tcase_add_loop_test(tests, noise_is_centred_bounded_and_seeded, 2, 4);
    tcase_add_loop_test(tests, noise_is_smooth_near_and_far, 2, 4);
    return "noise";
}
