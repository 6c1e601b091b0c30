/* A step sequencer, which plays a score on the synthesiser. Every choice is a hash of the step's
 * number, so playing can start anywhere, and sounds as it would have done had it run from the
 * beginning. */
#ifndef HC_AUDIO_SYNTH_SEQUENCER_H
#define HC_AUDIO_SYNTH_SEQUENCER_H

#include "audio/synth/score.h"
#include "audio/synth/voices.h"

typedef struct hc_sequencer {
    const hc_score *score; /* NULL for silence */
    uint64_t tick;         /* those played so far */
    hc_voices voices;
} hc_sequencer;

/* The bars in one time through the form. */
uint64_t hc_score_bars(const hc_score *score);

/* Plays up to that tick unheard, from far enough back for every note that still sounds. */
void hc_sequencer_start(hc_sequencer *sequencer, const hc_score *score, uint64_t tick,
                        hc_simd simd);

/* The next tick, without reverberation. */
void hc_sequencer_tick(hc_sequencer *sequencer, hc_stereo *out);

#endif
