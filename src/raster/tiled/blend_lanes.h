/* The reference's paint_pixel, for a block of pixels. */
#ifndef HC_RASTER_TILED_BLEND_LANES_H
#define HC_RASTER_TILED_BLEND_LANES_H

#include "base/easing.h"
#include "raster/reference/blend.h"
#include "raster/tiled/fog_lanes.h"
#include "raster/tiled/kernels.h"

/* Gives the lanes where `inside` is negative a NaN for a depth, which loses every comparison. */
LANE_OP vfloat vf_only_inside(vfloat depth, vint inside) {
    return (vfloat)((vint)depth | inside >> 31);
}

/* The common case, with no branch. */
LANE_OP void paint_opaque_block(hc_tile *tile, size_t index, vfloat depth, vuint color) {
    const vfloat rival = vf_load(&tile->depth[index]);
    const vuint under = vu_load(&tile->color[index]);
    vu_store(&tile->color[index], vu_select(vf_greater(depth, rival), color, under));
    vf_store(&tile->depth[index], vf_max(depth, rival));
}

static inline bool hc_style_is_opaque(const hc_style *style) {
    return style->blend == HC_BLEND_OPAQUE && style->pass != HC_PASS_OVERLAY;
}

/* Every other style. */
LANE_OP void paint_blended_block(hc_easel *easel, const hc_style *style, int index, vfloat depth,
                                 uint32_t color) {
    hc_tile *tile = &easel->tile;
    const vfloat rival =
        style->pass == HC_PASS_OVERLAY ? vf_splat(HC_EMPTY_DEPTH) : vf_load(&tile->depth[index]);
    const vmask passed = vf_greater(depth, rival);
    if (!vm_any(passed)) {
        return;
    }
    vuint weight = vu_splat(hc_blend_strength(style, color));
    if (style->fades_in_fog) {
        const vfog_strip strip =
            vfog_strip_at(&easel->air->rays, vf_from_int(vi_tile_x(tile, index)));
        const vuint fog =
            vu_fog_weight(easel->air, &strip, vf_from_int(vi_tile_y(tile, index)), depth);
        weight = (vuint)vi_dot16((vint)weight, (vint)(256u - fog)) >> 8;
    }
    const vuint under = vu_load(&tile->color[index]);
    const vuint solid = vu_splat(color | HC_OPAQUE);
    vuint result = vu_splat(color);
    if (style->blend == HC_BLEND_ALPHA) {
        result = vu_color_mix(under, solid, weight);
    } else if (style->blend == HC_BLEND_ADD) {
        result = vu_add_bytes(under, vu_color_mix(vu_splat(0), solid, weight));
    }
    vu_store(&tile->color[index], vu_select(passed, result, under));
}

/* Not negative just in the lanes of the block at (x, y) that lie in the box. */
LANE_OP vint vi_inside_box(hc_box box, int x, int y) {
    return (vi_block_x() + (x - box.left)) | ((box.right - 1 - x) - vi_block_x()) |
           (vi_block_y() + (y - box.top)) | ((box.bottom - 1 - y) - vi_block_y());
}

/* The part of a box that lies in a tile, counted from the tile's corner. */
static inline hc_box hc_box_in_tile(hc_box box, const hc_tile *tile) {
    const hc_rect area = tile->area;
    const hc_box moved = {box.left - area.x, box.top - area.y, box.right - area.x,
                          box.bottom - area.y};
    return hc_box_overlap(moved, (hc_box){0, 0, area.width, area.height});
}

#endif
