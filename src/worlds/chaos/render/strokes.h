/* Smooth dots, rings and lines, painted over the finished picture. The rasteriser's points and
 * lines have hard edges and whole sizes; these can glide and shrink by a fraction of a pixel.
 *
 * Each is a capsule, and a pixel's coverage comes from its distance to the capsule's axis (a signed
 * distance field). They are painted tile by tile, as a post-processing effect. */
#ifndef HC_WORLDS_CHAOS_RENDER_STROKES_H
#define HC_WORLDS_CHAOS_RENDER_STROKES_H

#include "base/color.h"
#include "raster/effects.h"

enum {
    HC_CHAOS_MAX_DOTS = 6144,
    HC_CHAOS_MAX_MARKS = 384,
    HC_CHAOS_BINS = 16 /* each way; a larger picture shares bins among tiles that far apart */
};

/* Places and sizes are in pixels. */
typedef struct hc_chaos_stroke {
    float x, y, dx, dy; /* its axis runs from x, y to x + dx, y + dy */
    float radius;
    float ring; /* if not 0, the stroke runs round the axis at this distance */
    uint32_t color;
    float alpha;
} hc_chaos_stroke;

/* The frame borrows it. Dots are many and small, so they are binned by tile, in linked lists whose
 * links are an index plus 1. Marks are few, may be of any size, and lie over the dots in order. */
typedef struct hc_chaos_strokes {
    hc_chaos_stroke dots[HC_CHAOS_MAX_DOTS], marks[HC_CHAOS_MAX_MARKS];
    size_t dot_count, mark_count;
    uint16_t first[HC_CHAOS_BINS][HC_CHAOS_BINS], next[HC_CHAOS_MAX_DOTS];
} hc_chaos_strokes;

void hc_chaos_strokes_clear(hc_chaos_strokes *strokes);

/* A dot is at most a tile across. Either drops what cannot be seen, or finds no room. */
void hc_chaos_add_dot(hc_chaos_strokes *strokes, hc_chaos_stroke dot);
void hc_chaos_add_mark(hc_chaos_strokes *strokes, hc_chaos_stroke mark);

/* The hc_effect that paints them; its context is the hc_chaos_strokes. */
void hc_chaos_paint_strokes(const void *context, hc_tile *tile);

#endif
