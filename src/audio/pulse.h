/* The music's levels at one tick, by frequency band, and its rhythm: what a world moves to. */
#ifndef HC_AUDIO_PULSE_H
#define HC_AUDIO_PULSE_H

#include "halcyon/sound.h"

enum {
    HC_DRUM_KICK,
    HC_DRUM_SNARE,
    HC_DRUM_HATS,
    HC_DRUM_COUNT
};

/* The values that hc_beat describes in halcyon/sound.h. All are exactly 0 in silence. */
typedef struct hc_rhythm {
    float drums[HC_DRUM_COUNT];
    float tempo_bpm, phase, confidence;
    float energy, trend;
} hc_rhythm;

/* Every level is smoothed from tick to tick. It is exactly 0 in silence, and near 1 at the loudest
 * moments of any recording, however quiet. */
typedef struct hc_pulse {
    float bands[HC_BAND_COUNT]; /* log-spaced, lowest first */
    float bass, middle, treble;
    float level;
    hc_rhythm rhythm;
} hc_pulse;

#endif
