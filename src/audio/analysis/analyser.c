/* Each tick: a Hann window over the latest 85 ms, an FFT, and the level of each band. That is a
 * short-time Fourier transform with a hop of one tick. Three steps then make each level into
 * motion: an envelope follower with a quick attack and a slow release; an automatic gain control,
 * which stretches the envelope's recent range over 0 to 1; and two one-pole low-pass filters in
 * series, so that even the result's speed never jumps. Their constants were chosen by eye. */
#include "audio/analysis/analyser.h"

#include "audio/analysis/fft.h"
#include "audio/analysis/listener.h"
#include "base/easing.h"
#include "base/maths.h"
#include "base/memory.h"

enum {
    WINDOW = 4096,
    FIRST_MIDDLE_BAND = 5,
    FIRST_TREBLE_BAND = 11,
    FOLLOWER_COUNT = HC_BAND_LEVEL + 1
};

#define LOWEST_HZ 30.0
#define HIGHEST_HZ 16000.0

/* Time constants. */
#define ATTACK_S 0.06f
#define RELEASE_S 0.4f
#define PEAK_MEMORY_S 6.0f
#define TROUGH_MEMORY_S 10.0f
#define EASE_S 0.13f
#define WAKE_S 1.2f /* after silence, before the gain knows the music's range */

/* A peak starts to be forgotten only when the music has not reached it for this long. */
#define PEAK_HOLD_S 15.0f
#define NEAR_PEAK 0.98f

/* How much of the recent trough is taken off, so that music which never rests still moves. */
#define CONTRAST 0.7f
/* A band that stays this far below the whole (-44 dB) gets no more gain: it holds only leakage. */
#define FAINTEST_BAND 0.006f
/* Taken off the easing's target, so that it arrives at 0 rather than only nearing it. */
#define SETTLE 0.01f

typedef struct follower {
    float envelope, peak, trough;
    float hold_s;
    float eased[2];
} follower;

struct hc_analyser {
    hc_fft *fft;
    hc_listener *listener;
    float recent[WINDOW], window[WINDOW], windowed[WINDOW];
    hc_complex bins[WINDOW / 2 + 1];
    int first_bin[HC_BAND_COUNT + 1];
    float levels[FOLLOWER_COUNT];
    follower followers[FOLLOWER_COUNT];
    float awake; /* 0 to 1 */
};

double hc_band_edge_hz(int band) {
    return LOWEST_HZ * hc_pow(HIGHEST_HZ / LOWEST_HZ, (double)band / HC_BAND_COUNT);
}

hc_analyser *hc_analyser_create(hc_simd simd, hc_error *error) {
    hc_analyser *analyser = hc_allocate(1, sizeof *analyser, error);
    if (!analyser) {
        return NULL;
    }
    analyser->fft = hc_fft_create_on(WINDOW, simd, error);
    analyser->listener = analyser->fft ? hc_listener_create(simd, error) : NULL;
    if (!analyser->listener) {
        hc_analyser_destroy(analyser);
        return NULL;
    }
    /* Scaled so that the bins' powers add up to the mean square (Parseval's theorem): Hann's own is
     * 3/8, and half of the spectrum is left out. */
    const double scale = sqrt(2.0 * 8.0 / 3.0) / WINDOW;
    for (int i = 0; i < WINDOW; i++) {
        analyser->window[i] = (float)(scale * (0.5 - 0.5 * hc_cos(HC_TAU * i / WINDOW)));
    }
    for (int band = 0; band <= HC_BAND_COUNT; band++) {
        analyser->first_bin[band] = (int)ceil(hc_band_edge_hz(band) * WINDOW / HC_SOUND_RATE_HZ);
    }
    return analyser;
}

void hc_analyser_destroy(hc_analyser *analyser) {
    if (analyser) {
        hc_listener_destroy(analyser->listener);
        hc_fft_destroy(analyser->fft);
        free(analyser);
    }
}

static void transform(hc_analyser *analyser, const hc_stereo *sound) {
    enum {
        KEPT = WINDOW - HC_TICK_FRAMES
    };
    memmove(analyser->recent, analyser->recent + HC_TICK_FRAMES, KEPT * sizeof(float));
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        analyser->recent[KEPT + i] = 0.5f * (sound->left[i] + sound->right[i]);
    }
    for (int i = 0; i < WINDOW; i++) {
        analyser->windowed[i] = analyser->recent[i] * analyser->window[i];
    }
    hc_fft_real(analyser->fft, analyser->windowed, analyser->bins);
}

static void measure(hc_analyser *analyser) {
    /* Doubles, because the square of a faint float would be denormal, and slow. */
    double powers[FOLLOWER_COUNT] = {0};
    for (int band = 0; band < HC_BAND_COUNT; band++) {
        double power = 0.0;
        for (int k = analyser->first_bin[band]; k < analyser->first_bin[band + 1]; k++) {
            const double re = analyser->bins[k].re;
            const double im = analyser->bins[k].im;
            power += re * re + im * im;
        }
        powers[band] = power;
        powers[band < FIRST_MIDDLE_BAND   ? HC_BAND_BASS
               : band < FIRST_TREBLE_BAND ? HC_BAND_MIDDLE
                                          : HC_BAND_TREBLE] += power;
        powers[HC_BAND_LEVEL] += power;
    }
    for (int i = 0; i < FOLLOWER_COUNT; i++) {
        analyser->levels[i] = (float)sqrt(powers[i]);
    }
}

/* One tick of a one-pole low-pass filter. tick / time is the first term of 1 - e^(-tick / time). */
static float ease(float value, float target, float time_s) {
    return hc_ease(value, target, HC_SOUND_TICK_S / time_s);
}

/* Where the level lies in its recent range, which is never taken to peak below `least_peak`. */
static float normalise(follower *f, float level, float silence, float least_peak) {
    const float heard = hc_maxf(level, silence);
    f->envelope = hc_maxf(f->envelope, silence);
    f->envelope = ease(f->envelope, heard, heard > f->envelope ? ATTACK_S : RELEASE_S);
    const bool near_peak = f->envelope >= NEAR_PEAK * f->peak;
    f->hold_s = near_peak ? PEAK_HOLD_S : hc_maxf(f->hold_s - HC_SOUND_TICK_S, 0.0f);
    const float remembered = f->hold_s > 0.0f ? f->peak : ease(f->peak, 0.0f, PEAK_MEMORY_S);
    f->peak = hc_maxf(remembered, hc_maxf(f->envelope, least_peak));
    f->trough = hc_minf(ease(f->trough, f->envelope, TROUGH_MEMORY_S), f->envelope);
    const float floor = hc_maxf(CONTRAST * f->trough, silence);
    return (f->envelope - floor) / (f->peak - floor);
}

static float smooth(follower *f, float target) {
    f->eased[0] = ease(f->eased[0], target * (1.0f + SETTLE) - SETTLE, EASE_S);
    f->eased[1] = ease(f->eased[1], f->eased[0], EASE_S);
    f->eased[0] = hc_maxf(f->eased[0], -SETTLE / 2.0f);
    f->eased[1] = hc_clampf(f->eased[1], 0.0f, 1.0f);
    return f->eased[1];
}

hc_pulse hc_analyser_tick(hc_analyser *analyser, const hc_stereo *sound, float silence) {
    transform(analyser, sound);
    measure(analyser);
    const follower *whole = &analyser->followers[HC_BAND_LEVEL];
    const bool sounding = analyser->levels[HC_BAND_LEVEL] > silence || whole->eased[1] > 0.0f;
    analyser->awake = sounding ? hc_approachf(analyser->awake, 1.0f, HC_SOUND_TICK_S / WAKE_S) : 0;
    const float least_peak = hc_maxf(FAINTEST_BAND * whole->peak, 3.0f * silence);
    float values[FOLLOWER_COUNT];
    for (int i = 0; i < FOLLOWER_COUNT; i++) {
        follower *f = &analyser->followers[i];
        values[i] =
            smooth(f, analyser->awake * normalise(f, analyser->levels[i], silence, least_peak));
    }
    hc_pulse pulse = {.bass = values[HC_BAND_BASS],
                      .middle = values[HC_BAND_MIDDLE],
                      .treble = values[HC_BAND_TREBLE],
                      .level = values[HC_BAND_LEVEL]};
    memcpy(pulse.bands, values, sizeof pulse.bands);
    pulse.rhythm =
        hc_listener_tick(analyser->listener, analyser->recent + WINDOW - HC_ONSET_WINDOW, silence);
    return pulse;
}

const float *hc_analyser_levels(const hc_analyser *analyser) {
    return analyser->levels;
}
