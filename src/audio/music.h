/* The music that is playing: the user's album or microphone, or else the world's clip, or else a
 * track. A change fades the old one out and the new one in, and so does a pause. It owns the albums
 * that it opens, and holds the clip that it plays. */
#ifndef HC_AUDIO_MUSIC_H
#define HC_AUDIO_MUSIC_H

#include "audio/breath.h"
#include "audio/controls.h"
#include "audio/input/album.h"
#include "audio/input/microphone.h"
#include "audio/read_ahead.h"
#include "audio/sampler.h"
#include "audio/synth/medley.h"
#include "base/path.h"

/* At most one of the first four is set; none is silence. */
typedef struct hc_music_source {
    const hc_score *score;
    hc_album *album;
    const hc_clip *clip;
    bool microphone;
    bool medley; /* of a score: another may take its place without a gap */
} hc_music_source;

typedef struct hc_music {
    hc_simd simd;
    char name[HC_PATH_BYTES]; /* the `music` last asked for */
    int32_t song;             /* the skips that the wanted album has made */
    hc_music_source playing, wanted;
    float fade_before, fade; /* at each end of the last tick: 0 silent to 1 */
    int lead;                /* for the owner to set: 0 to HC_MOST_LEAD_TICKS */
    hc_medley medley;
    hc_clip_voice voice;
    hc_microphone microphone;
    hc_error failure; /* if its code is set, the album ended in the last slot that was read */
    hc_read_ahead ahead;
} hc_music;

/* It starts zeroed. A track starts `age_ticks` in. Stop it even if this fails. */
bool hc_music_start(hc_music *music, const hc_mixer_controls *controls, uint64_t age_ticks,
                    hc_simd simd, hc_error *error);
void hc_music_stop(hc_music *music);

/* Fills `out` even when it fails; see hc_mixer_tick. `clip` is the world's music, or NULL. */
bool hc_music_tick(hc_music *music, const hc_mixer_controls *controls, const hc_clip *clip,
                   hc_stereo *out, hc_error *error);

/* What the speakers should be given for the tick that has just run: a file or a track `lead` ticks
 * on from there, a world's clip or a pipe as it is, and nothing of the microphone. */
void hc_music_heard(hc_music *music, hc_stereo *out);

hc_breath hc_music_breath(const hc_music *music);

#endif
