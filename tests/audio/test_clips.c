/* Clips as a world plays them: through the hc_tick_ calls and a mixer, against formulas. */
#include <stdlib.h>

#include "audio/clip.h"
#include "audio/mixer.h"
#include "base/maths.h"
#include "base/random.h"
#include "formats/sound/wav_write.h"
#include "runtime/world.h"
#include "support/allocations.h"
#include "support/scratch.h"
#include "support/signals.h"

enum {
    PIANO = 1,
    NONE = 5,
    MOST_TICKS = 120,
    MOST_FRAMES = MOST_TICKS * HC_TICK_FRAMES
};

#define STEP (1.0 / 32768) /* of 16-bit sound */
#define MIDDLE_GAIN 0.7071067811865476
/* Rounding to 16 bits alone makes a roughness of up to 8 steps. A jump of 0.001 makes 0.003. */
#define SMOOTH 0.001

/* A mixer, the tick that feeds it, and all that it has played. */
typedef struct stage {
    hc_mixer *mixer;
    hc_mixer_controls controls;
    hc_cues cues;
    hc_tick tick;
    float left[MOST_FRAMES], right[MOST_FRAMES];
    size_t frames;
} stage;

static stage *open_on(hc_simd simd, bool unheard, int32_t track) {
    stage *s = hc_allocate(1, sizeof *s, NULL);
    ck_assert_ptr_nonnull(s);
    s->controls = (hc_mixer_controls){.track = track, .volume = 1, .effects_volume = 1};
    s->mixer = hc_mixer_create(&(hc_mixer_desc){s->controls, simd, .unheard = unheard}, NULL);
    s->tick.cues = &s->cues;
    return s;
}

static stage *open_stage(void) {
    return open_on(hc_fastest_simd(), false, NONE);
}

static void close_stage(stage *s) {
    hc_cues_clear(&s->cues);
    hc_mixer_destroy(s->mixer);
    free(s);
}

static void run(stage *s, int ticks) {
    for (int tick = 0; tick < ticks; tick++) {
        ck_assert(s->frames < MOST_FRAMES && hc_mixer_tick(s->mixer, &s->controls, &s->cues, NULL));
        hc_cues_clear(&s->cues);
        const hc_mixer_output *output = hc_mixer_output_of(s->mixer);
        s->tick.pulse = output->pulse;
        for (int i = 0; i < HC_TICK_FRAMES; i++, s->frames++) {
            s->left[s->frames] = (float)(output->samples[2 * i] * STEP);
            s->right[s->frames] = (float)(output->samples[2 * i + 1] * STEP);
        }
    }
}

/* A cosine, so that it starts with a jump; with 0 Hz, a constant. */
static hc_clip *tone(double hz, double amplitude, size_t frames, int rate_hz) {
    static float samples[MOST_FRAMES];
    for (size_t i = 0; i < frames; i++) {
        samples[i] = (float)(amplitude * cos(HC_TAU * hz * (double)i / rate_hz));
    }
    hc_clip *clip = hc_clip_create(samples, frames, 1, rate_hz, NULL);
    ck_assert_ptr_nonnull(clip);
    return clip;
}

static double error_from_tone(const float *samples, size_t from, size_t to, double hz,
                              double amplitude) {
    double worst = 0;
    for (size_t i = from; i < to; i++) {
        const double expected = amplitude * cos(HC_TAU * hz * (double)i / HC_SOUND_RATE_HZ);
        worst = fmax(worst, fabs(samples[i] - expected));
    }
    return worst;
}

static const int RATES_HZ[] = {8000, 11025, 22050, 44100, 48000, 96000, 192000};

START_TEST(gain_pan_and_pitch_follow_their_formulas) {
    static const float PITCHES[] = {1, 0.5f, 2, 1.26f, 0.77f, 3.1f, 1};
    const float pitch = PITCHES[_i];
    const float pan = -1 + (float)_i / 3;
    stage *s = open_stage();
    hc_clip *clip = tone(440, 0.5, (size_t)RATES_HZ[_i] / 5, RATES_HZ[_i]);
    hc_tick_play(&s->tick, clip, 1.5f, pan, pitch);
    hc_clip_destroy(clip); /* before a sample of it is heard */
    run(s, 30);
    const size_t end = (size_t)ceil(HC_SOUND_RATE_HZ / 5.0 / pitch);
    const double hz = 440.0 * pitch;
    ck_assert_double_lt(error_from_tone(s->left, 400, end - 400, hz, 0.75 * sqrt((1.0 - pan) / 2)),
                        2e-4);
    ck_assert_double_lt(error_from_tone(s->right, 400, end - 400, hz, 0.75 * sqrt((1.0 + pan) / 2)),
                        2e-4);
    ck_assert(hc_mean_square(s->left + end, s->frames - end) == 0);
    ck_assert(hc_mean_square(s->right + end, s->frames - end) == 0);
    close_stage(s);
}
END_TEST

/* Seven whole cycles, which at most rates are not a whole number of our frames. */
START_TEST(a_loop_whose_ends_match_is_an_endless_tone) {
    const int rate_hz = RATES_HZ[_i / 2];
    const size_t frames = (size_t)(rate_hz / (_i % 2 ? 130 : 23));
    const double hz = 7.0 * rate_hz / (double)frames;
    stage *s = open_stage();
    hc_clip *clip = tone(hz, 0.5, frames, rate_hz);
    for (int tick = 0; tick < 60; tick++) {
        hc_tick_loop(&s->tick, clip, 1, -1, 1.25f);
        run(s, 1);
    }
    ck_assert_double_lt(error_from_tone(s->left, HC_TICK_FRAMES, s->frames, 1.25 * hz, 0.5), 2e-4);
    hc_clip_destroy(clip);
    close_stage(s);
}
END_TEST

/* The odd cases are cut half way through a cycle, so their seam is a jump of 0.8. */
START_TEST(an_engine_never_clicks) {
    const int rate_hz = RATES_HZ[_i / 2];
    const size_t frames = (size_t)rate_hz / 10;
    hc_clip *clip = tone((_i % 2 ? 9.5 : 9.0) * rate_hz / (double)frames, 0.4, frames, rate_hz);
    stage *s = open_stage();
    hc_random random = {7};
    run(s, 1);
    for (int tick = 0; tick < 100; tick++) {
        const float gain = hc_random_range(&random, 0, 1);
        const float pan = hc_random_range(&random, -1, 1);
        hc_tick_loop(&s->tick, tick % 25 == 24 ? NULL : clip, gain, pan,
                     hc_random_range(&random, 0.5f, 1.5f));
        run(s, 1);
    }
    run(s, 1);
    ck_assert_double_gt(hc_mean_square(s->left, s->frames), 0.005);
    ck_assert_double_lt(hc_roughness(s->left, s->frames), 2 * SMOOTH);
    ck_assert_double_lt(hc_roughness(s->right, s->frames), 2 * SMOOTH);
    ck_assert(hc_mean_square(s->left + s->frames - HC_TICK_FRAMES, HC_TICK_FRAMES) == 0);
    ck_assert_uint_eq(clip->references, 1);
    hc_clip_destroy(clip);
    close_stage(s);
}
END_TEST

/* Half a cycle too long, so that the seam is a jump of 0.8; it is 4,800 of our frames. */
START_TEST(music_keeps_time_across_a_bad_seam) {
    hc_clip *clip = tone(95, 0.4, 4410, 44100);
    stage *s = open_stage();
    for (int tick = 0; tick < 60; tick++) {
        hc_tick_music(&s->tick, clip);
        run(s, 1);
    }
    ck_assert_double_lt(error_from_tone(s->left + 9 * 4800, 100, 4700, 95, 0.4), 2e-4);
    ck_assert_double_lt(hc_roughness(s->left, s->frames), 5 * SMOOTH);
    hc_clip_destroy(clip);
    close_stage(s);
}
END_TEST

START_TEST(two_loops_of_one_clip_keep_their_own_notes) {
    stage *s = open_stage();
    hc_clip *clip = tone(200, 0.5, 2400, HC_SOUND_RATE_HZ);
    for (int tick = 0; tick < 20; tick++) {
        hc_tick_loop(&s->tick, clip, 1, -1, 1);
        hc_tick_loop(&s->tick, clip, 0.5f, 1, 1.5f);
        run(s, 1);
    }
    ck_assert_double_lt(error_from_tone(s->left, HC_TICK_FRAMES, s->frames, 200, 0.5), STEP);
    ck_assert_double_lt(error_from_tone(s->right, HC_TICK_FRAMES, s->frames, 300, 0.25), STEP);
    hc_clip_destroy(clip);
    close_stage(s);
}
END_TEST

/* Each voice adds 1/64 to its side, so the last sample counts them. */
static void expect_voices(const stage *s, int left, int right) {
    ck_assert_float_eq(s->left[s->frames - 1] * 64, (float)left);
    ck_assert_float_eq(s->right[s->frames - 1] * 64, (float)right);
}

static void ask(stage *s, const hc_clip *clip, int loops, int plays, float pan) {
    for (int i = 0; i < plays; i++) {
        hc_tick_play(&s->tick, clip, 1, pan, 1);
    }
    for (int i = 0; i < loops; i++) {
        hc_tick_loop(&s->tick, clip, 1, -1, 1);
    }
    run(s, 1);
}

START_TEST(the_oldest_play_gives_up_its_voice_and_loops_never_do) {
    stage *s = open_stage();
    hc_clip *clip = tone(0, 1.0 / 64, HC_SOUND_RATE_HZ, HC_SOUND_RATE_HZ);
    const int allocations = hc_allocations;
    ask(s, clip, 0, 10, -1);
    ask(s, clip, 0, HC_CLIP_VOICES - 10, 1);
    expect_voices(s, 10, HC_CLIP_VOICES - 10);
    ask(s, clip, 0, 4, 1);
    run(s, 1);
    expect_voices(s, 6, HC_CLIP_VOICES - 6);
    ck_assert_double_lt(hc_roughness(s->left + HC_TICK_FRAMES, s->frames - HC_TICK_FRAMES), SMOOTH);
    for (int tick = 0; tick < 3; tick++) {
        ask(s, clip, 5, 100, 1);
    }
    ask(s, clip, 5, 0, 1);
    expect_voices(s, 5, HC_CLIP_VOICES - 5);
    ask(s, clip, 100, 100, 1);
    ask(s, clip, 100, 100, 1);
    expect_voices(s, HC_CLIP_VOICES, 0);
    ck_assert_int_eq(hc_allocations, allocations);
    hc_tick_music(&s->tick, clip);
    ask(s, clip, 1, 1, 0);
    hc_tick_music(&s->tick, clip);
    hc_tick_music(&s->tick, clip);
    hc_tick_play(&s->tick, clip, 1, 0, 1);
    close_stage(s);
    ck_assert_uint_eq(clip->references, 1);
    hc_clip_destroy(clip);
}
END_TEST

START_TEST(every_path_sounds_alike_and_the_bands_need_no_listener) {
    if (!hc_simd_available(_i)) {
        return;
    }
    stage *stages[] = {open_on(HC_SIMD_SCALAR, false, PIANO), open_on(_i, false, PIANO),
                       open_on(_i, true, PIANO)};
    hc_clip *bass = tone(100, 0.3, 4410, 44100);
    hc_clip *treble = tone(5000, 0.3, 3000, 22050);
    for (int tick = 0; tick < MOST_TICKS; tick++) {
        for (size_t i = 0; i < HC_COUNT(stages); i++) {
            const hc_tick *now = &stages[i]->tick;
            hc_tick_music(now, bass);
            hc_tick_loop(now, treble, 0.5f, 0.3f, 1 + (float)tick / 100);
            hc_tick_play(now, tick % 7 ? NULL : treble, 0.4f, -0.6f, 0.9f);
            hc_tick_effect(now, (hc_sound)(tick / 9), tick % 9 ? 0.0f : 1.0f, 0);
            run(stages[i], 1);
            ck_assert_mem_eq(&now->pulse, &stages[0]->tick.pulse, sizeof(hc_pulse));
        }
    }
    ck_assert_mem_eq(stages[0]->left, stages[1]->left, sizeof stages[0]->left);
    ck_assert_mem_eq(stages[0]->right, stages[1]->right, sizeof stages[0]->right);
    const hc_tick *unheard = &stages[2]->tick;
    ck_assert(hc_tick_band(unheard, 3) > 0.5f && hc_tick_band(unheard, 13) < 0.01f);
    ck_assert(hc_tick_band(unheard, HC_BAND_BASS) > 0.5f &&
              hc_tick_band(unheard, HC_BAND_LEVEL) > 0.5f);
    ck_assert_float_lt(hc_tick_band(unheard, HC_BAND_TREBLE), 0.01f);
    ck_assert(hc_tick_band(unheard, -1) == 0 && hc_tick_band(unheard, HC_BAND_LEVEL + 1) == 0);
    for (size_t i = 0; i < HC_COUNT(stages); i++) {
        close_stage(stages[i]);
    }
    hc_clip_destroy(bass);
    hc_clip_destroy(treble);
}
END_TEST

static void run_music(stage *s, const hc_clip *clip, int ticks) {
    for (int tick = 0; tick < ticks; tick++) {
        hc_tick_music(&s->tick, clip);
        run(s, 1);
    }
}

START_TEST(music_starts_at_once_pauses_and_gives_way_to_the_users) {
    static uint8_t silence[HC_WAV_MAX_HEADER_BYTES + 2 * HC_SOUND_RATE_HZ];
    hc_wav_header(silence, HC_SOUND_RATE_HZ, 1, HC_SOUND_RATE_HZ);
    ck_assert(hc_file_write("silence.wav", silence, sizeof silence, NULL));
    stage *s = open_stage();
    hc_clip *clip = tone(100, 0.5, 4800, HC_SOUND_RATE_HZ);
    run_music(s, clip, 20);
    ck_assert_double_lt(error_from_tone(s->right, HC_TICK_FRAMES, s->frames, 100, 0.5), STEP);
    s->controls.paused = true;
    run_music(s, clip, 20);
    expect_voices(s, 0, 0);
    s->controls.paused = false;
    run_music(s, clip, 20);
    ck_assert_double_gt(hc_mean_square(s->left + s->frames - 480, 480), 0.12);
    s->controls.music = "silence.wav";
    run_music(s, clip, 20);
    expect_voices(s, 0, 0);
    s->controls.music = NULL;
    run_music(s, clip, 20);
    ck_assert_double_gt(hc_mean_square(s->left + s->frames - 480, 480), 0.12);
    hc_clip_destroy(clip);
    run(s, 20);
    expect_voices(s, 0, 0);
    ck_assert_double_lt(hc_roughness(s->left, s->frames), 2 * SMOOTH);
    close_stage(s);
}
END_TEST

START_TEST(odd_numbers_do_what_the_header_says) {
    const float samples[] = {NAN, INFINITY, -1e30f, 1e-40f};
    hc_clip *level = tone(0, 0.125, 1600, HC_SOUND_RATE_HZ);
    stage *s = open_stage();
    hc_tick_play(&s->tick, level, INFINITY, NAN, NAN);
    hc_tick_play(&s->tick, level, NAN, 0, 1);
    hc_tick_loop(&s->tick, level, -1, 0, 1);
    hc_tick_effect(&s->tick, (hc_sound)HC_SOUND_DIG, 1, 0);
    hc_tick_play(NULL, level, 1, 0, 1);
    hc_tick_loop(NULL, level, 1, 0, 1);
    hc_tick_music(NULL, level);
    hc_tick_effect(NULL, HC_SOUND_BLIP, 1, 0);
    run(s, 3);
    ck_assert_double_lt(error_from_tone(s->left, 0, 1500, 0, 0.5 * MIDDLE_GAIN), STEP);
    ck_assert(s->right[1600] == 0 && hc_tick_band(NULL, 0) == 0);
    static const int RATES[] = {1, 100, 44100, 6144000};
    for (size_t i = 0; i < 2 * HC_COUNT(RATES); i++) {
        hc_clip *tiny = hc_clip_create(samples, 1 + i % 2, 2, RATES[i / 2], NULL);
        ck_assert_ptr_nonnull(tiny);
        for (int tick = 0; tick < 4; tick++) {
            hc_tick_loop(&s->tick, tiny, 1, 9, tick % 2 ? -1 : INFINITY);
            hc_tick_play(&s->tick, tiny, 1, -9, tick % 2 ? 0 : 1e9f);
            run(s, 1);
        }
        hc_clip_destroy(tiny);
    }
    hc_clip_destroy(level);
    close_stage(s);
}
END_TEST

static void expect_refusal(const hc_clip *clip, const hc_error *error, const char *cause) {
    ck_assert_ptr_null(clip);
    ck_assert_msg(strstr(error->message, cause), "'%s' lacks '%s'", error->message, cause);
}

START_TEST(bad_clips_are_refused_with_the_cause) {
    const float one = 0;
    hc_error e;
    expect_refusal(hc_clip_create(NULL, 1, 1, 8000, &e), &e, "at least one frame");
    expect_refusal(hc_clip_create(&one, 0, 1, 8000, &e), &e, "at least one frame");
    expect_refusal(hc_clip_create(&one, 1, -2, 8000, &e), &e, "channel count is -2");
    expect_refusal(hc_clip_create(&one, 1, 1, 0, &e), &e, "sample rate is 0");
    expect_refusal(hc_clip_create(&one, SIZE_MAX, 1, 8000, &e), &e, "600 seconds");
    expect_refusal(hc_clip_create(&one, 600 * 8000 + 1, 1, 8000, &e), &e, "600 seconds");
    expect_refusal(hc_clip_decode(NULL, 9, &e), &e, "NULL");
    expect_refusal(hc_clip_load(NULL, &e), &e, "NULL");
    expect_refusal(hc_clip_load("missing.wav", &e), &e, "missing.wav: ");
    hc_scratch_put("song.ogg", "OggS and the rest of it");
    expect_refusal(hc_clip_load("song.ogg", &e), &e, "song.ogg: this is not a WAV");
    for (int doomed = 0; doomed < 5; doomed++) {
        hc_doomed_allocation = hc_allocations + doomed;
        expect_refusal(hc_clip_create(&one, 1, 1, 8000, &e), &e, "memory");
    }
    hc_doomed_allocation = -1;
}
END_TEST

START_TEST(a_file_cut_anywhere_gives_its_whole_frames) {
    const int16_t samples[] = {100, -200, 300, -400, 500, -600};
    uint8_t bytes[HC_WAV_MAX_HEADER_BYTES + sizeof samples];
    const size_t header = hc_wav_header(bytes, HC_SOUND_RATE_HZ, 2, 3);
    hc_wav_pack(bytes + header, samples, HC_COUNT(samples));
    for (size_t size = 0; size <= header + sizeof samples; size++) {
        hc_clip *clip = hc_clip_decode(bytes, size, NULL);
        const size_t frames = size < header ? 0 : (size - header) / 4;
        ck_assert_int_eq(clip ? clip->length / HC_CLIP_FRAME : 0, (int64_t)frames);
        for (size_t i = 0; clip && i < frames; i++) {
            ck_assert(clip->left[i] == samples[2 * i] * STEP &&
                      clip->right[i] == samples[2 * i + 1] * STEP);
        }
        hc_clip_destroy(clip);
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    const int rates = (int)HC_COUNT(RATES_HZ);
    hc_scratch_use(tests);
    tcase_add_loop_test(tests, gain_pan_and_pitch_follow_their_formulas, 0, rates);
    tcase_add_loop_test(tests, a_loop_whose_ends_match_is_an_endless_tone, 0, 2 * rates);
    tcase_add_loop_test(tests, an_engine_never_clicks, 0, 2 * rates);
    tcase_add_test(tests, music_keeps_time_across_a_bad_seam);
    tcase_add_test(tests, two_loops_of_one_clip_keep_their_own_notes);
    tcase_add_test(tests, the_oldest_play_gives_up_its_voice_and_loops_never_do);
    tcase_add_loop_test(tests, every_path_sounds_alike_and_the_bands_need_no_listener, 0,
                        HC_SIMD_COUNT);
    tcase_add_test(tests, music_starts_at_once_pauses_and_gives_way_to_the_users);
    tcase_add_test(tests, odd_numbers_do_what_the_header_says);
    tcase_add_test(tests, bad_clips_are_refused_with_the_cause);
    tcase_add_test(tests, a_file_cut_anywhere_gives_its_whole_frames);
    return "clips";
}
