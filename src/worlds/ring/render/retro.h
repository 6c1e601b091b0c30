/* The ring's own sixteen colours, which follow the light and the region ahead. */
#ifndef HC_WORLDS_RING_RENDER_RETRO_H
#define HC_WORLDS_RING_RENDER_RETRO_H

#include "worlds/ring/render/light.h"
#include "worlds/ring/sim/sim.h"

hc_key_colors hc_ring_key_colors(const hc_ring_sim *sim, const hc_ring_light *light);

#endif
