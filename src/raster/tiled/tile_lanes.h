/* Where the lanes of a vector lie in a tile. A vector covers a block of pixels, and not a row,
 * because a small triangle fills more of a square's lanes than of a long row's. */
#ifndef HC_RASTER_TILED_TILE_LANES_H
#define HC_RASTER_TILED_TILE_LANES_H

#include "raster/effects.h"
#include "simd/lanes.h"

/* A vector is a block of pixels, HC_STRIP_WIDTH across and this many down. */
#define BLOCK_HEIGHT (LANES / HC_STRIP_WIDTH)

/* Each lane's column within its block, and its row. */
LANE_OP vint vi_block_x(void) {
    return vi_count() & 3;
}

LANE_OP vint vi_block_y(void) {
    return vi_count() >> 2;
}

/* hc_tile_index. */
LANE_OP vint vi_tile_index(vint x, vint y) {
    return (x >> 2) * HC_STRIP_PIXELS + y * HC_STRIP_WIDTH + (x & 3);
}

/* The frame's column and row of each pixel in the block at `index`, a multiple of LANES. */
LANE_OP vint vi_tile_x(const hc_tile *tile, int index) {
    return vi_block_x() + (tile->area.x + index / HC_STRIP_PIXELS * HC_STRIP_WIDTH);
}

LANE_OP vint vi_tile_y(const hc_tile *tile, int index) {
    return vi_block_y() + (tile->area.y + index % HC_STRIP_PIXELS / HC_STRIP_WIDTH);
}

#endif
