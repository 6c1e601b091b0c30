/* Pictures in memory. */
#ifndef HALCYON_IMAGE_H
#define HALCYON_IMAGE_H

#include <stdint.h>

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

#ifdef __cplusplus
}
#endif
#endif
