/* Stage 5, fill: a tile's triangles, a block of pixels at a time.
 *
 * A tiny opaque triangle costs more to get ready than to draw, so fill_box starts at once and tries
 * every block of its box. For any other, fill_spans first finds where it lies in each strip. */
#include "raster/tiled/blend_lanes.h"

#include "base/easing.h"

enum {
    STRIPS = HC_TILE_SIZE / HC_STRIP_WIDTH,
    /* A box of more blocks than this has enough empty ones to be worth finding. */
    MOST_BOX_BLOCKS = 64
};

/* A triangle as one tile sees it: x and y count from the tile's corner. */
typedef struct patch {
    hc_box box;
    /* As hc_edge_in_pixels gives them, at the tile's first pixel. An edge that crosses the tile
     * is at most 2^22 * 128 from zero within it. One that admits the whole tile is all zeros. */
    int32_t edges[3], steps_x[3], steps_y[3];
    hc_depth_plane depth;
    int32_t depth_x, depth_y; /* the tile's corner, counted from where the plane starts */
    uint32_t color;
} patch;

/* For each strip, the rows from top up to bottom that the triangle might reach. */
typedef struct spans {
    int32_t top[STRIPS], bottom[STRIPS];
} spans;

/* An edge that grows downwards admits only the rows below where it is zero, and one that shrinks
 * only those above. The slack covers rounding; the edge tests still decide each pixel. */
LANE_OP void find_spans(const patch *p, spans *out) {
    const float slack = 0.01f;
    for (int strip = 0; strip < STRIPS; strip += LANES) {
        const vint x = (vi_count() + strip) * HC_STRIP_WIDTH;
        vfloat top = vf_splat((float)p->box.top);
        vfloat bottom = vf_splat((float)p->box.bottom);
        UNROLLED for (int i = 0; i < 3; i++) {
            const int32_t best_column = hc_maxi(p->steps_x[i], 0) * (HC_STRIP_WIDTH - 1);
            const vint best = x * p->steps_x[i] + (p->edges[i] + best_column);
            const vfloat row = vf_from_int(best) / (float)-p->steps_y[i];
            const vint step_y = vi_splat(p->steps_y[i]);
            top =
                vf_select(vi_greater(step_y, vi_splat(0)), vf_max(row + (1.0f - slack), top), top);
            bottom = vf_select(vi_greater(vi_splat(0), step_y),
                               vf_min(row + (1.0f + slack), bottom), bottom);
        }
        vi_store(&out->top[strip],
                 vi_from_float(vf_min(top, vf_splat(HC_TILE_SIZE))) & -BLOCK_HEIGHT);
        vi_store(&out->bottom[strip], vi_from_float(vf_max(bottom, vf_splat(0.0f))));
    }
}

/* Inlined twice: with no style, for opaque triangles, and with one. */
LANE_OP void fill_spans(hc_easel *easel, const patch *p, const hc_style *style) {
    spans rows;
    find_spans(p, &rows);
    vint in_block[3];
    vint down[3];
    UNROLLED for (int i = 0; i < 3; i++) {
        in_block[i] = vi_block_x() * p->steps_x[i] + vi_block_y() * p->steps_y[i] + p->edges[i];
        down[i] = vi_splat(p->steps_y[i] * BLOCK_HEIGHT);
    }
    const hc_depth_plane plane = p->depth;
    const uint32_t color = p->color;
    for (int x = p->box.left & -HC_STRIP_WIDTH; x < p->box.right; x += HC_STRIP_WIDTH) {
        const int top = rows.top[x / HC_STRIP_WIDTH];
        const int end = hc_tile_index(x, rows.bottom[x / HC_STRIP_WIDTH]);
        vint edges[3];
        UNROLLED for (int i = 0; i < 3; i++) {
            edges[i] = in_block[i] + (p->steps_x[i] * x + p->steps_y[i] * top);
        }
        const vfloat column =
            plane.value + plane.step_x * vf_from_int(vi_block_x() + (p->depth_x + x));
        vfloat y = vf_from_int(vi_block_y() + (p->depth_y + top));
        for (int index = hc_tile_index(x, top); index < end; index += LANES) {
            const vfloat depth =
                vf_only_inside(column + plane.step_y * y, edges[0] | edges[1] | edges[2]);
            if (style) {
                paint_blended_block(easel, style, index, depth, color);
            } else {
                paint_opaque_block(&easel->tile, (size_t)index, depth, vu_splat(color));
            }
            UNROLLED for (int i = 0; i < 3; i++) {
                edges[i] += down[i];
            }
            y += (float)(int)BLOCK_HEIGHT;
        }
    }
}

static void fill_opaque_spans(hc_easel *easel, const patch *p) {
    fill_spans(easel, p, NULL);
}

static void fill_blended_spans(hc_easel *easel, const patch *p, hc_style style) {
    fill_spans(easel, p, &style);
}

/* An opaque triangle that covers the tile needs no edge tests. */
static void fill_whole_tile(hc_tile *tile, const patch *p) {
    const hc_depth_plane plane = p->depth;
    const vuint color = vu_splat(p->color);
    for (int x = 0; x < HC_TILE_SIZE; x += HC_STRIP_WIDTH) {
        const vfloat column =
            plane.value + plane.step_x * vf_from_int(vi_block_x() + (p->depth_x + x));
        vfloat y = vf_from_int(vi_block_y() + p->depth_y);
        _Pragma("GCC unroll 4") for (int row = 0; row < HC_TILE_SIZE; row += BLOCK_HEIGHT) {
            paint_opaque_block(tile, (size_t)hc_tile_index(x, row), column + plane.step_y * y,
                               color);
            y += (float)(int)BLOCK_HEIGHT;
        }
    }
}

/* The depth at the nearest corner of the patch's box, or the farthest. Rounding never reverses an
 * order, so no pixel between the corners can go beyond it. */
static float corner_depth(const patch *p, bool nearest) {
    const int32_t x = (p->depth.step_x > 0.0f) == nearest ? p->box.right - 1 : p->box.left;
    const int32_t y = (p->depth.step_y > 0.0f) == nearest ? p->box.bottom - 1 : p->box.top;
    return hc_depth_at(&p->depth, p->depth_x + x, p->depth_y + y);
}

/* Edges that admit the whole tile are left as zeros. Any other crosses it, or binning would have
 * dropped the triangle, so its value here fits 32 bits. */
static void fill_large(hc_easel *easel, const hc_triangle *triangle, const hc_style *style) {
    patch p = {.box = hc_box_in_tile(triangle->box, &easel->tile),
               .depth = triangle->depth,
               .depth_x = easel->tile.area.x - triangle->box.left,
               .depth_y = easel->tile.area.y - triangle->box.top,
               .color = triangle->color};
    if (style->pass != HC_PASS_OVERLAY && corner_depth(&p, true) <= easel->farthest) {
        return;
    }
    bool covers_tile = true;
    for (int i = 0; i < 3; i++) {
        const hc_edge *edge = &triangle->edges[i];
        const int64_t value = hc_edge_in_pixels(edge, p.depth_x, p.depth_y);
        if (value < hc_edge_gain(-edge->step_x, -edge->step_y)) {
            p.edges[i] = (int32_t)value;
            p.steps_x[i] = edge->step_x;
            p.steps_y[i] = edge->step_y;
            covers_tile = false;
        }
    }
    if (!hc_style_is_opaque(style)) {
        fill_blended_spans(easel, &p, *style);
    } else if (covers_tile) {
        fill_whole_tile(&easel->tile, &p);
        easel->farthest = hc_maxf(corner_depth(&p, false), easel->farthest);
    } else {
        fill_opaque_spans(easel, &p);
    }
}

LANE_OP hc_box box_of(const hc_small_triangle *t) {
    return (hc_box){(int32_t)(t->first & 0xFFFF), (int32_t)(t->first >> 16),
                    (int32_t)(t->last & 0xFFFF) + 1, (int32_t)(t->last >> 16) + 1};
}

static patch patch_of(const hc_tile *tile, const hc_small_triangle *t) {
    const hc_box box = box_of(t);
    patch p = {.box = hc_box_in_tile(box, tile),
               .depth = t->depth,
               .depth_x = tile->area.x - box.left,
               .depth_y = tile->area.y - box.top,
               .color = t->color};
    UNROLLED for (int i = 0; i < 3; i++) {
        p.steps_x[i] = (int16_t)t->steps[i];
        p.steps_y[i] = (int16_t)(t->steps[i] >> 16);
        p.edges[i] = t->edges[i] + p.steps_x[i] * p.depth_x + p.steps_y[i] * p.depth_y;
    }
    return p;
}

/* Paints `strips` strips of `blocks` blocks each, from the one at `index`, whose pixels are `strip`
 * from the triangle's first. With x and y as a pair, one multiply-add of halves gives an edge's
 * value at any pixel. */
LANE_OP void fill_box(hc_tile *tile, const hc_small_triangle *triangle, size_t index, vuint strip,
                      size_t strips, size_t blocks) {
    const hc_small_triangle t = *triangle;
    const vuint color = vu_splat(t.color);
    size_t end = index + blocks * LANES;
    do {
        const vfloat column = t.depth.value + t.depth.step_x * vf_from_int(vi_low(strip));
        vuint at = strip;
        size_t i = index;
        do {
            vint inside = vi_splat(0);
            UNROLLED for (int e = 0; e < 3; e++) {
                inside |= t.edges[e] + vi_dot16((vint)at, (vint)vu_splat(t.steps[e]));
            }
            const vfloat depth = column + t.depth.step_y * vf_from_int(vi_high(at));
            paint_opaque_block(tile, i, vf_only_inside(depth, inside), color);
            at += (uint32_t)BLOCK_HEIGHT << 16;
            i += LANES;
        } while (i < end);
        strip = vu_add16(strip, vu_splat(HC_STRIP_WIDTH));
        index += HC_STRIP_PIXELS;
        end += HC_STRIP_PIXELS;
    } while (--strips);
}

/* The lesser of a number that is not negative and a tile's last row or column. */
LANE_OP uint32_t within_tile(uint32_t value) {
    return value < HC_TILE_SIZE - 1 ? value : HC_TILE_SIZE - 1;
}

static void fill_opaque(hc_easel *easel, const hc_batch *batch, const uint32_t *entry,
                        const uint32_t *end) {
    hc_tile *tile = &easel->tile;
    const hc_small_triangle *small = batch->small;
    const int32_t tile_x = tile->area.x;
    const int32_t tile_y = tile->area.y;
    const vuint tile_corner = vu_pair(vi_tile_x(tile, 0), vi_tile_y(tile, 0));
    for (; entry < end; entry++) {
        hc_prefetch(small, entry[HC_LOOK_AHEAD] / 2 * sizeof *small + sizeof *small / 2);
        if (*entry & 1) {
            fill_large(easel, &batch->large[*entry / 2], &batch->draws[0]->style);
            continue;
        }
        const hc_small_triangle *t = &small[*entry / 2];
        const uint32_t left =
            (uint32_t)hc_maxi((int32_t)(t->first & 0xFFFF) - tile_x, 0) / HC_STRIP_WIDTH;
        const uint32_t strips =
            within_tile((t->last & 0xFFFF) - (uint32_t)tile_x) / HC_STRIP_WIDTH - left + 1;
        const uint32_t top =
            (uint32_t)(hc_maxi((int32_t)(t->first >> 16) - tile_y, 0) & -BLOCK_HEIGHT);
        const uint32_t blocks =
            (within_tile((t->last >> 16) - (uint32_t)tile_y) - top) / BLOCK_HEIGHT + 1;
        if (strips * blocks <= MOST_BOX_BLOCKS) {
            const vuint strip = vu_subtract16(tile_corner + (left * HC_STRIP_WIDTH | top << 16),
                                              vu_splat(t->first));
            fill_box(tile, t, left * HC_STRIP_PIXELS + top * HC_STRIP_WIDTH, strip, strips, blocks);
        } else {
            const patch p = patch_of(tile, t);
            fill_opaque_spans(easel, &p);
        }
    }
}

void HC_LANES(hc_fill_triangles)(hc_easel *easel, const hc_batch *batch) {
    const hc_style *style = &batch->draws[0]->style;
    const uint32_t first = batch->starts[easel->number];
    const uint32_t end = batch->starts[easel->number + 1];
    if (hc_style_is_opaque(style)) {
        fill_opaque(easel, batch, &batch->entries[first], &batch->entries[end]);
        return;
    }
    for (uint32_t i = first; i < end; i++) {
        const uint32_t entry = batch->entries[i];
        if (entry & 1) {
            fill_large(easel, &batch->large[entry / 2], style);
        } else {
            const patch p = patch_of(&easel->tile, &batch->small[entry / 2]);
            fill_blended_spans(easel, &p, *style);
        }
    }
}
