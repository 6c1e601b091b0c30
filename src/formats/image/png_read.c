/* Reading a PNG: its chunks give a layout and a zlib stream, which inflates to filtered lines. */
#include "base/error.h"
#include "base/memory.h"
#include "formats/checksum.h"
#include "formats/deflate.h"
#include "formats/image/png.h"

/* What the chunks say about the samples. */
typedef struct png_layout {
    int width, height;
    int depth; /* bits a sample */
    hc_png_color color;
    bool interlaced;
    uint8_t palette[256][4];
    size_t palette_count;
    bool transparent; /* the palette has alphas, or the colour `key` is transparent */
    uint32_t key[3];
} png_layout;

/* From lines to pixels -------------------------------------------------------------------- */

/* The pixels that one pass of the file holds. */
typedef struct pass {
    int x, y, x_step, y_step;
} pass;

/* Each list is of x, y, x_step, y_step, and ends with a step of 0. Adam7 interlacing sends every
 * 8x8 block in seven passes, each of which after the first doubles the pixels so far. */
static const pass WHOLE[] = {{0, 0, 1, 1}, {0}};
static const pass ADAM7[] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                             {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}, {0}};

static size_t stored_channels(const png_layout *layout) {
    const size_t colors = layout->color == HC_PNG_RGB || layout->color == HC_PNG_RGBA ? 3 : 1;
    return colors + (layout->color == HC_PNG_GREY_ALPHA || layout->color == HC_PNG_RGBA);
}

static size_t columns_in(const png_layout *layout, const pass *p) {
    return (size_t)((layout->width - p->x + p->x_step - 1) / p->x_step);
}

/* A pass with no columns has no lines either. */
static size_t lines_in(const png_layout *layout, const pass *p) {
    return layout->width > p->x ? (size_t)((layout->height - p->y + p->y_step - 1) / p->y_step) : 0;
}

static size_t bytes_for(const png_layout *layout, size_t pixels) {
    return (pixels * stored_channels(layout) * (size_t)layout->depth + 7) / 8;
}

/* How many bytes the lines take, with their filter bytes. */
static size_t lines_size(const png_layout *layout) {
    size_t size = 0;
    for (const pass *p = layout->interlaced ? ADAM7 : WHOLE; p->x_step; p++) {
        size += lines_in(layout, p) * (1 + bytes_for(layout, columns_in(layout, p)));
    }
    return size;
}

/* The Paeth predictor: whichever neighbour is nearest to left + up - corner, the value of the
 * plane through all three. The order of ties is part of the format. */
static int paeth(int left, int up, int corner) {
    const int from_left = abs(up - corner);
    const int from_up = abs(left - corner);
    const int from_corner = abs(left + up - 2 * corner);
    if (from_left <= from_up && from_left <= from_corner) {
        return left;
    }
    return from_up <= from_corner ? up : corner;
}

/* Adds each byte's prediction back, modulo 256. `step` is the bytes in a pixel, and at least 1.
 * Neighbours outside the picture count as 0. */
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

/* Samples of under 8 bits are packed with the leftmost highest. */
static uint32_t sample_at(const uint8_t *line, size_t index, size_t depth) {
    if (depth == 16) {
        return hc_load_be16(line + 2 * index);
    }
    const size_t bit = index * depth;
    return (uint32_t)line[bit / 8] >> (8 - depth - bit % 8) & ((1u << depth) - 1);
}

/* 1, 3 and 15 all divide 255, so small samples widen to 8 bits exactly. */
static uint8_t *put_sample(uint8_t *out, uint32_t value, size_t depth) {
    if (depth == 16) {
        hc_store_be16(out, (uint16_t)value);
        return out + 2;
    }
    *out = (uint8_t)(value * (255 / ((1u << depth) - 1)));
    return out + 1;
}

/* False if its index is beyond the palette. */
static bool unpack_pixel(const png_layout *layout, const uint8_t *line, size_t column,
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

static bool unpack_line(const png_layout *layout, const pass *p, size_t number, const uint8_t *line,
                        hc_picture *picture, hc_error *error) {
    const size_t pixel_bytes = (size_t)picture->channels * (size_t)picture->sample_bytes;
    const size_t y = (size_t)p->y + number * (size_t)p->y_step;
    uint8_t *out = picture->samples + (y * (size_t)picture->width + (size_t)p->x) * pixel_bytes;
    const size_t columns = columns_in(layout, p);
    /* The usual case, in which the line is already laid out as the picture is. */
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

/* Undoes the filters in place, and fills the samples. */
static bool unpack_passes(const png_layout *layout, uint8_t *lines, hc_picture *picture,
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

/* Chunks ---------------------------------------------------------------------------------- */

typedef struct chunk {
    char type[5];
    const uint8_t *data;
    size_t size;
} chunk;

typedef struct reader {
    const uint8_t *bytes;
    size_t size, at;
    png_layout layout;
    hc_buffer stream; /* the IDAT chunks, joined */
    hc_picture *picture;
    hc_error *error;
} reader;

static bool damaged(const reader *in, const char *cause) {
    return hc_fail(in->error, HC_ERROR_FORMAT, "the PNG is damaged: %s", cause);
}

static bool is_type(const chunk *found, const char *type) {
    return strcmp(found->type, type) == 0;
}

/* A decoder may skip a chunk whose first letter is in lower case. */
static bool is_critical(const chunk *found) {
    return !(found->type[0] & 0x20);
}

static bool next_chunk(reader *in, chunk *found) {
    const uint8_t *start = in->bytes + in->at;
    const size_t left = in->size - in->at;
    if (left < HC_PNG_CHUNK_OVERHEAD || hc_load_be32(start) > left - HC_PNG_CHUNK_OVERHEAD) {
        return damaged(in, "it is cut short");
    }
    *found = (chunk){.data = start + 8, .size = hc_load_be32(start)};
    for (int i = 0; i < 4; i++) {
        const int lower = start[4 + i] | 0x20;
        if (lower < 'a' || lower > 'z') {
            return damaged(in, "a chunk has no proper name");
        }
        found->type[i] = (char)start[4 + i];
    }
    in->at += HC_PNG_CHUNK_OVERHEAD + found->size;
    if (HC_CHECKSUMS_MATTER && (is_critical(found) || is_type(found, "tRNS")) &&
        hc_crc32(start + 4, found->size + 4) != hc_load_be32(found->data + found->size)) {
        return hc_fail(in->error, HC_ERROR_FORMAT,
                       "the PNG is damaged: its %s chunk fails its checksum", found->type);
    }
    return true;
}

static bool allows_depth(int color, int depth) {
    const bool small = depth == 1 || depth == 2 || depth == 4;
    switch (color) {
    case HC_PNG_GREY:
        return small || depth == 8 || depth == 16;
    case HC_PNG_PALETTE:
        return small || depth == 8;
    case HC_PNG_RGB:
    case HC_PNG_GREY_ALPHA:
    case HC_PNG_RGBA:
        return depth == 8 || depth == 16;
    default:
        return false;
    }
}

static bool read_header(reader *in) {
    chunk header;
    if (!next_chunk(in, &header)) {
        return false;
    }
    if (is_type(&header, "CgBI")) {
        return hc_fail(in->error, HC_ERROR_UNSUPPORTED,
                       "this is Apple's variant of PNG; restore it with "
                       "`pngcrush -revert-iphone-optimizations`");
    }
    if (!is_type(&header, "IHDR") || header.size != HC_PNG_HEADER_BYTES) {
        return damaged(in, "it has no header");
    }
    /* Width and height, then a byte each for depth, colour type, compression, filtering and
     * interlacing. */
    const uint8_t *data = header.data;
    if (!hc_picture_set_size(in->picture, hc_load_be32(data), hc_load_be32(data + 4), in->error)) {
        return false;
    }
    if (!allows_depth(data[9], data[8]) || data[10] != 0 || data[11] != 0 || data[12] > 1) {
        return damaged(in, "its header names a colour type, depth or method that PNG lacks");
    }
    in->layout = (png_layout){.width = in->picture->width,
                              .height = in->picture->height,
                              .depth = data[8],
                              .color = (hc_png_color)data[9],
                              .interlaced = data[12]};
    return true;
}

static bool read_palette(reader *in, const chunk *found) {
    png_layout *layout = &in->layout;
    if (found->size % 3 != 0 || found->size / 3 > HC_COUNT(layout->palette)) {
        return damaged(in, "its palette has an impossible size");
    }
    layout->palette_count = found->size / 3;
    for (size_t i = 0; i < layout->palette_count; i++) {
        memcpy(layout->palette[i], found->data + 3 * i, 3);
        layout->palette[i][3] = 255;
    }
    return true;
}

/* One that does not suit the colour type is ignored, as other decoders ignore it. */
static void read_transparency(png_layout *layout, const chunk *found) {
    const size_t keys = layout->color == HC_PNG_GREY ? 1 : layout->color == HC_PNG_RGB ? 3 : 0;
    if (layout->color == HC_PNG_PALETTE) {
        layout->transparent = true;
        for (size_t i = 0; i < found->size && i < layout->palette_count; i++) {
            layout->palette[i][3] = found->data[i];
        }
    } else if (keys > 0 && found->size == 2 * keys) {
        layout->transparent = true;
        for (size_t i = 0; i < keys; i++) {
            layout->key[i] = hc_load_be16(found->data + 2 * i) & ((1u << layout->depth) - 1);
        }
    }
}

static bool read_chunk(reader *in, const chunk *found) {
    if (is_type(found, "IDAT")) {
        return hc_buffer_append(&in->stream, found->data, found->size, in->error);
    }
    if (is_type(found, "PLTE")) {
        return read_palette(in, found);
    }
    if (is_type(found, "tRNS")) {
        read_transparency(&in->layout, found);
    }
    in->picture->zero_alpha |= is_type(found, HC_PNG_ZERO_ALPHA);
    return !is_critical(found) ||
           hc_fail(in->error, HC_ERROR_UNSUPPORTED,
                   "the PNG needs its %s chunk, which is unknown or out of place", found->type);
}

static bool read_chunks(reader *in) {
    chunk found;
    while (next_chunk(in, &found)) {
        if (is_type(&found, "IEND")) {
            return true;
        }
        if (!read_chunk(in, &found)) {
            break;
        }
    }
    return false;
}

/* The claimed size is checked against the data before it is allocated. */
static bool read_pixels(reader *in) {
    const size_t size = lines_size(&in->layout);
    if (size / HC_DEFLATE_MAX_RATIO >= in->stream.size) {
        return damaged(in, "it has too little data for the size that it claims");
    }
    const size_t colors = in->layout.color == HC_PNG_PALETTE ? 3 : stored_channels(&in->layout);
    in->picture->channels = (int)colors + in->layout.transparent;
    in->picture->sample_bytes = in->layout.depth == 16 ? 2 : 1;
    uint8_t *lines = hc_allocate(size, 1, in->error);
    const bool read = lines &&
                      hc_inflate(in->stream.bytes, in->stream.size, lines, size, in->error) &&
                      hc_picture_allocate(in->picture, in->error) &&
                      unpack_passes(&in->layout, lines, in->picture, in->error);
    free(lines);
    return read;
}

bool hc_png_decode_picture(const uint8_t *bytes, size_t size, hc_picture *picture,
                           hc_error *error) {
    reader in = {.bytes = bytes,
                 .size = size,
                 .at = HC_PNG_SIGNATURE_BYTES,
                 .picture = picture,
                 .error = error};
    if (!hc_bytes_start_with(bytes, size, HC_PNG_SIGNATURE)) {
        return damaged(&in, "its signature is wrong; was it copied as text, changing line ends?");
    }
    const bool read = read_header(&in) && read_chunks(&in) && read_pixels(&in);
    hc_buffer_free(&in.stream);
    return read;
}
