#include "formats/image/png_pixels.h"

#include "base/error.h"
#include "base/memory.h"

/* The pixels that one pass of the file holds. */
typedef struct pass {
    int x, y, x_step, y_step;
} pass;

/* Each list ends with a step of 0. */
static const pass WHOLE[] = {{0, 0, 1, 1}, {0}};
static const pass ADAM7[] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                             {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}, {0}};

static size_t stored_channels(const hc_png_layout *layout) {
    const size_t colors = layout->color == HC_PNG_RGB || layout->color == HC_PNG_RGBA ? 3 : 1;
    return colors + (layout->color == HC_PNG_GREY_ALPHA || layout->color == HC_PNG_RGBA);
}

static size_t columns_in(const hc_png_layout *layout, const pass *p) {
    return (size_t)((layout->width - p->x + p->x_step - 1) / p->x_step);
}

/* A pass with no columns has no lines either. */
static size_t lines_in(const hc_png_layout *layout, const pass *p) {
    return layout->width > p->x ? (size_t)((layout->height - p->y + p->y_step - 1) / p->y_step) : 0;
}

static size_t bytes_for(const hc_png_layout *layout, size_t pixels) {
    return (pixels * stored_channels(layout) * (size_t)layout->depth + 7) / 8;
}

size_t hc_png_lines_size(const hc_png_layout *layout) {
    size_t size = 0;
    for (const pass *p = layout->interlaced ? ADAM7 : WHOLE; p->x_step; p++) {
        size += lines_in(layout, p) * (1 + bytes_for(layout, columns_in(layout, p)));
    }
    return size;
}

/* Whichever neighbour is nearest to left + up - corner. */
static int paeth(int left, int up, int corner) {
    const int from_left = abs(up - corner);
    const int from_up = abs(left - corner);
    const int from_corner = abs(left + up - 2 * corner);
    if (from_left <= from_up && from_left <= from_corner) {
        return left;
    }
    return from_up <= from_corner ? up : corner;
}

static void unfilter(int filter, uint8_t *line, const uint8_t *above, size_t size, size_t step) {
    for (size_t i = 0; filter != HC_PNG_FILTER_NONE && i < size; i++) {
        const int left = i >= step ? line[i - step] : 0;
        const int up = above ? above[i] : 0;
        int guess = filter == HC_PNG_FILTER_LEFT ? left : up;
        if (filter == HC_PNG_FILTER_AVERAGE) {
            guess = (left + up) / 2;
        } else if (filter == HC_PNG_FILTER_PAETH) {
            guess = paeth(left, up, above && i >= step ? above[i - step] : 0);
        }
        line[i] = (uint8_t)(line[i] + guess);
    }
}

static uint32_t sample_at(const uint8_t *line, size_t index, size_t depth) {
    if (depth == 16) {
        return hc_load_be16(line + 2 * index);
    }
    const size_t bit = index * depth;
    return (uint32_t)line[bit / 8] >> (8 - depth - bit % 8) & ((1u << depth) - 1);
}

static uint8_t *put_sample(uint8_t *out, uint32_t value, size_t depth) {
    if (depth == 16) {
        hc_store_be16(out, (uint16_t)value);
        return out + 2;
    }
    *out = (uint8_t)(value * (255 / ((1u << depth) - 1)));
    return out + 1;
}

static bool unpack_pixel(const hc_png_layout *layout, const uint8_t *line, size_t column,
                         uint8_t *out) {
    const size_t depth = (size_t)layout->depth;
    if (layout->color == HC_PNG_PALETTE) {
        const uint32_t index = sample_at(line, column, depth);
        memcpy(out, layout->palette[index], layout->transparent ? 4 : 3);
        return index < layout->palette_count;
    }
    const size_t channels = stored_channels(layout);
    bool keyed = layout->transparent;
    for (size_t c = 0; c < channels; c++) {
        const uint32_t value = sample_at(line, column * channels + c, depth);
        keyed = keyed && value == layout->key[c];
        out = put_sample(out, value, depth);
    }
    if (layout->transparent) {
        put_sample(out, keyed ? 0 : (1u << depth) - 1, depth);
    }
    return true;
}

static bool unpack_line(const hc_png_layout *layout, const pass *p, size_t number,
                        const uint8_t *line, hc_picture *picture, hc_error *error) {
    const size_t pixel_bytes = (size_t)picture->channels * (size_t)picture->sample_bytes;
    const size_t y = (size_t)p->y + number * (size_t)p->y_step;
    uint8_t *out = picture->samples + (y * (size_t)picture->width + (size_t)p->x) * pixel_bytes;
    const size_t columns = columns_in(layout, p);
    if (p->x_step == 1 && layout->depth >= 8 && bytes_for(layout, 1) == pixel_bytes) {
        memcpy(out, line, columns * pixel_bytes);
        return true;
    }
    for (size_t x = 0; x < columns; x++) {
        if (!unpack_pixel(layout, line, x, out + x * (size_t)p->x_step * pixel_bytes)) {
            return hc_fail(error, HC_ERROR_FORMAT, "a pixel's colour is not in the PNG's palette");
        }
    }
    return true;
}

static bool unpack_passes(const hc_png_layout *layout, uint8_t *lines, hc_picture *picture,
                          hc_error *error) {
    for (const pass *p = layout->interlaced ? ADAM7 : WHOLE; p->x_step; p++) {
        const size_t size = bytes_for(layout, columns_in(layout, p));
        for (size_t y = 0; y < lines_in(layout, p); y++, lines += 1 + size) {
            if (lines[0] > HC_PNG_FILTER_PAETH) {
                return hc_fail(error, HC_ERROR_FORMAT, "the PNG has an unknown filter, %d",
                               lines[0]);
            }
            unfilter(lines[0], lines + 1, y ? lines - size : NULL, size, bytes_for(layout, 1));
            if (!unpack_line(layout, p, y, lines + 1, picture, error)) {
                return false;
            }
        }
    }
    return true;
}

bool hc_png_unpack(const hc_png_layout *layout, uint8_t *lines, hc_picture *picture,
                   hc_error *error) {
    const size_t colors = layout->color == HC_PNG_PALETTE ? 3 : stored_channels(layout);
    picture->channels = (int)colors + layout->transparent;
    picture->sample_bytes = layout->depth == 16 ? 2 : 1;
    return hc_picture_allocate(picture, error) && unpack_passes(layout, lines, picture, error);
}
