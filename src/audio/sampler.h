/* The sampler, which plays clips: each play and each loop has a voice. A voice holds a reference to
 * its clip. It is plain scalar code, so it is the same on every SIMD path. */
#ifndef HC_AUDIO_SAMPLER_H
#define HC_AUDIO_SAMPLER_H

#include "audio/cues.h"
#include "audio/sound.h"

/* How a voice sounds at one moment. */
typedef struct hc_clip_mix {
    float left, right; /* gains */
    int64_t step;      /* how far it moves in a frame; see HC_CLIP_FRAME */
} hc_clip_mix;

typedef struct hc_clip_voice {
    const hc_clip *clip;
    int64_t place;
    hc_clip_mix now, target; /* the next tick glides from one to the other */
    bool loops;
    bool keeps_time; /* ends that do not match are faded, as an overlap would shorten the loop */
    bool ending;     /* the next tick fades it out, and is its last */
} hc_clip_voice;

/* Starts as {0}. Voices that are ending do not count towards HC_CLIP_VOICES, so there is room for
 * all to be replaced at once. */
typedef struct hc_sampler {
    hc_clip_voice voices[2 * HC_CLIP_VOICES]; /* the oldest first */
    size_t count;
} hc_sampler;

/* Starts and steers what the cues ask for, and ends the loops that they no longer name. `cues` may
 * be NULL. Call it once before each hc_sampler_tick. */
void hc_sampler_follow(hc_sampler *sampler, const hc_cues *cues);

/* Adds the next tick to `out`. */
void hc_sampler_tick(hc_sampler *sampler, hc_stereo *out);

/* Silences it at once, and lets go of its clips. */
void hc_sampler_stop(hc_sampler *sampler);

/* Adds a tick of one voice to `out`, and returns whether it has more to play. */
bool hc_clip_voice_tick(hc_clip_voice *voice, hc_stereo *out);

#endif
