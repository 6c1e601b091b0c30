#include "audio/reverb.h"

#include "audio/filter.h"
#include "base/memory.h"

enum {
    DIFFUSERS = 3
};

/* Primes, so that echoes seldom coincide. */
static const int LINE_FRAMES[HC_REVERB_LINES] = {1601, 1867, 2099, 2393, 2687, 3001, 3343, 3701,
                                                 4099, 4523, 4973, 5449, 5981, 6547, 7151, 7817};
static const int DIFFUSER_FRAMES[HC_SOUND_CHANNELS][DIFFUSERS] = {{149, 389, 727}, {173, 353, 787}};

#define DIFFUSION 0.6f    /* the all-pass filters' coefficient */
#define DAMPING_PER_S 1.4 /* the side taps' share, for each second of delay */
/* 1 - e^(-2 pi hz / rate), for a corner at 154 Hz: bass in a hall only booms. */
#define LOW_CUT 0.02f
#define INPUT_GAIN 0.36f /* gives the output about the power of the input */

typedef struct ring {
    float *frames;
    int length, at; /* the oldest frame */
} ring;

struct hc_reverb {
    hc_simd simd;
    ring rings[HC_REVERB_LINES], diffusers[HC_SOUND_CHANNELS][DIFFUSERS];
    float lows[HC_SOUND_CHANNELS];
    hc_reverb_line lines[HC_REVERB_LINES];
    float memory[]; /* the frames of all the rings */
};

/* Takes its frames from *unused. */
static ring make_ring(float **unused, int length) {
    *unused += length;
    return (ring){.frames = *unused - length, .length = length};
}

/* A symmetric three-tap FIR low-pass filter. Its gain at 0 Hz is Jot's 0.001^(delay / RT60), so
 * that long and short lines die away together, times the matrix's 1/4. The side taps grow with the
 * delay for the same reason. */
static void set_damping(hc_reverb_line *line, int frames) {
    const double delay_s = (double)frames / HC_SOUND_RATE_HZ;
    const double gain = 0.25 * hc_pow(0.001, delay_s / HC_REVERB_TIME_S);
    const double side = DAMPING_PER_S * delay_s;
    line->sides = (float)(gain * side);
    line->centre = (float)(gain * (1.0 - 2.0 * side));
}

hc_reverb *hc_reverb_create(hc_simd simd, hc_error *error) {
    int frames = 0;
    for (int i = 0; i < HC_REVERB_LINES; i++) {
        frames += LINE_FRAMES[i];
    }
    for (int i = 0; i < DIFFUSERS; i++) {
        frames += DIFFUSER_FRAMES[0][i] + DIFFUSER_FRAMES[1][i];
    }
    hc_reverb *reverb = hc_allocate(1, sizeof *reverb + (size_t)frames * sizeof(float), error);
    if (!reverb) {
        return NULL;
    }
    reverb->simd = simd;
    float *unused = reverb->memory;
    for (int i = 0; i < HC_REVERB_LINES; i++) {
        set_damping(&reverb->lines[i], LINE_FRAMES[i]);
        reverb->rings[i] = make_ring(&unused, LINE_FRAMES[i]);
    }
    for (int i = 0; i < DIFFUSERS; i++) {
        reverb->diffusers[0][i] = make_ring(&unused, DIFFUSER_FRAMES[0][i]);
        reverb->diffusers[1][i] = make_ring(&unused, DIFFUSER_FRAMES[1][i]);
    }
    return reverb;
}

void hc_reverb_destroy(hc_reverb *reverb) {
    free(reverb);
}

/* A one-pole high-pass filter: the input, less a low-pass of it. */
static void cut_lows(hc_reverb *reverb, hc_stereo *sound) {
    float left = reverb->lows[0];
    float right = reverb->lows[1];
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        left = left * (1.0f - LOW_CUT) + (sound->left[i] + HC_DENORMAL_GUARD) * LOW_CUT;
        right = right * (1.0f - LOW_CUT) + (sound->right[i] + HC_DENORMAL_GUARD) * LOW_CUT;
        sound->left[i] = (sound->left[i] - left) * INPUT_GAIN;
        sound->right[i] = (sound->right[i] - right) * INPUT_GAIN;
    }
    reverb->lows[0] = left;
    reverb->lows[1] = right;
}

/* Schroeder's all-pass filter: it smears a sharp sound in time, and leaves its spectrum alone. */
static void diffuse(ring *r, float *frames) {
    int at = r->at;
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        const float delayed = r->frames[at];
        const float fed = frames[i] + DIFFUSION * delayed;
        r->frames[at] = fed;
        frames[i] = delayed - DIFFUSION * fed;
        at = at + 1 == r->length ? 0 : at + 1;
    }
    r->at = at;
}

static void read_oldest(const ring *r, float *to, int count) {
    const int first = hc_mini(count, r->length - r->at);
    memcpy(to, r->frames + r->at, (size_t)first * sizeof *to);
    memcpy(to + first, r->frames, (size_t)(count - first) * sizeof *to);
}

static void replace_oldest(ring *r, const float *from, int count) {
    const int first = hc_mini(count, r->length - r->at);
    memcpy(r->frames + r->at, from, (size_t)first * sizeof *from);
    memcpy(r->frames, from + first, (size_t)(count - first) * sizeof *from);
    r->at = (r->at + count) % r->length;
}

void hc_reverb_tick(hc_reverb *reverb, hc_stereo *sound) {
    cut_lows(reverb, sound);
    for (int i = 0; i < DIFFUSERS; i++) {
        diffuse(&reverb->diffusers[0][i], sound->left);
        diffuse(&reverb->diffusers[1][i], sound->right);
    }
    for (int i = 0; i < HC_REVERB_LINES; i++) {
        read_oldest(&reverb->rings[i], reverb->lines[i].frames,
                    HC_TICK_FRAMES + HC_REVERB_EXTRA_FRAMES);
    }
    HC_LANES_PICK(hc_reverb_mix, reverb->simd)(reverb->lines, sound);
    for (int i = 0; i < HC_REVERB_LINES; i++) {
        replace_oldest(&reverb->rings[i], reverb->lines[i].frames, HC_TICK_FRAMES);
    }
}
