/* The scalar reference: the rasteriser at its plainest, one item and one pixel at a time. It is the
 * specification. Every SIMD path must give its pixels exactly. */
#ifndef HC_RASTER_REFERENCE_REFERENCE_H
#define HC_RASTER_REFERENCE_REFERENCE_H

#include "raster/reference/assemble.h"

/* Its working memory, kept between frames. Start it zeroed. */
typedef struct hc_reference {
    uint32_t *color; /* borrowed: the frame's pixels */
    float *depth;
    size_t depth_capacity;
} hc_reference;

bool hc_reference_paint(const hc_frame *frame, hc_reference *reference, hc_error *error);
void hc_reference_release(hc_reference *reference);

#endif
