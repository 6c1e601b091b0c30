#include "support/signals.h"

#include "base/maths.h"

hc_simd hc_fastest_simd(void) {
    hc_simd simd = HC_SIMD_SCALAR;
    hc_simd_choose(NULL, &simd, NULL);
    return simd;
}

hc_stereo hc_tone_tick(double hz, double amplitude, int tick) {
    hc_stereo sound;
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        const double time_s = ((double)tick * HC_TICK_FRAMES + i) / HC_SOUND_RATE_HZ;
        sound.left[i] = (float)(amplitude * sin(HC_TAU * hz * time_s));
        sound.right[i] = sound.left[i];
    }
    return sound;
}

double hc_mean_square(const float *samples, size_t count) {
    double sum = 0.0;
    for (size_t i = 0; i < count; i++) {
        sum += (double)samples[i] * samples[i];
    }
    return sum / (double)count;
}

double hc_roughness(const float *samples, size_t count) {
    double most = 0.0;
    for (const float *s = samples; s + 4 < samples + count; s++) {
        most = fmax(most, fabs(s[0] - 4.0 * s[1] + 6.0 * s[2] - 4.0 * s[3] + s[4]));
    }
    return most;
}
