/* A hall's reverberation, by a feedback delay network (FDN): sixteen delay lines that feed each
 * other through a Hadamard matrix. That matrix, scaled, is orthogonal and loses no energy, so the
 * decay is set by a damping filter on each line alone. Every line is longer than a tick, so a whole
 * tick goes through each step at once.
 *
 *     in --> high-pass --> diffusers --> + --> lines --> damping --> matrix --+--> out
 *                                        +------------------------------------+
 */
#ifndef HC_AUDIO_REVERB_H
#define HC_AUDIO_REVERB_H

#include "audio/sound.h"
#include "simd/path.h"

/* The RT60, in which low and middle pitches fall by 60 dB. It is about 3.4 s at 4 kHz, and 2.2 s at
 * 8 kHz. */
#define HC_REVERB_TIME_S 4.2

typedef struct hc_reverb hc_reverb;

hc_reverb *hc_reverb_create(hc_simd simd, hc_error *error);
void hc_reverb_destroy(hc_reverb *reverb);

/* Replaces a tick of sound with its reverberation, which over time has about the same power. */
void hc_reverb_tick(hc_reverb *reverb, hc_stereo *sound);

/* Between reverb.c and its vector code ----------------------------------------------------- */

#define HC_REVERB_LINES 16
#define HC_REVERB_EXTRA_FRAMES 2

/* A tick of one delay line. */
typedef struct hc_reverb_line {
    /* On entry what leaves the line, with two frames more for the damping filter. On return, what
     * enters it. */
    float frames[HC_TICK_FRAMES + HC_REVERB_EXTRA_FRAMES];
    float centre, sides; /* the damping filter's three taps */
} hc_reverb_line;

/* Damps and mixes the lines, adds `sound` to them, and replaces it with their output. */
HC_LANES_DECLARE(void, hc_reverb_mix, (hc_reverb_line lines[HC_REVERB_LINES], hc_stereo *sound));

#endif
