#include "worlds/sea/sim/coast/maps.h"

#include <stdio.h>

#include "base/assets.h"
#include "base/error.h"
#include "base/maths.h"
#include "formats/image/height_map.h"

enum {
    SHADES = 256,
    LEAST_CONTRAST = 24, /* between a mask's lightest and darkest, or it is all one colour */
    HALF_OPAQUE = 32768  /* of a 16-bit alpha */
};

/* Masks -------------------------------------------------------------------------------------- */

static double mean_shade(const uint32_t counts[SHADES], int first, int end) {
    double sum = 0.0;
    double count = 0.0;
    for (int shade = first; shade < end; shade++) {
        sum += (double)counts[shade] * shade;
        count += counts[shade];
    }
    return sum / count;
}

/* The darkest shade that is land, by the isodata (Ridler-Calvard) method: the threshold is moved
 * again and again to midway between the means of the shades on either side of it. Green on blue
 * thus parts as cleanly as white on black. */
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
    *mask = (hc_sea_mask){.width = picture->width, .height = picture->height};
    mask->land = hc_allocate((size_t)cells, 1, error);
    if (!mask->land) {
        return false;
    }
    uint32_t counts[SHADES] = {0};
    for (int i = 0; i < cells; i++) {
        const hc_rgba16 pixel = hc_picture_pixel(picture, i % mask->width, i / mask->width);
        if (pixel.a >= HALF_OPAQUE) {
            const int luma = hc_rgba16_luma(pixel) >> 8;
            const int shade = invert ? SHADES - 1 - luma : luma;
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

/* What is resampled: a mask's cells or, if there are none, heights. */
typedef struct source {
    const uint8_t *land;
    const float *heights;
    int width, height;
} source;

/* The stretch of old cells, along one axis, that a new cell covers. It is at least one old cell
 * wide. */
typedef struct span {
    float low, high;
} span;

static span span_of(int cell, int cells, int old_cells) {
    const float scale = (float)old_cells / (float)cells;
    const float middle = ((float)cell + 0.5f) * scale;
    const float half = hc_maxf(scale, 1.0f) / 2.0f;
    return (span){.low = hc_maxf(middle - half, 0.0f),
                  .high = hc_minf(middle + half, (float)old_cells)};
}

/* The share of the span that an old cell fills. */
static double cover(span s, int old_cell) {
    return (hc_minf(s.high, (float)old_cell + 1.0f) - hc_maxf(s.low, (float)old_cell)) /
           (double)(s.high - s.low);
}

/* A box filter: each old cell counts by how much of it the new one covers. That averages areas when
 * shrinking, and is bilinear interpolation when enlarging. */
static void resample(source from, int width, int height, float *values) {
    for (int i = 0; i < width * height; i++) {
        const span across = span_of(i % width, width, from.width);
        const span down = span_of(i / width, height, from.height);
        double sum = 0.0;
        for (int y = (int)down.low; (float)y < down.high; y++) {
            double row = 0.0;
            for (int x = (int)across.low; (float)x < across.high; x++) {
                const int cell = y * from.width + x;
                row += cover(across, x) * (from.land ? (float)from.land[cell] : from.heights[cell]);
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
    hc_sea_mask resized = {.width = hc_maxi((mask->width * cells + longer / 2) / longer, 1),
                           .height = hc_maxi((mask->height * cells + longer / 2) / longer, 1)};
    const size_t count = (size_t)resized.width * (size_t)resized.height;
    float *shares = hc_allocate(count, sizeof *shares, error);
    resized.land = shares ? hc_allocate(count, 1, error) : NULL;
    size_t land = 0;
    if (resized.land) {
        const source from = {.land = mask->land, .width = mask->width, .height = mask->height};
        resample(from, resized.width, resized.height, shares);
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

/* Files -------------------------------------------------------------------------------------- */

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

bool hc_sea_mask_read(const hc_sea_settings *settings, int cells, hc_sea_mask *mask,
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

bool hc_sea_heights_read(const char *path, int width, int height, float *heights, hc_error *warning,
                         hc_error *error) {
    hc_height_map map;
    const bool read = hc_height_map_read(path, &map, error);
    if (read) {
        const source from = {.heights = map.heights, .width = map.width, .height = map.height};
        resample(from, width, height, heights);
        normalise(heights, (size_t)width * (size_t)height);
        *warning = map.warning;
    }
    free(map.heights);
    return read;
}
