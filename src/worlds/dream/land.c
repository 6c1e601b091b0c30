#include "worlds/dream/land.h"

#include "base/random.h"

/* `peaks` counts noise cells over this many units. */
#define PEAKS_SPAN 7200.0
#define UNITS_PER_EXAGGERATION 10.0f
#define SUMMIT_PER_EXAGGERATION 7.0f

/* What each layer of noise weighs. Ranges are four times as wide as the mountains on them. */
#define RANGE_WEIGHT 0.42f
#define MOUNTAIN_WEIGHT 0.52f
#define RIDGE_WEIGHT 0.30f
#define CRAG_WEIGHT 0.15f

/* A full breath adds these parts of a mountain's height, and of the land's whole scale. */
#define SWELL_PART 0.26f
#define SHIVER_PART 0.075f

void hc_dream_land_init(hc_dream_land *land, const hc_dream_relief *relief, uint64_t seed,
                        hc_simd simd) {
    const double frequency = relief->peaks / PEAKS_SPAN;
    *land = (hc_dream_land){
        .relief = *relief,
        .seed = seed,
        .simd = simd,
        .ranges = {.seed = hc_hash1(seed, 0), .frequency = frequency * 0.27},
        .mountains = {.seed = hc_hash1(seed, 1), .frequency = frequency},
        .ridges = {.seed = hc_hash1(seed, 2), .frequency = frequency * 1.9},
        .crags = {hc_hash1(seed, 3), frequency * 5.3, relief->jaggedness - 2, 0.52f}};
    for (int step = 1; step < HC_DREAM_CURVE_STEPS + 2; step++) {
        land->curve[step] = hc_powf((float)step / HC_DREAM_CURVE_STEPS, relief->valleys);
    }
}

float hc_dream_land_summit(const hc_dream_land *land) {
    return hc_maxf(land->relief.exaggeration * SUMMIT_PER_EXAGGERATION, 1.0f);
}

/* The power keeps the sign, so that `valleys` need not be whole. Past 1 it goes on straight. */
static float raise_to_valleys(const hc_dream_land *land, float noise) {
    const float size = fabsf(noise);
    const float at = hc_minf(size, 1.0f) * HC_DREAM_CURVE_STEPS;
    const int step = (int)at;
    const float height = hc_lerpf(land->curve[step], land->curve[step + 1], at - (float)step) +
                         hc_maxf(size - 1.0f, 0.0f);
    return noise < 0.0f ? -height : height;
}

/* Lowlands roll gently. On the uplands the second octave is folded into crests. */
static hc_dream_sample blend(const hc_dream_land *land, float range, float mountain, float ridge,
                             float crag) {
    const hc_dream_relief *relief = &land->relief;
    const float great =
        RANGE_WEIGHT * (range < 0.0f ? 0.45f * range : range) + MOUNTAIN_WEIGHT * mountain;
    const float upland = hc_smoothstepf(-0.1f, 0.55f, great);
    const float crest = hc_lerpf(0.45f * ridge, 0.9f - 1.5f * fabsf(ridge), upland);
    const float fine =
        (relief->jaggedness > 1 ? RIDGE_WEIGHT * crest : 0.0f) +
        (relief->jaggedness > 2 ? CRAG_WEIGHT * crag * (0.6f + 0.4f * upland) : 0.0f);
    const float scale = relief->exaggeration * UNITS_PER_EXAGGERATION;
    const float smooth = raise_to_valleys(land, great + fine);
    const float steps = smooth * (float)relief->terraces;
    const bool terraced = relief->terraces > 0;
    const float height =
        scale * (terraced ? floorf(steps + 0.5f) / (float)relief->terraces : smooth);
    const float risen = hc_maxf(height - relief->water_level, 0.0f);
    const float form = terraced ? height : scale * raise_to_valleys(land, great + 0.1f);
    const float dry = hc_smoothstepf(0.0f, 0.2f * hc_dream_land_summit(land), risen);
    return (hc_dream_sample){
        height, SWELL_PART * dry * hc_maxf(form - relief->water_level, 0.0f),
        SHIVER_PART * scale * dry * hc_maxf(crag, 0.0f) * (terraced ? 0.4f : 1.0f), steps};
}

void hc_dream_land_sample(const hc_dream_land *land, const hc_dream_point *points, size_t count,
                          hc_dream_sample *samples) {
    double x[HC_DREAM_MAX_SAMPLES] = {0};
    double z[HC_DREAM_MAX_SAMPLES] = {0};
    for (size_t k = 0; k < count; k++) {
        x[k] = (double)(points[k].i * HC_DREAM_CELL + points[k].j * HC_DREAM_SKEW);
        z[k] = (double)(points[k].j * HC_DREAM_ROW);
    }
    const hc_noise *const noises[] = {&land->ranges, &land->mountains, &land->ridges, &land->crags};
    float layers[4][HC_DREAM_MAX_SAMPLES];
    for (size_t layer = 0; layer < 4; layer++) {
        hc_noise2_batch(noises[layer], land->simd, x, z, count, layers[layer]);
    }
    for (size_t k = 0; k < count; k++) {
        samples[k] = blend(land, layers[0][k], layers[1][k], layers[2][k], layers[3][k]);
    }
}

hc_dream_point hc_dream_point_near(hc_dream_origin origin, float x, float z) {
    const int64_t j = hc_floor_divide(origin.z + hc_floor_int(z) + HC_DREAM_ROW / 2, HC_DREAM_ROW);
    const int64_t along = origin.x + hc_floor_int(x) - (j - 1) * HC_DREAM_SKEW;
    return (hc_dream_point){hc_floor_divide(along, HC_DREAM_CELL), j};
}
