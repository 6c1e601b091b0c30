/* The cross-fade from one of a world's tracks to the next. */
#include <stdlib.h>

#include "audio/mixer.h"
#include "audio/synth/medley.h"
#include "audio/synth/tracks/tracks.h"
#include "support/signals.h"
#include "support/suite.h"

static hc_medley medley;
static hc_sequencer old_one, new_one;

/* The waltz has 72 ticks to a bar. Asked at tick 400, the change cannot come before 461, so it
 * waits for the middle of a bar at 468. The mosaic's phrases are 448 ticks long. */
START_TEST(a_change_is_an_equal_power_fade_from_a_strong_beat) {
    const hc_simd simd = hc_fastest_simd();
    hc_medley_start(&medley, &hc_waltz_score, 0, simd);
    hc_sequencer_start(&old_one, &hc_waltz_score, 0, simd);
    hc_sequencer_start(&new_one, &hc_mosaic_score, 0, simd);
    new_one.tick = 448;
    double worst = 0;
    for (int tick = 0; tick < 700; tick++) {
        if (tick >= 400) {
            hc_medley_change(&medley, tick == 500 ? &hc_ska_score : &hc_mosaic_score, tick);
        }
        hc_stereo got, from, to = {0};
        hc_medley_tick(&medley, &got);
        hc_sequencer_tick(&old_one, &from);
        if (tick >= 468) {
            hc_sequencer_tick(&new_one, &to);
        }
        for (int i = 0; i < HC_TICK_FRAMES; i++) {
            const double part = (tick - 468 + (double)i / HC_TICK_FRAMES) / HC_MEDLEY_FADE_TICKS;
            const double angle = HC_PI / 2 * fmin(fmax(part, 0), 1);
            worst = fmax(worst,
                         fabs(got.left[i] - from.left[i] * cos(angle) - to.left[i] * sin(angle)));
        }
    }
    ck_assert_double_lt(worst, 1e-4);
}
END_TEST

/* The track changes far more often than a fade allows, and the music is paused on the way. */
START_TEST(the_pulse_is_the_same_with_any_lead) {
    hc_mixer_desc desc = {
        {.track = HC_TRACK_SKA, .medley = true}, hc_fastest_simd(), .unheard = true};
    hc_mixer *plain = hc_mixer_create(&desc, NULL);
    hc_mixer *early = hc_mixer_create(&desc, NULL);
    hc_mixer *steady = hc_mixer_create(&desc, NULL);
    hc_mixer_controls controls = desc.controls;
    hc_mixer_lead(early, _i ? 60 : 7);
    int changed = 0;
    for (int tick = 0; tick < 800; tick++) {
        controls.track = HC_TRACK_ARPEGGIO + tick / 37 % 5;
        controls.paused = desc.controls.paused = tick / 50 == 6;
        hc_mixer_tick(plain, &controls, NULL, NULL);
        hc_mixer_tick(early, &controls, NULL, NULL);
        hc_mixer_tick(steady, &desc.controls, NULL, NULL);
        const float *bands = hc_mixer_output_of(plain)->pulse.bands;
        ck_assert_mem_eq(bands, hc_mixer_output_of(early)->pulse.bands,
                         sizeof(float[HC_BAND_COUNT]));
        changed += bands[5] != hc_mixer_output_of(steady)->pulse.bands[5];
    }
    ck_assert_int_gt(changed, 500);
    hc_mixer_destroy(plain);
    hc_mixer_destroy(early);
    hc_mixer_destroy(steady);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, a_change_is_an_equal_power_fade_from_a_strong_beat);
    tcase_add_loop_test(tests, the_pulse_is_the_same_with_any_lead, 0, 2);
    return "medley";
}
