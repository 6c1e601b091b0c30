#include "audio/input/downmix.h"

#include "base/memory.h"

/* The side of each channel in the usual layouts, by their count: left, right or centre. The
 * speaker mask is not consulted, so that the same samples sound the same under any header. */
static const char *const SIDES[] = {"",      "C",      "LR",      "LRC",     "LRLR",
                                    "LRCLR", "LRCCLR", "LRCCCLR", "LRCCLRLR"};

/* A side channel counts twice in its own side and a centre one once in each, so mono and stereo
 * pass unchanged. */
void hc_downmix(const float *frame, uint32_t channels, float *left, float *right) {
    float sums[2] = {0.0f, 0.0f};
    for (uint32_t channel = 0; channel < channels; channel++) {
        const int side = channels < HC_COUNT(SIDES) ? SIDES[channels][channel] : "LR"[channel % 2];
        const float leftward = side == 'L' ? 2.0f : side == 'C' ? 1.0f : 0.0f;
        sums[0] += frame[channel] * leftward;
        sums[1] += frame[channel] * (2.0f - leftward);
    }
    *left = sums[0] / (float)channels;
    *right = sums[1] / (float)channels;
}
