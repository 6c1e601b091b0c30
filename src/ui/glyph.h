/* One character of the bitmap font, as a grid of dots, and how it is enlarged. */
#ifndef HC_UI_GLYPH_H
#define HC_UI_GLYPH_H

#include <stdbool.h>

#include "halcyon/image.h"

/* Rows of a line of text, in dots from its top. */
enum {
    HC_FONT_CAP_TOP = 3,   /* the first row of a capital; its accent goes above */
    HC_FONT_BASELINE = 10, /* the first row below the letters that have no tail */
    HC_FONT_HEIGHT = 12,
    HC_FONT_MAX_WIDTH = 16
};

typedef struct hc_glyph {
    int width;                     /* in dots; the next glyph starts one dot further on */
    uint16_t rows[HC_FONT_HEIGHT]; /* top first; bit 0 is the leftmost dot */
} hc_glyph;

/* False outside the glyph. */
static inline bool hc_glyph_dot(const hc_glyph *glyph, int x, int y) {
    return x >= 0 && x < glyph->width && y >= 0 && y < HC_FONT_HEIGHT && (glyph->rows[y] >> x & 1);
}

/* Paints a glyph at `scale` pixels a dot over the whole of a picture of just that size. */
void hc_glyph_paint(const hc_glyph *glyph, int scale, const hc_image *picture);

#endif
