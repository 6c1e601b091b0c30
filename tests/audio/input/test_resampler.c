#include "audio/input/resampler.h"
#include "base/maths.h"
#include "support/signals.h"
#include "support/suite.h"

enum {
    FRAMES = HC_SOUND_RATE_HZ / 10,
    EDGE = 400
};

typedef struct tone {
    uint32_t rate_hz;
    double hz;
    size_t at, length;
} tone;

static float left[2 * FRAMES], right[2 * FRAMES];

/* In awkward pieces, as a file's reader might give it. */
static size_t give_tone(void *context, float *to_left, float *to_right, size_t frames) {
    tone *t = context;
    size_t count = 0;
    for (; count < frames && count < 333 && t->at < t->length; count++) {
        const double angle = HC_TAU * t->hz * (double)t->at++ / t->rate_hz;
        to_left[count] = (float)sin(angle);
        to_right[count] = (float)cos(angle);
    }
    return count;
}

/* A tenth of a second. */
static size_t resample(uint32_t rate_hz, double hz, hc_simd simd) {
    tone t = {rate_hz, hz, 0, rate_hz / 10};
    hc_resampler *resampler = hc_resampler_create(rate_hz, give_tone, &t, simd, NULL);
    size_t count = hc_resampler_read(resampler, left, right, 777);
    count += hc_resampler_read(resampler, left + count, right + count, FRAMES);
    hc_resampler_destroy(resampler);
    return count;
}

START_TEST(a_tone_keeps_its_pitch_phase_level_and_length) {
    const uint32_t rate_hz =
        (const uint32_t[]){8000, 12340, 44100, 48000, 48010, 96000, 705600}[_i / 2];
    const double hz = (_i % 2 == 0 ? 0.02 : 0.41) * fmin(rate_hz, HC_SOUND_RATE_HZ);
    ck_assert_uint_eq(resample(rate_hz, hz, hc_fastest_simd()), FRAMES);
    double worst = 0;
    for (int i = EDGE; i < FRAMES - EDGE; i++) {
        const double angle = HC_TAU * hz * i / HC_SOUND_RATE_HZ;
        worst = fmax(worst, hypot(left[i] - sin(angle), right[i] - cos(angle)));
    }
    ck_assert_double_lt(worst, 1e-4);
}
END_TEST

START_TEST(what_is_too_high_does_not_fold_back) {
    resample(96000, 24000 + _i * 5555, hc_fastest_simd());
    ck_assert_double_lt(hc_mean_square(right + EDGE, FRAMES - 2 * EDGE), 0.5e-8);
}
END_TEST

START_TEST(every_path_gives_the_same_bits) {
    static float expected[FRAMES];
    resample(44100, 1000, HC_SIMD_SCALAR);
    memcpy(expected, left, sizeof expected);
    for (int simd = 1; simd < HC_SIMD_COUNT; simd++) {
        if (hc_simd_available(simd)) {
            resample(44100, 1000, simd);
            ck_assert_mem_eq(left, expected, sizeof expected);
        }
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_tone_keeps_its_pitch_phase_level_and_length, 0, 14);
    tcase_add_loop_test(tests, what_is_too_high_does_not_fold_back, 0, 4);
    tcase_add_test(tests, every_path_gives_the_same_bits);
    return "resampler";
}
