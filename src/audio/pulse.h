/* The music's levels at one tick, by frequency band: what a world moves to. */
#ifndef HC_AUDIO_PULSE_H
#define HC_AUDIO_PULSE_H

#include "halcyon/sound.h"

/* Every value is smoothed from tick to tick. It is exactly 0 in silence, and near 1 at the loudest
 * moments of any recording, however quiet. */
typedef struct hc_pulse {
    float bands[HC_BAND_COUNT]; /* log-spaced, lowest first */
    float bass, middle, treble;
    float level;
} hc_pulse;

#endif
