#include "worlds/dream/sim/height_field.h"

#include "base/random.h"

/* `peaks` counts noise cells over this many units. */
#define PEAKS_SPAN 7200.0
#define UNITS_PER_EXAGGERATION 10.0f
#define SUMMIT_PER_EXAGGERATION 7.0f

/* The weights of the four layers of simplex noise. These, the layers' frequencies and the
 * coefficients in `sample_home` were chosen by eye. Ranges are nearly four times as wide as
 * mountains. */
#define RANGE_WEIGHT 0.42f
#define MOUNTAIN_WEIGHT 0.52f
#define RIDGE_WEIGHT 0.30f
#define CRAG_WEIGHT 0.15f

/* A full breath adds these parts of a mountain's height, and of the whole vertical scale. */
#define BASS_PART 0.26f
#define TREBLE_PART 0.075f

/* Frequencies, as multiples of the mountains'. */
static const double RANGE_FREQUENCY = 0.27, RIDGE_FREQUENCY = 1.9, CRAG_FREQUENCY = 5.3;

/* The sums of ranges and mountains between which lowland turns to upland. */
static const float LOWLAND_TOP = -0.1f, UPLAND_FOOT = 0.55f;

/* In units: the width of a land's band, and how far a flight starts from its near side. */
static const double BAND_WIDTH = 9200.0, BAND_START = 3600.0;
#define BORDER 0.27f /* the part of a band in which it turns into the next */

/* The bands swing to and fro, so that no straight flight stays in one. In units: how far, over what
 * length, and how far the ranges' noise pushes them besides. */
static const double MEANDER = 11000.0, MEANDER_LENGTH = 70000.0, RAGGEDNESS = 600.0;

#define WAVE_LENGTH 512 /* units */

hc_dream_atlas hc_dream_atlas_of(uint64_t seed, uint64_t skipped) {
    const uint64_t stride = 1 + (seed + 1) % (HC_DREAM_LANDS - 1);
    const uint64_t first = seed % HC_DREAM_LANDS + HC_DREAM_LANDS - 1;
    hc_dream_atlas atlas = {0};
    for (uint64_t place = 0; place < HC_DREAM_LANDS; place++) {
        atlas.order[place] = (uint8_t)((first + (place + skipped) * stride) % HC_DREAM_LANDS);
    }
    return atlas;
}

void hc_dream_height_field_init(hc_dream_height_field *field, const hc_dream_relief *relief,
                                uint64_t seed, hc_simd simd) {
    const double frequency = relief->peaks / PEAKS_SPAN;
    *field = (hc_dream_height_field){
        .relief = *relief,
        .atlas = field->atlas,
        .seed = seed,
        .simd = simd,
        .ranges = {.seed = hc_hash1(seed, 0), .frequency = frequency * RANGE_FREQUENCY},
        .mountains = {.seed = hc_hash1(seed, 1), .frequency = frequency},
        .ridges = {.seed = hc_hash1(seed, 2), .frequency = frequency * RIDGE_FREQUENCY},
        .crags = {.seed = hc_hash1(seed, 3),
                  .frequency = frequency * CRAG_FREQUENCY,
                  .octaves = relief->jaggedness - 2,
                  .gain = 0.52f}};
    for (int step = 1; step < HC_DREAM_CURVE_STEPS + 2; step++) {
        field->curve[step] = hc_powf((float)step / HC_DREAM_CURVE_STEPS, relief->valleys);
    }
}

float hc_dream_summit(const hc_dream_height_field *field) {
    return hc_maxf(field->relief.exaggeration * SUMMIT_PER_EXAGGERATION, 1.0f);
}

/* sign(noise) * |noise|^valleys, which for a power above 1 flattens plains and sharpens peaks.
 * Keeping the sign apart lets the power be a fraction. Past 1 it goes on with a slope of 1. */
static float raise_to_valleys(const hc_dream_height_field *field, float noise) {
    const float size = fabsf(noise);
    const float at = hc_minf(size, 1.0f) * HC_DREAM_CURVE_STEPS;
    const int step = (int)at;
    const float height = hc_lerpf(field->curve[step], field->curve[step + 1], at - (float)step) +
                         hc_maxf(size - 1.0f, 0.0f);
    return noise < 0.0f ? -height : height;
}

/* Sums the layers into a sample. Lowlands roll gently. On the uplands the second octave is folded
 * about zero into crests, which is ridged noise. The lifts fade to nothing towards the water, so
 * that shores stay where they are. */
static hc_dream_sample sample_home(const hc_dream_height_field *field,
                                   const hc_dream_layers *noise) {
    const float range = noise->range, mountain = noise->mountain;
    const float ridge = noise->ridge, crag = noise->crag;
    const hc_dream_relief *relief = &field->relief;
    const float broad =
        RANGE_WEIGHT * (range < 0.0f ? 0.45f * range : range) + MOUNTAIN_WEIGHT * mountain;
    const float upland = hc_smoothstepf(LOWLAND_TOP, UPLAND_FOOT, broad);
    const float crest = hc_lerpf(0.45f * ridge, 0.9f - 1.5f * fabsf(ridge), upland);
    const float fine =
        (relief->jaggedness > 1 ? RIDGE_WEIGHT * crest : 0.0f) +
        (relief->jaggedness > 2 ? CRAG_WEIGHT * crag * (0.6f + 0.4f * upland) : 0.0f);
    const float scale = relief->exaggeration * UNITS_PER_EXAGGERATION;
    const float smooth = raise_to_valleys(field, broad + fine);
    const float steps = smooth * (float)relief->terraces;
    const bool terraced = relief->terraces > 0;
    const float height =
        scale * (terraced ? floorf(steps + 0.5f) / (float)relief->terraces : smooth);
    const float risen = hc_maxf(height - relief->water_level, 0.0f);
    const float massif = terraced ? height : scale * raise_to_valleys(field, broad + 0.1f);
    const float dry = hc_smoothstepf(0.0f, 0.2f * hc_dream_summit(field), risen);
    return (hc_dream_sample){
        .height = height,
        .bass_lift = BASS_PART * dry * hc_maxf(massif - relief->water_level, 0.0f),
        .treble_lift = TREBLE_PART * scale * dry * hc_maxf(crag, 0.0f) * (terraced ? 0.4f : 1.0f),
        .steps = steps};
}

static hc_dream_sample sample_land(const hc_dream_height_field *field, int place,
                                   const hc_dream_layers *noise) {
    const hc_dream_land *land = &hc_dream_lands[hc_dream_land_at(field, place)];
    if (!land->shape) {
        return sample_home(field, noise);
    }
    const float scale = field->relief.exaggeration * UNITS_PER_EXAGGERATION;
    const float smooth = land->shape(noise);
    const float steps = smooth * land->terraces;
    const float height =
        scale * (land->terraces > 0.0f ? floorf(steps + 0.5f) / land->terraces : smooth);
    const float risen = hc_maxf(height - field->relief.water_level, 0.0f);
    const float dry = hc_smoothstepf(0.0f, 0.2f * hc_dream_summit(field), risen);
    return (hc_dream_sample){.height = height,
                             .bass_lift = BASS_PART * dry * risen,
                             .treble_lift =
                                 0.5f * TREBLE_PART * scale * dry * hc_maxf(noise->crag, 0.0f),
                             .steps = steps};
}

/* A sample's `land`. The meander is a triangle wave, rounded off. */
static float land_of(const hc_dream_height_field *field, double x, double z, float range) {
    if (field->relief.drift != HC_DREAM_ON || !field->atlas.unfolded) {
        return 0.0f;
    }
    const double along = (z - (double)field->atlas.start.z) * (1.0 / MEANDER_LENGTH);
    const float swing = (float)fabs(2.0 * (along - floor(along + 0.5)));
    const double across = (double)field->atlas.start.x - x + BAND_START + RAGGEDNESS * range +
                          MEANDER * hc_smoothstepf(0.0f, 1.0f, swing);
    const double rounds = across * (1.0 / (BAND_WIDTH * HC_DREAM_LANDS));
    const float bands = (float)(rounds - floor(rounds)) * HC_DREAM_LANDS;
    const float whole = (float)(int)bands;
    const float land = whole + hc_smoothstepf(1.0f - BORDER, 1.0f, bands - whole);
    return land < HC_DREAM_LANDS ? land : 0.0f;
}

/* On a border, two lands are worked out from the same noise, and blended. */
static hc_dream_sample sample_at(const hc_dream_height_field *field, float land,
                                 const hc_dream_layers *noise) {
    hc_dream_sample sample = sample_land(field, (int)land, noise);
    const float part = land - (float)(int)land;
    if (part > 0.0f) {
        const hc_dream_sample next = sample_land(field, (int)land + 1, noise);
        sample.height = hc_lerpf(sample.height, next.height, part);
        sample.bass_lift = hc_lerpf(sample.bass_lift, next.bass_lift, part);
        sample.treble_lift = hc_lerpf(sample.treble_lift, next.treble_lift, part);
        sample.steps = part < 0.5f ? sample.steps : next.steps;
    }
    sample.land = land;
    return sample;
}

void hc_dream_sample_heights(const hc_dream_height_field *field, const hc_dream_point *points,
                             size_t count, hc_dream_sample *samples) {
    double x[HC_DREAM_MAX_SAMPLES] = {0};
    double z[HC_DREAM_MAX_SAMPLES] = {0};
    for (size_t k = 0; k < count; k++) {
        x[k] = (double)(points[k].i * HC_DREAM_CELL + points[k].j * HC_DREAM_SKEW);
        z[k] = (double)(points[k].j * HC_DREAM_ROW);
    }
    const hc_noise *const noises[] = {&field->ranges, &field->mountains, &field->ridges,
                                      &field->crags};
    float layers[4][HC_DREAM_MAX_SAMPLES];
    for (size_t layer = 0; layer < 4; layer++) {
        hc_noise2_batch(noises[layer], field->simd, x, z, count, layers[layer]);
    }
    for (size_t k = 0; k < count; k++) {
        const hc_dream_layers noise = {.range = layers[0][k],
                                       .mountain = layers[1][k],
                                       .ridge = layers[2][k],
                                       .crag = layers[3][k],
                                       .wave = (float)((int64_t)x[k] & (WAVE_LENGTH - 1)) /
                                               WAVE_LENGTH};
        samples[k] = sample_at(field, land_of(field, x[k], z[k], noise.range), &noise);
    }
}

/* Inverts the lattice's formula, rounding to the nearest row and then to the nearest point in it.
 */
hc_dream_point hc_dream_point_near(hc_dream_origin origin, float x, float z) {
    const int64_t j = hc_floor_divide(origin.z + hc_floor_int(z) + HC_DREAM_ROW / 2, HC_DREAM_ROW);
    const int64_t along = origin.x + hc_floor_int(x) - (j - 1) * HC_DREAM_SKEW;
    return (hc_dream_point){hc_floor_divide(along, HC_DREAM_CELL), j};
}
