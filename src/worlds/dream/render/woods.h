/* The trees in sight, as one mesh that is made afresh in each frame, so that they stand on the
 * terrain however it is morphed and lifted. The struct owns the mesh, and a cache of their sites.
 */
#ifndef HC_WORLDS_DREAM_RENDER_WOODS_H
#define HC_WORLDS_DREAM_RENDER_WOODS_H

#include "scenery/trees.h"
#include "worlds/dream/render/terrain.h"

typedef struct hc_dream_woods {
    hc_trees *trees;
    hc_chunk_cache *sites;
    hc_builder mesh;
} hc_dream_woods;

/* Start the struct as zeros, and release it even if this fails. */
bool hc_dream_woods_init(hc_dream_woods *woods, hc_error *error);
void hc_dream_woods_release(hc_dream_woods *woods);

/* Adds to the mesh the trees on a piece that the query, which must have a frustum, selected. They
 * grow from nothing as they come near. */
void hc_dream_woods_plant(hc_dream_woods *woods, const hc_dream_settings *settings,
                          const hc_dream_terrain_query *query, const hc_dream_piece *piece);

#endif
