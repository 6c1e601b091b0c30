/* Pattern dithering, an ordered dither to any list of colours. For each colour wanted, sixteen of
 * the list's are found whose average is near it, and the pixels of a 4x4 square show one each, from
 * darkest to lightest. The mixes are remembered, and so are those of the flat dither. */
#ifndef HC_RUNTIME_POST_PATTERN_DITHER_H
#define HC_RUNTIME_POST_PATTERN_DITHER_H

#include "runtime/post/dither.h"
#include "runtime/post/own_colors.h"
#include "simd/path.h"

typedef struct hc_pattern_dither hc_pattern_dither;

/* Release it with free(). Without dither, all sixteen are the nearest colour. */
hc_pattern_dither *hc_pattern_dither_create(const hc_color_list *list, hc_dither dither,
                                            hc_error *error);

/* Between pictures. Colours go through the map, if there is one, before they are matched. */
void hc_pattern_dither_set(hc_pattern_dither *table, const hc_color_list *list,
                           const hc_gradient_map *map);

/* As hc_palette_apply. */
void hc_pattern_dither_apply(hc_pattern_dither *table, hc_simd simd, uint32_t *out,
                             const uint32_t *in, size_t count, uint32_t y);

#endif
