/* Spectral flux: how far each bin has risen above the most that it held in the last few ticks.
 * Taking the most, as SuperFlux does, hides the wobble of held notes and of noise. The flux is
 * summed over a band in two ways, and a hit needs both. The rise, in plain magnitudes, must be near
 * the band's recent best, which rejects another drum's spill. The contrast, in which every bin has
 * one vote, must be high, which rejects noise, and which a few loud partials cannot drown. A rise
 * that is nearly as steep in the next band up is the lower skirt of that drum, and no hit. */
#include "audio/analysis/onsets.h"

#include "audio/sound.h"
#include "base/maths.h"

typedef struct band {
    int from_hz, to_hz;
    int look_back_ticks; /* also the least time between hits; less than HC_ONSET_PAST */
    float contrast;      /* the least for a hit. Narrow bands flutter more, so they need more */
    float over_next;     /* its rise, bin for bin, must be this many times the next drum's */
    float accent;        /* its say in where the beat is */
} band;

static const band BANDS[HC_ONSET_BANDS] = {
    [HC_DRUM_KICK] = {40, 140, .look_back_ticks = 7, .contrast = 0.24f, .over_next = 6.0f,
                      .accent = 1.0f},
    [HC_DRUM_SNARE] = {2000, 5000, .look_back_ticks = 5, .contrast = 0.16f, .over_next = 1.0f,
                       .accent = 0.8f},
    [HC_DRUM_HATS] = {8000, 16000, .look_back_ticks = 4, .contrast = 0.13f, .accent = 0.1f},
    /* Chords and tunes are no drum, but they may be all that keeps time. */
    [HC_DRUM_COUNT] = {140, 1000, .look_back_ticks = 5, .contrast = 0.16f, .accent = 0.4f},
};

#define PEAK_MEMORY_S 4.0f
#define LEAST_RISE 0.2f     /* of the band's recent best */
#define FAINTEST_BIN 0.001f /* of the whole level (-60 dB): below it there is only leakage */
#define FAINTEST_PEAK 0.1f  /* of the best rise of any band */

typedef struct flux {
    float rise, rise_a_bin;
    float contrast; /* 0 to 1 */
} flux;

static int bin_at(int hz) {
    return (hz * HC_ONSET_WINDOW + HC_SOUND_RATE_HZ - 1) / HC_SOUND_RATE_HZ;
}

/* The tick before is left out, because a hit takes two ticks to slide into the window. */
static flux measure(const hc_onsets *onsets, const band *b, float faint) {
    const int first = bin_at(b->from_hz);
    const int end = bin_at(b->to_hz);
    flux sum = {0};
    for (int k = first; k < end; k++) {
        float before = 0.0f;
        for (int age = 2; age <= b->look_back_ticks; age++) {
            const unsigned row = (unsigned)(onsets->newest + HC_ONSET_PAST - age) % HC_ONSET_PAST;
            before = hc_maxf(before, onsets->past[row][k]);
        }
        const float now = onsets->past[onsets->newest][k];
        const float rise = hc_maxf(now - before, 0.0f);
        sum.rise += rise;
        sum.contrast += rise / (now + before + faint);
    }
    sum.contrast /= (float)(end - first);
    sum.rise_a_bin = sum.rise / (float)(end - first);
    return sum;
}

hc_onset_report hc_onsets_tick(hc_onsets *onsets, const hc_complex *bins, float silence) {
    hc_onset_report report = {0};
    onsets->newest = (onsets->newest + 1) % HC_ONSET_PAST;
    double power = 0.0; /* the square of a faint float would be denormal, and slow */
    for (int k = 1; k < HC_ONSET_BINS; k++) {
        const double square = (double)bins[k].re * bins[k].re + (double)bins[k].im * bins[k].im;
        power += square;
        onsets->past[onsets->newest][k] = (float)sqrt(square);
        report.loudness += onsets->past[onsets->newest][k];
    }
    const float level = (float)sqrt(power);
    flux fluxes[HC_ONSET_BANDS];
    float best = 0.0f;
    for (int i = 0; i < HC_ONSET_BANDS; i++) {
        fluxes[i] = measure(onsets, &BANDS[i], FAINTEST_BIN * level + silence / 4.0f);
        const float kept = onsets->peak_rise[i] * (1.0f - HC_SOUND_TICK_S / PEAK_MEMORY_S);
        onsets->peak_rise[i] = hc_maxf(hc_maxf(kept, fluxes[i].rise), silence);
        best = hc_maxf(best, onsets->peak_rise[i]);
    }
    for (int i = 0; i < HC_ONSET_BANDS; i++) {
        const band *b = &BANDS[i];
        const float peak = hc_maxf(onsets->peak_rise[i], FAINTEST_PEAK * best);
        const bool spill =
            i + 1 < HC_DRUM_COUNT && fluxes[i].rise_a_bin < b->over_next * fluxes[i + 1].rise_a_bin;
        const float rise = level > silence && !spill ? fluxes[i].rise / peak : 0.0f;
        const float contrast = fluxes[i].contrast / b->contrast;
        report.accent += b->accent * rise * hc_smoothstepf(0.3f, 1.3f, contrast);
        if (i < HC_DRUM_COUNT) {
            int *rest = &onsets->rest_ticks[i];
            report.hit[i] = *rest == 0 && rise > LEAST_RISE && contrast > 1.0f;
            *rest = report.hit[i] ? b->look_back_ticks : *rest - (*rest > 0);
        }
    }
    return report;
}
