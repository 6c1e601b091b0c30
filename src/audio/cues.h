/* The sounds that a world asks for during one tick. */
#ifndef HC_AUDIO_CUES_H
#define HC_AUDIO_CUES_H

#include <stddef.h>

typedef enum hc_sound {
    HC_SOUND_SPLASH,
    HC_SOUND_SLOSH,
    HC_SOUND_BUBBLES,
    HC_SOUND_GASP,
    HC_SOUND_CHIME,
    HC_SOUND_DIG,
    HC_SOUND_BUILD,
    HC_SOUND_ROPE,
    HC_SOUND_THUD,
    HC_SOUND_COUNT
} hc_sound;

#define HC_MAX_CUES 8

typedef struct hc_cue {
    hc_sound sound;
    float gain; /* 0 to 1 */
    float pan;  /* -1 left to 1 right */
} hc_cue;

typedef struct hc_cues {
    hc_cue items[HC_MAX_CUES];
    size_t count;
    float muffle; /* 0 in the open to 1 under water; it dulls everything heard */
} hc_cues;

/* Cues beyond HC_MAX_CUES in one tick go unheard. */
static inline void hc_cues_add(hc_cues *cues, hc_sound sound, float gain, float pan) {
    if (cues->count < HC_MAX_CUES) {
        cues->items[cues->count++] = (hc_cue){.sound = sound, .gain = gain, .pan = pan};
    }
}

#endif
