/* Plays a score on the synthesiser. Every choice is a hash of the step's number, so playing can
 * start anywhere, and sounds as it would have done had it run from the beginning. */
#ifndef HC_AUDIO_SYNTH_PERFORMER_H
#define HC_AUDIO_SYNTH_PERFORMER_H

#include "audio/synth/score.h"
#include "audio/synth/voices.h"

typedef struct hc_performer {
    const hc_score *score; /* NULL for silence */
    uint64_t tick;         /* those played so far */
    hc_voices voices;
} hc_performer;

/* The score of that index in hc_track_names, or NULL. */
const hc_score *hc_track_score(int32_t track);

/* The bars in one time through the form. */
uint64_t hc_score_bars(const hc_score *score);

void hc_performer_start(hc_performer *performer, const hc_score *score, uint64_t tick,
                        hc_simd simd);

/* The next tick, without reverberation. */
void hc_performer_tick(hc_performer *performer, hc_stereo *out);

#endif
