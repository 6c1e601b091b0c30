/* A dither that keeps flat faces flat. It never mixes more than two colours, and prefers two that
 * are alike. A face is one of them, or a chequer of both; only a gradient has the shares between.
 */
#ifndef HC_RUNTIME_POST_FLAT_DITHER_H
#define HC_RUNTIME_POST_FLAT_DITHER_H

#include "formats/image/palette_file.h"
#include "runtime/post/dither.h"

/* A palette, darkest first, as points in a space where distance is how unlike two colours look. */
typedef struct hc_flat_palette {
    int32_t points[HC_MAX_PALETTE_COLORS][3];
    int32_t count;
} hc_flat_palette;

void hc_flat_palette_set(hc_flat_palette *palette, const hc_color_list *list);

/* The palette's index for each of HC_FLAT_RANKS places on a gradient, and then on a face. */
void hc_flat_mix(const hc_flat_palette *palette, uint32_t color, uint8_t mix[2 * HC_FLAT_RANKS]);

#endif
