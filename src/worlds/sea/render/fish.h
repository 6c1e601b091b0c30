/* Places the animals: the swimmer's visitors and shoals, and the great wheeling schools and the
 * rays, which live at fixed places and move by the clock alone. */
#ifndef HC_WORLDS_SEA_RENDER_FISH_H
#define HC_WORLDS_SEA_RENDER_FISH_H

#include "geometry/builder.h"
#include "worlds/sea/sim/sim.h"

/* The most that are added, and so the most vertices too: no creature has more of those. */
#define HC_SEA_FISH_MAX_FACES 24000

/* Adds those that are in sight and within `range_m` to the caller's builder. */
void hc_sea_fish_place(hc_builder *mesh, const hc_sea_sim *sim, const hc_view *view,
                       const hc_camera_matrices *matrices, float range_m);

#endif
