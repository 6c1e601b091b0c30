/* The second half of reading a PNG: from its inflated lines to a picture. */
#ifndef HC_FORMATS_IMAGE_PNG_PIXELS_H
#define HC_FORMATS_IMAGE_PNG_PIXELS_H

#include "formats/image/png.h"

/* What the chunks say about the samples. */
typedef struct hc_png_layout {
    int width, height;
    int depth; /* bits a sample */
    hc_png_color color;
    bool interlaced;
    uint8_t palette[256][4];
    size_t palette_count;
    bool transparent; /* the palette has alphas, or the colour `key` is transparent */
    uint32_t key[3];
} hc_png_layout;

/* How many bytes the lines take, with their filter bytes. */
size_t hc_png_lines_size(const hc_png_layout *layout);

/* Undoes the filters in place, then allocates and fills the picture's samples. */
bool hc_png_unpack(const hc_png_layout *layout, uint8_t *lines, hc_picture *picture,
                   hc_error *error);

#endif
