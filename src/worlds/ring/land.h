/* The land as it is when fully alive and at rest, made a chunk at a time and kept while near. Each
 * chunk depends on its number, the seed and the terrain settings alone. */
#ifndef HC_WORLDS_RING_LAND_H
#define HC_WORLDS_RING_LAND_H

#include "simd/path.h"
#include "worlds/ring/settings.h"
#include "worlds/ring/shape.h"

enum {
    HC_RING_MAX_TREES = 96
}; /* in a chunk */

/* The corners of a cell's two faces, anticlockwise, as steps ahead and to the right. Odd rows are
 * cut along the other diagonal, so that the land has no grain. */
typedef struct hc_ring_corner {
    uint8_t row, column;
} hc_ring_corner;

extern const hc_ring_corner hc_ring_corners[2][2][3];

typedef struct hc_ring_tree {
    uint8_t row, column; /* the vertex that it stands on */
    bool broadleaf;
    float height;
    uint64_t variety;
} hc_ring_tree;

/* Its last row of vertices is the next chunk's first, to the bit. */
typedef struct hc_ring_chunk {
    int64_t number;
    bool made;
    float heights[HC_RING_ROWS + 1][HC_RING_PITCH]; /* as parts of the height scale */
    float jitter_x[HC_RING_ROWS + 1][HC_RING_PITCH], jitter_ahead[HC_RING_ROWS + 1][HC_RING_PITCH];
    /* The top byte is 0 on land; on water it is not, and is the phase of the face's glitter. */
    uint32_t colors[HC_RING_ROWS][2][HC_RING_COLUMNS];
    hc_ring_tree trees[HC_RING_MAX_TREES];
    size_t tree_count;
} hc_ring_chunk;

/* Start it zeroed, with its seed and path set. */
typedef struct hc_ring_land {
    uint64_t seed;
    hc_simd path;
    hc_ring_terrain terrain;
    hc_ring_chunk chunks[HC_RING_NEAR_CHUNKS];
} hc_ring_land;

/* Valid until a chunk HC_RING_NEAR_CHUNKS away, or another terrain, is asked for. */
const hc_ring_chunk *hc_ring_land_chunk(hc_ring_land *land, const hc_ring_terrain *terrain,
                                        int64_t number);

/* No land this far across, or nearer the middle, is higher; as a part of the height scale. */
float hc_ring_land_ceiling(float x);

/* The colour of a face whose highest corner is this high. */
uint32_t hc_ring_land_color(const hc_ring_terrain *terrain, float height);

#endif
