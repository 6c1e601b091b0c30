/* Band-limited interpolation by a polyphase FIR filter. The ideal low-pass kernel, a sinc, is cut
 * to a finite length by a Kaiser window and tabled at many fractional offsets, its phases. Each
 * output frame interpolates linearly between the two nearest. To lower a rate, the kernel is
 * stretched by the ratio of the rates, so that it also removes what would alias. */
#include "audio/input/resampler.h"

#include "audio/sound.h"
#include "base/maths.h"
#include "base/memory.h"

/* The kernel spans WIDTH frames of the lower rate, and is tabled at PHASES points in each. */
enum {
    WIDTH = 64,
    PHASES = 256,
    SPARE_FRAMES = 1024
};

/* By Kaiser's formulas, this beta gives a stop band of 8.6 / 0.1102 + 8.7 = 87 dB, and 64 taps then
 * give a transition (87 - 8) / (14.36 * 64) = 0.086 of the rate wide. The cutoff is its middle,
 * placed so that it ends just short of 0.5, the Nyquist frequency. */
#define CUTOFF 0.456 /* of the lower rate */
#define KAISER_BETA 8.6

struct hc_resampler {
    uint32_t rate_hz;
    hc_frame_source *source;
    void *context;
    hc_simd simd;
    size_t taps, phases;
    float *kernels; /* phases + 1 of them */
    float *left, *right;
    size_t capacity, filled, at; /* `at` is the first frame under the kernel */
    uint32_t fraction;           /* of a frame past `at`, over HC_SOUND_RATE_HZ */
    bool ended;
    size_t padding; /* frames of silence since the source ended */
};

/* The modified Bessel function of the first kind and order 0, by its power series. */
static double bessel_i0(double x) {
    double term = 1.0;
    double sum = 1.0;
    for (int k = 1; k < 24; k++) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

/* The Kaiser window is I0(beta sqrt(1 - (x / half)^2)) / I0(beta). */
static void fill_kernels(hc_resampler *r, double stretch) {
    const double half = (double)r->taps / 2.0;
    const double cutoff = CUTOFF / stretch;
    const double scale = 2.0 * cutoff / bessel_i0(KAISER_BETA);
    for (size_t phase = 0; phase <= r->phases; phase++) {
        for (size_t tap = 0; tap < r->taps; tap++) {
            const double x = (double)tap - (half - 1.0) - (double)phase / (double)r->phases;
            const double angle = HC_TAU * cutoff * x;
            const double sinc = x == 0.0 ? 1.0 : hc_sin(angle) / angle;
            const double window = bessel_i0(KAISER_BETA * sqrt(1.0 - x * x / (half * half)));
            r->kernels[phase * r->taps + tap] = (float)(scale * sinc * window);
        }
    }
}

hc_resampler *hc_resampler_create(uint32_t rate_hz, hc_frame_source *source, void *context,
                                  hc_simd simd, hc_error *error) {
    hc_resampler *r = hc_allocate(1, sizeof *r, error);
    if (!r) {
        return NULL;
    }
    *r = (hc_resampler){.rate_hz = rate_hz, .source = source, .context = context, .simd = simd};
    if (rate_hz == HC_SOUND_RATE_HZ) {
        return r;
    }
    const double stretch = rate_hz > HC_SOUND_RATE_HZ ? (double)rate_hz / HC_SOUND_RATE_HZ : 1.0;
    r->taps = (size_t)ceil(WIDTH * stretch / HC_MAX_LANES) * HC_MAX_LANES;
    r->phases = (size_t)ceil(PHASES / stretch);
    r->capacity = 2 * r->taps + SPARE_FRAMES;
    r->filled = r->taps / 2 - 1; /* silence, which puts the first frame at the kernel's centre */
    r->kernels = hc_allocate((r->phases + 1) * r->taps, sizeof(float), error);
    r->left = hc_allocate(r->capacity, sizeof(float), error);
    r->right = hc_allocate(r->capacity, sizeof(float), error);
    if (!r->kernels || !r->left || !r->right) {
        hc_resampler_destroy(r);
        return NULL;
    }
    fill_kernels(r, stretch);
    return r;
}

void hc_resampler_destroy(hc_resampler *resampler) {
    if (resampler) {
        free(resampler->kernels);
        free(resampler->left);
        free(resampler->right);
        free(resampler);
    }
}

static size_t pull(hc_resampler *r, float *left, float *right, size_t frames) {
    size_t done = 0;
    while (done < frames && !r->ended) {
        const size_t count = r->source(r->context, left + done, right + done, frames - done);
        r->ended = count == 0;
        done += count;
    }
    return done;
}

static void refill(hc_resampler *r) {
    const size_t kept = r->filled - r->at;
    memmove(r->left, r->left + r->at, kept * sizeof(float));
    memmove(r->right, r->right + r->at, kept * sizeof(float));
    const size_t real = kept + pull(r, r->left + kept, r->right + kept, r->capacity - kept);
    memset(r->left + real, 0, (r->capacity - real) * sizeof(float));
    memset(r->right + real, 0, (r->capacity - real) * sizeof(float));
    r->padding += r->capacity - real;
    r->filled = r->capacity;
    r->at = 0;
}

size_t hc_resampler_read(hc_resampler *r, float *left, float *right, size_t frames) {
    if (r->rate_hz == HC_SOUND_RATE_HZ) {
        return pull(r, left, right, frames);
    }
    for (size_t i = 0; i < frames; i++) {
        if (r->at + r->taps > r->filled) {
            refill(r);
        }
        if (r->at + r->taps / 2 + r->padding > r->filled) {
            return i;
        }
        const size_t phase = r->fraction * r->phases;
        const float blend = (float)(int32_t)(phase % HC_SOUND_RATE_HZ) / HC_SOUND_RATE_HZ;
        const float *kernels = r->kernels + phase / HC_SOUND_RATE_HZ * r->taps;
        float frame[2];
        HC_LANES_PICK(hc_convolve, r->simd)
        (r->left + r->at, r->right + r->at, kernels, r->taps, blend, frame);
        left[i] = frame[0];
        right[i] = frame[1];
        r->at += (r->fraction + r->rate_hz) / HC_SOUND_RATE_HZ;
        r->fraction = (r->fraction + r->rate_hz) % HC_SOUND_RATE_HZ;
    }
    return frames;
}
