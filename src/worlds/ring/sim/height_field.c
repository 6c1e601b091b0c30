#include "worlds/ring/sim/height_field.h"

#include "base/easing.h"
#include "base/random.h"
#include "geometry/noise.h"
#include "runtime/world.h"

/* The shape of the terrain was chosen by eye. First the noise of hills, ridges and woods: seed (set
 * later, salted by the index), 1 over the wavelength in units, octaves, gain. */
static const hc_noise NOISES[] = {
    {0, 1.0 / 105, 5, 0.46f}, {0, 1.0 / 62, 3, 0.45f}, {0, 1.0 / 42, 2, 0.5f}};

/* What heights are multiplied by, which leaves a valley down the middle. */
#define MIDDLE_FACTOR 0.6f
#define RIM_FACTOR 1.25f

/* Above this height a square term is added, which sharpens the peaks. */
#define PEAK_START 0.7f
#define PEAK_STEEPNESS 0.55f

#define TIME_UNIT_S 0.6 /* at a rate of 1 */
#define MUSIC_DEPTH 0.55f

/* The part of the way that is covered in a tick. */
#define SHARE_EASE 0.02f
#define MUSIC_EASE 0.12f
#define SWING_EASE 0.002f

/* The parts of the half width between which the valley's side rises, and the heights that crease.
 */
static const float VALLEY_FOOT = 0.05f, VALLEY_TOP = 0.88f;
static const float CREASES_FROM = 0.3f, CREASES_FULL = 0.95f;

/* Noise from 0 to 1 becomes a height. It never falls as the noise or |x| grows. */
static float shaped(float noise, float x) {
    const float outward = hc_smoothstepf(VALLEY_FOOT, VALLEY_TOP, fabsf(x) / HC_RING_HALF_WIDTH);
    const float height = noise * hc_lerpf(MIDDLE_FACTOR, RIM_FACTOR, outward);
    const float peak = hc_maxf(height - PEAK_START, 0.0f);
    return height + PEAK_STEEPNESS * peak * peak;
}

/* Fractal noise (fBm) makes the hills. Ridged noise, which is minus the absolute value of another,
 * creases only the high ones, so the valleys stay soft. */
void hc_ring_sample_row(hc_ring_row_samples *samples, const hc_ring_height_field *field,
                        int64_t row) {
    double x[HC_RING_COLUMNS + 1], y[HC_RING_COLUMNS + 1];
    float creases[HC_RING_COLUMNS + 1];
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        x[i] = hc_ring_column_x(i);
        y[i] = (double)row * HC_RING_CELL;
    }
    float *const layers[] = {samples->heights, creases, samples->woods};
    for (int layer = 0; layer < 3; layer++) {
        hc_noise noise = NOISES[layer];
        noise.seed = layer ? hc_hash1(field->seed, layer) : field->seed;
        hc_noise2_batch(&noise, field->simd, x, y, HC_RING_COLUMNS + 1, layers[layer]);
    }
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        const float rolling = 0.5f + 0.46f * samples->heights[i];
        const float high = hc_smoothstepf(CREASES_FROM, CREASES_FULL, shaped(rolling, (float)x[i]));
        const float ridge = 0.2f - 0.46f * fabsf(creases[i]);
        samples->heights[i] = shaped(hc_clampf(rolling + high * ridge, 0.0f, 1.0f), (float)x[i]);
    }
}

void hc_ring_breath_init(hc_ring_breath *breath, float rate, double age_s) {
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

/* The formula's last factor, sin(x / 75), is never greater in size than x / 75 or than 1. */
float hc_ring_max_height(const hc_ring_settings *settings, const hc_ring_breath *breath, float x) {
    const float water = settings->terrain.water_level;
    const float dry = hc_maxf(shaped(1.0f, x) - water, 0.0f);
    const float swell = breath->swing * hc_minf(fabsf(x) / 75.0f, 1.0f);
    return settings->height_scale * (water + dry * (1.0f + swell));
}
