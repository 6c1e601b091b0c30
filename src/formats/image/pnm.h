/* The Netpbm formats: PBM, PGM and PPM, as text or binary. */
#ifndef HC_FORMATS_IMAGE_PNM_H
#define HC_FORMATS_IMAGE_PNM_H

#include "formats/image/picture.h"

bool hc_pnm_recognise(const uint8_t *bytes, size_t size);

/* Fills in an empty picture, which the caller frees even on failure. Samples are scaled so that
 * the file's maximum is full brightness. */
bool hc_pnm_decode(const uint8_t *bytes, size_t size, hc_picture *picture, hc_error *error);

/* A binary 16-bit PGM, top row first. */
bool hc_pgm_write(const char *path, const uint16_t *samples, int width, int height,
                  hc_error *error);

/* A grey PFM: little-endian floats, given top row first and stored bottom row first. */
bool hc_pfm_write(const char *path, const float *samples, int width, int height, hc_error *error);

#endif
