#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "audio/mixer.h"
#include "base/file.h"
#include "base/maths.h"
#include "formats/sound/wav_write.h"
#include "support/signals.h"
#include "support/suite.h"

enum {
    MEDITATION,
    PIANO,
    JAZZ = 3,
    BREATHING,
    NONE
};

static hc_mixer *make(hc_mixer_controls controls) {
    hc_mixer *mixer = hc_mixer_create(&(hc_mixer_desc){controls, .simd = hc_fastest_simd()}, NULL);
    ck_assert_ptr_nonnull(mixer);
    return mixer;
}

/* Returns the loudest sample. */
static int run(hc_mixer *mixer, hc_mixer_controls controls, int ticks) {
    int peak = 0;
    for (int tick = 0; tick < ticks; tick++) {
        ck_assert(hc_mixer_tick(mixer, &controls, NULL, NULL));
        for (int i = 0; i < HC_TICK_SAMPLES; i++) {
            peak = hc_maxi(peak, abs(hc_mixer_output_of(mixer)->samples[i]));
        }
    }
    return peak;
}

static hc_cues busy_cues(int tick) {
    hc_cues cues = {.muffle = tick / 40 % 2 == 1 ? 1 : 0};
    if (tick % 10 == 0) {
        hc_cues_add(&cues, tick / 10 % HC_SOUND_COUNT, 1, 0.5f);
    }
    return cues;
}

START_TEST(every_path_gives_the_same_sound) {
    if (!hc_simd_available(_i)) {
        return;
    }
    const hc_mixer_controls controls = {JAZZ, .volume = 1, .effects_volume = 1};
    hc_mixer *plain = hc_mixer_create(&(hc_mixer_desc){.controls = controls}, NULL);
    hc_mixer *fast = hc_mixer_create(&(hc_mixer_desc){controls, .simd = _i}, NULL);
    for (int tick = 0; tick < 240; tick++) {
        const hc_cues cues = busy_cues(tick);
        hc_mixer_tick(plain, &controls, &cues, NULL);
        hc_mixer_tick(fast, &controls, &cues, NULL);
        ck_assert_mem_eq(hc_mixer_output_of(plain), hc_mixer_output_of(fast),
                         offsetof(hc_mixer_output, breath));
    }
    hc_mixer_destroy(plain);
    hc_mixer_destroy(fast);
}
END_TEST

START_TEST(the_pulse_ignores_volume_cues_and_whether_anyone_listens) {
    const hc_mixer_controls loud = {PIANO, .volume = 1, .effects_volume = 1};
    const hc_mixer_controls mute = {.track = PIANO};
    hc_mixer *heard = make(loud);
    hc_mixer *unheard = hc_mixer_create(&(hc_mixer_desc){mute, .unheard = true}, NULL);
    for (int tick = 0; tick < 180; tick++) {
        const hc_cues cues = busy_cues(tick);
        hc_mixer_tick(heard, &loud, &cues, NULL);
        ck_assert_int_eq(run(unheard, mute, 1), 0);
        ck_assert_mem_eq(&hc_mixer_output_of(heard)->pulse, &hc_mixer_output_of(unheard)->pulse,
                         sizeof(hc_pulse));
    }
    ck_assert_float_gt(hc_mixer_output_of(heard)->pulse.level, 0.1f);
    hc_mixer_destroy(heard);
    hc_mixer_destroy(unheard);
}
END_TEST

START_TEST(every_effect_is_heard_on_its_side_and_dies_away) {
    const hc_mixer_controls controls = {NONE, .volume = 1, .effects_volume = 1};
    hc_mixer *mixer = make(controls);
    const int16_t *samples = hc_mixer_output_of(mixer)->samples;
    hc_cues cues = {0};
    hc_cues_add(&cues, _i, 1, -0.8f);
    double power[2] = {0, 0};
    for (int tick = 0; tick < 30; tick++) {
        hc_mixer_tick(mixer, &controls, tick == 0 ? &cues : NULL, NULL);
        for (int i = 0; i < HC_TICK_SAMPLES; i++) {
            power[i % 2] += samples[i] * samples[i] / (0x1p30 * 30 * HC_TICK_FRAMES);
        }
    }
    ck_assert_double_gt(power[0], 3e-4);
    ck_assert_double_gt(power[0], 3 * power[1]);
    run(mixer, controls, 420);
    ck_assert_int_eq(run(mixer, controls, 10), 0);
    ck_assert(hc_mixer_output_of(mixer)->pulse.level == 0);
    hc_mixer_destroy(mixer);
}
END_TEST

START_TEST(a_flood_of_odd_cues_is_safe) {
    const hc_mixer_controls controls = {NONE, .volume = 1, .effects_volume = 1};
    hc_mixer *mixer = make(controls);
    for (int tick = 0; tick < 60; tick++) {
        hc_cues cues = {.muffle = NAN};
        for (int i = 0; i < 2 * HC_MAX_CUES; i++) {
            hc_cues_add(&cues, (tick + i) % HC_SOUND_COUNT, i == 0 ? NAN : 1e9f, i == 1 ? NAN : -9);
        }
        hc_mixer_tick(mixer, &controls, &cues, NULL);
    }
    ck_assert_int_gt(run(mixer, controls, 5), 1000);
    run(mixer, controls, 600);
    ck_assert_int_eq(run(mixer, controls, 5), 0);
    hc_mixer_destroy(mixer);
}
END_TEST

START_TEST(a_pause_holds_the_place_and_lets_the_land_rest) {
    hc_mixer_controls controls = {BREATHING, .volume = 1};
    hc_mixer *mixer = make(controls);
    const hc_mixer_output *output = hc_mixer_output_of(mixer);
    run(mixer, controls, 120);
    controls.paused = true;
    run(mixer, controls, 30);
    const float progress = output->breath.progress;
    run(mixer, controls, 480);
    ck_assert_int_eq(run(mixer, controls, 10), 0);
    ck_assert(output->pulse.level == 0 && output->breath.presence == 0);
    ck_assert(output->breath.progress == progress);
    controls.paused = false;
    ck_assert_int_gt(run(mixer, controls, 30), 1000);
    ck_assert_float_eq_tol(output->breath.progress, progress + 30.0f / 240, 1e-5f);
    hc_mixer_destroy(mixer);
}
END_TEST

START_TEST(changing_anything_never_clicks) {
    enum {
        TICKS = 400
    };
    static float left[TICKS * HC_TICK_FRAMES];
    hc_mixer_controls controls = {MEDITATION, .volume = 1};
    hc_mixer *mixer = make(controls);
    for (int tick = 0; tick < TICKS; tick++) {
        controls.paused = tick >= 100 && tick < 130;
        controls.volume = tick >= 160 && tick < 180 ? 0 : 1;
        controls.track = tick < 200 ? MEDITATION : tick < 205 || tick > 340 ? NONE : BREATHING;
        run(mixer, controls, 1);
        for (int i = 0; i < HC_TICK_FRAMES; i++) {
            left[tick * HC_TICK_FRAMES + i] =
                (float)hc_mixer_output_of(mixer)->samples[2 * i] / 32768;
        }
    }
    ck_assert_double_lt(hc_roughness(left, (size_t)TICKS * HC_TICK_FRAMES), 0.01);
    hc_mixer_destroy(mixer);
}
END_TEST

START_TEST(the_microphone_moves_the_pulse_and_is_not_played) {
    const hc_mixer_controls controls = {.music = HC_MUSIC_MICROPHONE, .volume = 1};
    hc_mixer *mixer = make(controls);
    ck_assert(hc_mixer_wants_microphone(mixer));
    /* In bursts of two ticks, and then at a rate that overflows the queue. */
    for (int tick = 0, sent = 0; tick < 240; tick++) {
        for (int burst = 0; burst < (tick < 180 ? tick % 2 * 2 : 2); burst++) {
            const hc_stereo sound = hc_tone_tick(120, 3000, sent++);
            int16_t samples[HC_TICK_FRAMES];
            for (int i = 0; i < HC_TICK_FRAMES; i++) {
                samples[i] = (int16_t)sound.left[i];
            }
            hc_mixer_hear(mixer, samples, HC_TICK_FRAMES);
        }
        ck_assert_int_eq(run(mixer, controls, 1), 0);
    }
    const hc_pulse *pulse = &hc_mixer_output_of(mixer)->pulse;
    ck_assert(pulse->bass > 0.95f && pulse->treble == 0);
    run(mixer, controls, 300);
    ck_assert(pulse->bass == 0);
    run(mixer, (hc_mixer_controls){0}, 1);
    ck_assert(!hc_mixer_wants_microphone(mixer));
    hc_mixer_destroy(mixer);
}
END_TEST

START_TEST(missing_music_fails_once_and_the_track_goes_on) {
    hc_mixer_controls controls = {PIANO, "no/such.wav", .volume = 1};
    hc_error error;
    ck_assert_ptr_null(hc_mixer_create(&(hc_mixer_desc){.controls = controls}, &error));
    ck_assert_str_eq(error.message, "no/such.wav: cannot open: No such file or directory");
    hc_mixer *mixer = make((hc_mixer_controls){PIANO, .volume = 1});
    ck_assert(!hc_mixer_tick(mixer, &controls, NULL, &error));
    ck_assert_int_gt(run(mixer, controls, 30), 1000);
    hc_mixer_destroy(mixer);
}
END_TEST

START_TEST(music_that_vanishes_fails_once_and_the_track_takes_over) {
    char path[] = "/tmp/halcyon-XXXXXX";
    close(mkstemp(path));
    static uint8_t bytes[HC_WAV_MAX_HEADER_BYTES + 2 * HC_SOUND_RATE_HZ];
    const size_t size = hc_wav_header(bytes, HC_SOUND_RATE_HZ, 1, HC_SOUND_RATE_HZ);
    ck_assert(hc_file_write(path, bytes, size + (size_t)2 * HC_SOUND_RATE_HZ, NULL));
    const hc_mixer_controls controls = {PIANO, path, .volume = 1};
    hc_mixer *mixer = make(controls);
    remove(path);
    ck_assert_int_eq(run(mixer, controls, 60), 0);
    hc_error error;
    ck_assert(!hc_mixer_tick(mixer, &controls, NULL, &error));
    ck_assert_ptr_nonnull(strstr(error.message, path));
    ck_assert_int_gt(run(mixer, controls, 60), 1000);
    hc_mixer_destroy(mixer);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, every_path_gives_the_same_sound, 1, HC_SIMD_COUNT);
    tcase_add_test(tests, the_pulse_ignores_volume_cues_and_whether_anyone_listens);
    tcase_add_loop_test(tests, every_effect_is_heard_on_its_side_and_dies_away, 0, HC_SOUND_COUNT);
    tcase_add_test(tests, a_flood_of_odd_cues_is_safe);
    tcase_add_test(tests, a_pause_holds_the_place_and_lets_the_land_rest);
    tcase_add_test(tests, changing_anything_never_clicks);
    tcase_add_test(tests, the_microphone_moves_the_pulse_and_is_not_played);
    tcase_add_test(tests, missing_music_fails_once_and_the_track_goes_on);
    tcase_add_test(tests, music_that_vanishes_fails_once_and_the_track_takes_over);
    return "mixer";
}
