#include "runtime/post/depth_lanes.h"

#include "runtime/post/pixels_lanes.h"

#define LEAST_STEP 0.1f /* in depth, as a part of the nearer side's, that makes an edge */

enum {
    PADDED = HC_TILE_SIZE + 2
};

void HC_LANES(hc_mark_farther)(hc_tile *tile, float depth) {
    const vfloat limit = vf_splat(depth);
    for (int x = 0; x < tile->area.width; x += HC_STRIP_WIDTH) {
        uint32_t *colors = tile->color + hc_tile_index(x, 0);
        const float *depths = tile->depth + hc_tile_index(x, 0);
        _Pragma("GCC unroll 4") for (size_t i = 0; i < HC_STRIP_PIXELS; i += LANES) {
            const vmask farther = vf_greater(limit, vf_load(depths + i));
            vu_store(colors + i,
                     vu_load(colors + i) & ~vu_select(farther, vu_splat(HC_OPAQUE), vu_splat(0)));
        }
    }
}

/* In rows, with the outermost pixels repeated all round. Where nothing is drawn it is 0. */
static void pad_depths(const hc_tile *tile, float rows[PADDED][PADDED]) {
    const int width = tile->area.width;
    const int height = tile->area.height;
    for (int padded_y = 0; padded_y < height + 2; padded_y++) {
        const int y = hc_clampi(padded_y - 1, 0, height - 1);
        float *row = rows[padded_y];
        UNROLLED for (int x = 0; x < HC_TILE_SIZE; x += HC_STRIP_WIDTH) {
            memcpy(row + 1 + x, tile->depth + hc_tile_index(x, y), sizeof(float[HC_STRIP_WIDTH]));
        }
        UNROLLED for (int x = 1; x <= HC_TILE_SIZE; x += LANES) {
            vf_store(row + x, vf_max(vf_load(row + x), vf_splat(0.0f)));
        }
        row[0] = row[1];
        row[width + 1] = row[PADDED - 1] = row[width];
    }
}

/* Depth is linear across a plane, however steep, so its Laplacian there is 0. It is above 0 on the
 * far side of an edge. */
LANE_OP vmask lies_behind(const float *at, vfloat haze) {
    const vfloat left = vf_load(at - 1);
    const vfloat right = vf_load(at + 1);
    const vfloat above = vf_load(at - PADDED);
    const vfloat below = vf_load(at + PADDED);
    const vfloat nearest = vf_max(vf_max(left, right), vf_max(above, below));
    const vfloat laplacian = (left + right) + (above + below) - 4.0f * vf_load(at);
    return vf_greater(laplacian, nearest * LEAST_STEP) & vf_greater(nearest, haze);
}

/* Edges are found in lanes, and are few enough to be darkened one by one, to a half. */
void HC_LANES(hc_outline_tile)(hc_tile *tile, float depth) {
    float rows[PADDED][PADDED];
    pad_depths(tile, rows);
    for (int y = 0; y < tile->area.height; y++) {
        for (int x = 0; x < tile->area.width; x += LANES) {
            const float *at = &rows[y + 1][x + 1];
            uint32_t edges = vm_bits(lies_behind(at, vf_splat(depth)));
            for (; edges; edges &= edges - 1) {
                uint32_t *color = &tile->color[hc_tile_index(x + __builtin_ctz(edges), y)];
                *color = HC_OPAQUE | (*color >> 1 & 0x7F7F7Fu);
            }
        }
    }
}
