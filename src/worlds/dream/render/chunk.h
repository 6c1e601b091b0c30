/* A chunk: a rhombus of terrain, 16 cells a side, with all that drawing it needs worked out once.
 * It is plain data, and the cache in terrain.c owns it.
 *
 * Each level of detail (LOD) has cells twice the size of the last. A chunk holds two surfaces: its
 * own, and the coarse one that its parent has in the same place. With distance it geomorphs from
 * the first to the second, so that nothing changes when the parent takes over.
 *
 * An address's x and z count chunks of its level along the lattice's i and j. */
#ifndef HC_WORLDS_DREAM_RENDER_CHUNK_H
#define HC_WORLDS_DREAM_RENDER_CHUNK_H

#include "scenery/chunk_cache.h"
#include "worlds/dream/sim/height_field.h"

enum {
    HC_DREAM_LEVELS = 5,
    HC_DREAM_SLOTS = 12, /* of a cache, each way: the chunks in range are within 6 of the eye's */
    HC_DREAM_CELLS = 16,
    HC_DREAM_SIDE = HC_DREAM_CELLS + 1,
    HC_DREAM_VERTICES = HC_DREAM_SIDE * HC_DREAM_SIDE,
    HC_DREAM_PADDED = 320,                /* the vertices in whole vectors, and one vector more */
    HC_DREAM_STRIPS = 2 * HC_DREAM_CELLS, /* of faces: two to a row of cells */
    HC_DREAM_FACES = HC_DREAM_STRIPS * HC_DREAM_CELLS
};

/* The bytes of a face's word, by their shifts. Shadows use horizon mapping: a horizon is
 * t / (1 + t), for the tangent t of the skyline's angle that way, and the sun shines on the face
 * when it is higher. The sun crosses the sky along the rows, so two directions are enough. */
enum {
    HC_DREAM_TONE = 0,          /* its place on the colour ramp */
    HC_DREAM_GRAIN = 8,         /* a random number, for texturing */
    HC_DREAM_DAWN_HORIZON = 16, /* towards -x */
    HC_DREAM_DUSK_HORIZON = 24
};

/* Tones run from the deepest colour at 0, through the water's edge, to the peak's at 255. */
#define HC_DREAM_SHORE_TONE 48.0f
#define HC_DREAM_BEACH_TONES 6.0f /* above the shore, before the bank */

/* x and z are from the chunk's corner, in multiples of 1/128: adding an origin is then exact. */
typedef struct hc_dream_surface {
    float x[HC_DREAM_PADDED], y[HC_DREAM_PADDED], z[HC_DREAM_PADDED];
    float bass_lift[HC_DREAM_PADDED], treble_lift[HC_DREAM_PADDED];
    uint32_t faces[HC_DREAM_FACES];
} hc_dream_surface;

/* The least and most in either surface. */
typedef struct hc_dream_bounds {
    float low, high; /* at rest */
    float bass_lift, treble_lift;
} hc_dream_bounds;

typedef struct hc_dream_chunk {
    hc_chunk_address address;
    hc_dream_surface own, coarse;
    hc_dream_bounds quarters[4];
    /* Each vertex's land, as in a sample, but counted on past the end of the order so that
     * neighbours can be averaged; and the places in that order of the first and last that show. */
    float land[HC_DREAM_PADDED];
    int first_land, last_land;
} hc_dream_chunk;

/* Which quarter a face is in: 2 j + i, for the half that it is in each way. */
static inline int hc_dream_face_quarter(int face) {
    return face / (HC_DREAM_FACES / 2) * 2 + face % HC_DREAM_CELLS / (HC_DREAM_CELLS / 2);
}

/* A cell has two faces: side 0 touches its first corner, and side 1 its last. */
static inline int hc_dream_face_index(int i, int j, int side) {
    return (2 * j + side) * HC_DREAM_CELLS + i;
}

/* The vertices of the face with that index, anticlockwise from above. */
static inline void hc_dream_face_corners(int face, uint32_t corners[3]) {
    const int strip = face / HC_DREAM_CELLS;
    const int side = strip % 2;
    const uint32_t first = (uint32_t)(strip / 2 * HC_DREAM_SIDE + face % HC_DREAM_CELLS);
    corners[0] = side ? first + HC_DREAM_SIDE + 1 : first;
    corners[1] = side ? first + 1 : first + HC_DREAM_SIDE;
    corners[2] = side ? first + HC_DREAM_SIDE : first + 1;
}

/* The ends of the edge whose middle is vertex (i, j) of a lattice twice as fine. Both are the same
 * vertex where i and j are even. */
static inline void hc_dream_edge_ends(int i, int j, int ends[2]) {
    ends[0] = j / 2 * HC_DREAM_SIDE + (i + 1) / 2;
    ends[1] = (j + 1) / 2 * HC_DREAM_SIDE + i / 2;
}

/* The finest lattice's name for a chunk's vertex. */
static inline hc_dream_point hc_dream_vertex_point(hc_chunk_address address, int i, int j) {
    const int64_t step = 1 << address.level;
    return (hc_dream_point){(address.x * HC_DREAM_CELLS + i) * step,
                            (address.z * HC_DREAM_CELLS + j) * step};
}

/* All that a chunk, or a list of its trees, is made from. */
typedef struct hc_dream_chunk_source {
    const hc_dream_height_field *field; /* of the relief that is the cache's `inputs` */
    const hc_dream_chunk *parent;       /* NULL at the top level */
} hc_dream_chunk_source;

/* Its `context` is an hc_dream_chunk_source. */
hc_chunk_maker hc_dream_chunk_make;

#endif
