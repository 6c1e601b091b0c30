/* The one form that sound takes inside the engine: 48 kHz stereo, a tick at a time. */
#ifndef HC_AUDIO_SOUND_H
#define HC_AUDIO_SOUND_H

enum {
    HC_SOUND_RATE_HZ = 48000,
    HC_SOUND_CHANNELS = 2,
    HC_TICK_FRAMES = 800, /* a frame is one sample of each channel */
    HC_TICK_SAMPLES = HC_TICK_FRAMES * HC_SOUND_CHANNELS
};

#define HC_SOUND_TICK_S ((float)HC_TICK_FRAMES / HC_SOUND_RATE_HZ)

/* One tick of sound; full scale is 1. */
typedef struct hc_stereo {
    float left[HC_TICK_FRAMES], right[HC_TICK_FRAMES];
} hc_stereo;

/* Each of these moves its gain evenly during the tick, since a jump would click. */
void hc_stereo_scale(hc_stereo *sound, float from_gain, float to_gain);
void hc_stereo_add(hc_stereo *sum, const hc_stereo *sound, float from_gain, float to_gain);

#endif
