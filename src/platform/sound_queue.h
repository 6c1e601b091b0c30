/* Carries sound from the ticks, which come in bursts, to a device that runs on a clock of its own.
 *
 * It holds a little in hand, and more after each time that it runs dry, so slow frames stop causing
 * gaps. It stretches or squeezes a tick by one sample to follow the device's clock. The caller
 * keeps the two sides from running at once. It starts as zeros. */
#ifndef HC_PLATFORM_SOUND_QUEUE_H
#define HC_PLATFORM_SOUND_QUEUE_H

#include <stdbool.h>
#include <stdint.h>

#include "audio/sound.h"

enum {
    HC_QUEUE_FRAMES = 40 * HC_TICK_FRAMES,
    HC_QUEUE_LEAST_LEAD = 4 * HC_TICK_FRAMES, /* frames held in hand at first */
    HC_QUEUE_FADE_FRAMES = 256                /* either side of a gap */
};

typedef struct hc_sound_queue {
    int16_t frames[HC_QUEUE_FRAMES][HC_SOUND_CHANNELS];
    int first, count;
    int extra_lead;  /* frames held in hand beyond the least */
    float lead;      /* the recent average of count */
    bool playing;    /* false while it fills */
    bool gap_wanted; /* the next gap is a pause, and no sign of a slow machine */
    int gain;        /* to HC_QUEUE_FADE_FRAMES */
    int16_t last[HC_SOUND_CHANNELS];
} hc_sound_queue;

/* Takes HC_TICK_SAMPLES. They are dropped if the device has stopped taking any. */
void hc_sound_queue_write(hc_sound_queue *queue, const int16_t *samples);

/* Always fills the buffer, with silence if need be. */
void hc_sound_queue_read(hc_sound_queue *queue, int16_t *samples, int frame_count);

#endif
