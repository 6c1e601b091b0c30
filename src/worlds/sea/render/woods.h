/* Where the trees stand: palms behind the beaches, and groves on the gentler slopes. */
#ifndef HC_WORLDS_SEA_RENDER_WOODS_H
#define HC_WORLDS_SEA_RENDER_WOODS_H

#include "scenery/trees.h"
#include "worlds/sea/sim/terrain.h"

typedef struct hc_sea_woods {
    const hc_sea_terrain *terrain;
    hc_trees *trees;
    bool palms;
    float tree_line_m;
    float shore_share, inland_share; /* of the places that suit a tree, those that get one */
} hc_sea_woods;

bool hc_sea_woods_start(hc_sea_woods *woods, const hc_sea_terrain *terrain,
                        const hc_sea_settings *settings, hc_error *error);
void hc_sea_woods_release(hc_sea_woods *woods);

/* 0 in a meadow, to 1 in a grove. */
float hc_sea_woods_cover(const hc_sea_woods *woods, float x, float z);

/* Adds the trees of a square whose corner and side are whole cells of the ground. */
void hc_sea_woods_plant(const hc_sea_woods *woods, hc_builder *builder, hc_vec3 corner,
                        float side_m, float growth);

#endif
