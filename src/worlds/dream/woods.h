/* Where trees grow, and standing them on the land as it is drawn. */
#ifndef HC_WORLDS_DREAM_WOODS_H
#define HC_WORLDS_DREAM_WOODS_H

#include "runtime/view.h"
#include "scenery/trees.h"
#include "worlds/dream/patch.h"

enum {
    /* Chunks of this level choose the trees, for themselves and for their children. */
    HC_DREAM_GROVE_LEVEL = 1,
    HC_DREAM_GROVE_SIDE = 2 * HC_DREAM_CELLS
};

/* A tree's place: a point of the finest lattice, counted from the corner of the grove's chunk. */
typedef struct hc_dream_site {
    uint8_t i, j;
    uint8_t kind;   /* an hc_tree_kind */
    uint8_t height; /* in units */
    uint32_t variety;
} hc_dream_site;

typedef struct hc_dream_grove {
    const hc_dream_chunk *chunk;
    size_t count;
    hc_dream_site sites[HC_DREAM_GROVE_SIDE * HC_DREAM_GROVE_SIDE];
} hc_dream_grove;

void hc_dream_grove_sow(hc_dream_grove *grove, const hc_dream_chunk *chunk,
                        const hc_dream_land *land);

typedef struct hc_dream_planting {
    const hc_trees *trees;
    hc_builder *builder;
    const hc_camera_matrices *matrices;
    const hc_dream_paint *paint;
    uint32_t needles, blossom;
} hc_dream_planting;

struct hc_dream_piece;

/* Adds the trees in sight on a piece of terrain. They grow from nothing as they come near. */
void hc_dream_woods_plant(const hc_dream_planting *planting, const struct hc_dream_piece *piece);

#endif
