/* A jitter buffer: it evens out captured sound, which arrives in bursts and by another clock, into
 * ticks. */
#ifndef HC_AUDIO_INPUT_MICROPHONE_H
#define HC_AUDIO_INPUT_MICROPHONE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "audio/sound.h"

/* Older sound is dropped, so the picture never lags the room by more than a fifth of a second. */
#define HC_MICROPHONE_FRAMES (12 * HC_TICK_FRAMES)

/* Starts as {0}. */
typedef struct hc_microphone {
    int16_t queue[HC_MICROPHONE_FRAMES];
    size_t first, count;
    bool flowing;
} hc_microphone;

void hc_microphone_push(hc_microphone *microphone, const int16_t *samples, size_t count);

/* Silence when too little has arrived. */
void hc_microphone_tick(hc_microphone *microphone, hc_stereo *out);

#endif
