/* Reducing a picture to a few colours, with an ordered dither. A pixel's result depends only on its
 * colour and its place, so what stands still on screen never crawls. */
#ifndef HC_RUNTIME_POST_PALETTE_H
#define HC_RUNTIME_POST_PALETTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "halcyon/error.h"
#include "runtime/post/dither.h"
#include "runtime/post/key_colors.h"
#include "simd/path.h"

/* "off", the built-in palettes, then NULL: fit to be a setting's choices. */
extern const char *const hc_palette_names[];

typedef struct hc_palette hc_palette;

/* `source` is one of those names, or the path of a palette file. "off" and "" give NULL. */
bool hc_palette_load(hc_palette **palette, const char *source, hc_dither dither, hc_error *error);
void hc_palette_free(hc_palette *palette);

/* Whether the palette of that name is made from a world's key colours, or fitted to them. */
bool hc_palette_follows_keys(const char *source);

/* Between pictures. Until it is called, such a palette has the fixed sixteen for its keys. */
void hc_palette_follow(hc_palette *palette, const hc_key_colors *keys);

/* For row y of a picture; `out` may be `in`. It fills a cache inside the palette, and several
 * threads may call it at once. */
void hc_palette_apply(hc_palette *palette, hc_simd simd, uint32_t *out, const uint32_t *in,
                      size_t count, uint32_t y);

#endif
