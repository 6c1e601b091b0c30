/* A chunk of the terrain as it is when fully alive and at rest: heights, face colours and the sites
 * of plants, a herd and a camp. It depends on its number, the seed and the terrain settings alone.
 */
#ifndef HC_WORLDS_RING_RENDER_CHUNK_H
#define HC_WORLDS_RING_RENDER_CHUNK_H

#include "scenery/chunk_cache.h"
#include "worlds/ring/sim/height_field.h"

#define HC_RING_MAX_TREES 96 /* in a chunk */
#define HC_RING_MAX_HERD 8

/* The corners of a cell's two faces, anticlockwise, as steps ahead and to the right. Odd rows are
 * cut along the other diagonal, so that the terrain has no grain. */
typedef struct hc_ring_corner {
    uint8_t row, column;
} hc_ring_corner;

extern const hc_ring_corner hc_ring_corners[2][2][3]; /* by row % 2, then face */

typedef struct hc_ring_tree {
    uint8_t row, column; /* the vertex that it stands on */
    uint8_t kind;        /* an hc_ring_plant */
    float height;
    uint64_t variety;
} hc_ring_tree;

/* A place in a chunk, in units from the middle of the ring and from the chunk's first row. */
typedef struct hc_ring_spot {
    float x, ahead;
} hc_ring_spot;

typedef struct hc_ring_herd {
    hc_ring_species species;
    int count;
    uint64_t variety;
    hc_ring_spot homes[HC_RING_MAX_HERD]; /* what each animal goes round */
} hc_ring_herd;

/* Its last row of vertices is the next chunk's first, to the bit. */
typedef struct hc_ring_chunk {
    float heights[HC_RING_ROWS + 1][HC_RING_PITCH]; /* as parts of the height scale */
    /* How far each vertex is off the grid, which hides the grid. */
    float jitter_x[HC_RING_ROWS + 1][HC_RING_PITCH], jitter_ahead[HC_RING_ROWS + 1][HC_RING_PITCH];
    /* The top byte is 0 on land; on water it is not, and is the phase of the face's glitter. */
    uint32_t colors[HC_RING_ROWS][2][HC_RING_COLUMNS];
    float peaks[HC_RING_PLATES]; /* the greatest height over each plate of the floor */
    hc_ring_tree trees[HC_RING_MAX_TREES];
    size_t tree_count;
    hc_ring_herd herd;
    bool has_camp;
    hc_ring_spot camp;
} hc_ring_chunk;

/* The chunk's number is the address's z. The inputs are an hc_ring_terrain_settings, and the
 * context is an hc_ring_height_field. */
hc_chunk_maker hc_ring_make_chunk;

/* What a chunk is made from, which chunk.c shares with settle.c. */
typedef struct hc_ring_chunk_source {
    const hc_ring_terrain_settings *terrain;
    uint64_t seed;
    int64_t first_row;
    hc_ring_row_samples rows[HC_RING_ROWS + 1];
} hc_ring_chunk_source;

/* What multiplies a column's heights: a parabola from 0 at a rim to 1, where it is level. */
float hc_ring_rim_fall(int column);

uint64_t hc_ring_vertex_hash(const hc_ring_chunk_source *source, int row, int column);

/* The region of a vertex. On a border `luck`, from 0 to 1, picks the side. */
static inline hc_ring_region hc_ring_region_at(const hc_ring_row_samples *row, int column,
                                               float luck) {
    return luck < row->crossed[column] ? row->border.after : row->border.before;
}

/* Sites the plants, the herd and the camp. */
void hc_ring_settle(hc_ring_chunk *chunk, const hc_ring_chunk_source *source);

/* The colour of a face in the forest whose highest corner is this high. */
uint32_t hc_ring_height_color(const hc_ring_terrain_settings *terrain, float height);

#endif
