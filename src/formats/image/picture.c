#include "formats/image/picture.h"

#include "base/file.h"
#include "base/memory.h"
#include "formats/image/png.h"
#include "formats/image/pnm.h"
#include "formats/signature.h"

bool hc_picture_set_size(hc_picture *picture, uint32_t width, uint32_t height, hc_error *error) {
    if (width == 0 || height == 0) {
        return hc_fail(error, HC_ERROR_FORMAT, "the picture has a width or height of 0");
    }
    if (width > HC_MAX_SIZE || height > HC_MAX_SIZE) {
        return hc_fail(error, HC_ERROR_LIMIT,
                       "the picture is %lux%lu, over the limit of %dx%d; scale it down",
                       (unsigned long)width, (unsigned long)height, HC_MAX_SIZE, HC_MAX_SIZE);
    }
    picture->width = (int)width;
    picture->height = (int)height;
    return true;
}

bool hc_picture_allocate(hc_picture *picture, hc_error *error) {
    picture->samples =
        hc_allocate((size_t)picture->width * (size_t)picture->height,
                    (size_t)picture->channels * (size_t)picture->sample_bytes, error);
    return picture->samples != NULL;
}

void hc_picture_free(hc_picture *picture) {
    free(picture->samples);
    *picture = (hc_picture){0};
}

static bool refuse(const uint8_t *bytes, size_t size, hc_error *error) {
    const hc_signature *known = hc_signature_find(bytes, size);
    if (!known) {
        return hc_fail(error, HC_ERROR_FORMAT,
                       size ? "this is not a PNG, PGM or PPM picture" : "the file is empty");
    }
    if (known->kind == HC_SIGNATURE_PICTURE) {
        return hc_fail(
            error, HC_ERROR_UNSUPPORTED,
            "this is %s; convert it to PNG, as with ImageMagick's `convert FILE out.png`",
            known->name);
    }
    return hc_fail(error, HC_ERROR_FORMAT, "expected a picture, but this is %s", known->name);
}

bool hc_picture_decode(const uint8_t *bytes, size_t size, hc_picture *picture, hc_error *error) {
    *picture = (hc_picture){0};
    if (hc_bytes_start_with(bytes, size, "\x89PNG")) {
        return hc_png_decode(bytes, size, picture, error);
    }
    return hc_pnm_recognise(bytes, size) ? hc_pnm_decode(bytes, size, picture, error)
                                         : refuse(bytes, size, error);
}

bool hc_picture_read(const char *path, hc_picture *picture, hc_error *error) {
    *picture = (hc_picture){0};
    hc_buffer file;
    if (!hc_file_read(path, HC_MAX_PICTURE_FILE_BYTES, &file, error)) {
        return false;
    }
    const bool decoded = hc_picture_decode(file.bytes, file.size, picture, error);
    hc_buffer_free(&file);
    if (!decoded) {
        hc_error_prefix(error, "%s: ", path);
    }
    return decoded;
}

static uint16_t sample_at(const hc_picture *picture, size_t index) {
    return picture->sample_bytes == 2 ? hc_load_be16(picture->samples + 2 * index)
                                      : (uint16_t)(picture->samples[index] * 257);
}

hc_rgba16 hc_picture_pixel(const hc_picture *picture, int x, int y) {
    const size_t channels = (size_t)picture->channels;
    const size_t first = ((size_t)y * (size_t)picture->width + (size_t)x) * channels;
    const size_t step = channels >= 3;
    return (hc_rgba16){sample_at(picture, first), sample_at(picture, first + step),
                       sample_at(picture, first + 2 * step),
                       channels % 2 ? UINT16_MAX : sample_at(picture, first + channels - 1)};
}

static uint32_t to_8_bits(uint32_t sample) {
    return (sample + 128) / 257;
}

uint32_t hc_picture_color(const hc_picture *picture, int x, int y) {
    const hc_rgba16 pixel = hc_picture_pixel(picture, x, y);
    return to_8_bits(pixel.a) << 24 | to_8_bits(pixel.r) << 16 | to_8_bits(pixel.g) << 8 |
           to_8_bits(pixel.b);
}

static bool to_image(const hc_picture *picture, hc_image *image, hc_error *error) {
    uint32_t *pixel =
        hc_allocate((size_t)picture->width * (size_t)picture->height, sizeof *pixel, error);
    if (!pixel) {
        return false;
    }
    const uint32_t kept = picture->zero_alpha ? 0x00FFFFFFu : UINT32_MAX;
    *image = (hc_image){pixel, picture->width, picture->height};
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            *pixel++ = hc_picture_color(picture, x, y) & kept;
        }
    }
    return true;
}

bool hc_png_read(const char *path, hc_image *image, hc_error *error) {
    *image = (hc_image){0};
    hc_picture picture;
    if (!hc_picture_read(path, &picture, error)) {
        return false;
    }
    const bool converted = to_image(&picture, image, error);
    hc_picture_free(&picture);
    if (!converted) {
        hc_error_prefix(error, "%s: ", path);
    }
    return converted;
}

void hc_image_free(hc_image *image) {
    if (image) {
        free(image->pixels);
        *image = (hc_image){0};
    }
}
