/* The built-in tracks, and the instruments that more than one of them plays. */
#ifndef HC_AUDIO_SYNTH_TRACKS_TRACKS_H
#define HC_AUDIO_SYNTH_TRACKS_TRACKS_H

#include "audio/synth/score.h"

extern const hc_score hc_meditation_score, hc_piano_score, hc_slow_score, hc_jazz_score,
    hc_breathing_score, hc_dance_score, hc_arpeggio_score, hc_descent_score, hc_mosaic_score,
    hc_crystal_score, hc_waltz_score, hc_ska_score, hc_drone_score;

/* The score of that index in hc_track_names, or NULL. */
const hc_score *hc_track_score(int32_t track);

extern const hc_instrument hc_piano, hc_harp, hc_bowl, hc_glass, hc_flute, hc_strings;

#endif
