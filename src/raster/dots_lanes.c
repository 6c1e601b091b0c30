/* Filling a tile's points. */
#include "raster/blend_lanes.h"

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

static void add_weighed_pixels(hc_tile *tile, const hc_dot *dots, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const hc_dot dot = dots[i];
        uint32_t *pixel = &tile->color[dot.corner];
        if (dot.depth > tile->depth[dot.corner]) {
            *pixel = vu_add_bytes(vu_splat(*pixel), vu_splat(dot.color))[0];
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
    const int32_t left = (int16_t)dot.corner;
    const int32_t top = (int16_t)(dot.corner >> 16);
    const hc_box box = hc_box_in_tile((hc_box){left, top, left + size, top + size}, &easel->tile);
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
    if (size > 1) {
        for (size_t i = 0; i < count; i++) {
            fill_square(easel, &style, dots[i], size);
        }
    } else if (hc_style_is_opaque(&style)) {
        fill_opaque_pixels(&easel->tile, dots, count);
    } else if (hc_dots_are_weighed(batch->draws[0])) {
        add_weighed_pixels(&easel->tile, dots, count);
    } else {
        fill_blended_pixels(easel, style, dots, count);
    }
}
