#include "audio/synth/sequencer.h"

#include <assert.h>

#include "audio/synth/notation.h"
#include "base/random.h"

/* No note of any score, with its release, lasts longer. */
#define LONGEST_NOTE_TICKS (20 * 60)

/* Humanising: accents and small random errors, which keep it from sounding like a machine. */
#define SOFT_VELOCITY 0.62f
#define OFFBEAT_VELOCITY 0.9f
#define VELOCITY_SCATTER 0.09f
#define PITCH_SCATTER_SEMITONES 0.02f
#define PHRASE_BARS 4
#define PHRASE_SWELL 0.12f

/* One step of a score. */
typedef struct place {
    const hc_section *section;
    const hc_bar *bar;
    uint64_t bar_number; /* from the very start */
    int32_t step;        /* within the bar */
    int32_t key;
    hc_harmony harmony;
} place;

static uint64_t passage_bars(const hc_bar *passage) {
    uint64_t count = 0;
    while (passage[count].chord) {
        count++;
    }
    return count;
}

uint64_t hc_score_bars(const hc_score *score) {
    uint64_t count = 0;
    for (const hc_section *section = score->form; section->passage; section++) {
        count += passage_bars(section->passage);
    }
    return count;
}

static place find_bar(const hc_score *score, uint64_t bar_number) {
    const uint64_t form_bars = hc_score_bars(score);
    assert(form_bars > 0 && score->form->passage);
    const hc_section *section = score->form;
    uint64_t index = bar_number % form_bars;
    while (section[1].passage && index >= passage_bars(section->passage)) {
        index -= passage_bars(section->passage);
        section++;
    }
    return (place){.section = section,
                   .bar = &section->passage[index],
                   .bar_number = bar_number,
                   .key = score->keys[bar_number / form_bars % HC_SCORE_KEYS]};
}

static place find_step(const hc_score *score, uint64_t step_number) {
    place here = find_bar(score, step_number / (uint64_t)score->bar_steps);
    here.step = (int32_t)(step_number % (uint64_t)score->bar_steps);
    here.harmony.chord = hc_chord_read(here.bar->chord);
    here.harmony.next_chord = hc_chord_read(find_bar(score, here.bar_number + 1).bar->chord);
    return here;
}

static const char *line_of(const hc_part *part, const hc_bar *bar, hc_random random) {
    uint32_t count = 0;
    while (count < HC_MAX_PATTERNS && part->patterns[count]) {
        count++;
    }
    return count > 0 ? part->patterns[hc_random_below(&random, count)] : bar->tune;
}

/* A phrase grows towards its middle and sinks at its end. */
static float velocity_of(const hc_score *score, const place *here, const hc_word *word) {
    const float bars =
        (float)(here->bar_number % PHRASE_BARS) + (float)here->step / (float)score->bar_steps;
    const float swell = 1.0f + PHRASE_SWELL * (hc_sinf(HC_PI_F * bars / PHRASE_BARS) - 1.0f);
    return here->section->velocity * swell * (word->soft ? SOFT_VELOCITY : 1.0f) *
           (here->step % 2 == 1 ? OFFBEAT_VELOCITY : 1.0f);
}

static int32_t step_start_ticks(const hc_score *score, int32_t step) {
    return step * score->step_ticks + step % 2 * score->swing_ticks;
}

static void play_word(hc_sequencer *sequencer, const place *here, const hc_part *part,
                      const hc_word *word, hc_random *random) {
    const hc_score *score = sequencer->score;
    const int32_t now = here->step * score->step_ticks;
    const int32_t end =
        step_start_ticks(score, part->pedal ? score->bar_steps : here->step + word->steps);
    for (int32_t i = 0; i < word->pitches.count; i++) {
        const int32_t start = step_start_ticks(score, here->step) + i * part->roll_ticks;
        const float pitch = (float)(word->pitches.items[i] + here->key + 12 * part->octave);
        hc_note note = {.instrument = part->instrument,
                        .delay_ticks = start - now,
                        .length_ticks = hc_maxi(end - start, 1)};
        note.hz = hc_pitch_hz(pitch + PITCH_SCATTER_SEMITONES * hc_random_range(random, -1, 1));
        note.velocity = velocity_of(score, here, word) *
                        (1.0f + VELOCITY_SCATTER * hc_random_range(random, -1, 1));
        note.gain = score->gain * part->gain * note.velocity;
        note.pan = part->pan + part->scatter * hc_random_range(random, -1, 1);
        note.seed = hc_random_next(random);
        hc_voices_play(&sequencer->voices, &note);
    }
}

static void play_step(hc_sequencer *sequencer, uint64_t step_number) {
    const place here = find_step(sequencer->score, step_number);
    for (const hc_part *part = sequencer->score->parts; part->name; part++) {
        if (!hc_names_include(here.section->parts, part->name)) {
            continue;
        }
        const uint64_t bar_seed = hc_hash1(here.bar_number, part - sequencer->score->parts);
        const char *line = line_of(part, here.bar, (hc_random){bar_seed});
        hc_random random = {hc_hash1(bar_seed, here.step)};
        const uint32_t luck = (uint32_t)hc_random_next(&random);
        const hc_word word = hc_word_read(line, here.step, &here.harmony, luck);
        if (!word.by_chance || hc_random_below(&random, 2) == 0) {
            play_word(sequencer, &here, part, &word, &random);
        }
    }
}

void hc_sequencer_tick(hc_sequencer *sequencer, hc_stereo *out) {
    memset(out, 0, sizeof *out);
    if (sequencer->score) {
        const uint64_t step_ticks = (uint64_t)sequencer->score->step_ticks;
        if (sequencer->tick % step_ticks == 0) {
            play_step(sequencer, sequencer->tick / step_ticks);
        }
        hc_voices_tick(&sequencer->voices, out);
    }
    sequencer->tick++;
}

void hc_sequencer_start(hc_sequencer *sequencer, const hc_score *score, uint64_t tick,
                        hc_simd simd) {
    hc_voices_init(&sequencer->voices, simd);
    sequencer->score = score;
    sequencer->tick = tick > LONGEST_NOTE_TICKS ? tick - LONGEST_NOTE_TICKS : 0;
    hc_stereo unheard;
    while (sequencer->tick < tick) {
        hc_sequencer_tick(sequencer, &unheard);
    }
}
