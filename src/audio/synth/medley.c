#include "audio/synth/medley.h"

#include "audio/read_ahead.h"
#include "base/maths.h"

#define PHRASE_BARS 4

static uint64_t bar_ticks(const hc_score *score) {
    return (uint64_t)score->step_ticks * (uint64_t)score->bar_steps;
}

void hc_medley_start(hc_medley *medley, const hc_score *score, uint64_t tick, hc_simd simd) {
    medley->score = score;
    medley->tick = tick;
    medley->fade_end = 0;
    hc_sequencer_start(&medley->now, score, tick, simd);
}

void hc_medley_change(hc_medley *medley, const hc_score *score, uint64_t present) {
    const hc_score *old = medley->score;
    if (score == old || present < medley->fade_end) {
        return;
    }
    /* The strong beats are at the start of a bar and in its middle. */
    const uint64_t soonest = present + HC_MOST_LEAD_TICKS + 1;
    const uint64_t into_bar = (medley->now.tick + (soonest - medley->tick)) % bar_ticks(old);
    const uint64_t middle = (uint64_t)old->step_ticks * (uint64_t)(old->bar_steps / 2);
    medley->fade_end =
        soonest + (into_bar <= middle ? middle : bar_ticks(old)) - into_bar + HC_MEDLEY_FADE_TICKS;
    medley->score = score;
}

/* The new score is taken up where it would be had it played all along, so that a short visit does
 * not always hear the same opening. */
static void begin_fade(hc_medley *medley) {
    medley->before = medley->now;
    hc_sequencer_start(&medley->now, medley->score, 0, medley->before.voices.simd);
    medley->now.tick = medley->tick - medley->tick % (PHRASE_BARS * bar_ticks(medley->score));
}

void hc_medley_tick(hc_medley *medley, hc_stereo *out) {
    const uint64_t left = medley->fade_end > medley->tick ? medley->fade_end - medley->tick : 0;
    if (left == HC_MEDLEY_FADE_TICKS) {
        begin_fade(medley);
    }
    hc_sequencer_tick(&medley->now, out);
    if (left > 0 && left <= HC_MEDLEY_FADE_TICKS) {
        /* An equal-power cross-fade: the gains are a sine and a cosine, whose squares add to 1. */
        const float step = HC_PI_F / 2.0f / HC_MEDLEY_FADE_TICKS;
        const float from = step * (float)left;
        hc_stereo old;
        hc_sequencer_tick(&medley->before, &old);
        hc_stereo_scale(out, hc_cosf(from), hc_cosf(from - step));
        hc_stereo_add(out, &old, hc_sinf(from), hc_sinf(from - step));
    }
    medley->tick++;
}
