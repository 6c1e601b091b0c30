/* The corners of a face in each lane, and the edge functions between them, as the cull and the
 * setup both need them. bin.h explains pairs, and why 16 bits are enough for a small triangle. For
 * any other face the edges come out wrong, and are not used. */
#ifndef HC_RASTER_TILED_CORNERS_LANES_H
#define HC_RASTER_TILED_CORNERS_LANES_H

#include "raster/tiled/kernels.h"
#include "simd/lanes.h"

/* hc_packed_vertex, in lanes. */
typedef struct corner {
    vuint position, pixel;
    vint outcode;
    vfloat depth;
} corner;

/* Pairs of pixels; `end` is excluded. */
typedef struct bounds {
    vuint first, end;
} bounds;

/* Lane i gets the 16-byte item that the given corner of faces[i] names. */
LANE_OP vrecord load_items(const void *items, const uint32_t *const faces[LANES], int which) {
    const void *from[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) {
        from[i] = (const uint8_t *)items + (size_t)faces[i][which] * 16;
    }
    return vr_load(from);
}

LANE_OP corner load_corner(hc_vertex_set vertices, const uint32_t *const faces[LANES], int which) {
    const vrecord r = load_items(vertices.screen, faces, which);
    return (corner){.position = (vuint)r.word[0],
                    .pixel = (vuint)r.word[1],
                    .outcode = r.word[2],
                    .depth = (vfloat)r.word[3]};
}

/* The bounding box. hc_pixel_from never reverses an order, so it can be applied once a vertex
 * beforehand, rather than once a face. */
LANE_OP bounds bounds_of(corner a, corner b, corner c) {
    return (bounds){.first = vu_min16(a.pixel, vu_min16(b.pixel, c.pixel)),
                    .end = vu_max16(a.pixel, vu_max16(b.pixel, c.pixel))};
}

LANE_OP bounds bounds_in_frame(bounds box, const hc_viewport *viewport) {
    const vuint size = vu_splat((uint32_t)(viewport->width | viewport->height << 16));
    return (bounds){.first = vu_max16(box.first, vu_splat(0)), .end = vu_min16(box.end, size)};
}

/* An edge's steps, as the pair (to.y - from.y, from.x - to.x). The two shifts swap the halves of
 * (dx, dy), and the subtraction negates dx. */
LANE_OP vuint edge_steps(corner from, corner to) {
    const vuint along = vu_subtract16(to.position, from.position);
    return (along >> 16) - (along << 16);
}

/* The edge function at a position, E = steps . (position - from), in one multiply-add of halves. */
LANE_OP vint edge_value(vuint steps, corner from, vuint position) {
    return vi_dot16((vint)steps, (vint)vu_subtract16(position, from.position));
}

LANE_OP vmask none_of(vint bits, uint32_t which) {
    return vi_equal(bits & (int32_t)which, vi_splat(0));
}

#endif
