/* The inside of the ring as one unbroken surface: fine chunks where the terrain may have risen, and
 * bare plates round the rest. Every vertex is bent onto the ring by itself, and a vertex that two
 * meshes share is worked out from the same numbers in both, so there are no cracks to hide. */
#ifndef HC_WORLDS_RING_RENDER_TERRAIN_H
#define HC_WORLDS_RING_RENDER_TERRAIN_H

#include "runtime/world.h"
#include "scenery/trees.h"
#include "worlds/ring/render/fields.h"
#include "worlds/ring/render/lod.h"

enum {
    HC_RING_CHUNK_VERTICES = (HC_RING_ROWS + 1) * (HC_RING_COLUMNS + 1),
    HC_RING_CHUNK_FACES = HC_RING_ROWS * 2 * HC_RING_COLUMNS
};

/* A chunk as it is bent and lit for one frame. Pieces of one level and width share their indices.
 */
typedef struct hc_ring_chunk_mesh {
    float positions[3 * (HC_RING_CHUNK_VERTICES + HC_MAX_LANES) + 1]; /* vectors overrun the end */
    uint32_t colors[HC_RING_CHUNK_FACES];
} hc_ring_chunk_mesh;

/* The part of a near chunk that is in sight, at its level of detail. */
typedef struct hc_ring_piece {
    int chunk, level;
    int first_column, columns; /* of that level's cells: none, or a multiple of HC_MAX_LANES */
} hc_ring_piece;

/* How the terrain is looked at. */
typedef struct hc_ring_sight {
    const hc_camera_matrices *matrices;
    int height; /* of the picture, in pixels */
} hc_ring_sight;

/* It owns the chunk cache and the meshes, which a frame borrows. */
typedef struct hc_ring_terrain {
    hc_ring_fields fields;
    hc_ring_chunk_mesh meshes[HC_RING_NEAR_CHUNKS];
    hc_builder woods[HC_RING_NEAR_CHUNKS]; /* all that stands on each */
    hc_builder glows; /* emptied by an update, and left for the caller to draw */
    uint32_t indices[HC_RING_LEVELS][HC_RING_COLUMNS / HC_MAX_LANES][3 * HC_RING_CHUNK_FACES];
    hc_builder plates;
    hc_trees *trees;
    hc_builder wildlife[HC_RING_WILDLIFE_MODELS];

    /* Of the last update. */
    hc_ring_lod lod;
    hc_vec3 eye;
    float focal_px; /* what a unit measures on the screen, from a unit away */
    hc_ring_piece pieces[HC_RING_NEAR_CHUNKS];
} hc_ring_terrain;

/* Start it zeroed, and release it even if this fails. */
bool hc_ring_terrain_init(hc_ring_terrain *terrain, uint64_t seed, hc_simd simd, hc_error *error);
void hc_ring_terrain_release(hc_ring_terrain *terrain);

/* Comes before meshing or drawing, which read `sim` as it is left. With no sight, every chunk is
 * in sight at full detail. */
bool hc_ring_terrain_update(hc_ring_terrain *terrain, const hc_ring_sim *sim,
                            const hc_ring_sight *sight, hc_error *error);

/* What is in sight of a near chunk, already lit. Different chunks may be made on different threads.
 */
hc_mesh hc_ring_terrain_chunk(hc_ring_terrain *terrain, int chunk);

/* The mesh that was last made of a piece. */
hc_mesh hc_ring_terrain_mesh(const hc_ring_terrain *terrain, const hc_ring_piece *piece);

/* The kernel that meshes a piece. `plates` are the colours, from 0 to 255, of the bare floor across
 * it. */
HC_LANES_DECLARE(void, hc_ring_mesh_chunk,
                 (hc_ring_chunk_mesh * mesh, const hc_ring_fields *fields,
                  const hc_ring_piece *piece, const hc_ring_lod *lod,
                  const hc_rgb plates[HC_RING_PLATES]));

#endif
