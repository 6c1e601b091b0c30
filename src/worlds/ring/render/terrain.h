/* The inside of the ring as one unbroken surface: fine chunks where the terrain may have risen, and
 * bare plates round the rest. Every vertex is bent onto the ring by itself, and a vertex that two
 * meshes share is worked out from the same numbers in both, so there are no cracks to hide. */
#ifndef HC_WORLDS_RING_RENDER_TERRAIN_H
#define HC_WORLDS_RING_RENDER_TERRAIN_H

#include "scenery/trees.h"
#include "worlds/ring/render/fields.h"

enum {
    HC_RING_CHUNK_VERTICES = (HC_RING_ROWS + 1) * (HC_RING_COLUMNS + 1),
    HC_RING_CHUNK_FACES = HC_RING_ROWS * 2 * HC_RING_COLUMNS
};

/* A chunk as it is bent and lit for one frame. All chunks share one list of indices. */
typedef struct hc_ring_chunk_mesh {
    float positions[3 * (HC_RING_CHUNK_VERTICES + HC_MAX_LANES) + 1]; /* vectors overrun the end */
    uint32_t colors[HC_RING_CHUNK_FACES];
} hc_ring_chunk_mesh;

/* It owns the chunk cache and the meshes, which a frame borrows. */
typedef struct hc_ring_terrain {
    hc_ring_fields fields;
    hc_ring_chunk_mesh meshes[HC_RING_NEAR_CHUNKS];
    uint32_t indices[3 * HC_RING_CHUNK_FACES];
    hc_builder plates, forest;
    hc_trees *trees;
} hc_ring_terrain;

/* Start it zeroed, and release it even if this fails. */
bool hc_ring_terrain_init(hc_ring_terrain *terrain, uint64_t seed, hc_simd simd, hc_error *error);
void hc_ring_terrain_release(hc_ring_terrain *terrain);

/* Comes before the two calls below, which read `sim` as it is left. */
bool hc_ring_terrain_update(hc_ring_terrain *terrain, const hc_ring_sim *sim, hc_error *error);

/* One of the near chunks, already lit. */
hc_mesh hc_ring_terrain_chunk(hc_ring_terrain *terrain, int chunk);

/* Also plants the trees of the chunks in sight in `forest`, for the caller to check and draw. */
void hc_ring_terrain_draw(hc_ring_terrain *terrain, hc_renderer *renderer,
                          const hc_frustum *frustum);

/* The kernel that meshes a near chunk. `plates` are the colours, from 0 to 255, of the bare floor
 * across it. */
HC_LANES_DECLARE(void, hc_ring_mesh_chunk,
                 (hc_ring_chunk_mesh * mesh, const hc_ring_fields *fields, int chunk,
                  const hc_rgb plates[HC_RING_PLATES]));

#endif
