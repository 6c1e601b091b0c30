/* Reads 48 kHz mono floats, and prints the beats and hits that the analyser finds in them, each
 * with its time in seconds, and then its processor time. beats.py compares those with aubio's. */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "audio/analysis/analyser.h"

int main(void) {
    hc_simd simd = HC_SIMD_SCALAR;
    hc_analyser *analyser =
        hc_simd_choose(NULL, &simd, NULL) ? hc_analyser_create(simd, NULL) : NULL;
    if (!analyser) {
        return 1;
    }
    hc_stereo sound;
    clock_t spent = 0;
    float phase = 0.0f;
    int ticks = 0;
    while (fread(sound.left, sizeof sound.left, 1, stdin) == 1) {
        memcpy(sound.right, sound.left, sizeof sound.right);
        const clock_t before = clock();
        const hc_rhythm rhythm = hc_analyser_tick(analyser, &sound, HC_RECORDING_SILENCE).rhythm;
        spent += clock() - before;
        const double now_s = ++ticks * (double)HC_SOUND_TICK_S;
        if (rhythm.phase < phase && rhythm.confidence > 0.5f) {
            printf("beat %.4f\n", now_s);
        }
        phase = rhythm.phase;
        if (rhythm.drums[HC_DRUM_KICK] == 1.0f || rhythm.drums[HC_DRUM_SNARE] == 1.0f ||
            rhythm.drums[HC_DRUM_HATS] == 1.0f) {
            printf("hit %.4f\n", now_s);
        }
        if (rhythm.confidence > 0.5f) {
            printf("bpm %.2f\n", (double)rhythm.tempo_bpm);
        }
    }
    printf("ticks %d\nms %.3f\n", ticks, 1000.0 * (double)spent / CLOCKS_PER_SEC);
    hc_analyser_destroy(analyser);
    return 0;
}
