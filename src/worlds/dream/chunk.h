/* A rhombus of land, 16 cells a side, with all that drawing it needs worked out once.
 *
 * Each level has cells twice the size of the last. A chunk holds two forms: its own, and the one
 * that its parent gives the same ground. With distance it melts from one to the other, so that
 * nothing changes when the parent takes over. */
#ifndef HC_WORLDS_DREAM_CHUNK_H
#define HC_WORLDS_DREAM_CHUNK_H

#include "worlds/dream/land.h"

enum {
    HC_DREAM_LEVELS = 4,
    HC_DREAM_CELLS = 16,
    HC_DREAM_SIDE = HC_DREAM_CELLS + 1,
    HC_DREAM_VERTICES = HC_DREAM_SIDE * HC_DREAM_SIDE,
    HC_DREAM_PADDED = 320, /* whole vectors, and one more */
    HC_DREAM_FACES = 2 * HC_DREAM_CELLS * HC_DREAM_CELLS
};

/* The bytes of a face's word, by their shifts. A horizon is t / (1 + t), for the tangent t of the
 * skyline's angle that way: the sun shines on the face when it is higher. */
enum {
    HC_DREAM_TONE = 0,          /* its place on the colour scale */
    HC_DREAM_GRAIN = 8,         /* a random number, for texturing */
    HC_DREAM_DAWN_HORIZON = 16, /* towards -x */
    HC_DREAM_DUSK_HORIZON = 24
};

/* Tones run from the deepest colour at 0, through the water's edge, to the peak's at 255. */
#define HC_DREAM_SHORE_TONE 48.0f
#define HC_DREAM_BEACH_TONES 6.0f /* above the shore, before the bank */

/* x and z are from the chunk's corner, in multiples of 1/128: adding an origin is then exact. */
typedef struct hc_dream_form {
    float x[HC_DREAM_PADDED], y[HC_DREAM_PADDED], z[HC_DREAM_PADDED];
    float swell[HC_DREAM_PADDED], shiver[HC_DREAM_PADDED];
    uint32_t faces[HC_DREAM_FACES];
} hc_dream_form;

/* Which chunk: its corner is lattice point (i, j) times its side in finest cells. */
typedef struct hc_dream_address {
    int level;
    int64_t i, j;
} hc_dream_address;

/* The least and most in either form. */
typedef struct hc_dream_bounds {
    float low, high; /* at rest */
    float swell, shiver;
} hc_dream_bounds;

typedef struct hc_dream_chunk {
    hc_dream_address address;
    hc_dream_form own, coarse;
    hc_dream_bounds quarters[4];
} hc_dream_chunk;

/* Which quarter a face is in: 2 j + i, for the half that it is in each way. */
static inline int hc_dream_face_quarter(int face) {
    return face / (HC_DREAM_FACES / 2) * 2 + face % HC_DREAM_CELLS / (HC_DREAM_CELLS / 2);
}

/* A cell has two faces: side 0 touches its first corner, and side 1 its last. */
static inline int hc_dream_face_index(int i, int j, int side) {
    return (2 * j + side) * HC_DREAM_CELLS + i;
}

/* The face's vertices, anticlockwise from above. */
static inline void hc_dream_face_corners(int i, int j, int side, uint32_t corners[3]) {
    const uint32_t first = (uint32_t)(j * HC_DREAM_SIDE + i);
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
static inline hc_dream_point hc_dream_vertex_point(hc_dream_address address, int i, int j) {
    const int64_t step = 1 << address.level;
    return (hc_dream_point){(address.i * HC_DREAM_CELLS + i) * step,
                            (address.j * HC_DREAM_CELLS + j) * step};
}

/* `parent` is the chunk above, or NULL at the top level. */
void hc_dream_chunk_build(hc_dream_chunk *chunk, const hc_dream_land *land,
                          hc_dream_address address, const hc_dream_chunk *parent);

#endif
