/* Comparing pictures, for screenshot tests. */
#ifndef HALCYON_COMPARE_H
#define HALCYON_COMPARE_H

#include "halcyon/renderer.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct hc_compare_desc {
    int tolerance;          /* how far apart a channel may be, of 255; default: not at all */
    const hc_rect *ignored; /* pixels in any of these are left out */
    size_t ignored_count;
} hc_compare_desc;

typedef struct hc_difference {
    size_t count; /* of the pixels that differ */
    hc_rect box;  /* the smallest round them all; zeros if there are none */
    int greatest; /* the widest gap in a channel of any of them */
} hc_difference;

/* Whether two pictures are the same, alpha included. Different sizes always differ: they are laid
 * top left on top left, and a pixel that only one has differs by 255, ignored or not. `desc` and
 * `difference` may be NULL. */
bool hc_image_compare(const hc_image *a, const hc_image *b, const hc_compare_desc *desc,
                      hc_difference *difference);

/* Makes a picture of the difference: `a` faded to grey, with the pixels that differ in red and the
 * ignored ones tinted blue. Free it with hc_image_free. */
bool hc_image_show_difference(const hc_image *a, const hc_image *b, const hc_compare_desc *desc,
                              hc_image *picture, hc_error *error);

#ifdef __cplusplus
}
#endif
#endif
