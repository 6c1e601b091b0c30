/* Endless land as it is drawn: the tiles round the eye, each in its own coordinates.
 *
 * A near tile has a terrain, just as the single island has. A far one keeps only that terrain's
 * coarsest mesh, already lit, and its trees. So an island is the same from afar as on arrival, with
 * whatever was built on it, and turns from one into the other by the terrain's own geomorphing.
 *
 * Tiles are prepared in small steps, a few each frame, before they are needed. One that is needed
 * sooner is finished there and then, so the picture never depends on what was ready. */
#ifndef HC_WORLDS_DIG_RENDER_ENDLESS_ARCHIPELAGO_H
#define HC_WORLDS_DIG_RENDER_ENDLESS_ARCHIPELAGO_H

#include "worlds/dig/render/close/decals.h"
#include "worlds/dig/render/endless/isle.h"

/* In cells: nothing farther is drawn, so the haze must be whole by then. */
typedef struct hc_dig_sight {
    float direct, mirrored;
} hc_dig_sight;

/* It is shorter in a small picture. `detail` is hc_detail's. */
hc_dig_sight hc_dig_sight_at(float detail);

/* Start it zeroed. */
typedef struct hc_dig_archipelago {
    hc_dig_isle isles[HC_DIG_SLOTS]; /* by hc_dig_slot */
    hc_dig_workshop workshop;
    bool begun;
    uint64_t revision, tick; /* at the last update */
    hc_dig_lod_ranges ranges;
    hc_dig_sight sight;
} hc_dig_archipelago;

void hc_dig_archipelago_release(hc_dig_archipelago *land);

/* Once a frame, before drawing: catches up with edits and settings, and works ahead. */
bool hc_dig_archipelago_update(hc_dig_archipelago *land, const hc_dig_sim *sim,
                               const hc_daylight *daylight, const hc_dig_lod_ranges *ranges,
                               hc_dig_sight sight, hc_pool *pool, hc_error *error);

/* Draws terrain and trees, and adds to the decals and the tufts for the caller to draw. */
bool hc_dig_archipelago_draw(hc_dig_archipelago *land, const hc_outdoors_pass *pass,
                             const hc_dig_glow glows[HC_DIG_MAX_GLOWS], hc_dig_decals *decals,
                             hc_error *error);

/* As hc_dig_lod_ranges_at, but held within the tiles that have terrains. */
hc_dig_lod_ranges hc_dig_archipelago_ranges(hc_vec3 eye, float distance, float detail);

#endif
