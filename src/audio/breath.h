/* Where the breathing exercise has got to, for an on-screen guide to follow. */
#ifndef HC_AUDIO_BREATH_H
#define HC_AUDIO_BREATH_H

#include <stdint.h>

typedef enum hc_breath_step {
    HC_BREATH_NONE, /* the exercise is not playing */
    HC_BREATH_IN,
    HC_BREATH_HOLD,
    HC_BREATH_OUT,
    HC_BREATH_REST
} hc_breath_step;

typedef struct hc_breath {
    hc_breath_step step;
    const char *prompt; /* "Breathe in", "Hold" and so on; "" for HC_BREATH_NONE */
    float progress;     /* through this step, from 0 to 1 */
    float length_s;     /* of this step */
    float fullness;     /* of the lungs, from 0 to 1, eased: the size of the guide's circle */
    float presence;     /* 0 to 1: follows the track as it fades in, fades out or is paused */
} hc_breath;

/* That many ticks into the track. */
hc_breath hc_breath_at(uint64_t tick);

#endif
