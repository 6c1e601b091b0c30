/* Pictures in memory. */
#ifndef HALCYON_IMAGE_H
#define HALCYON_IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "halcyon/error.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The greatest width or height, in pixels. */
#define HC_MAX_SIZE 8192

typedef struct hc_image {
    uint32_t *pixels; /* 0xAARRGGBB, top row first, rows packed */
    int width, height;
} hc_image;

/* A 64-bit hash of the size and pixels, the same on every machine. Not cryptographic. */
uint64_t hc_image_hash(const hc_image *image);

/* Each names the bytes of a pixel in memory, which are the same on every machine. */
typedef enum hc_pixel_format {
    HC_PIXELS_XRGB8888 = 0, /* blue, green, red, 255: a little-endian 0xFFRRGGBB */
    HC_PIXELS_RGB565,       /* 5 bits of red (the highest), 6 of green, 5 of blue; low byte first */
    HC_PIXELS_RGB565_BE,    /* the same with the high byte first, as SPI displays take it */
    HC_PIXELS_GREY8         /* one byte of Rec. 709 luma */
} hc_pixel_format;

/* Writes the image into a buffer of yours, such as a display's. Alpha is dropped, and channels are
 * rounded to the nearest level. `pixels` is where the top row goes, at any alignment. `pitch` is
 * the bytes from the start of one row to that of the next: 0 for packed rows, or negative if they
 * run upwards in memory. Bytes between rows are not touched. False, with nothing written, if rows
 * would overlap each other or the image. It allocates nothing.
 *
 * It does not dither, so a sky bands in RGB565 unless the player has the setting palette=rgb565. */
bool hc_image_convert(const hc_image *image, hc_pixel_format format, void *pixels, ptrdiff_t pitch,
                      hc_error *error);

#ifdef __cplusplus
}
#endif
#endif
