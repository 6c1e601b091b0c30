#include "audio/sound.h"

void hc_stereo_scale(hc_stereo *sound, float from_gain, float to_gain) {
    if (from_gain == 1.0f && to_gain == 1.0f) {
        return;
    }
    const float slope = (to_gain - from_gain) / HC_TICK_FRAMES;
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        const float gain = from_gain + slope * (float)i;
        sound->left[i] *= gain;
        sound->right[i] *= gain;
    }
}

void hc_stereo_add(hc_stereo *sum, const hc_stereo *sound, float from_gain, float to_gain) {
    const float slope = (to_gain - from_gain) / HC_TICK_FRAMES;
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        const float gain = from_gain + slope * (float)i;
        sum->left[i] += sound->left[i] * gain;
        sum->right[i] += sound->right[i] * gain;
    }
}
