/* The chaos world's own sixteen colours, which follow the palette on show. */
#ifndef HC_WORLDS_CHAOS_RENDER_RETRO_H
#define HC_WORLDS_CHAOS_RENDER_RETRO_H

#include "worlds/chaos/sim/sim.h"

hc_key_colors hc_chaos_key_colors(const hc_chaos_sim *sim);

#endif
