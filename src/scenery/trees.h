/* Low-poly trees. An hc_trees owns a few models of each kind. Plant a chunk's trees in one builder
 * of your own, keep it, and draw it as one mesh with the defaults (static batching). */
#ifndef HC_SCENERY_TREES_H
#define HC_SCENERY_TREES_H

#include "geometry/builder.h"

typedef enum hc_tree_kind {
    HC_TREE_CONIFER,
    HC_TREE_BROADLEAF,
    HC_TREE_PALM,
    HC_TREE_KIND_COUNT
} hc_tree_kind;

/* Heights on the screen: below the first a tree may be a speck, and the second is for
 * hc_detail_fade. */
#define HC_TREE_SPECK_PX 9.0f
#define HC_TREE_LEAST_PX 1.25f

#define HC_PALM_CROWN 0.82f /* of its height: where the fronds spring from */

typedef struct hc_trees hc_trees;

typedef struct hc_tree {
    hc_tree_kind kind;
    hc_vec3 position;      /* of its foot; the trunk goes a little deeper, for slopes */
    float height;          /* all of it scales with this, from a sapling up */
    uint64_t variety;      /* any hash: it picks the shape, the turn and the shade */
    uint32_t leaves, bark; /* default: the kind's own colours */
    bool coarse;           /* the far LOD: the same outline in about half the faces */
    bool speck;            /* the farthest: a cone or a crown in 4 to 11 faces */
} hc_tree;

hc_trees *hc_trees_create(hc_error *error);
void hc_trees_destroy(hc_trees *trees);

/* About 40 faces for a conifer, 60 for a broadleaf and 110 for a palm. It only copies and
 * transforms, so a few hundred can be planted afresh in every frame. */
void hc_trees_plant(const hc_trees *trees, hc_builder *builder, const hc_tree *tree);

/* A level slice of a trunk, for bumping into. */
typedef struct hc_trunk {
    hc_vec3 centre;
    float radius;
} hc_trunk;

/* At that height over the tree's foot. Only a palm's is true above the height of a person. */
hc_trunk hc_tree_trunk(const hc_tree *tree, float above);

#endif
