/* Mixing any number of channels down to stereo. */
#ifndef HC_AUDIO_INPUT_DOWNMIX_H
#define HC_AUDIO_INPUT_DOWNMIX_H

#include <stdint.h>

/* One frame. Mono and stereo pass unchanged. */
void hc_downmix(const float *frame, uint32_t channels, float *left, float *right);

#endif
