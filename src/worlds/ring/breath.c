#include "worlds/ring/breath.h"

#include "base/easing.h"
#include "runtime/world.h"

#define TIME_UNIT_S 0.6 /* at a rate of 1 */
#define MUSIC_DEPTH 0.55f

/* The part of the way that is covered in a tick. */
#define SHARE_EASE 0.02f
#define MUSIC_EASE 0.12f
#define SWING_EASE 0.002f

void hc_ring_breath_start(hc_ring_breath *breath, float rate, double age_s) {
    const float share = rate > 0.0f ? 1.0f : 0.0f;
    *breath = (hc_ring_breath){.time = rate * age_s / TIME_UNIT_S, .share = share, .swing = share};
}

void hc_ring_breath_tick(hc_ring_breath *breath, float rate, float music) {
    breath->time += rate * HC_TICK_S / TIME_UNIT_S;
    breath->share = hc_ease_and_pull(breath->share, rate > 0.0f ? 1.0f : 0.0f, SHARE_EASE);
    breath->music =
        hc_ease_and_pull(breath->music, MUSIC_DEPTH * hc_clampf(music, 0.0f, 2.0f), MUSIC_EASE);
    const float reach = hc_minf(breath->share + breath->music, 1.0f);
    breath->swing = hc_maxf(hc_ease_and_pull(breath->swing, reach, SWING_EASE), reach);
}

float hc_ring_highest(const hc_ring_settings *settings, const hc_ring_breath *breath, float x) {
    const float water = settings->terrain.water_level;
    const float dry = hc_maxf(hc_ring_land_ceiling(x) - water, 0.0f);
    const float swell = breath->swing * hc_minf(fabsf(x) / 75.0f, 1.0f);
    return settings->height_scale * (water + dry * (1.0f + swell));
}
