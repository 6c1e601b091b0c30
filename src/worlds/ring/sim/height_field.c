#include "worlds/ring/sim/height_field.h"

#include "base/easing.h"
#include "base/random.h"
#include "geometry/noise.h"
#include "runtime/world.h"

/* The shape of the terrain was chosen by eye. First the noise of hills, ridges and woods, and of
 * the regions' towers and floes: seed (set later, salted by the index), 1 over the wavelength in
 * units, octaves, gain. */
static const hc_noise NOISES[] = {{0, 1.0 / 105, 5, 0.46f},
                                  {0, 1.0 / 62, 3, 0.45f},
                                  {0, 1.0 / 42, 2, 0.5f},
                                  {0, 1.0 / 88, 2, 0.3f},
                                  {0, 1.0 / 21, 1, 0.5f}};

enum {
    HILLS,
    CREASES,
    WOODS,
    TOWERS,
    FLOES,
    LAYERS
};

/* Regions blend over this far to each side of a border, which wanders by up to as much again. */
#define BORDER_HALF_WIDTH 60.0f
#define TREE_ROOM                                                                                  \
    0.08f /* that fliers leave over the regions' ceiling, which land often reaches                 \
           */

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

/* Turns the valley's heights into those of the regions to each side of the nearest border. */
static void shape_regions(hc_ring_row_samples *samples, float noises[LAYERS][HC_RING_COLUMNS + 1],
                          float water, double along) {
    const hc_ring_border *border = &samples->border;
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        const hc_ring_site site = {.x = hc_ring_column_x(i),
                                   .along = along,
                                   .valley = samples->heights[i] - water,
                                   .hills = noises[HILLS][i],
                                   .towers = noises[TOWERS][i],
                                   .creases = noises[CREASES][i],
                                   .woods = noises[WOODS][i],
                                   .floes = noises[FLOES][i]};
        const float t =
            hc_smoothstepf(-1.0f, 1.0f, border->past / BORDER_HALF_WIDTH + site.creases);
        const float before = t < 1.0f ? hc_ring_region_height(border->before, &site) : 0.0f;
        const float after = t > 0.0f ? hc_ring_region_height(border->after, &site) : 0.0f;
        samples->crossed[i] = t;
        samples->heights[i] = water + hc_lerpf(before, after, t);
    }
}

/* Fractal noise (fBm) makes the hills. Ridged noise, which is minus the absolute value of another,
 * creases only the high ones, so the valleys stay soft. */
void hc_ring_sample_row(hc_ring_row_samples *samples, const hc_ring_height_field *field,
                        const hc_ring_terrain_settings *terrain, int64_t row) {
    const bool regions = terrain->regions == HC_RING_REGIONS_ON;
    double x[HC_RING_COLUMNS + 1], y[HC_RING_COLUMNS + 1];
    float noises[LAYERS][HC_RING_COLUMNS + 1];
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        x[i] = hc_ring_column_x(i);
        y[i] = (double)row * HC_RING_CELL;
    }
    for (int layer = 0; layer < (regions ? LAYERS : TOWERS); layer++) {
        hc_noise noise = NOISES[layer];
        noise.seed = layer ? hc_hash1(field->seed, layer) : field->seed;
        hc_noise2_batch(&noise, field->simd, x, y, HC_RING_COLUMNS + 1, noises[layer]);
    }
    *samples = (hc_ring_row_samples){.border = {HC_RING_FOREST, HC_RING_FOREST, 0}};
    for (int i = 0; i <= HC_RING_COLUMNS; i++) {
        const float rolling = 0.5f + 0.46f * noises[HILLS][i];
        const float high = hc_smoothstepf(CREASES_FROM, CREASES_FULL, shaped(rolling, (float)x[i]));
        const float ridge = 0.2f - 0.46f * fabsf(noises[CREASES][i]);
        samples->heights[i] = shaped(hc_clampf(rolling + high * ridge, 0.0f, 1.0f), (float)x[i]);
        samples->woods[i] = noises[WOODS][i];
    }
    if (regions) {
        samples->border = hc_ring_border_near(field->seed, y[0]);
        shape_regions(samples, noises, terrain->water_level, y[0]);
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
    const float dry = hc_ring_has_regions(settings) ? hc_ring_region_ceiling(x) + TREE_ROOM
                                                    : hc_maxf(shaped(1.0f, x) - water, 0.0f);
    const float swell = breath->swing * hc_minf(fabsf(x) / 75.0f, 1.0f);
    return settings->height_scale * (water + dry * (1.0f + swell));
}
