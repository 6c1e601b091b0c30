/* Telling the flat dither which pixels are gradients. A finished picture cannot: a gentle sky is as
 * even as a face in thin haze. So they are marked while the depths are still known, by clearing
 * their alpha, which the palette sets again. Whatever the overlay covers is unmarked by that. */
#ifndef HC_RUNTIME_POST_GRADIENTS_H
#define HC_RUNTIME_POST_GRADIENTS_H

#include "raster/frame.h"

typedef struct hc_gradient_marker {
    const hc_frame *frame;
    hc_simd simd;
    float depth; /* whatever is farther off is sky or haze */
} hc_gradient_marker;

/* For the open frame, which borrows the marker. */
void hc_mark_gradients(hc_gradient_marker *marker, hc_renderer *renderer);

/* Darkens the pixels round whatever stands well in front of them, and nearer than the haze, and
 * those behind pale text. */
void hc_outline_shapes(hc_gradient_marker *marker, hc_renderer *renderer);

#endif
