#include "audio/input/microphone.h"

#include <string.h>

/* Having run dry it waits for this much, so that one gap is not followed by many. */
#define CUSHION_FRAMES (3 * HC_TICK_FRAMES)

static void drop(hc_microphone *microphone, size_t count) {
    microphone->first = (microphone->first + count) % HC_MICROPHONE_FRAMES;
    microphone->count -= count;
}

void hc_microphone_push(hc_microphone *microphone, const int16_t *samples, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (microphone->count == HC_MICROPHONE_FRAMES) {
            drop(microphone, HC_MICROPHONE_FRAMES / 2);
        }
        microphone->queue[(microphone->first + microphone->count++) % HC_MICROPHONE_FRAMES] =
            samples[i];
    }
}

void hc_microphone_tick(hc_microphone *microphone, hc_stereo *out) {
    microphone->flowing =
        microphone->count >= (microphone->flowing ? HC_TICK_FRAMES : CUSHION_FRAMES);
    if (!microphone->flowing) {
        memset(out, 0, sizeof *out);
        return;
    }
    for (size_t i = 0; i < HC_TICK_FRAMES; i++) {
        out->left[i] =
            (float)microphone->queue[(microphone->first + i) % HC_MICROPHONE_FRAMES] / 32768.0f;
        out->right[i] = out->left[i];
    }
    drop(microphone, HC_TICK_FRAMES);
}
