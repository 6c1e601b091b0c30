#include "audio/reverb.h"

#include "audio/filter.h"
#include "audio/reverb_lanes.h"
#include "base/memory.h"

enum {
    DIFFUSERS = 3
};

/* Primes, so that echoes seldom coincide. */
static const int LINE_FRAMES[HC_HALL_LINES] = {1601, 1867, 2099, 2393, 2687, 3001, 3343, 3701,
                                               4099, 4523, 4973, 5449, 5981, 6547, 7151, 7817};
static const int DIFFUSER_FRAMES[HC_SOUND_CHANNELS][DIFFUSERS] = {{149, 389, 727}, {173, 353, 787}};

#define DIFFUSION 0.6f
#define DAMPING_PER_S 1.4 /* the side taps' share, for each second of delay */
#define LOW_CUT 0.02f     /* a corner at 150 Hz: bass in a hall only booms */
#define INPUT_GAIN 0.36f

typedef struct ring {
    float *frames;
    int length, at; /* the oldest frame */
} ring;

struct hc_reverb {
    hc_simd simd;
    ring rings[HC_HALL_LINES], diffusers[HC_SOUND_CHANNELS][DIFFUSERS];
    float lows[HC_SOUND_CHANNELS];
    hc_hall_line lines[HC_HALL_LINES];
};

static bool make_ring(ring *r, int length, hc_error *error) {
    *r = (ring){hc_allocate((size_t)length, sizeof(float), error), length, 0};
    return r->frames != NULL;
}

static void set_damping(hc_hall_line *line, int frames) {
    const double delay_s = (double)frames / HC_SOUND_RATE_HZ;
    const double gain = 0.25 * hc_pow(0.001, delay_s / HC_REVERB_TIME_S);
    const double side = DAMPING_PER_S * delay_s;
    line->sides = (float)(gain * side);
    line->centre = (float)(gain * (1.0 - 2.0 * side));
}

hc_reverb *hc_reverb_create(hc_simd simd, hc_error *error) {
    hc_reverb *reverb = hc_allocate(1, sizeof *reverb, error);
    if (!reverb) {
        return NULL;
    }
    reverb->simd = simd;
    bool ok = true;
    for (int i = 0; i < HC_HALL_LINES; i++) {
        set_damping(&reverb->lines[i], LINE_FRAMES[i]);
        ok = ok && make_ring(&reverb->rings[i], LINE_FRAMES[i], error);
    }
    for (int i = 0; i < DIFFUSERS; i++) {
        ok = ok && make_ring(&reverb->diffusers[0][i], DIFFUSER_FRAMES[0][i], error) &&
             make_ring(&reverb->diffusers[1][i], DIFFUSER_FRAMES[1][i], error);
    }
    if (!ok) {
        hc_reverb_destroy(reverb);
        return NULL;
    }
    return reverb;
}

void hc_reverb_destroy(hc_reverb *reverb) {
    if (!reverb) {
        return;
    }
    for (int i = 0; i < HC_HALL_LINES; i++) {
        free(reverb->rings[i].frames);
    }
    for (int i = 0; i < DIFFUSERS; i++) {
        free(reverb->diffusers[0][i].frames);
        free(reverb->diffusers[1][i].frames);
    }
    free(reverb);
}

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

/* An all-pass filter: it smears a sharp sound in time, and leaves its spectrum alone. */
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
    for (int i = 0; i < HC_HALL_LINES; i++) {
        read_oldest(&reverb->rings[i], reverb->lines[i].frames,
                    HC_TICK_FRAMES + HC_HALL_EXTRA_FRAMES);
    }
    HC_LANES_PICK(hc_hall_mix, reverb->simd)(reverb->lines, sound);
    for (int i = 0; i < HC_HALL_LINES; i++) {
        replace_oldest(&reverb->rings[i], reverb->lines[i].frames, HC_TICK_FRAMES);
    }
}
