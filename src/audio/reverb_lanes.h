/* The hall's inner loop. */
#ifndef HC_AUDIO_REVERB_LANES_H
#define HC_AUDIO_REVERB_LANES_H

#include "audio/sound.h"
#include "simd/path.h"

enum {
    HC_HALL_LINES = 16,
    HC_HALL_EXTRA_FRAMES = 2
};

/* A tick of one delay line. */
typedef struct hc_hall_line {
    /* On entry what leaves the line, with two frames more for the damping filter. On return, what
     * enters it. */
    float frames[HC_TICK_FRAMES + HC_HALL_EXTRA_FRAMES];
    float centre, sides; /* the three taps of the filter that loses energy, treble first */
} hc_hall_line;

HC_LANES_DECLARE(void, hc_hall_mix, (hc_hall_line lines[HC_HALL_LINES], hc_stereo *sound));

#endif
