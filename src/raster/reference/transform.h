/* Stage 1, transform: from clip space to a position on the screen, by the perspective divide and
 * the viewport transform. Outcodes say which vertices must be clipped first. */
#ifndef HC_RASTER_REFERENCE_TRANSFORM_H
#define HC_RASTER_REFERENCE_TRANSFORM_H

#include "base/matrix.h"

/* Screen positions are fixed point, so that coverage is decided in exact integers. */
enum {
    HC_SUBPIXEL_BITS = 8,
    HC_PIXEL = 1 << HC_SUBPIXEL_BITS,
    HC_HALF_PIXEL = HC_PIXEL / 2,
    /* The guard band reaches at most this many pixels from the frame's centre. Inside it,
     * positions fit 23 bits with their sign, and a triangle needs no clipping to the frame. */
    HC_GUARD_PIXELS = 8192
};

/* 1.5 * 2^23, the "magic number" for rounding. Adding it to a float under 2^22 gives a sum between
 * 2^23 and 2^24, where floats are 1 apart. So the sum is rounded to a whole number, which its low
 * bits then hold. Unlike a conversion to int, that is defined for any input. */
#define HC_ROUNDER 12582912.0f

/* A smaller w is taken to be at the eye: dividing by it could overflow. */
#define HC_LEAST_W 1e-30f

/* A Cohen-Sutherland outcode has a bit for each way in which a vertex is out of bounds. */
enum {
    HC_OUT_LEFT = 1,
    HC_OUT_RIGHT = 2,
    HC_OUT_BOTTOM = 4,
    HC_OUT_TOP = 8,
    HC_OUT_NEAR = 16,
    HC_OUT_FAR = 32,
    HC_OUT_GUARD = 64,
    HC_OUT_NOT_FINITE = 128,
    /* If all of a face's vertices share one of these, none of it is in sight. */
    HC_OUT_OF_SIGHT = 63,
    /* A vertex with one of these cannot be projected. Its face is clipped or, if the vertex is not
     * finite, dropped. */
    HC_OUT_NEEDS_CLIP = HC_OUT_NEAR | HC_OUT_FAR | HC_OUT_GUARD | HC_OUT_NOT_FINITE
};

typedef struct hc_viewport {
    int width, height;
    float half_width, half_height; /* in sub-pixels */
    float guard_x, guard_y; /* the band is |x| <= guard_x * w; powers of two, so that is exact */
    /* Bits to round away from a position: none, or HC_PIXEL - 1 to make vertices jump from pixel to
     * pixel, as on consoles that had no sub-pixels. */
    uint32_t dropped_bits;
} hc_viewport;

typedef struct hc_vertex {
    int32_t x, y; /* in sub-pixels, right and down from the frame's top left corner */
    float depth;  /* z/w */
} hc_vertex;

hc_viewport hc_viewport_of(int width, int height);
uint32_t hc_outcode(const hc_viewport *viewport, hc_vec4 clip);

/* For a vertex inside the guard band and the depth range. */
hc_vertex hc_project(const hc_viewport *viewport, hc_vec4 clip);

/* The first pixel whose centre is at or after a position: ceil((position - 128) / 256). */
static inline int32_t hc_pixel_from(int32_t position) {
    return (position + HC_HALF_PIXEL - 1) >> HC_SUBPIXEL_BITS;
}

static inline int32_t hc_pixel_centre(int32_t pixel) {
    return pixel * HC_PIXEL + HC_HALF_PIXEL;
}

#endif
