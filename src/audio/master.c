#include "audio/master.h"

#define VOLUME_SWEEP_S 0.1f
#define MUFFLE_SWEEP_S 0.15f
#define LIMITER_RECOVERY_S 4.0f

#define OPEN_HZ 12000.0f
#define MUFFLED_HZ 480.0f
#define MUFFLE_Q 0.8f
#define FILTER_BLEND 5.0f /* the filter is mixed in over the first fifth of the range */

float hc_volume_ease(float volume, float target) {
    return hc_approachf(volume, hc_clampf(target, 0.0f, 1.0f), HC_SOUND_TICK_S / VOLUME_SWEEP_S);
}

/* A low-pass filter whose corner sweeps down evenly in pitch. It is crossfaded in, so that sound
 * with no muffling is untouched. */
static void muffle_sound(hc_master *master, hc_stereo *sound, float target) {
    const float before = master->muffle;
    master->muffle =
        hc_approachf(before, hc_clampf(target, 0, 1), HC_SOUND_TICK_S / MUFFLE_SWEEP_S);
    if (before == 0.0f && master->muffle == 0.0f) {
        memset(master->filters, 0, sizeof master->filters);
        return;
    }
    const float hz = OPEN_HZ * hc_powf(MUFFLED_HZ / OPEN_HZ, master->muffle);
    const hc_filter_tuning tuning = hc_filter_tune(hz, MUFFLE_Q);
    hc_stereo dull;
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        dull.left[i] =
            hc_filter_step(&master->filters[0], tuning, sound->left[i] + HC_DENORMAL_GUARD).low;
        dull.right[i] =
            hc_filter_step(&master->filters[1], tuning, sound->right[i] + HC_DENORMAL_GUARD).low;
    }
    const float from = hc_minf(before * FILTER_BLEND, 1.0f);
    const float to = hc_minf(master->muffle * FILTER_BLEND, 1.0f);
    hc_stereo_scale(sound, 1.0f - from, 1.0f - to);
    hc_stereo_add(sound, &dull, from, to);
}

static float peak_at(const hc_stereo *sound, int frame) {
    return hc_maxf(fabsf(sound->left[frame]), fabsf(sound->right[frame]));
}

/* A stereo-linked peak limiter that looks ahead to the end of the tick, so it adds no delay. The
 * gain falls in a straight line, just steeply enough to pass under every peak, and recovers slowly.
 */
static void limit(hc_master *master, hc_stereo *sound) {
    const float start = 1.0f - master->reduction;
    float end = hc_minf(start + HC_SOUND_TICK_S / LIMITER_RECOVERY_S, 1.0f);
    float slope = (end - start) / HC_TICK_FRAMES;
    const float most = end;
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        if (peak_at(sound, i) * most > 1.0f) {
            const float allowed = 1.0f / peak_at(sound, i);
            end = hc_minf(end, allowed);
            slope = hc_minf(slope, (allowed - start) / (float)(i + 1));
        }
    }
    master->reduction = 1.0f - end;
    for (int i = 0; i < HC_TICK_FRAMES && (start < 1.0f || end < 1.0f); i++) {
        const float ramp = start + slope * (float)(i + 1);
        const float gain = end < start ? hc_maxf(ramp, end) : ramp;
        sound->left[i] *= gain;
        sound->right[i] *= gain;
    }
}

/* To nearest, with no dither. The offset keeps the value positive, so that truncating rounds down.
 */
static int16_t quantise(float sample) {
    const float scaled = hc_clampf(sample * 32768.0f, -32768.0f, 32767.0f);
    return (int16_t)((int32_t)(scaled + 32768.5f) - 32768);
}

void hc_master_tick(hc_master *master, hc_stereo *sound, float volume, float muffle,
                    int16_t samples[HC_TICK_SAMPLES]) {
    muffle_sound(master, sound, muffle);
    const float before = master->volume;
    master->volume = hc_volume_ease(before, volume);
    hc_stereo_scale(sound, before, master->volume);
    limit(master, sound);
    for (int i = 0; i < HC_TICK_FRAMES; i++) {
        samples[2 * i] = quantise(sound->left[i]);
        samples[2 * i + 1] = quantise(sound->right[i]);
    }
}
