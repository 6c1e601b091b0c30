/* The instruments that more than one track plays. */
#ifndef HC_AUDIO_SYNTH_TRACKS_INSTRUMENTS_H
#define HC_AUDIO_SYNTH_TRACKS_INSTRUMENTS_H

#include "audio/synth/instrument.h"

extern const hc_instrument hc_piano, hc_harp, hc_bowl, hc_glass, hc_flute, hc_strings;

#endif
