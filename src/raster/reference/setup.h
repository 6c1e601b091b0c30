/* Stage 3, setup: from three positions on the screen to what filling needs, which is a bounding
 * box, three edge functions and a plane of depth. This is Pineda's half-space method.
 *
 * Bit budget: a position takes 23 bits with its sign. An edge's steps, being differences of
 * positions, take 24, and its value, a sum of two products of differences, 47. */
#ifndef HC_RASTER_REFERENCE_SETUP_H
#define HC_RASTER_REFERENCE_SETUP_H

#include "halcyon/renderer.h"
#include "raster/reference/transform.h"

/* Pixels from left and top up to, but excluding, right and bottom. */
typedef struct hc_box {
    int32_t left, top, right, bottom;
} hc_box;

/* The edge function of the edge from a to b, at a point p:
 *     E(p) = (b.y - a.y) * (p.x - a.x) + (a.x - b.x) * (p.y - a.y)
 * It is twice the area of the triangle a, b, p, in square sub-pixels. It is positive on the inner
 * side, zero on the edge, and linear. */
typedef struct hc_edge {
    int64_t value;          /* at the centre of the box's first pixel */
    int32_t step_x, step_y; /* its change for one sub-pixel right, and down */
} hc_edge;

/* Depth, z/w, is linear on the screen. */
typedef struct hc_depth_plane {
    float value;          /* at the centre of the box's first pixel */
    float step_x, step_y; /* its change for one pixel */
} hc_depth_plane;

typedef struct hc_triangle {
    hc_box box; /* the pixels whose centres it might cover, within the frame */
    hc_edge edges[3];
    hc_depth_plane depth;
    uint32_t color;
} hc_triangle;

/* Twice the area, in square sub-pixels: positive if a, b, c run anticlockwise on the screen. */
int64_t hc_triangle_area(hc_vertex a, hc_vertex b, hc_vertex c);

/* For anticlockwise corners; sets all but the colour. False if no pixel centre is in its box. */
bool hc_triangle_setup(const hc_viewport *viewport, hc_vertex a, hc_vertex b, hc_vertex c,
                       hc_triangle *triangle);

/* In these two, x and y count pixels from the box's corner. */
static inline int64_t hc_edge_at(const hc_edge *edge, int32_t x, int32_t y) {
    return edge->value + ((int64_t)edge->step_x * x + (int64_t)edge->step_y * y) * HC_PIXEL;
}

/* Worked out afresh for each pixel, never accumulated, so the order of filling cannot change it. */
static inline float hc_depth_at(const hc_depth_plane *depth, int32_t x, int32_t y) {
    return (depth->value + depth->step_x * (float)x) + depth->step_y * (float)y;
}

/* The top-left rule. A centre that lies exactly on an edge belongs to the triangle to its right or,
 * if the edge is level, to the one below it. So of two neighbours exactly one draws it. */
static inline bool hc_edge_is_top_left(const hc_edge *edge) {
    return edge->step_x > 0 || (edge->step_x == 0 && edge->step_y > 0);
}

static inline bool hc_edge_admits(const hc_edge *edge, int32_t x, int32_t y) {
    const int64_t value = hc_edge_at(edge, x, y);
    return value > 0 || (value == 0 && hc_edge_is_top_left(edge));
}

/* Here x and y count from the frame's corner. */
static inline bool hc_triangle_covers(const hc_triangle *triangle, int32_t x, int32_t y) {
    const hc_box box = triangle->box;
    return x >= box.left && x < box.right && y >= box.top && y < box.bottom &&
           hc_edge_admits(&triangle->edges[0], x - box.left, y - box.top) &&
           hc_edge_admits(&triangle->edges[1], x - box.left, y - box.top) &&
           hc_edge_admits(&triangle->edges[2], x - box.left, y - box.top);
}

static inline bool hc_box_is_empty(hc_box box) {
    return box.left >= box.right || box.top >= box.bottom;
}

static inline hc_box hc_box_overlap(hc_box a, hc_box b) {
    return (hc_box){hc_maxi(a.left, b.left), hc_maxi(a.top, b.top), hc_mini(a.right, b.right),
                    hc_mini(a.bottom, b.bottom)};
}

static inline hc_box hc_viewport_box(const hc_viewport *viewport) {
    return (hc_box){0, 0, viewport->width, viewport->height};
}

#endif
