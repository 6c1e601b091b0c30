#include "audio/analysis/analyser.h"
#include "audio/mixer.h"
#include "audio/synth/notation.h"
#include "audio/synth/sequencer.h"
#include "audio/synth/tracks/tracks.h"
#include "support/signals.h"
#include "support/suite.h"

enum {
    MEDITATION = 0,
    BREATHING = 4,
    NONE = 5,
    DANCE = 6,
    LONG_TRACKS = 6,
    TRACKS = 13
};
static const int32_t NUMBERS[TRACKS] = {MEDITATION, 1, 2,  3,  BREATHING, DANCE, 7,
                                        8,          9, 10, 11, 12,        13};
#define MONTH_TICKS (UINT64_C(30) * 24 * 3600 * 60)

static hc_sequencer sequencer, other;

START_TEST(words_read_as_described) {
    const hc_harmony harmony = {hc_chord_read("C2 G2 E3 Bb3 D4 F#4"), hc_chord_read("F2")};
    ck_assert_mem_eq(harmony.chord.items, ((int32_t[]){36, 43, 52, 58, 62, 66}),
                     6 * sizeof(int32_t));
    const char *line = "A4 -  - 13'~ <? H4";
    hc_word word = hc_word_read(line, 0, &harmony, 0);
    ck_assert(word.steps == 3 && word.pitches.count == 1 && !word.soft);
    ck_assert_float_eq_tol(hc_pitch_hz((float)word.pitches.items[0]), 440, 1e-3f);
    ck_assert_int_eq(hc_word_read(line, 1, &harmony, 0).pitches.count, 0);
    word = hc_word_read(line, 3, &harmony, 0);
    ck_assert(word.pitches.items[0] == 48 && word.pitches.items[1] == 64 && word.soft);
    word = hc_word_read(line, 4, &harmony, 0);
    ck_assert(word.pitches.items[0] == 40 && word.by_chance);
    ck_assert(hc_word_read(line, 5, &harmony, 0).misspelt);
    ck_assert(hc_names_include("harp harps", "harps") && !hc_names_include("harps", "harp"));
}
END_TEST

static void check_line(const hc_score *score, const char *line) {
    for (int step = 0; step <= score->bar_steps; step++) {
        const bool misspelt = hc_word_read(line, step, &(hc_harmony){0}, 0).misspelt;
        ck_assert_msg(misspelt == (step == score->bar_steps), "step %d of \"%s\"", step, line);
    }
}

static bool has_class(const hc_pitches *chord, int32_t pitch) {
    bool found = false;
    for (int i = 0; i < chord->count; i++) {
        found |= (chord->items[i] - pitch) % 12 == 0;
    }
    return found;
}

/* The harshest thing that a tune can do is to dwell a semitone above a note of its chord. */
static void check_bar(const hc_score *score, const hc_bar *bar) {
    const hc_harmony harmony = {.chord = hc_chord_read(bar->chord)};
    ck_assert_msg(harmony.chord.count == (bar->chord[0] ? HC_CHORD_NOTES : 0), "%s", bar->chord);
    check_line(score, bar->tune);
    for (int step = 0; step < score->bar_steps; step++) {
        const hc_word word = hc_word_read(bar->tune, step, &harmony, 0);
        const int32_t pitch = word.pitches.items[0];
        const bool dwells = word.pitches.count > 0 && word.steps * score->step_ticks > 60;
        ck_assert_msg(!dwells || has_class(&harmony.chord, pitch) ||
                          !has_class(&harmony.chord, pitch - 1),
                      "step %d of \"%s\" clashes", step, bar->tune);
    }
}

START_TEST(every_score_is_well_formed) {
    const hc_score *score = hc_track_score(NUMBERS[_i]);
    for (const hc_section *section = score->form; section->passage; section++) {
        size_t named = 0;
        for (const hc_part *part = score->parts; part->name; part++) {
            named += hc_names_include(section->parts, part->name) ? strlen(part->name) + 1 : 0;
        }
        ck_assert_msg(named == strlen(section->parts) + 1, "unknown part in %s", section->parts);
        for (const hc_bar *bar = section->passage; bar->chord; bar++) {
            check_bar(score, bar);
        }
    }
    for (const hc_part *part = score->parts; part->name; part++) {
        for (int i = 0; i < HC_MAX_PATTERNS && part->patterns[i]; i++) {
            check_line(score, part->patterns[i]);
        }
    }
}
END_TEST

START_TEST(the_whole_form_has_voices_and_headroom_to_spare) {
    const hc_score *score = hc_track_score(NUMBERS[_i]);
    const uint64_t ticks = hc_score_bars(score) * score->bar_steps * score->step_ticks;
    ck_assert_uint_gt(ticks, _i < LONG_TRACKS ? 5 * 60 * 60 : 45 * 60);
    hc_sequencer_start(&sequencer, score, 0, hc_fastest_simd());
    size_t busiest = 0;
    float peak = 0;
    for (uint64_t tick = 0; tick < ticks; tick++) {
        hc_stereo sound;
        hc_sequencer_tick(&sequencer, &sound);
        busiest = sequencer.voices.count > busiest ? sequencer.voices.count : busiest;
        for (int i = 0; i < HC_TICK_FRAMES; i += 7) {
            peak = hc_maxf(peak, hc_maxf(fabsf(sound.left[i]), fabsf(sound.right[i])));
        }
    }
    ck_assert_uint_lt(busiest, HC_MAX_VOICES * 3 / 4);
    ck_assert_float_eq_tol(peak, 0.55f, 0.25f);
}
END_TEST

START_TEST(starting_a_month_in_is_the_same_as_playing_up_to_there) {
    hc_sequencer_start(&sequencer, hc_track_score(NUMBERS[_i]), MONTH_TICKS - 900,
                       hc_fastest_simd());
    hc_sequencer_start(&other, hc_track_score(NUMBERS[_i]), MONTH_TICKS, hc_fastest_simd());
    hc_stereo sound;
    hc_stereo other_sound;
    while (sequencer.tick < MONTH_TICKS) {
        hc_sequencer_tick(&sequencer, &sound);
    }
    double power = 0;
    for (int tick = 0; tick < 300; tick++) {
        hc_sequencer_tick(&sequencer, &sound);
        hc_sequencer_tick(&other, &other_sound);
        ck_assert_mem_eq(&sound, &other_sound, sizeof sound);
        power += hc_mean_square(sound.left, HC_TICK_FRAMES) / 300;
    }
    ck_assert_double_gt(power, 1e-4);
}
END_TEST

START_TEST(every_track_is_soon_heard_in_stereo_and_keeps_the_pulse_moving) {
    const hc_mixer_desc desc = {{.track = NUMBERS[_i], .volume = 1}, .simd = hc_fastest_simd()};
    hc_mixer *mixer = hc_mixer_create(&desc, NULL);
    const hc_mixer_output *output = hc_mixer_output_of(mixer);
    double middle = 0;
    double side = 0;
    float least = 1;
    for (int tick = 1; tick <= 900; tick++) {
        ck_assert(hc_mixer_tick(mixer, &desc.controls, NULL, NULL));
        for (const int16_t *s = output->samples; s < output->samples + HC_TICK_SAMPLES; s += 2) {
            middle += (double)(s[0] + s[1]) * (s[0] + s[1]) / 0x1p32;
            side += (double)(s[0] - s[1]) * (s[0] - s[1]) / 0x1p32;
        }
        ck_assert(tick != 60 || (middle / HC_SOUND_RATE_HZ > 2e-4 && output->pulse.level > 0.2f));
        least = tick > 120 ? hc_minf(least, output->pulse.bass) : least;
    }
    ck_assert_float_lt(least, 0.55f);
    ck_assert(side > 0.02 * middle && side < 0.6 * middle);
    hc_mixer_destroy(mixer);
}
END_TEST

START_TEST(the_guide_keeps_step_with_the_breathing_track) {
    const uint64_t age = UINT64_C(14) * 60 * 100000;
    const hc_mixer_desc desc = {{.track = BREATHING}, hc_fastest_simd(), age, .unheard = true};
    hc_mixer *mixer = hc_mixer_create(&desc, NULL);
    const hc_mixer_output *output = hc_mixer_output_of(mixer);
    for (int tick = 1; tick < 2 * 14 * 60; tick++) {
        hc_mixer_tick(mixer, &desc.controls, NULL, NULL);
        const int second = tick / 60 % 14;
        ck_assert_int_eq(output->breath.step, second < 4    ? HC_BREATH_IN
                                              : second < 6  ? HC_BREATH_HOLD
                                              : second < 12 ? HC_BREATH_OUT
                                                            : HC_BREATH_REST);
        if (tick > 14 * 60) { /* once the gain knows the range */
            ck_assert_float_eq_tol(output->pulse.bass, output->breath.fullness, 0.3f);
        }
    }
    hc_mixer_destroy(mixer);
}
END_TEST

/* What the analyser makes of the first minute of a track. */
typedef struct hearing {
    double treble_db, top_db; /* the shares of the power above 2.25 and 7.3 kHz */
    int hits;
    float confidence; /* the highest */
} hearing;

static hearing hear(int32_t track) {
    hc_analyser *analyser = hc_analyser_create(hc_fastest_simd(), NULL);
    hc_sequencer_start(&sequencer, hc_track_score(track), 0, hc_fastest_simd());
    hearing heard = {0};
    double power_from[HC_BAND_COUNT] = {0};
    for (int tick = 0; tick < 60 * 60; tick++) {
        hc_stereo sound;
        hc_sequencer_tick(&sequencer, &sound);
        const hc_rhythm rhythm = hc_analyser_tick(analyser, &sound, HC_RECORDING_SILENCE).rhythm;
        const float *levels = hc_analyser_levels(analyser);
        double power = 0;
        for (int band = HC_BAND_COUNT - 1; band >= 0; band--) {
            power += (double)levels[band] * levels[band];
            power_from[band] += power;
        }
        for (int drum = 0; drum < HC_DRUM_COUNT; drum++) {
            heard.hits += rhythm.drums[drum] == 1.0f;
        }
        heard.confidence = hc_maxf(heard.confidence, rhythm.confidence);
    }
    hc_analyser_destroy(analyser);
    heard.treble_db = 10 * log10(power_from[11] / power_from[0]);
    heard.top_db = 10 * log10(power_from[14] / power_from[0]);
    return heard;
}

/* Real recordings' bands lie 10 to 35 dB (above 2.25 kHz), 14 to 45 (4.5 to 9 kHz) and 13 to 60
 * (above 9 kHz) below the whole. Hiss would have as much in the top as below it. */
START_TEST(every_track_is_as_bright_as_recordings_and_the_calm_ones_have_no_beat) {
    const hearing heard = hear(NUMBERS[_i]);
    ck_assert_double_gt(heard.treble_db, -23.5);
    ck_assert_double_lt(heard.treble_db, -14);
    ck_assert_double_lt(heard.top_db, heard.treble_db - 6);
    if (NUMBERS[_i] == MEDITATION || NUMBERS[_i] == BREATHING) {
        ck_assert_int_le(heard.hits, 10);
        ck_assert_float_lt(heard.confidence, 0.5f);
    }
}
END_TEST

START_TEST(tracks_keep_their_numbers) {
    static const char *const NAMES[] = {"meditation", "piano", "slow", "jazz",
                                        "breathing",  "none",  "dance"};
    for (int32_t i = 0; i <= DANCE; i++) {
        ck_assert_str_eq(hc_track_names[i], NAMES[i]);
        ck_assert((hc_track_score(i) == NULL) == (i == NONE));
    }
}
END_TEST

/* Through the first verse, build and chorus. The score has a kick every 28 ticks from tick 0. */
START_TEST(the_analysis_locks_to_the_dance_track) {
    const hc_mixer_desc desc = {{.track = DANCE}, hc_fastest_simd(), .unheard = true};
    hc_mixer *mixer = hc_mixer_create(&desc, NULL);
    const hc_rhythm *rhythm = &hc_mixer_output_of(mixer)->pulse.rhythm;
    const int beat_ticks = 28;
    const int beats = 36 * 4;
    int kicks = 0;
    int strays = 0;
    for (int tick = 0; tick < beats * beat_ticks; tick++) {
        hc_mixer_tick(mixer, &desc.controls, NULL, NULL);
        const bool kicked = rhythm->drums[HC_DRUM_KICK] == 1.0f;
        kicks += kicked && tick % beat_ticks < 3;
        strays += kicked && tick % beat_ticks >= 3;
        if (tick >= 4 * 60) {
            const float error = rhythm->phase - (float)((tick + 1) % beat_ticks) / beat_ticks;
            ck_assert_msg(rhythm->confidence > 0.5f, "unsure at tick %d", tick);
            ck_assert_float_eq_tol(rhythm->tempo_bpm, 3600.0f / beat_ticks, 1.3f);
            ck_assert_float_lt(fabsf(error - roundf(error)) * beat_ticks, 2.0f);
        }
    }
    ck_assert_int_eq(kicks, beats);
    ck_assert_int_le(strays, beats / 20);
    hc_mixer_destroy(mixer);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, words_read_as_described);
    tcase_add_loop_test(tests, every_score_is_well_formed, 0, TRACKS);
    tcase_add_loop_test(tests, the_whole_form_has_voices_and_headroom_to_spare, 0, TRACKS);
    tcase_add_loop_test(tests, starting_a_month_in_is_the_same_as_playing_up_to_there, 0,
                        LONG_TRACKS);
    tcase_add_loop_test(tests, every_track_is_soon_heard_in_stereo_and_keeps_the_pulse_moving, 0,
                        LONG_TRACKS);
    tcase_add_test(tests, the_guide_keeps_step_with_the_breathing_track);
    tcase_add_loop_test(tests,
                        every_track_is_as_bright_as_recordings_and_the_calm_ones_have_no_beat, 0,
                        LONG_TRACKS);
    tcase_add_test(tests, tracks_keep_their_numbers);
    tcase_add_test(tests, the_analysis_locks_to_the_dance_track);
    return "tracks";
}
