/* The sounds that a world asks for during one tick. They are played at the next, by when the world
 * may have destroyed a clip or be gone itself, so cues hold a reference to each clip. */
#ifndef HC_AUDIO_CUES_H
#define HC_AUDIO_CUES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "halcyon/sound.h"

/* The effects that only the built-in worlds play are numbered after those of hc_sound. */
enum {
    HC_PUBLIC_SOUND_COUNT = HC_SOUND_SPLASH + 1,
    HC_SOUND_SLOSH = HC_PUBLIC_SOUND_COUNT,
    HC_SOUND_BUBBLES,
    HC_SOUND_GASP,
    HC_SOUND_DIG,
    HC_SOUND_BUILD,
    HC_SOUND_ROPE,
    HC_SOUND_HOP,
    HC_SOUND_STEP,
    HC_SOUND_PLUNGE,
    HC_SOUND_FANFARE,
    HC_SOUND_COUNT
};

#define HC_MAX_CUES 8

typedef struct hc_cue {
    int sound;
    float gain;        /* 0 to 1 */
    float pan;         /* -1 left to 1 right */
    int32_t semitones; /* above the pitch that the effect has by itself */
} hc_cue;

/* Its numbers are within the ranges that halcyon/sound.h gives. */
typedef struct hc_clip_cue {
    const hc_clip *clip;
    float gain, pan, pitch;
} hc_clip_cue;

typedef struct hc_clip_cues {
    hc_clip_cue items[HC_CLIP_VOICES];
    size_t count;
} hc_clip_cues;

/* The sound of the place, asked for afresh at each tick. Pans run from -1 to 1, and the rest from 0
 * to 1. Changes are eased, so they may be sudden. */
typedef struct hc_ambience_cue {
    float wind, airspeed, wind_pan; /* its loudness, and its pitch */
    float wings;                    /* how hard they press the air at this instant */
    float propellers, throttle;     /* their loudness, and their pitch */
    float surf, surf_pan;
} hc_ambience_cue;

/* Starts as {0}. */
typedef struct hc_cues {
    hc_cue items[HC_MAX_CUES]; /* the effects */
    size_t count;
    hc_clip_cues plays, loops;
    hc_ambience_cue ambience;
    const hc_clip *music; /* or NULL */
    float muffle;         /* 0 in the open to 1 under water; it dulls everything heard */
} hc_cues;

/* Cues beyond HC_MAX_CUES in one tick go unheard. */
static inline void hc_cues_add_note(hc_cues *cues, int sound, float gain, float pan,
                                    int32_t semitones) {
    if (cues->count < HC_MAX_CUES) {
        cues->items[cues->count++] =
            (hc_cue){.sound = sound, .gain = gain, .pan = pan, .semitones = semitones};
    }
}

static inline void hc_cues_add(hc_cues *cues, int sound, float gain, float pan) {
    hc_cues_add_note(cues, sound, gain, pan, 0);
}

/* Lets go of the clips, and leaves it empty. */
void hc_cues_clear(hc_cues *cues);

#endif
