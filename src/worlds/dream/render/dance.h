/* What the groove does to one frame's land, light and water. It keeps no state, and where the
 * groove is at rest it changes nothing. */
#ifndef HC_WORLDS_DREAM_RENDER_DANCE_H
#define HC_WORLDS_DREAM_RENDER_DANCE_H

#include "scenery/water.h"
#include "worlds/dream/render/chunk_mesh.h"
#include "worlds/dream/sim/hours.h"

/* The swells of the accents that are still on their way to the horizon. */
hc_dream_swells hc_dream_swells_of(const hc_groove *groove, float water_level);

/* For hc_skyscape_desc: a chorus sets the sky alight. */
float hc_dream_blaze_of(const hc_groove *groove, const hc_dream_hour *hour);

void hc_dream_dance_shading(hc_dream_shading *shading, const hc_groove *groove, uint64_t tick);
void hc_dream_dance_water(hc_water_desc *water, const hc_groove *groove);

#endif
