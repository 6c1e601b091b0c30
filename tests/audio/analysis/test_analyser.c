#include <stdlib.h>

#include "audio/analysis/analyser.h"
#include "base/maths.h"
#include "base/random.h"
#include "support/signals.h"
#include "support/suite.h"

static hc_analyser *analyser;
static int tick;

static void start(void) {
    analyser = hc_analyser_create(hc_fastest_simd(), NULL);
    tick = 0;
}

static void stop(void) {
    hc_analyser_destroy(analyser);
}

static hc_pulse hear(double hz, double amplitude, int ticks) {
    hc_pulse pulse = {0};
    for (int i = 0; i < ticks; i++) {
        const hc_stereo sound = hc_tone_tick(hz, amplitude, tick++);
        pulse = hc_analyser_tick(analyser, &sound, HC_RECORDING_SILENCE);
    }
    return pulse;
}

START_TEST(a_tone_has_its_level_in_its_own_band) {
    const hc_pulse pulse = hear(sqrt(hc_band_edge_hz(_i) * hc_band_edge_hz(_i + 1)), 0.5, 120);
    const float *levels = hc_analyser_levels(analyser);
    /* The lowest bands are narrower than the window's main lobe, and share with their neighbours.
     */
    ck_assert_double_eq_tol(levels[_i], 0.5 / sqrt(2), _i < 3 ? 0.08 : 0.001);
    ck_assert_float_gt(pulse.bands[_i], 0.95f);
    for (int band = 0; band < HC_BAND_COUNT; band++) {
        ck_assert_msg(abs(band - _i) < 4 || pulse.bands[band] < 0.1f, "band %d moved", band);
    }
}
END_TEST

START_TEST(hum_is_bass_and_a_whistle_is_treble) {
    const hc_pulse pulse = hear(_i == 0 ? 60 : 6000, 0.5, 180);
    ck_assert_float_gt(_i == 0 ? pulse.bass : pulse.treble, 0.95f);
    ck_assert_float_lt(_i == 0 ? pulse.treble : pulse.bass, 0.01f);
    ck_assert_float_lt(pulse.middle, 0.05f);
}
END_TEST

START_TEST(silence_is_exactly_rest) {
    const hc_pulse rest = {0};
    hc_pulse pulse = hear(440, 0, 30);
    ck_assert_mem_eq(&pulse, &rest, sizeof rest);
    pulse = hear(440, 1.0 / 32768, 60);
    ck_assert_mem_eq(&pulse, &rest, sizeof rest);
    ck_assert_float_gt(hear(440, 0.9, 120).level, 0.95f);
    pulse = hear(440, 0, 300);
    ck_assert_mem_eq(&pulse, &rest, sizeof rest);
}
END_TEST

START_TEST(quiet_and_loud_recordings_move_alike) {
    const double amplitude = _i == 0 ? 1.0 : 0.003; /* 50 dB apart */
    for (int beat = 0; beat < 3; beat++) {
        ck_assert_float_gt(hear(100, amplitude, 120).bass, 0.95f);
        ck_assert_float_eq_tol(hear(100, amplitude / 4, 120).bass, 0.12f, 0.1f);
    }
}
END_TEST

START_TEST(a_quiet_song_after_a_loud_one_is_felt_in_time) {
    hear(100, 1.0, 60);
    ck_assert_float_lt(hear(100, 0.05, 300).bass, 0.1f);
    ck_assert_float_gt(hear(100, 0.05, 35 * 60).bass, 0.9f);
}
END_TEST

START_TEST(no_sound_can_make_it_jitter) {
    hc_random random = {3};
    float before[2] = {0, 0};
    for (int i = 0; i < 1500; i++) {
        const bool on = i % 200 < 100 ? hc_random_below(&random, 4) == 0 : i % 200 > 180;
        const float level = hear(hc_random_range(&random, 40, 9000), on ? 1.0 : 0.0, 1).level;
        ck_assert(level >= 0 && level <= 1);
        ck_assert_float_lt(fabsf(level - before[0]), 0.052f);
        ck_assert_float_lt(fabsf(level - 2 * before[0] + before[1]), 0.018f);
        before[1] = before[0];
        before[0] = level;
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, start, stop);
    tcase_add_loop_test(tests, a_tone_has_its_level_in_its_own_band, 0, HC_BAND_COUNT);
    tcase_add_loop_test(tests, hum_is_bass_and_a_whistle_is_treble, 0, 2);
    tcase_add_test(tests, silence_is_exactly_rest);
    tcase_add_loop_test(tests, quiet_and_loud_recordings_move_alike, 0, 2);
    tcase_add_test(tests, a_quiet_song_after_a_loud_one_is_felt_in_time);
    tcase_add_test(tests, no_sound_can_make_it_jitter);
    return "analyser";
}
