/* Pattern dithering, an ordered dither to any list of colours. For each colour wanted, sixteen of
 * the list's are found whose average is near it, and the pixels of a 4x4 square show one each, from
 * darkest to lightest. */
#ifndef HC_RUNTIME_POST_PATTERN_DITHER_H
#define HC_RUNTIME_POST_PATTERN_DITHER_H

#include "formats/image/palette_file.h"
#include "halcyon/image.h"

typedef struct hc_pattern_dither hc_pattern_dither;

/* Release it with free(). Without dither, all sixteen are the nearest colour. */
hc_pattern_dither *hc_pattern_dither_create(const hc_color_list *list, bool dither,
                                            hc_error *error);

void hc_pattern_dither_apply(hc_pattern_dither *table, const hc_image *from, const hc_image *to);

#endif
