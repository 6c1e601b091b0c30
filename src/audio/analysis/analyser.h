/* A spectrum analyser, which turns sound into the smoothed band levels (hc_pulse) that move worlds.
 */
#ifndef HC_AUDIO_ANALYSIS_ANALYSER_H
#define HC_AUDIO_ANALYSIS_ANALYSER_H

#include "audio/pulse.h"
#include "audio/sound.h"
#include "simd/path.h"

/* Root-mean-square levels, of full scale, at or below which sound counts as silence. */
#define HC_RECORDING_SILENCE 4e-5f /* -88 dB: above the dither of 16-bit audio */
#define HC_ROOM_SILENCE 2e-3f      /* -54 dB: above a microphone's hiss */

typedef struct hc_analyser hc_analyser;

hc_analyser *hc_analyser_create(hc_simd simd, hc_error *error);
void hc_analyser_destroy(hc_analyser *analyser);

/* Takes the next tick of sound. */
hc_pulse hc_analyser_tick(hc_analyser *analyser, const hc_stereo *sound, float silence);

/* Each band's root-mean-square level at the last tick, before any smoothing or gain. */
const float *hc_analyser_levels(const hc_analyser *analyser);

/* Where a band starts, which is where the one below it ends. */
double hc_band_edge_hz(int band);

#endif
