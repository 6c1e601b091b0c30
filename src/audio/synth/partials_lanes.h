/* The synthesiser's inner loop: a tick of four decaying sines. */
#ifndef HC_AUDIO_SYNTH_PARTIALS_LANES_H
#define HC_AUDIO_SYNTH_PARTIALS_LANES_H

#include <stdint.h>

#include "audio/sound.h"
#include "audio/synth/instrument.h"
#include "simd/path.h"

/* Samples this far apart follow from each other, whatever the number of lanes. */
#define HC_SINE_STRIDE HC_MAX_LANES

typedef struct hc_sine {
    uint32_t phase, step; /* at the tick's start, and a frame; a turn is 2^32 */
    float level;          /* at the tick's start */
    float decay;          /* a frame multiplies the level by e^-decay */
    /* With S the stride, y[n + S] = near * y[n] - far * y[n - S]. */
    float near, far;
} hc_sine;

/* A gain for each channel that moves during a tick: start + change * curve[frame]. */
typedef struct hc_gain_ramp {
    float start[HC_SOUND_CHANNELS], change[HC_SOUND_CHANNELS];
    const float *curve;
} hc_gain_ramp;

HC_LANES_DECLARE(void, hc_add_sines,
                 (hc_stereo * out, const hc_sine sines[HC_GROUP_PARTIALS], hc_gain_ramp gain));

#endif
