#include "worlds/sea/sim/height_field.h"

#include <stdio.h>

#include "base/assets.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/noise.h"

enum {
    SHADES = 256,
    LEAST_CONTRAST = 24, /* between a mask's lightest and darkest, or it is all one colour */
    HALF_OPAQUE = 32768,
    SEA_LEVEL = 32768
};

/* Masks -------------------------------------------------------------------------------------- */

static int shade_of(hc_rgba16 pixel, bool invert) {
    const int shade = hc_rgba16_luma(pixel) >> 8;
    return invert ? SHADES - 1 - shade : shade;
}

static double mean_shade(const uint32_t counts[SHADES], int first, int end) {
    double sum = 0.0;
    double count = 0.0;
    for (int shade = first; shade < end; shade++) {
        sum += (double)counts[shade] * shade;
        count += counts[shade];
    }
    return sum / count;
}

/* The darkest shade that is land: midway between the means of the land and of the water, so that
 * green on blue parts as cleanly as white on black. */
static int find_threshold(const uint32_t counts[SHADES]) {
    int darkest = SHADES;
    int lightest = 0;
    for (int shade = 0; shade < SHADES; shade++) {
        darkest = counts[shade] ? hc_mini(darkest, shade) : darkest;
        lightest = counts[shade] ? shade : lightest;
    }
    if (lightest - darkest < LEAST_CONTRAST) {
        return lightest < 2 * LEAST_CONTRAST ? SHADES : 0; /* one colour: land, unless near black */
    }
    int threshold = (darkest + lightest + 1) / 2;
    for (int round = 0; round < 16; round++) {
        const double sum = mean_shade(counts, 0, threshold) + mean_shade(counts, threshold, SHADES);
        threshold = (int)(sum / 2.0) + 1;
    }
    return threshold;
}

/* A mask of the labels 0 and 1 has a coast, but too faint to be told from noise. */
static bool refuse_coastless(const uint32_t counts[SHADES], bool all_land, hc_error *error) {
    int shades = 0;
    for (int shade = 0; shade < SHADES; shade++) {
        shades += counts[shade] > 0;
    }
    return hc_fail(error, HC_ERROR_FORMAT, "the mask is all %s, so it has no coast: %s",
                   all_land ? "land" : "water",
                   shades > 1 ? "its shades are too alike; part them, as with ImageMagick's "
                                "`convert FILE -colorspace gray -auto-level out.png`"
                              : "light is land, dark or transparent is water, and invert=on swaps "
                                "light and dark");
}

bool hc_sea_mask_of(const hc_picture *picture, bool invert, hc_sea_mask *mask, hc_error *error) {
    const int cells = picture->width * picture->height;
    *mask = (hc_sea_mask){hc_allocate((size_t)cells, 1, error), picture->width, picture->height};
    if (!mask->land) {
        return false;
    }
    uint32_t counts[SHADES] = {0};
    for (int i = 0; i < cells; i++) {
        const hc_rgba16 pixel = hc_picture_pixel(picture, i % mask->width, i / mask->width);
        if (pixel.a >= HALF_OPAQUE) {
            const int shade = shade_of(pixel, invert);
            counts[shade]++;
            mask->land[i] = (uint8_t)shade;
        }
    }
    const int threshold = hc_maxi(find_threshold(counts), 1);
    int land = 0;
    for (int i = 0; i < cells; i++) {
        mask->land[i] = mask->land[i] >= threshold;
        land += mask->land[i];
    }
    return (land && land < cells) || refuse_coastless(counts, land > 0, error);
}

/* Resampling --------------------------------------------------------------------------------- */

typedef struct source {
    float (*at)(const void *data, int x, int y);
    const void *data;
    int width, height;
} source;

static float land_at(const void *data, int x, int y) {
    const hc_sea_mask *mask = data;
    return mask->land[y * mask->width + x];
}

static float luma_at(const void *data, int x, int y) {
    return hc_rgba16_luma(hc_picture_pixel(data, x, y));
}

/* A new cell covers at least one old one's width; each old one counts by how much of it is covered.
 * That averages when shrinking, and interpolates when enlarging. */
typedef struct span {
    float low, high;
} span;

static span span_of(int cell, int cells, int old_cells) {
    const float scale = (float)old_cells / (float)cells;
    const float middle = ((float)cell + 0.5f) * scale;
    const float half = hc_maxf(scale, 1.0f) / 2.0f;
    return (span){hc_maxf(middle - half, 0.0f), hc_minf(middle + half, (float)old_cells)};
}

static double cover(span s, int old_cell) {
    return (hc_minf(s.high, (float)old_cell + 1.0f) - hc_maxf(s.low, (float)old_cell)) /
           (double)(s.high - s.low);
}

static void resample(const source *from, int width, int height, float *values) {
    for (int i = 0; i < width * height; i++) {
        const span across = span_of(i % width, width, from->width);
        const span down = span_of(i / width, height, from->height);
        double sum = 0.0;
        for (int y = (int)down.low; (float)y < down.high; y++) {
            double row = 0.0;
            for (int x = (int)across.low; (float)x < across.high; x++) {
                row += cover(across, x) * from->at(from->data, x, y);
            }
            sum += cover(down, y) * row;
        }
        values[i] = (float)sum;
    }
}

/* Stretches the values to run from -1 to 1; level ones become 0. */
static void normalise(float *values, size_t count) {
    float low = values[0];
    float high = low;
    for (size_t i = 0; i < count; i++) {
        low = hc_minf(low, values[i]);
        high = hc_maxf(high, values[i]);
    }
    const float scale = high - low > 1e-6f * fabsf(high) ? 2.0f / (high - low) : 0.0f;
    for (size_t i = 0; i < count; i++) {
        values[i] = hc_clampf((values[i] - (low + high) / 2.0f) * scale, -1.0f, 1.0f);
    }
}

/* Normalising first keeps the last speck of land, or of water, from being averaged away. */
static bool resize_mask(hc_sea_mask *mask, int cells, hc_error *error) {
    const int longer = hc_maxi(mask->width, mask->height);
    hc_sea_mask resized = {NULL, hc_maxi((mask->width * cells + longer / 2) / longer, 1),
                           hc_maxi((mask->height * cells + longer / 2) / longer, 1)};
    const size_t count = (size_t)resized.width * (size_t)resized.height;
    float *shares = hc_allocate(count, sizeof *shares, error);
    resized.land = shares ? hc_allocate(count, 1, error) : NULL;
    size_t land = 0;
    if (resized.land) {
        resample(&(source){land_at, mask, mask->width, mask->height}, resized.width, resized.height,
                 shares);
        normalise(shares, count);
        for (size_t i = 0; i < count; i++) {
            resized.land[i] = shares[i] > 0.0f;
            land += resized.land[i];
        }
    }
    free(shares);
    free(mask->land);
    *mask = resized;
    return resized.land &&
           (land ||
            hc_fail(error, HC_ERROR_FORMAT,
                    "the mask's pattern is too fine to leave a coast at %d cells across", cells));
}

/* An empty name is the first coast. */
static bool decode_mask(const char *name, hc_picture *picture, hc_error *error) {
    for (const char *const *coast = hc_sea_coasts; *coast; coast++) {
        char path[64];
        (void)snprintf(path, sizeof path, "coasts/%s.png", *coast);
        const hc_asset *asset = !*name || strcmp(name, *coast) == 0 ? hc_asset_find(path) : NULL;
        if (asset) {
            return hc_picture_decode(asset->bytes, asset->size, picture, error);
        }
    }
    const bool ok = hc_picture_read(name, picture, error);
    if (!ok && !strpbrk(name, "./\\")) {
        hc_error_prefix(error, "a mask is %s, %s, %s, %s or a file; ", hc_sea_coasts[0],
                        hc_sea_coasts[1], hc_sea_coasts[2], hc_sea_coasts[3]);
    }
    return ok;
}

static bool read_mask(const hc_sea_settings *settings, int cells, hc_sea_mask *mask,
                      hc_error *error) {
    hc_picture picture;
    if (!decode_mask(settings->mask, &picture, error)) {
        return false;
    }
    bool ok = hc_sea_mask_of(&picture, settings->invert, mask, error);
    hc_picture_free(&picture);
    if (ok && cells && cells != hc_maxi(mask->width, mask->height)) {
        ok = resize_mask(mask, cells, error);
    }
    if (!ok) {
        hc_error_prefix(error, "%s: ", settings->mask);
    }
    return ok;
}

/* Relief ------------------------------------------------------------------------------------- */

bool hc_sea_noise_heights(uint64_t seed, hc_simd path, int width, int height, float *relief,
                          hc_error *error) {
    const hc_noise hills = {.seed = hc_hash1(seed, 1), .frequency = 2.9, .octaves = 6};
    const hc_noise ridges = {.seed = hc_hash1(seed, 2), .frequency = 3.6, .octaves = 3};
    const size_t count = (size_t)width;
    double *places = hc_allocate(2 * count, sizeof *places, error);
    float *folds = hc_allocate(count, sizeof *folds, error);
    const bool ok = places && folds;
    for (int y = 0; ok && y < height; y++) {
        float *row = relief + y * width;
        for (int x = 0; x < width; x++) {
            places[x] = (x + 0.5) / hc_maxi(width, height);
            places[width + x] = (y + 0.5) / hc_maxi(width, height);
        }
        hc_noise2_batch(&hills, path, places, places + count, count, row);
        hc_noise2_batch(&ridges, path, places, places + count, count, folds);
        for (int x = 0; x < width; x++) {
            const float crest = 1.0f - fabsf(folds[x]);
            row[x] = hc_clampf(0.95f * row[x] + 0.8f * crest * crest - 0.45f, -1.0f, 1.0f);
        }
    }
    free(places);
    free(folds);
    return ok;
}

static bool read_relief(const char *path, int width, int height, float *relief, hc_error *error) {
    hc_picture picture;
    if (!hc_picture_read(path, &picture, error)) {
        return false;
    }
    resample(&(source){luma_at, &picture, picture.width, picture.height}, width, height, relief);
    normalise(relief, (size_t)width * (size_t)height);
    hc_picture_free(&picture);
    return true;
}

/* Charts ------------------------------------------------------------------------------------- */

bool hc_sea_height_field_make(hc_sea_height_field *chart, const hc_sea_settings *settings,
                              uint64_t seed, hc_simd path, int cells, hc_error *error) {
    *chart = (hc_sea_height_field){0};
    if (!read_mask(settings, cells, &chart->mask, error)) {
        return false;
    }
    const int width = chart->mask.width;
    const int height = chart->mask.height;
    chart->before = hc_allocate((size_t)width, (size_t)height * sizeof(float), error);
    chart->after = hc_allocate((size_t)width, (size_t)height * sizeof(float), error);
    const hc_sea_tectonics_desc desc = hc_sea_tectonics_of(settings);
    return chart->before && chart->after &&
           (*settings->heightmap
                ? read_relief(settings->heightmap, width, height, chart->before, error)
                : hc_sea_noise_heights(seed, path, width, height, chart->before, error)) &&
           hc_sea_tectonics_run(&chart->mask, &desc, chart->before, chart->after, error);
}

void hc_sea_height_field_release(hc_sea_height_field *chart) {
    free(chart->mask.land);
    free(chart->before);
    free(chart->after);
    *chart = (hc_sea_height_field){0};
}

bool hc_sea_height_field_export(const hc_sea_height_field *chart, hc_height_grid *grid,
                                hc_error *error) {
    const size_t cells = (size_t)chart->mask.width * (size_t)chart->mask.height;
    *grid = (hc_height_grid){hc_allocate(cells, sizeof(uint16_t), error), chart->mask.width,
                             chart->mask.height};
    for (size_t i = 0; grid->samples && i < cells; i++) {
        const float steps = fabsf(chart->after[i]) / HC_SEA_HEIGHT_STEP_M + 0.5f;
        const int32_t whole = (int32_t)hc_clampf(steps, 1.0f, SEA_LEVEL - 1);
        grid->samples[i] = (uint16_t)(SEA_LEVEL + (chart->after[i] > 0.0f ? whole : -whole));
    }
    return grid->samples != NULL;
}
