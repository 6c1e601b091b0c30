/* hc_image_convert: a picture in the formats that displays take. Everything is stored a byte at a
 * time, so neither the buffer's alignment nor the machine's byte order matters. */
#include "base/error.h"
#include "formats/image/picture.h"

static const int PIXEL_BYTES[] = {[HC_PIXELS_XRGB8888] = 4,
                                  [HC_PIXELS_RGB565] = 2,
                                  [HC_PIXELS_RGB565_BE] = 2,
                                  [HC_PIXELS_GREY8] = 1};

/* The nearest of the levels from 0 to `top`. */
static uint32_t level_of(uint32_t channel, uint32_t top) {
    return ((channel & 255) * top + 127) / 255;
}

static void row_to_565(const uint32_t *in, int width, uint8_t *out, int high_byte) {
    for (int x = 0; x < width; x++, out += 2) {
        const uint32_t word =
            level_of(in[x] >> 16, 31) << 11 | level_of(in[x] >> 8, 63) << 5 | level_of(in[x], 31);
        out[high_byte] = (uint8_t)(word >> 8);
        out[1 - high_byte] = (uint8_t)word;
    }
}

static void row_to_xrgb(const uint32_t *in, int width, uint8_t *out) {
    for (int x = 0; x < width; x++, out += 4) {
        const uint32_t color = in[x];
        out[0] = (uint8_t)color;
        out[1] = (uint8_t)(color >> 8);
        out[2] = (uint8_t)(color >> 16);
        out[3] = 255;
    }
}

static void row_to_grey(const uint32_t *in, int width, uint8_t *out) {
    for (int x = 0; x < width; x++) {
        const hc_rgba16 color = {.r = in[x] >> 16 & 255, .g = in[x] >> 8 & 255, .b = in[x] & 255};
        out[x] = (uint8_t)hc_rgba16_luma(color);
    }
}

static bool overlaps(const hc_image *image, const uint8_t *first_row, ptrdiff_t pitch,
                     ptrdiff_t row_bytes) {
    const uintptr_t first = (uintptr_t)first_row;
    const uintptr_t last = first + (uintptr_t)(pitch * (image->height - 1));
    const uintptr_t in = (uintptr_t)image->pixels;
    const size_t in_bytes = (size_t)image->width * (size_t)image->height * sizeof *image->pixels;
    return (pitch < 0 ? last : first) < in + in_bytes &&
           in < (pitch < 0 ? first : last) + (uintptr_t)row_bytes;
}

static const char *problem_with(const hc_image *image, hc_pixel_format format, const void *pixels) {
    if (!image || !image->pixels || !pixels) {
        return "the image, its pixels or the buffer is NULL";
    }
    if (image->width < 1 || image->width > HC_MAX_SIZE || image->height < 1 ||
        image->height > HC_MAX_SIZE) {
        return "the image's width or height is not from 1 to HC_MAX_SIZE";
    }
    return (uint32_t)format > HC_PIXELS_GREY8 ? "format is not an hc_pixel_format" : NULL;
}

bool hc_image_convert(const hc_image *image, hc_pixel_format format, void *pixels, ptrdiff_t pitch,
                      hc_error *error) {
    const char *problem = problem_with(image, format, pixels);
    if (problem) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "hc_image_convert: %s", problem);
    }
    const ptrdiff_t row_bytes = (ptrdiff_t)image->width * PIXEL_BYTES[format];
    const ptrdiff_t widest = PTRDIFF_MAX / image->height;
    pitch = pitch ? pitch : row_bytes;
    if ((pitch < row_bytes && pitch > -row_bytes) || pitch > widest || pitch < -widest) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "hc_image_convert: a pitch of %lld bytes does not suit rows of %lld",
                       (long long)pitch, (long long)row_bytes);
    }
    if (overlaps(image, pixels, pitch, row_bytes)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "hc_image_convert: the buffer overlaps the image");
    }
    for (ptrdiff_t y = 0; y < image->height; y++) {
        const uint32_t *in = image->pixels + y * image->width;
        uint8_t *out = (uint8_t *)pixels + y * pitch;
        if (format == HC_PIXELS_XRGB8888) {
            row_to_xrgb(in, image->width, out);
        } else if (format == HC_PIXELS_GREY8) {
            row_to_grey(in, image->width, out);
        } else {
            row_to_565(in, image->width, out, format == HC_PIXELS_RGB565_BE ? 0 : 1);
        }
    }
    return true;
}
