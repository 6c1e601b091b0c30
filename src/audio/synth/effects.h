/* The sound effects that worlds cue. */
#ifndef HC_AUDIO_SYNTH_EFFECTS_H
#define HC_AUDIO_SYNTH_EFFECTS_H

#include "audio/cues.h"
#include "audio/synth/voices.h"

/* The seed varies the sound a little, so that no two splashes are alike. */
void hc_effect_play(hc_voices *voices, const hc_cue *cue, uint64_t seed);

#endif
