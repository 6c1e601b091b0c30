#include "runtime/post/post.h"

#include "base/color.h"
#include "base/error.h"
#include "base/memory.h"
#include "runtime/post/rows_lanes.h"

#define LEFT_EYE (-1.0f)
#define RIGHT_EYE 1.0f
#define BORDER HC_OPAQUE
#define LCD_GLASS 0xFFE4F0B0u /* what shows between an LCD's pixels */

enum {
    BAND_ROWS = 16 /* of the small picture, in one job */,
    COPPER_RUN = 256,    /* pixels */
    LCD_GRID_WEIGHT = 64 /* of 256 */
};

static size_t area_of(const hc_image *image) {
    return (size_t)image->width * (size_t)image->height;
}

static uint32_t *row_of(const hc_image *image, int y) {
    return image->pixels + (size_t)y * (size_t)image->width;
}

static void fill(uint32_t *pixels, size_t count, uint32_t color) {
    for (size_t i = 0; i < count; i++) {
        pixels[i] = color;
    }
}

/* Its pixels hold anything, unless it already had this size. */
static const hc_image *fit(hc_post_buffer *buffer, int width, int height, hc_error *error) {
    buffer->image.width = width;
    buffer->image.height = height;
    const size_t area = area_of(&buffer->image);
    return hc_reserve(buffer->image.pixels, buffer->capacity, area, error) ? &buffer->image : NULL;
}

/* Paints one eye into `width` columns of the picture, starting at `left`. */
static bool paint_into(const hc_image *picture, int left, int width, float stereo,
                       const hc_post_desc *desc, hc_error *error) {
    const int scale = desc->look.supersample;
    const hc_image *frame = desc->paint(
        desc->context, (hc_image){NULL, width * scale, picture->height * scale}, stereo, error);
    for (int y = 0; frame && y < picture->height; y++) {
        uint32_t *row = row_of(picture, y) + left;
        if (scale == 1) {
            memcpy(row, row_of(frame, y), (size_t)width * sizeof *row);
        } else {
            HC_LANES_PICK(hc_row_halve, desc->simd)
            (row, row_of(frame, 2 * y), row_of(frame, 2 * y + 1), (size_t)width);
        }
    }
    return frame != NULL;
}

/* An odd column goes between the eyes. */
static bool paint_side_by_side(const hc_image *picture, const hc_post_desc *desc, hc_error *error) {
    const int half = picture->width / 2;
    for (int y = 0; y < picture->height; y++) {
        row_of(picture, y)[half] = BORDER;
    }
    return half == 0 || (paint_into(picture, 0, half, LEFT_EYE, desc, error) &&
                         paint_into(picture, picture->width - half, half, RIGHT_EYE, desc, error));
}

static bool paint_anaglyph(hc_post *post, const hc_image *picture, const hc_post_desc *desc,
                           hc_error *error) {
    const hc_image *right = fit(&post->eye, picture->width, picture->height, error);
    if (!right || !paint_into(picture, 0, picture->width, LEFT_EYE, desc, error) ||
        !paint_into(right, 0, picture->width, RIGHT_EYE, desc, error)) {
        return false;
    }
    HC_LANES_PICK(hc_row_anaglyph, desc->simd)(picture->pixels, right->pixels, area_of(picture));
    return true;
}

/* The picture before its palette, with one pixel for each large one. */
static const hc_image *paint_small(hc_post *post, int width, int height, const hc_post_desc *desc,
                                   hc_error *error) {
    if (desc->look.stereo == HC_STEREO_OFF && desc->look.supersample == 1) {
        uint32_t *pixels = desc->look.pixel > 1 || desc->look.scanlines ? NULL : desc->pixels;
        return desc->paint(desc->context, (hc_image){pixels, width, height}, 0.0f, error);
    }
    const hc_image *picture = fit(&post->small, width, height, error);
    if (!picture) {
        return NULL;
    }
    switch (desc->look.stereo) {
    case HC_STEREO_SIDE_BY_SIDE:
        return paint_side_by_side(picture, desc, error) ? picture : NULL;
    case HC_STEREO_ANAGLYPH:
        return paint_anaglyph(post, picture, desc, error) ? picture : NULL;
    default:
        return paint_into(picture, 0, width, 0.0f, desc, error) ? picture : NULL;
    }
}

/* The last passes. Each row goes through them all while it is in the cache. */
typedef struct finishing {
    const hc_post_desc *desc;
    int pixel;
    hc_image small;
    hc_image reduced; /* to the palette; with none, it is `small` */
    hc_image large;   /* with no large pixels or scanlines, it is `reduced` */
} finishing;

/* Centred, with a border where the large pixels do not fill the row. */
static void widen_row(const finishing *work, uint32_t *out, const uint32_t *in) {
    const size_t width = (size_t)work->small.width;
    const size_t pixel = (size_t)work->pixel;
    const size_t spare = (size_t)work->large.width - width * pixel;
    fill(out, spare / 2, BORDER);
    if (pixel == 1) {
        memcpy(out, in, width * sizeof *in);
    } else {
        HC_LANES_PICK(hc_row_widen, work->desc->simd)(out + spare / 2, in, width, pixel);
    }
    fill(out + spare / 2 + width * pixel, spare - spare / 2, BORDER);
}

/* The lowest third of each large pixel, to the nearest row; or with none, every other row. */
static bool is_between_scanlines(int y, int pixel) {
    const int period = hc_maxi(pixel, 2);
    return y % period >= period - (period + 1) / 3;
}

static int top_border(const finishing *work) {
    return (work->large.height - work->small.height * work->pixel) / 2;
}

/* The grid takes the last row and column of each large pixel. The smaller those are, the more of
 * them that is, so it is fainter. */
static void draw_grid(const finishing *work, uint32_t *row, int y) {
    const size_t pixel = (size_t)work->pixel;
    const size_t count = (size_t)work->small.width * pixel;
    const uint32_t weight = LCD_GRID_WEIGHT * (uint32_t)hc_mini(work->pixel - 1, 4) / 4;
    row += ((size_t)work->large.width - count) / 2;
    if (y % work->pixel == work->pixel - 1) {
        HC_LANES_PICK(hc_row_tint, work->desc->simd)(row, count, LCD_GLASS, weight);
    }
    for (size_t x = pixel - 1; y % work->pixel == 0 && x < count; x += pixel) {
        row[x] = hc_color_mix(row[x], LCD_GLASS, weight);
    }
}

static void enlarge_row(const finishing *work, int small_y) {
    const size_t width = (size_t)work->large.width;
    const int pixel = work->pixel;
    for (int y = small_y * pixel; y < (small_y + 1) * pixel; y++) {
        uint32_t *row = row_of(&work->large, top_border(work) + y);
        if (y % pixel == 0) {
            widen_row(work, row, row_of(&work->reduced, small_y));
        } else {
            memcpy(row, row - width, width * sizeof *row);
        }
        if (work->desc->look.screen == HC_SCREEN_LCD) {
            draw_grid(work, row, y);
        } else if (work->desc->look.screen == HC_SCREEN_TUBE && y % pixel == 0) {
            HC_LANES_PICK(hc_row_tube, work->desc->simd)(row, width, (size_t)pixel / 2);
        }
        /* The first dark row of a large pixel is dimmed, and the rest are copies of it. */
        if (work->desc->look.scanlines && is_between_scanlines(y, pixel) &&
            !is_between_scanlines(y - 1, pixel)) {
            HC_LANES_PICK(hc_row_dim, work->desc->simd)(row, width);
        }
    }
}

/* The copper must see the colours from before the palette, which may be written over them. So a row
 * goes a run at a time. */
static void reduce_row(const finishing *work, int y) {
    const hc_post_desc *desc = work->desc;
    const size_t width = (size_t)work->small.width;
    const uint32_t *in = row_of(&work->small, y);
    uint32_t *out = row_of(&work->reduced, y);
    if (!desc->copper || !desc->copper->on) {
        hc_palette_apply(desc->palette, desc->simd, out, in, width, (uint32_t)y);
        return;
    }
    const uint32_t sky = hc_copper_sky_at(desc->copper, y, work->small.height);
    const uint32_t band = hc_copper_band(sky);
    for (size_t x = 0; x < width; x += COPPER_RUN) {
        const size_t count = width - x < COPPER_RUN ? width - x : COPPER_RUN;
        uint32_t run[COPPER_RUN];
        hc_palette_apply(desc->palette, desc->simd, run, in + x, count, (uint32_t)y);
        HC_LANES_PICK(hc_row_key, desc->simd)(out + x, in + x, run, count, sky, band);
    }
}

static void finish_band(void *context, size_t band, int worker) {
    (void)worker;
    const finishing *work = context;
    const int top = (int)band * BAND_ROWS;
    for (int y = top; y < hc_mini(top + BAND_ROWS, work->small.height); y++) {
        if (work->desc->palette) {
            reduce_row(work, y);
        }
        if (work->large.pixels != work->reduced.pixels) {
            enlarge_row(work, y);
        }
    }
}

static void finish(finishing *work) {
    const size_t width = (size_t)work->large.width;
    const int bottom = top_border(work) + work->small.height * work->pixel;
    fill(work->large.pixels, (size_t)top_border(work) * width, BORDER);
    fill(row_of(&work->large, bottom), (size_t)(work->large.height - bottom) * width, BORDER);
    const size_t bands = (size_t)(work->small.height + BAND_ROWS - 1) / BAND_ROWS;
    hc_pool_run(work->desc->pool, bands, finish_band, work);
}

/* Where the picture ends up: in the caller's memory, or else in the buffer's. */
static const hc_image *fit_result(hc_post *post, hc_post_buffer *buffer, const hc_post_desc *desc,
                                  hc_error *error) {
    post->lent = (hc_image){desc->pixels, desc->width, desc->height};
    return desc->pixels ? &post->lent : fit(buffer, desc->width, desc->height, error);
}

static bool check_size(const hc_post_desc *desc, hc_error *error) {
    if (hc_mini(desc->width, desc->height) < 1 ||
        hc_maxi(desc->width, desc->height) > HC_MAX_SIZE) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "a picture cannot be %dx%d: each side must be from 1 to %d", desc->width,
                       desc->height, HC_MAX_SIZE);
    }
    if (hc_maxi(desc->width, desc->height) / desc->look.pixel * desc->look.supersample >
        HC_MAX_SIZE) {
        return hc_fail(error, HC_ERROR_LIMIT,
                       "%dx%d is too large to supersample: keep each side within %d", desc->width,
                       desc->height, HC_MAX_SIZE / desc->look.supersample);
    }
    return true;
}

const hc_image *hc_post_process(hc_post *post, const hc_post_desc *desc, hc_error *error) {
    if (!check_size(desc, error)) {
        return NULL;
    }
    const int pixel = hc_mini(desc->look.pixel, hc_mini(desc->width, desc->height));
    const bool enlarged = pixel > 1 || desc->look.scanlines;
    const hc_image *small =
        paint_small(post, desc->width / pixel, desc->height / pixel, desc, error);
    if (!small || (!enlarged && !desc->palette)) {
        return small;
    }
    const hc_image *large = fit_result(post, enlarged ? &post->large : &post->small, desc, error);
    const hc_image *reduced = enlarged ? small : large;
    if (enlarged && desc->palette) {
        reduced = fit(&post->small, small->width, small->height, error);
    }
    if (!large || !reduced) {
        return NULL;
    }
    finish(&(finishing){
        .desc = desc, .pixel = pixel, .small = *small, .reduced = *reduced, .large = *large});
    return large;
}

void hc_post_free(hc_post *post) {
    free(post->eye.image.pixels);
    free(post->small.image.pixels);
    free(post->large.image.pixels);
    *post = (hc_post){0};
}
