/* The dream's own sixteen colours, which follow the hour and the land. */
#ifndef HC_WORLDS_DREAM_RENDER_RETRO_H
#define HC_WORLDS_DREAM_RENDER_RETRO_H

#include "scenery/sky.h"
#include "worlds/dream/sim/sim.h"

hc_key_colors hc_dream_key_colors(const hc_dream_sim *sim, const hc_skyscape *sky);

#endif
