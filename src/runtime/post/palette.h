/* Reducing a picture to a few colours, with an ordered dither. A pixel's result depends only on its
 * colour and its place, so what stands still on screen never crawls. */
#ifndef HC_RUNTIME_POST_PALETTE_H
#define HC_RUNTIME_POST_PALETTE_H

#include <stdbool.h>

#include "halcyon/error.h"
#include "halcyon/image.h"

/* "off", the built-in palettes, then NULL: fit to be a setting's choices. */
extern const char *const hc_palette_names[];

typedef struct hc_palette hc_palette;

/* `source` is one of those names, or the path of a .hex or .gpl file. "off" and "" give NULL. */
bool hc_palette_load(hc_palette **palette, const char *source, bool dither, hc_error *error);
void hc_palette_free(hc_palette *palette);

/* The two images have one size, and may be the same. It fills a cache inside the palette. */
void hc_palette_apply(hc_palette *palette, const hc_image *from, const hc_image *to);

#endif
