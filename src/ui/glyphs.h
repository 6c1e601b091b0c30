/* The inside of a font: what text.c needs of font.c and smooth.c. */
#ifndef HC_UI_GLYPHS_H
#define HC_UI_GLYPHS_H

#include "ui/font.h"

/* A picture of one of the font's glyphs, white on clear, to stretch to `scale` pixels a dot. It
 * lasts as long as the font. */
const hc_image *hc_font_picture(hc_font *font, const hc_glyph *glyph, int scale);

/* Paints a glyph at `scale` pixels a dot over the whole of a picture of just that size. */
void hc_glyph_paint(const hc_glyph *glyph, int scale, const hc_image *picture);

#endif
