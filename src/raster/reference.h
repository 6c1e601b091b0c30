/* The scalar reference: the rasteriser at its plainest, one item and one pixel at a time. It is the
 * specification. Every SIMD path must give its pixels exactly. */
#ifndef HC_RASTER_REFERENCE_H
#define HC_RASTER_REFERENCE_H

#include "raster/assemble.h"

/* A pixel that an item covers. */
typedef struct hc_fragment {
    const hc_draw *draw;
    const hc_triangle *piece; /* NULL for a sprite */
    int x, y;
    float depth, rival_depth; /* its own, and what the pixel held */
    bool passed;              /* the depth test */
    uint32_t color, weight;   /* the weight, 0 to 256, counts only if it is blended */
    uint32_t before, after;   /* the pixel's colour */
} hc_fragment;

/* The steps that go over the whole picture, in order. */
typedef enum hc_sweep {
    HC_SWEEP_SURFACE_EFFECTS,
    HC_SWEEP_RESOLVE,
    HC_SWEEP_FINISH_EFFECTS
} hc_sweep;

/* Looks over the reference's shoulder, for debug views and explanations. Any call may be NULL. */
typedef struct hc_observer {
    void *context;
    /* After an item is assembled (NULL for a sprite). Returning false leaves it unpainted. */
    bool (*item)(void *context, const hc_draw *draw, size_t item, const hc_assembly *assembly);
    void (*fragment)(void *context, const hc_fragment *fragment);
    void (*swept)(void *context, hc_sweep sweep);
} hc_observer;

/* The reference's working memory, kept between frames. Start it zeroed. */
typedef struct hc_reference {
    uint32_t *color; /* borrowed: the frame's pixels */
    float *depth;
    size_t depth_capacity;
    hc_observer observer;
} hc_reference;

bool hc_reference_paint(const hc_frame *frame, hc_reference *reference, hc_error *error);
void hc_reference_release(hc_reference *reference);

#endif
