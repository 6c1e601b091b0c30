/* The first half of reading a PNG: its chunks. */
#include "base/error.h"
#include "base/memory.h"
#include "formats/checksum.h"
#include "formats/deflate.h"
#include "formats/image/png_pixels.h"

typedef struct chunk {
    char type[5];
    const uint8_t *data;
    size_t size;
} chunk;

typedef struct reader {
    const uint8_t *bytes;
    size_t size, at;
    hc_png_layout layout;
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
    const uint8_t *data = header.data;
    if (!hc_picture_set_size(in->picture, hc_load_be32(data), hc_load_be32(data + 4), in->error)) {
        return false;
    }
    if (!allows_depth(data[9], data[8]) || data[10] != 0 || data[11] != 0 || data[12] > 1) {
        return damaged(in, "its header names a colour type, depth or method that PNG lacks");
    }
    in->layout = (hc_png_layout){.width = in->picture->width,
                                 .height = in->picture->height,
                                 .depth = data[8],
                                 .color = (hc_png_color)data[9],
                                 .interlaced = data[12]};
    return true;
}

static bool read_palette(reader *in, const chunk *found) {
    hc_png_layout *layout = &in->layout;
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
static void read_transparency(hc_png_layout *layout, const chunk *found) {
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

static bool read_pixels(reader *in) {
    const size_t size = hc_png_lines_size(&in->layout);
    if (size / HC_DEFLATE_MAX_RATIO >= in->stream.size) {
        return damaged(in, "it has too little data for the size that it claims");
    }
    uint8_t *lines = hc_allocate(size, 1, in->error);
    const bool read = lines &&
                      hc_inflate(in->stream.bytes, in->stream.size, lines, size, in->error) &&
                      hc_png_unpack(&in->layout, lines, in->picture, in->error);
    free(lines);
    return read;
}

bool hc_png_decode(const uint8_t *bytes, size_t size, hc_picture *picture, hc_error *error) {
    *picture = (hc_picture){0};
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
    if (!read) {
        hc_picture_free(picture);
    }
    return read;
}
