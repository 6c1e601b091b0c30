/* The master bus, the last steps before the speakers: muffling, volume, a limiter, and rounding to
 * 16 bits. */
#ifndef HC_AUDIO_MASTER_H
#define HC_AUDIO_MASTER_H

#include <stdint.h>

#include "audio/filter.h"

/* Starts as {0}, but for the volume. */
typedef struct hc_master {
    float volume, muffle; /* as they stand; they ease towards what is asked */
    float reduction;      /* the limiter's gain reduction: 1 less its gain */
    hc_filter filters[HC_SOUND_CHANNELS];
} hc_master;

/* Uses `sound` as scratch. At volume 1 and with no muffling, 16-bit sound passes unchanged. */
void hc_master_tick(hc_master *master, hc_stereo *sound, float volume, float muffle,
                    int16_t samples[HC_TICK_SAMPLES]);

/* One tick's move of a volume control: quick, but never a jump. */
float hc_volume_ease(float volume, float target);

#endif
