/* The terrain in sight: a quadtree of chunks, whose LOD is selected by distance from the eye. It
 * owns a cache of the chunks and this frame's meshes. What it selects depends only on the query,
 * never on what it has kept. */
#ifndef HC_WORLDS_DREAM_RENDER_TERRAIN_H
#define HC_WORLDS_DREAM_RENDER_TERRAIN_H

#include "base/matrix.h"
#include "base/pool.h"
#include "worlds/dream/render/chunk_mesh.h"

/* At full detail the finest chunks reach this far from the eye, in units, and each level twice as
 * far. */
#define HC_DREAM_FINE_RANGE 960.0f

/* Chunks of this level choose where trees stand, as far as they reach at full detail. */
#define HC_DREAM_WOODED_LEVEL 1
#define HC_DREAM_WOODED_RANGE (2.0f * HC_DREAM_FINE_RANGE)

#define HC_DREAM_MAX_PIECES (HC_DREAM_LEVELS * HC_DREAM_SLOTS * HC_DREAM_SLOTS)
#define HC_DREAM_ALL_QUARTERS 15

typedef struct hc_dream_terrain_query {
    const hc_dream_height_field *field;
    hc_dream_origin origin;
    hc_vec3 eye;
    float distance;            /* at most the top level's range */
    const hc_frustum *frustum; /* NULL: all the way round, and every face */
    bool mirrored;             /* also take what is seen only in the water */
    float lowest;              /* leave out what lies wholly below this */
    hc_dream_breath breath;
    hc_dream_swells swells;
    const hc_dream_shading *shading;
    float detail;  /* hc_detail's; default: 1 */
    hc_pool *pool; /* to mesh on; NULL for none */
} hc_dream_terrain_query;

typedef struct hc_dream_box {
    hc_vec3 low, high;
} hc_dream_box;

/* The part of a chunk that is in sight, and that no finer one covers. */
typedef struct hc_dream_piece {
    const hc_dream_chunk *chunk, *parent; /* the top level has no parent */
    /* Of the level above the wooded one: the chunk that a quarter stands in for, if in range. */
    const hc_dream_chunk *wooded[4];
    unsigned quarters;      /* bit 2 j + i is set if that quarter is part of it */
    const float *positions; /* of all the chunk's vertices */
    hc_mesh mesh, mirrored; /* to be drawn unlit; the second is what the water can show of it */
    hc_dream_box box;       /* round it and its trees */
    float distance;         /* horizontally, from the eye to the chunk's middle */
} hc_dream_piece;

/* The faces of a piece that show, beginning with those that show in the water too. */
typedef struct hc_dream_face_list {
    uint32_t corners[HC_DREAM_FACES][3], colors[HC_DREAM_FACES];
} hc_dream_face_list;

typedef struct hc_dream_terrain {
    hc_dream_piece pieces[HC_DREAM_MAX_PIECES]; /* of the last query, nearest first */
    size_t count;

    /* For each level: how far from the eye its geomorph starts, and its chunks are needed. */
    float morph_starts[HC_DREAM_LEVELS], ranges[HC_DREAM_LEVELS];
    hc_dream_ramp ramps[HC_DREAM_LANDS];
    hc_chunk_cache *chunks;
    hc_dream_chunk_mesh meshes[HC_DREAM_MAX_PIECES];
    uint32_t corners[HC_DREAM_FACES][3]; /* hc_dream_face_corners, for speed */
    hc_dream_face_list lists[HC_DREAM_MAX_PIECES];
} hc_dream_terrain;

/* Start the struct as zeros, and release it even if this fails. */
bool hc_dream_terrain_init(hc_dream_terrain *terrain, hc_error *error);
void hc_dream_terrain_release(hc_dream_terrain *terrain);

/* Replaces the pieces. The height field's seed and atlas must always be the same. */
void hc_dream_terrain_select(hc_dream_terrain *terrain, const hc_dream_terrain_query *query);

#endif
