/* A beat tracker, which finds the tempo and the place in the beat from past accents alone. */
#ifndef HC_AUDIO_ANALYSIS_TEMPO_H
#define HC_AUDIO_ANALYSIS_TEMPO_H

#include "audio/pulse.h"

enum {
    HC_TEMPO_PAST = 384, /* ticks: six of the slowest beats */
    HC_TEMPO_LAGS = 256  /* four of them */
};

/* It starts zeroed. */
typedef struct hc_tempo {
    float raw[2];              /* the last two accents */
    float past[HC_TEMPO_PAST]; /* smoothed accents less their mean, newest first */
    float mean;
    float correlation[HC_TEMPO_LAGS];
    float period_ticks; /* 0 before the first guess */
    float phase, confidence;
    int quiet_ticks; /* since the last accent */
} hc_tempo;

/* Takes this tick's accent, and sets the rhythm's tempo, phase and confidence. */
void hc_tempo_tick(hc_tempo *tempo, float accent, hc_rhythm *rhythm);

#endif
