/* Draws the markings of the faces near the eye, as decals: polygons laid over the terrain. Each
 * takes its light from its face, and fades into the face's colour with distance. Markings are
 * cached, but what is drawn never depends on what the cache held. */
#ifndef HC_WORLDS_DIG_RENDER_DECALS_H
#define HC_WORLDS_DIG_RENDER_DECALS_H

#include "scenery/outdoors.h"
#include "worlds/dig/render/terrain.h"

/* Start it zeroed. */
typedef struct hc_dig_decals {
    struct hc_dig_decal_cache *cache;
    hc_builder mesh; /* this frame's, which the frame borrows */
} hc_dig_decals;

bool hc_dig_decals_init(hc_dig_decals *decals, hc_error *error);
void hc_dig_decals_release(hc_dig_decals *decals);

/* Adds those of a terrain, after hc_dig_terrain_select, which was given the same ranges. */
void hc_dig_decals_add(hc_dig_decals *decals, hc_dig_terrain *terrain, const hc_dig_field *field,
                       const hc_outdoors_pass *pass, const hc_dig_lod_ranges *ranges);

/* Once a frame: draws those that have been added. */
void hc_dig_decals_draw(hc_dig_decals *decals, hc_renderer *renderer);

#endif
