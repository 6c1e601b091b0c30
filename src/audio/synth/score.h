/* How a track is written down.
 *
 * A passage is a list of bars, each with a chord and a line of the tune. The form strings passages
 * together, and says which parts play in each. When it ends it starts again in the next key, and
 * every bar draws its patterns and its chances afresh, so no stretch is ever heard twice.
 *
 * A chord is six notes from the bass up, or "" for none. A tune or a pattern has one word for each
 * step of the bar:
 *
 *     F#4 Bb3   a note; C4 is middle C           .   a rest
 *     1 to 6    that note of the chord           -   the last word is held
 *     *         any of the chord's upper five    x   an unpitched sound
 *     <         a semitone below the next bar's bass
 *
 * Notes run together, as in 2456, sound together. A word may end in any of
 *
 *     '  an octave up      ~  softly      ?  only half of the time */
#ifndef HC_AUDIO_SYNTH_SCORE_H
#define HC_AUDIO_SYNTH_SCORE_H

#include <stdbool.h>
#include <stdint.h>

#include "audio/synth/instrument.h"

enum {
    HC_CHORD_NOTES = 6,
    HC_MAX_PATTERNS = 6,
    HC_SCORE_KEYS = 4
};

typedef struct hc_bar {
    const char *chord, *tune;
} hc_bar;

typedef struct hc_part {
    const char *name;
    const hc_instrument *instrument;
    float gain;
    float pan, scatter; /* each note stands within `scatter` of `pan` */
    int32_t octave;
    int32_t roll_ticks; /* between the notes of one word */
    bool pedal;         /* every note lasts to the end of the bar */
    /* One is drawn for each bar. A part with none plays the tune. */
    const char *patterns[HC_MAX_PATTERNS];
} hc_part;

typedef struct hc_section {
    const hc_bar *passage; /* ended by a bar whose chord is NULL */
    float velocity;        /* how strongly it is played, about 1 */
    const char *parts;     /* their names, with spaces between */
} hc_section;

typedef struct hc_score {
    int32_t step_ticks, bar_steps;
    int32_t swing_ticks; /* every second step is this late */
    float gain;
    float reverb;                /* its send level: how much of it goes to the reverb */
    int32_t keys[HC_SCORE_KEYS]; /* semitones from as written, for each time through the form */
    const hc_part *parts;        /* ended by one whose name is NULL */
    const hc_section *form;      /* ended by one whose passage is NULL */
} hc_score;

#endif
