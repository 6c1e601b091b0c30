/* One tile of endless land as it is drawn, and the steps by which it is made ready. */
#ifndef HC_WORLDS_DIG_RENDER_ENDLESS_ISLE_H
#define HC_WORLDS_DIG_RENDER_ENDLESS_ISLE_H

#include "worlds/dig/render/plants.h"

/* What all the tiles are made with. */
typedef struct hc_dig_workshop {
    const hc_dig_sim *sim;
    hc_dig_plants *plants;
    hc_pool *pool;
    hc_dig_settings settings; /* as they were when the tiles were coloured */
    hc_daylight daylight;
    hc_dig_unpacked unpacked;
} hc_dig_workshop;

enum {
    HC_DIG_PARTS_ACROSS = 4,
    HC_DIG_PARTS = HC_DIG_PARTS_ACROSS * HC_DIG_PARTS_ACROSS
};

/* The coarsest LOD of some columns of chunks, which are drawn or left out together. */
typedef struct hc_dig_part {
    hc_builder mesh;
    hc_dig_bounds bounds;
} hc_dig_part;

/* Start it zeroed. */
typedef struct hc_dig_isle {
    hc_dig_key key;
    hc_dig_terrain *terrain; /* NULL while it is far off */
    hc_dig_grove *grove;
    int32_t step; /* how far the terrain has got */
    float growth; /* of all its trees together, to tell when any has changed */

    /* What it looks like from afar. */
    hc_dig_part distant[HC_DIG_PARTS];
    hc_dig_forest forest;

    hc_dig_changes changes; /* that it has yet to catch up with */
    bool used;
    bool baked;  /* its look from afar, with the grove's coarse trees, is up to date */
    bool let_go; /* it has had the atlas drop its samples, which it no longer needs */
} hc_dig_isle;

/* Leaves it zeroed. */
void hc_dig_isle_release(hc_dig_isle *isle);

/* Frees all that a far tile does without. */
void hc_dig_isle_drop_terrain(hc_dig_isle *isle);

bool hc_dig_isle_has_terrain(const hc_dig_isle *isle);

/* Catches up with its changes and its trees. */
bool hc_dig_isle_refresh(hc_dig_isle *isle, hc_dig_workshop *shop, hc_error *error);

/* One step: towards the tile's samples, then its terrain, and last its distant mesh. */
bool hc_dig_isle_advance(hc_dig_isle *isle, hc_dig_workshop *shop, hc_error *error);

/* For one that has begun its terrain. Keeps the finer meshes only of the chunks near the ranges'
 * eye or the player, and makes those again that the ranges call for. Both are measured from the
 * tile's corner. */
bool hc_dig_isle_focus(hc_dig_isle *isle, hc_dig_workshop *shop, const hc_dig_lod_ranges *ranges,
                       hc_vec3 player, hc_error *error);

#endif
