/* A hall: sixteen delay lines that feed each other through a Hadamard matrix. Every line is longer
 * than a tick, so a whole tick goes through each step at once. */
#ifndef HC_AUDIO_REVERB_H
#define HC_AUDIO_REVERB_H

#include "audio/sound.h"
#include "simd/path.h"

/* For the middle of the spectrum to fall by 60 dB; the treble dies sooner. */
#define HC_REVERB_TIME_S 4.2

typedef struct hc_reverb hc_reverb;

hc_reverb *hc_reverb_create(hc_simd simd, hc_error *error);
void hc_reverb_destroy(hc_reverb *reverb);

/* Replaces a tick of sound with the hall's answer, which over time has about the same power. */
void hc_reverb_tick(hc_reverb *reverb, hc_stereo *sound);

#endif
