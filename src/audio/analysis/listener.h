/* Follows the music's rhythm (hc_rhythm): its drums, its beat and its energy. */
#ifndef HC_AUDIO_ANALYSIS_LISTENER_H
#define HC_AUDIO_ANALYSIS_LISTENER_H

#include "audio/analysis/onsets.h"
#include "simd/path.h"

typedef struct hc_listener hc_listener;

hc_listener *hc_listener_create(hc_simd simd, hc_error *error);
void hc_listener_destroy(hc_listener *listener);

/* Call it every tick with the latest HC_ONSET_WINDOW samples, oldest first. `silence` is the
 * root-mean-square level at or below which nothing is heard. */
hc_rhythm hc_listener_tick(hc_listener *listener, const float *recent, float silence);

#endif
