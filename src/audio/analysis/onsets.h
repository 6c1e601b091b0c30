/* Onset detection: the moments when a drum or a note starts, in each of three bands. */
#ifndef HC_AUDIO_ANALYSIS_ONSETS_H
#define HC_AUDIO_ANALYSIS_ONSETS_H

#include "audio/pulse.h"

enum {
    HC_ONSET_WINDOW = 2048, /* frames: 43 ms, so the bins are 23.4 Hz apart */
    HC_ONSET_BINS = 683,    /* up to 16 kHz */
    HC_ONSET_PAST = 8,      /* ticks of spectra kept */
    HC_ONSET_BANDS = HC_DRUM_COUNT + 1
};

/* It starts zeroed. */
typedef struct hc_onsets {
    float past[HC_ONSET_PAST][HC_ONSET_BINS]; /* magnitudes, in a ring */
    int newest;
    float peak_rise[HC_ONSET_BANDS];
    int rest_ticks[HC_DRUM_COUNT];
} hc_onsets;

typedef struct hc_onset_report {
    bool hit[HC_DRUM_COUNT];
    float accent;   /* the onset strength of all bands together: about 1 for a loud drum */
    float loudness; /* the sum of the magnitudes, in which a full, bright sound counts for most */
} hc_onset_report;

/* Takes the latest window's spectrum, scaled so that its powers add up to the mean square. */
hc_onset_report hc_onsets_tick(hc_onsets *onsets, const hc_complex *bins, float silence);

#endif
