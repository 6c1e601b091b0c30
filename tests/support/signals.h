/* Making and measuring sound, for tests. */
#ifndef HC_TESTS_SIGNALS_H
#define HC_TESTS_SIGNALS_H

#include <stddef.h>
#include <stdint.h>

#include "audio/sound.h"
#include "simd/path.h"

hc_simd hc_fastest_simd(void);

/* That tick of an endless sine, on both channels. */
hc_stereo hc_tone_tick(double hz, double amplitude, int tick);

double hc_mean_square(const float *samples, size_t count);

/* The greatest fourth difference. It is tiny for smooth sound, and three times any step. */
double hc_roughness(const float *samples, size_t count);

#endif
