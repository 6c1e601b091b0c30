#include "audio/synth/effects.h"

#include "audio/synth/tracks/tracks.h"
#include "base/memory.h"
#include "base/random.h"

#define PAN_SCATTER 0.15f

/* An effect is all the layers that name it. */
typedef struct layer {
    int sound;
    float gain;
    const hc_instrument *instrument;
    float low_hz, high_hz;      /* each note's pitch is drawn from this range */
    int32_t notes;              /* how many */
    int32_t from_tick, to_tick; /* over which they are spread */
    int32_t length_ticks;
} layer;

// clang-format off

/* A bubble rings at a pitch that rises as it nears the surface. */
static const hc_instrument BUBBLE = {
    .partials = {{1, 1, 0.05f}}, .release_s = 0.08f, .glide = 5};
static const hc_instrument THUMP = {
    .partials = {{1, 1, 0.045f}, {1.7f, 0.4f, 0.025f}, {2.9f, 0.2f, 0.015f}},
    .noise = {.level = 0.25f, .from_hz = 260, .q = 0.9f, .decay_s = 0.04f},
    .release_s = 0.2f, .glide = -2.5f};
static const hc_instrument SPRAY = {
    .noise = {.level = 1, .from_hz = 3400, .to_hz = 1100, .sweep_s = 0.7f, .q = 0.8f, .decay_s = 0.22f},
    .attack_s = 0.03f, .release_s = 0.6f};
static const hc_instrument WASH = {
    .noise = {.level = 1, .from_hz = 330, .to_hz = 900, .sweep_s = 0.5f, .q = 1.6f},
    .attack_s = 0.2f, .release_s = 0.5f};
static const hc_instrument AIR = {
    .noise = {.level = 1, .from_hz = 950, .to_hz = 1700, .sweep_s = 0.5f, .q = 3},
    .attack_s = 0.14f, .release_s = 0.25f};
static const hc_instrument GRIT = {
    .noise = {.level = 1, .from_hz = 1700, .to_hz = 600, .sweep_s = 0.12f, .q = 1.2f, .decay_s = 0.035f},
    .release_s = 0.1f};
static const hc_instrument BLOCK = {
    .partials = {{1, 1, 0.06f}, {2.3f, 0.45f, 0.035f}, {4.1f, 0.2f, 0.02f}},
    .release_s = 0.15f, .glide = 1.5f};
static const hc_instrument WHIP = {
    .noise = {.level = 1, .from_hz = 700, .to_hz = 4200, .sweep_s = 0.2f, .q = 4},
    .attack_s = 0.07f, .release_s = 0.12f};

/* The arcade's voice is a square wave: odd harmonics, the nth at 1 / n. */
static const hc_instrument BEEP = {
    .partials = {{1, 1, 0}, {3, 0.33f, 0}, {5, 0.2f, 0}, {7, 0.14f, 0}},
    .release_s = 0.03f, .bright_hz = 6000};
static const hc_instrument PING = {
    .partials = {{1, 1, 0.4f}, {3, 0.33f, 0.3f}, {5, 0.2f, 0.2f}, {7, 0.14f, 0.15f}},
    .release_s = 0.2f, .bright_hz = 6000};
static const hc_instrument SPRING = {
    .partials = {{1, 1, 0.3f}, {3, 0.33f, 0.2f}, {5, 0.2f, 0.15f}, {7, 0.14f, 0.1f}},
    .release_s = 0.1f, .glide = 7};
/* A sawtooth: every harmonic, the nth at 1 / n. */
static const hc_instrument ZAP = {
    .partials = {{1, 1, 0.4f}, {2, 0.5f, 0.3f}, {3, 0.33f, 0.25f}, {4, 0.25f, 0.2f}},
    .release_s = 0.1f, .glide = -13};
static const hc_instrument SMACK = {
    .partials = {{1, 1, 0.07f}, {2, 0.5f, 0.05f}, {3, 0.33f, 0.04f}},
    .noise = {.level = 0.7f, .from_hz = 2800, .to_hz = 700, .sweep_s = 0.1f, .q = 0.8f, .decay_s = 0.04f},
    .release_s = 0.1f, .glide = -10};
static const hc_instrument BLAST = {
    .noise = {.level = 1, .from_hz = 1800, .to_hz = 220, .sweep_s = 0.45f, .q = 0.6f, .decay_s = 0.2f},
    .release_s = 0.6f};
static const hc_instrument RUMBLE = {
    .partials = {{1, 1.2f, 0.12f}},
    .noise = {.level = 1, .from_hz = 150, .to_hz = 55, .sweep_s = 0.9f, .q = 0.9f, .decay_s = 0.45f},
    .release_s = 0.8f, .glide = -1.5f};

static const layer LAYERS[] = {
    /* sound             gain    instrument  pitch, Hz    notes  ticks   length */
    {HC_SOUND_SPLASH,    0.16f,  &SPRAY,     0,    0,     1,     0,  0,  24},
    {HC_SOUND_SPLASH,    0.22f,  &THUMP,     110,  150,   1,     0,  0,  6},
    {HC_SOUND_SPLASH,    0.07f,  &BUBBLE,    600,  1900,  5,     6,  36, 4},
    {HC_SOUND_SLOSH,     0.08f,  &WASH,      0,    0,     1,     0,  0,  12},
    {HC_SOUND_SLOSH,     0.05f,  &BUBBLE,    350,  800,   2,     8,  28, 4},
    {HC_SOUND_BUBBLES,   0.15f,  &BUBBLE,    280,  900,   7,     0,  34, 5},
    {HC_SOUND_GASP,      0.09f,  &AIR,       0,    0,     1,     0,  0,  22},
    {HC_SOUND_CHIME,     0.14f,  &hc_glass,  880,  880,   1,     0,  0,  10},
    {HC_SOUND_CHIME,     0.11f,  &hc_glass,  1319, 1319,  1,     6,  6,  10},
    {HC_SOUND_DIG,       0.15f,  &GRIT,      0,    0,     3,     0,  9,  4},
    {HC_SOUND_DIG,       0.22f,  &THUMP,     95,   135,   1,     0,  0,  4},
    {HC_SOUND_BUILD,     0.24f,  &BLOCK,     190,  250,   1,     0,  0,  5},
    {HC_SOUND_BUILD,     0.06f,  &GRIT,      0,    0,     1,     0,  0,  3},
    {HC_SOUND_ROPE,      0.10f,  &WHIP,      0,    0,     1,     0,  0,  8},
    {HC_SOUND_ROPE,      0.12f,  &hc_harp,   140,  160,   1,     10, 10, 2},
    {HC_SOUND_HOP,       0.2f,   &hc_harp,   587.3f, 587.3f, 1,   0,  0,  8},
    {HC_SOUND_STEP,      0.11f,  &GRIT,      0,    0,     2,     0,  6,  4},
    {HC_SOUND_STEP,      0.16f,  &THUMP,     70,   95,    1,     0,  0,  4},
    {HC_SOUND_PLUNGE,    0.17f,  &SPRAY,     0,    0,     2,     0,  10, 24},
    {HC_SOUND_PLUNGE,    0.3f,   &THUMP,     65,   80,    1,     0,  0,  8},
    {HC_SOUND_PLUNGE,    0.12f,  &BUBBLE,    220,  900,   9,     6,  50, 5},
    {HC_SOUND_FANFARE,   0.13f,  &hc_glass,  880,  880,   1,     0,  0,  10},
    {HC_SOUND_FANFARE,   0.13f,  &hc_glass,  1109, 1109,  1,     7,  7,  10},
    {HC_SOUND_FANFARE,   0.13f,  &hc_glass,  1319, 1319,  1,     14, 14, 10},
    {HC_SOUND_FANFARE,   0.15f,  &hc_glass,  1760, 1760,  1,     24, 24, 16},
    {HC_SOUND_THUD,      0.45f,  &THUMP,     70,   90,    1,     0,  0,  8},
    {HC_SOUND_BLIP,      0.36f,  &BEEP,      880,  880,   1,     0,  0,  4},
    {HC_SOUND_COIN,      0.26f,  &BEEP,      1047, 1047,  1,     0,  0,  4},
    {HC_SOUND_COIN,      0.32f,  &PING,      1568, 1568,  1,     5,  5,  12},
    {HC_SOUND_JUMP,      0.36f,  &SPRING,    230,  250,   1,     0,  0,  9},
    {HC_SOUND_LASER,     0.24f,  &ZAP,       2200, 2600,  1,     0,  0,  10},
    {HC_SOUND_HIT,       0.28f,  &SMACK,     280,  340,   1,     0,  0,  5},
    {HC_SOUND_EXPLOSION, 0.18f,  &BLAST,    0,    0,     1,     0,  0,  24},
    {HC_SOUND_EXPLOSION, 0.2f,   &RUMBLE,    70,   85,    1,     0,  0,  36}};

// clang-format on

static void play_layer(hc_voices *voices, const layer *row, const hc_cue *cue, hc_random *random) {
    const float share_ticks = (float)(row->to_tick - row->from_tick) / (float)row->notes;
    for (int32_t i = 0; i < row->notes; i++) {
        hc_note note = {
            .instrument = row->instrument, .velocity = 1, .length_ticks = row->length_ticks};
        note.hz = hc_random_range(random, row->low_hz, row->high_hz) *
                  hc_powf(2.0f, (float)cue->semitones / 12.0f);
        note.gain = row->gain * hc_clampf(cue->gain, 0, 1) * hc_random_range(random, 0.75f, 1);
        note.pan = hc_clampf(cue->pan, -1, 1) + hc_random_range(random, -PAN_SCATTER, PAN_SCATTER);
        note.delay_ticks =
            row->from_tick + (int32_t)(share_ticks * ((float)i + hc_random_range(random, 0, 0.7f)));
        note.seed = hc_random_next(random);
        hc_voices_play(voices, &note);
    }
}

void hc_effect_play(hc_voices *voices, const hc_cue *cue, uint64_t seed) {
    hc_random random = {seed};
    for (size_t i = 0; i < HC_COUNT(LAYERS); i++) {
        if (LAYERS[i].sound == cue->sound) {
            play_layer(voices, &LAYERS[i], cue, &random);
        }
    }
}
