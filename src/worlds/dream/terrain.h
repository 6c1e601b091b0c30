/* The land in sight: which chunks, at which levels, made when they are first seen and kept while
 * they are near. What it shows depends only on the survey, never on what it has kept. */
#ifndef HC_WORLDS_DREAM_TERRAIN_H
#define HC_WORLDS_DREAM_TERRAIN_H

#include "base/matrix.h"
#include "worlds/dream/patch.h"
#include "worlds/dream/woods.h"

/* The finest chunks reach this far from the eye, in units, and each level twice as far. */
#define HC_DREAM_FINE_RANGE 960.0f

typedef struct hc_dream_terrain hc_dream_terrain;

typedef struct hc_dream_survey {
    const hc_dream_land *land;
    hc_dream_origin origin;
    hc_vec3 eye;
    float distance;            /* at most the top level's range */
    const hc_frustum *frustum; /* NULL: all the way round */
    bool mirrored;             /* also take what is seen only in the water */
    float lowest;              /* leave out chunks that lie wholly below this */
    hc_dream_breath breath;
    const hc_dream_paint *paint;
} hc_dream_survey;

typedef struct hc_dream_box {
    hc_vec3 low, high;
} hc_dream_box;

/* The part of a chunk that is in sight, and that no finer one covers. */
typedef struct hc_dream_piece {
    const hc_dream_chunk *chunk;
    const hc_dream_grove *grove; /* the trees that may stand on it, or NULL */
    unsigned quarters;           /* bit 2 j + i is set if that quarter is part of it */
    hc_mesh mesh;                /* to be drawn unlit */
    hc_dream_box box;            /* round it and its trees */
    float distance;
} hc_dream_piece;

/* Nearest first. */
typedef struct hc_dream_pieces {
    const hc_dream_piece *items;
    size_t count;
} hc_dream_pieces;

hc_dream_terrain *hc_dream_terrain_create(hc_error *error);
void hc_dream_terrain_destroy(hc_dream_terrain *terrain);

/* The pieces last until the next survey. The land's seed must always be the same. */
hc_dream_pieces hc_dream_terrain_survey(hc_dream_terrain *terrain, const hc_dream_survey *survey);

#endif
