/* Draws the animals: the swimmer's shoals, and the great wheeling schools and rays that live at
 * fixed places and move by the clock alone. */
#ifndef HC_WORLDS_SEA_RENDER_FISH_H
#define HC_WORLDS_SEA_RENDER_FISH_H

#include "geometry/builder.h"
#include "worlds/sea/sim/shoals.h"

typedef struct hc_sea_fish_desc {
    const hc_sea_shoals *shoals;
    const hc_sea_terrain *terrain;
    const hc_camera_matrices *matrices;
    uint64_t tick;
    float range_m;
} hc_sea_fish_desc;

/* Reserves all the room that hc_sea_fish_build can need. */
void hc_sea_fish_reserve(hc_builder *mesh);

/* Adds those in sight, to be drawn two-sided. */
void hc_sea_fish_build(hc_builder *mesh, const hc_sea_fish_desc *desc);

#endif
