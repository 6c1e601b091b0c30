/* A two-pole state-variable filter (SVF), integrated by the trapezoid rule: the "zero-delay
 * feedback" or topology-preserving form. Unlike a biquad in direct form, it stays stable and quiet
 * while its frequency is swept. Its low-pass output falls by 12 dB an octave. */
#ifndef HC_AUDIO_FILTER_H
#define HC_AUDIO_FILTER_H

#include "audio/sound.h"
#include "base/maths.h"

typedef struct hc_filter_tuning {
    float keep, feed, feed_low;
} hc_filter_tuning;

typedef struct hc_filter {
    float band, low; /* the integrators */
} hc_filter;

typedef struct hc_filtered {
    float band, low; /* the band-pass output peaks at the filter's Q */
} hc_filtered;

/* For a frequency below half the sample rate. An integrator's gain is g = tan(pi hz / rate), which
 * prewarps the bilinear transform so that the corner falls at `hz`. Solving the loop of the two
 * integrators for this sample's output divides by 1 + g / q + g^2. */
static inline hc_filter_tuning hc_filter_tune(float hz, float q) {
    const double angle = HC_PI * hz / HC_SOUND_RATE_HZ;
    const double g = hc_sin(angle) / hc_cos(angle);
    const double keep = 1.0 / (1.0 + g * (g + 1.0 / q));
    return (hc_filter_tuning){
        .keep = (float)keep, .feed = (float)(g * keep), .feed_low = (float)(g * g * keep)};
}

static inline hc_filtered hc_filter_step(hc_filter *filter, hc_filter_tuning tuning, float input) {
    const float rest = input - filter->low;
    const float band = tuning.keep * filter->band + tuning.feed * rest;
    const float low = (filter->low + tuning.feed * filter->band) + tuning.feed_low * rest;
    filter->band = (band + band) - filter->band;
    filter->low = (low + low) - filter->low;
    return (hc_filtered){.band = band, .low = low};
}

/* Adding this to a filter's input keeps its state from decaying into denormal floats, which are
 * slow. Flushing them in hardware would not give the same bits on every CPU. */
#define HC_DENORMAL_GUARD 1e-12f

#endif
