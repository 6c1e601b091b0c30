/* Writing a PNG: 8-bit RGB or RGBA, not interlaced, with a filter chosen for each row. */
#include "base/color.h"
#include "base/file.h"
#include "base/memory.h"
#include "formats/checksum.h"
#include "formats/deflate.h"
#include "formats/image/png.h"

/* The alpha bits that all pixels share; those of a half-clear colour if they differ. */
static uint32_t common_alpha(const hc_image *image) {
    const size_t count = (size_t)image->width * (size_t)image->height;
    uint32_t differences = 0;
    for (size_t i = 0; i < count; i++) {
        differences |= image->pixels[i] ^ image->pixels[0];
    }
    return differences & HC_OPAQUE ? 0x80000000u : image->pixels[0] & HC_OPAQUE;
}

/* Each channel's difference, modulo 256, in one word (SWAR). With the top bit of each byte set
 * in a and clear in b, no borrow can cross to the next byte. The last term puts the top bits
 * right. */
static uint32_t subtract_channels(uint32_t a, uint32_t b) {
    const uint32_t tops = 0x80808080u;
    return ((a | tops) - (b & ~tops)) ^ ((a ^ ~b) & tops);
}

/* In flat shading a pixel mostly equals a neighbour, so choose the one that it equals more often.
 */
static hc_png_filter choose_filter(const uint32_t *row, const uint32_t *above, size_t width) {
    int lead = 0;
    for (size_t x = 1; above && x < width; x++) {
        lead += (row[x] == above[x]) - (row[x] == row[x - 1]);
    }
    return above && lead > 0 ? HC_PNG_FILTER_UP : HC_PNG_FILTER_LEFT;
}

/* Always stores four bytes a pixel, so without alpha it overruns the row by one. */
static void filter_row(const uint32_t *row, const uint32_t *above, size_t width, size_t channels,
                       uint8_t *line) {
    const hc_png_filter filter = choose_filter(row, above, width);
    *line++ = (uint8_t)filter;
    uint32_t left = 0;
    for (size_t x = 0; x < width; x++) {
        const uint32_t guess = filter == HC_PNG_FILTER_UP ? above[x] : left;
        const uint32_t argb = subtract_channels(row[x], guess);
        left = row[x];
        hc_store_be32(line + x * channels, argb << 8 | argb >> 24);
    }
}

static bool put_pixels(const hc_image *image, size_t channels, hc_buffer *file, hc_error *error) {
    const size_t width = (size_t)image->width;
    const size_t height = (size_t)image->height;
    const size_t line_bytes = 1 + width * channels;
    uint8_t *lines = hc_allocate(line_bytes * height + 1, 1, error);
    if (!lines) {
        return false;
    }
    for (size_t y = 0; y < height; y++) {
        const uint32_t *row = image->pixels + y * width;
        filter_row(row, y ? row - width : NULL, width, channels, lines + y * line_bytes);
    }
    const bool done = hc_deflate(lines, line_bytes * height, file, error);
    free(lines);
    return done;
}

/* A chunk is its length, its type, its data, and a CRC of type and data. The length is filled in
 * by end_chunk. */
static bool begin_chunk(hc_buffer *file, const char *type, size_t *start, hc_error *error) {
    *start = file->size;
    return hc_buffer_append(file, "size", 4, error) && hc_buffer_append(file, type, 4, error);
}

static bool end_chunk(hc_buffer *file, size_t start, hc_error *error) {
    const size_t length = file->size - start - 8;
    hc_store_be32(file->bytes + start, (uint32_t)length);
    uint8_t crc[4];
    hc_store_be32(crc, hc_crc32(file->bytes + start + 4, length + 4));
    return hc_buffer_append(file, crc, sizeof crc, error);
}

static bool put_empty_chunk(hc_buffer *file, const char *type, hc_error *error) {
    size_t start = 0;
    return begin_chunk(file, type, &start, error) && end_chunk(file, start, error);
}

bool hc_png_encode(const hc_image *image, hc_buffer *file, hc_error *error) {
    if (!image || !image->pixels || image->width < 1 || image->width > HC_MAX_SIZE ||
        image->height < 1 || image->height > HC_MAX_SIZE) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "an image needs pixels, and sides of 1 to %d",
                       HC_MAX_SIZE);
    }
    const uint32_t alpha = common_alpha(image);
    const bool opaque = alpha == HC_OPAQUE || alpha == 0;
    /* Byte 8 is the bits a sample, and byte 9 the colour type. */
    uint8_t header[HC_PNG_HEADER_BYTES] = {[8] = 8, [9] = opaque ? HC_PNG_RGB : HC_PNG_RGBA};
    hc_store_be32(header, (uint32_t)image->width);
    hc_store_be32(header + 4, (uint32_t)image->height);
    size_t start = 0;
    return hc_buffer_append(file, HC_PNG_SIGNATURE, HC_PNG_SIGNATURE_BYTES, error) &&
           begin_chunk(file, "IHDR", &start, error) &&
           hc_buffer_append(file, header, sizeof header, error) && end_chunk(file, start, error) &&
           (alpha != 0 || put_empty_chunk(file, HC_PNG_ZERO_ALPHA, error)) &&
           begin_chunk(file, "IDAT", &start, error) &&
           put_pixels(image, opaque ? 3 : 4, file, error) && end_chunk(file, start, error) &&
           put_empty_chunk(file, "IEND", error);
}

bool hc_png_write(const char *path, const hc_image *image, hc_error *error) {
    hc_buffer file = {0};
    const bool encoded = hc_png_encode(image, &file, error);
    if (!encoded) {
        hc_error_prefix(error, "%s: ", path);
    }
    const bool written = encoded && hc_file_write(path, file.bytes, file.size, error);
    hc_buffer_free(&file);
    return written;
}
