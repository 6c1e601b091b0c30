/* The music that is playing: a track, a user's album or the microphone. A change fades the old one
 * out and the new one in, and so does a pause. */
#ifndef HC_AUDIO_DECK_H
#define HC_AUDIO_DECK_H

#include "audio/input/album.h"
#include "audio/input/microphone.h"
#include "audio/mixer.h"
#include "audio/synth/performer.h"
#include "base/path.h"

/* At most one of these is set; none is silence. */
typedef struct hc_music {
    const hc_score *score;
    hc_album *album;
    bool microphone;
} hc_music;

typedef struct hc_deck {
    hc_simd simd;
    char name[HC_PATH_BYTES]; /* the `music` last asked for */
    hc_music playing, wanted;
    float fade; /* 0 silent to 1 */
    hc_performer performer;
    hc_microphone microphone;
} hc_deck;

/* The deck starts zeroed. Stop it even if this fails. */
bool hc_deck_start(hc_deck *deck, const hc_mixer_desc *desc, hc_error *error);
void hc_deck_stop(hc_deck *deck);

/* Fills `out` even when it fails; see hc_mixer_tick. */
bool hc_deck_tick(hc_deck *deck, const hc_mixer_controls *controls, hc_stereo *out,
                  hc_error *error);

hc_breath hc_deck_breath(const hc_deck *deck);

#endif
