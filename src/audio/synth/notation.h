/* Reading the words of a score, which score.h describes. */
#ifndef HC_AUDIO_SYNTH_NOTATION_H
#define HC_AUDIO_SYNTH_NOTATION_H

#include "audio/synth/score.h"

/* Pitches are MIDI note numbers: semitones, with middle C at 60. */
typedef struct hc_pitches {
    int32_t items[HC_CHORD_NOTES];
    int32_t count;
} hc_pitches;

/* What the words of one bar refer to. */
typedef struct hc_harmony {
    hc_pitches chord, next_chord;
} hc_harmony;

typedef struct hc_word {
    hc_pitches pitches; /* none for a rest or a hold */
    int32_t steps;      /* with the holds that follow */
    bool soft, by_chance;
    bool misspelt;
} hc_word;

hc_pitches hc_chord_read(const char *text);

/* The word at that step; beyond the last it is misspelt. `luck` chooses for a `*`. */
hc_word hc_word_read(const char *line, int32_t step, const hc_harmony *harmony, uint32_t luck);

/* Whether a list of names, with spaces between, has this one. */
bool hc_names_include(const char *names, const char *name);

/* In equal temperament, with A4 at 440 Hz. */
float hc_pitch_hz(float pitch);

#endif
