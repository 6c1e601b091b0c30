#include "raster/reference/setup.h"

/* The edge from one corner to the next, valued at a point: the cross product of the way from
 * `from` to the point with the way from `from` to `to`. */
static hc_edge edge_between(hc_vertex from, hc_vertex to, int32_t x, int32_t y) {
    hc_edge edge = {.step_x = to.y - from.y, .step_y = from.x - to.x};
    edge.value = (int64_t)edge.step_x * (x - from.x) + (int64_t)edge.step_y * (y - from.y);
    return edge;
}

int64_t hc_triangle_area(hc_vertex a, hc_vertex b, hc_vertex c) {
    return edge_between(a, b, c.x, c.y).value;
}

static hc_box bounding_box(hc_vertex a, hc_vertex b, hc_vertex c) {
    return (hc_box){.left = hc_pixel_from(hc_mini(a.x, hc_mini(b.x, c.x))),
                    .top = hc_pixel_from(hc_mini(a.y, hc_mini(b.y, c.y))),
                    .right = hc_pixel_from(hc_maxi(a.x, hc_maxi(b.x, c.x))),
                    .bottom = hc_pixel_from(hc_maxi(a.y, hc_maxi(b.y, c.y)))};
}

/* Barycentric interpolation. An edge's value over the area is the weight of the corner opposite it,
 * so anywhere
 *     depth = a + (b - a) * ca / area + (c - a) * ab / area
 * and depth's steps are the same mixture of those two edges' steps. The area is ab's value at c.
 * The plane's own value is for the point (x, y), in sub-pixels. */
static hc_depth_plane plane_through(hc_vertex a, hc_vertex b, hc_vertex c, int32_t x, int32_t y) {
    const hc_edge ab = edge_between(a, b, c.x, c.y);
    const hc_edge ca = edge_between(c, a, b.x, b.y);
    const float scale = (float)HC_PIXEL / (float)ab.value;
    const float to_b = b.depth - a.depth;
    const float to_c = c.depth - a.depth;
    hc_depth_plane plane;
    plane.step_x = (to_b * (float)ca.step_x + to_c * (float)ab.step_x) * scale;
    plane.step_y = (to_b * (float)ca.step_y + to_c * (float)ab.step_y) * scale;
    const float rise = plane.step_x * (float)(x - a.x) + plane.step_y * (float)(y - a.y);
    plane.value = a.depth + rise * (1.0f / HC_PIXEL);
    return plane;
}

bool hc_triangle_setup(const hc_viewport *viewport, hc_vertex a, hc_vertex b, hc_vertex c,
                       hc_triangle *triangle) {
    triangle->box = hc_box_overlap(bounding_box(a, b, c), hc_viewport_box(viewport));
    if (hc_box_is_empty(triangle->box)) {
        return false;
    }
    const int32_t x = hc_pixel_centre(triangle->box.left);
    const int32_t y = hc_pixel_centre(triangle->box.top);
    triangle->edges[0] = edge_between(a, b, x, y);
    triangle->edges[1] = edge_between(b, c, x, y);
    triangle->edges[2] = edge_between(c, a, x, y);
    triangle->depth = plane_through(a, b, c, x, y);
    return true;
}
