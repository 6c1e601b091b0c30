/* Filling a tile's points. */
#include "raster/tiled/blend_lanes.h"

#include "base/easing.h"

/* Whether a point wins is a toss-up, so a mask chooses: a branch would often be mispredicted. */
static void fill_opaque_pixels(hc_tile *tile, const hc_dot *dots, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const hc_dot dot = dots[i];
        const uint32_t at = dot.corner;
        const float rival = tile->depth[at];
        const uint32_t wins = 0u - (dot.depth > rival);
        tile->color[at] ^= (tile->color[at] ^ dot.color) & wins;
        tile->depth[at] = hc_maxf(dot.depth, rival);
    }
}

LANE_OP void add_weighed(hc_tile *tile, size_t at, hc_dot dot) {
    if (dot.depth > tile->depth[at]) {
        tile->color[at] = vu_add_bytes(vu_splat(tile->color[at]), vu_splat(dot.color))[0];
    }
}

LANE_OP hc_box square_in_tile(const hc_tile *tile, hc_dot dot, int size) {
    const int32_t left = (int16_t)dot.corner;
    const int32_t top = (int16_t)(dot.corner >> 16);
    return hc_box_in_tile((hc_box){left, top, left + size, top + size}, tile);
}

static void add_weighed_dots(hc_tile *tile, const hc_dot *dots, size_t count, int size) {
    for (size_t i = 0; size == 1 && i < count; i++) {
        add_weighed(tile, dots[i].corner, dots[i]);
    }
    for (size_t i = 0; size > 1 && i < count; i++) {
        const hc_dot dot = dots[i];
        const hc_box box = square_in_tile(tile, dot, size);
        for (int x = box.left; x < box.right; x++) {
            for (int y = box.top; y < box.bottom; y++) {
                add_weighed(tile, (size_t)hc_tile_index(x, y), dot);
            }
        }
    }
}

static void fill_blended_pixels(hc_easel *easel, hc_style style, const hc_dot *dots, size_t count) {
    hc_tile *tile = &easel->tile;
    for (size_t i = 0; i < count; i++) {
        const hc_dot dot = dots[i];
        const uint32_t at = dot.corner;
        if (style.pass == HC_PASS_OVERLAY || dot.depth > tile->depth[at]) {
            const int x =
                tile->area.x + (int)(at / HC_STRIP_PIXELS * HC_STRIP_WIDTH + at % HC_STRIP_WIDTH);
            const int y = tile->area.y + (int)(at % HC_STRIP_PIXELS / HC_STRIP_WIDTH);
            const uint32_t weight = hc_blend_weight(easel->air, &style, dot.color, x, y, dot.depth);
            tile->color[at] = hc_blend_pixel(style.blend, tile->color[at], dot.color, weight);
        }
    }
}

static void fill_square(hc_easel *easel, const hc_style *style, hc_dot dot, int size) {
    const hc_box box = square_in_tile(&easel->tile, dot, size);
    for (int x = box.left & -HC_STRIP_WIDTH; x < box.right; x += HC_STRIP_WIDTH) {
        for (int y = box.top & -BLOCK_HEIGHT; y < box.bottom; y += BLOCK_HEIGHT) {
            const vfloat depth = vf_only_inside(vf_splat(dot.depth), vi_inside_box(box, x, y));
            if (hc_style_is_opaque(style)) {
                paint_opaque_block(&easel->tile, (size_t)hc_tile_index(x, y), depth,
                                   vu_splat(dot.color));
            } else {
                paint_blended_block(easel, style, hc_tile_index(x, y), depth, dot.color);
            }
        }
    }
}

void HC_LANES(hc_fill_dots)(hc_easel *easel, const hc_batch *batch) {
    const hc_style style = batch->draws[0]->style;
    const int size = batch->draws[0]->size;
    const hc_dot *dots = &batch->dots[batch->starts[easel->number]];
    const size_t count = batch->starts[easel->number + 1] - batch->starts[easel->number];
    if (hc_dots_are_weighed(batch->draws[0])) {
        add_weighed_dots(&easel->tile, dots, count, size);
    } else if (size > 1) {
        for (size_t i = 0; i < count; i++) {
            fill_square(easel, &style, dots[i], size);
        }
    } else if (hc_style_is_opaque(&style)) {
        fill_opaque_pixels(&easel->tile, dots, count);
    } else {
        fill_blended_pixels(easel, style, dots, count);
    }
}
