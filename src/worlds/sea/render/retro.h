/* The sea's own sixteen colours: one set above the water, and another below. */
#ifndef HC_WORLDS_SEA_RENDER_RETRO_H
#define HC_WORLDS_SEA_RENDER_RETRO_H

#include "scenery/sky.h"
#include "worlds/sea/sim/sim.h"

hc_key_colors hc_sea_key_colors(const hc_sea_sim *sim, const hc_skyscape *sky);

#endif
