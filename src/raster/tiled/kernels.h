/* The vector stages, each compiled once for every instruction set. */
#ifndef HC_RASTER_TILED_KERNELS_H
#define HC_RASTER_TILED_KERNELS_H

#include "raster/tiled/bin.h"

#include "base/easing.h"

/* transform_lanes.c. Packs a run of a draw's vertices into the same places in `out`, rounding the
 * count up to whole vectors. False if the whole run is out of sight. */
HC_LANES_DECLARE(bool, hc_transform_vertices,
                 (const hc_viewport *viewport, const hc_draw *draw, size_t first, size_t count,
                  hc_vertex_set out));

/* transform_lanes.c. Adds a run of a draw's points to the binner's loose dots. */
HC_LANES_DECLARE(void, hc_transform_points,
                 (hc_binner * binner, const hc_draw *draw, size_t first, size_t count));

/* cull_lanes.c. Whether a run of faces has every index in range. */
HC_LANES_DECLARE(bool, hc_indices_in_range, (const hc_draw *draw, size_t first, size_t count));

/* cull_lanes.c. Writes the numbers, counted from `first`, of those in such a run that may draw
 * something, and returns how many they are. It may write a vector more. */
HC_LANES_DECLARE(size_t, hc_cull_faces,
                 (const hc_viewport *viewport, const hc_draw *draw, hc_vertex_set vertices,
                  size_t first, size_t count, int32_t *survivors));

/* setup_lanes.c. Culls, sets up, lights and bins such a run. False for want of memory. */
HC_LANES_DECLARE(bool, hc_setup_faces,
                 (hc_binner * binner, const hc_draw *draw, hc_vertex_set vertices, size_t first,
                  size_t count));

/* A tile being painted. */
typedef struct hc_easel {
    hc_tile tile;
    uint32_t number;
    float farthest; /* no pixel's depth is less */
    const hc_atmosphere *air;
} hc_easel;

/* Each paints a batch's share of a tile: fill_lanes.c, dots_lanes.c and sprite_lanes.c. */
HC_LANES_DECLARE(void, hc_fill_triangles, (hc_easel * easel, const hc_batch *batch));
HC_LANES_DECLARE(void, hc_fill_dots, (hc_easel * easel, const hc_batch *batch));
HC_LANES_DECLARE(void, hc_fill_sprites, (hc_easel * easel, const hc_batch *batch));

/* resolve_lanes.c. */
HC_LANES_DECLARE(void, hc_clear_tile, (hc_tile * tile, uint32_t background));
HC_LANES_DECLARE(void, hc_resolve_tile, (hc_tile * tile, const hc_atmosphere *air));
HC_LANES_DECLARE(void, hc_store_tile, (const hc_tile *tile, const hc_image *image));

#endif
