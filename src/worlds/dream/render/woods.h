/* The trees in sight, as a few meshes that are made afresh in each frame, so that they stand on the
 * terrain however it is morphed and lifted. The struct owns the meshes, and a cache of their sites.
 */
#ifndef HC_WORLDS_DREAM_RENDER_WOODS_H
#define HC_WORLDS_DREAM_RENDER_WOODS_H

#include "scenery/trees.h"
#include "worlds/dream/render/terrain.h"

enum {
    HC_DREAM_GROVES = 8 /* meshes, which threads can plant at once */
};

typedef struct hc_dream_woods {
    hc_trees *trees;
    hc_chunk_cache *sites;
    hc_builder groves[HC_DREAM_GROVES];
    hc_builder shadows[HC_DREAM_GROVES]; /* to be drawn blended, unlit and two-sided */
} hc_dream_woods;

/* Start the struct as zeros, and release it even if this fails. */
bool hc_dream_woods_init(hc_dream_woods *woods, hc_error *error);
void hc_dream_woods_release(hc_dream_woods *woods);

/* Replaces the groves with the trees on the terrain that the query selected, which must have a
 * frustum and a pool. They grow from nothing as they come near. `focal_px` is hc_focal_px's. */
bool hc_dream_woods_plant(hc_dream_woods *woods, const hc_dream_settings *settings,
                          const hc_dream_terrain *terrain, const hc_dream_terrain_query *query,
                          float focal_px, hc_error *error);

#endif
