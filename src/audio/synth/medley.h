/* Plays one score after another with no gap, on two sequencers. A change waits for a strong beat of
 * the old score; the new one comes in there at the start of a phrase, and the two cross-fade. */
#ifndef HC_AUDIO_SYNTH_MEDLEY_H
#define HC_AUDIO_SYNTH_MEDLEY_H

#include "audio/synth/sequencer.h"

enum {
    HC_MEDLEY_FADE_TICKS = 150
};

typedef struct hc_medley {
    const hc_score *score; /* the last that was taken on, whether or not it has begun */
    uint64_t tick;         /* those played so far */
    uint64_t fade_end;     /* the tick at which the cross-fade to `score` ends, or 0 */
    hc_sequencer now, before;
} hc_medley;

/* As hc_sequencer_start. Until a change, it sounds exactly as a sequencer does. */
void hc_medley_start(hc_medley *medley, const hc_score *score, uint64_t tick, hc_simd simd);

/* Asks for another score, which is ignored until the last change is over. Neither may be NULL.
 * `present` is the tick that the listener has reached. The medley may have been played up to
 * HC_MOST_LEAD_TICKS beyond that, so the change comes later still, and is the same with any lead.
 */
void hc_medley_change(hc_medley *medley, const hc_score *score, uint64_t present);

void hc_medley_tick(hc_medley *medley, hc_stereo *out);

#endif
