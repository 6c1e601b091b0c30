/* The swell: the waves that really move the sea's surface, as a pure function of place and tick.
 * The water is drawn from it, and whatever floats rides on it.
 *
 * It never feeds back into the swim. The physics goes on under a level surface at y = 0, and each
 * thing is drawn higher by hc_sea_swell_lift. */
#ifndef HC_WORLDS_SEA_SIM_SWELL_H
#define HC_WORLDS_SEA_SIM_SWELL_H

#include "scenery/water/swell.h"
#include "worlds/sea/sim/terrain.h"

/* The sea at one tick. `waves` is the setting. It borrows the terrain. */
hc_swell hc_sea_swell(const hc_sea_terrain *terrain, float waves, uint64_t tick);

/* How far the water at a place has been raised. At the surface that is hc_swell_height, and it dies
 * away a few metres down. */
float hc_sea_swell_lift(const hc_swell *swell, hc_vec3 at);

#endif
