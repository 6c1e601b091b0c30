/* The bands' window is too long to time a drum by, so this takes a spectrum of its own, of half the
 * length. onsets.c finds the hits in it, and tempo.c the beat in those. Energy is the loudness over
 * a second or so against the song's loudest, and its trend is the same against the recent mean. */
#include "audio/analysis/listener.h"

#include "audio/analysis/fft.h"
#include "audio/analysis/tempo.h"
#include "audio/sound.h"
#include "base/easing.h"
#include "base/memory.h"

#define HIT_S 0.25f
#define LOUDNESS_S 0.7f /* of each of two one-pole low-pass filters */
#define USUAL_S 5.0f
#define PEAK_MEMORY_S 90.0f
#define FADE_S 2.5f     /* a silence this long ends the song */
#define TREND_GAIN 3.0f /* twice the usual loudness gives 1 */

/* What is forgotten between songs. */
typedef struct song {
    hc_onsets onsets;
    hc_tempo tempo;
    float hits[HC_DRUM_COUNT]; /* fall evenly from 1 to 0 */
    float loudness[2], usual, peak;
    float age_s;    /* up to twice USUAL_S */
    float presence; /* 0 to 1 */
} song;

struct hc_listener {
    hc_fft *fft;
    float window[HC_ONSET_WINDOW], windowed[HC_ONSET_WINDOW];
    hc_complex bins[HC_ONSET_WINDOW / 2 + 1];
    song song;
};

hc_listener *hc_listener_create(hc_simd simd, hc_error *error) {
    hc_listener *listener = hc_allocate(1, sizeof *listener, error);
    if (!listener) {
        return NULL;
    }
    listener->fft = hc_fft_create_on(HC_ONSET_WINDOW, simd, error);
    if (!listener->fft) {
        free(listener);
        return NULL;
    }
    const double scale = sqrt(2.0 * 8.0 / 3.0) / HC_ONSET_WINDOW; /* as in analyser.c */
    for (int i = 0; i < HC_ONSET_WINDOW; i++) {
        listener->window[i] = (float)(scale * (0.5 - 0.5 * hc_cos(HC_TAU * i / HC_ONSET_WINDOW)));
    }
    return listener;
}

void hc_listener_destroy(hc_listener *listener) {
    if (listener) {
        hc_fft_destroy(listener->fft);
        free(listener);
    }
}

/* Applies the window, and says whether what it holds is louder than silence. */
static bool take(hc_listener *listener, const float *recent, float silence) {
    double power = 0.0;
    for (int i = 0; i < HC_ONSET_WINDOW; i++) {
        listener->windowed[i] = recent[i] * listener->window[i];
        power += (double)listener->windowed[i] * listener->windowed[i];
    }
    return sqrt(power * HC_ONSET_WINDOW / 2.0) > silence;
}

static void follow_energy(song *s, float loudness, hc_rhythm *rhythm) {
    s->loudness[0] = hc_ease(s->loudness[0], loudness, HC_SOUND_TICK_S / LOUDNESS_S);
    s->loudness[1] = hc_ease(s->loudness[1], s->loudness[0], HC_SOUND_TICK_S / LOUDNESS_S);
    const float now = s->loudness[1];
    /* A young song has a short memory, or the silence before it would count as usual. */
    s->age_s = hc_minf(s->age_s + HC_SOUND_TICK_S, 2.0f * USUAL_S);
    const float usual_s = hc_maxf(s->age_s * s->age_s / (4.0f * USUAL_S), HC_SOUND_TICK_S);
    s->usual = hc_ease(s->usual, now, HC_SOUND_TICK_S / usual_s);
    s->peak = hc_maxf(s->peak * (1.0f - HC_SOUND_TICK_S / PEAK_MEMORY_S), now);
    const float trend = TREND_GAIN * (now - s->usual) / (now + s->usual);
    rhythm->energy = s->presence * now / s->peak;
    rhythm->trend = s->presence * hc_clampf(trend, -1.0f, 1.0f);
}

hc_rhythm hc_listener_tick(hc_listener *listener, const float *recent, float silence) {
    song *s = &listener->song;
    hc_rhythm rhythm = {0};
    const bool was_present = s->presence > 0.0f;
    /* It comes faster than it goes, so that a bare click track counts as a song. */
    s->presence = take(listener, recent, silence)
                      ? hc_approachf(s->presence, 1.0f, 30.0f * HC_SOUND_TICK_S / FADE_S)
                      : hc_approachf(s->presence, 0.0f, HC_SOUND_TICK_S / FADE_S);
    if (s->presence == 0.0f) {
        if (was_present) {
            memset(s, 0, sizeof *s);
        }
        return rhythm;
    }
    hc_fft_real(listener->fft, listener->windowed, listener->bins);
    const hc_onset_report heard = hc_onsets_tick(&s->onsets, listener->bins, silence);
    for (int drum = 0; drum < HC_DRUM_COUNT; drum++) {
        s->hits[drum] =
            heard.hit[drum] ? 1.0f : hc_approachf(s->hits[drum], 0.0f, HC_SOUND_TICK_S / HIT_S);
        rhythm.drums[drum] = s->hits[drum] * s->hits[drum];
    }
    hc_tempo_tick(&s->tempo, heard.accent, &rhythm);
    follow_energy(s, hc_maxf(heard.loudness, silence), &rhythm);
    return rhythm;
}
