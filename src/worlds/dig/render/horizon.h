/* What lies beyond the field, only to be looked at: far isles and clouds, both made from the
 * seed. */
#ifndef HC_WORLDS_DIG_RENDER_HORIZON_H
#define HC_WORLDS_DIG_RENDER_HORIZON_H

#include "scenery/clouds.h"
#include "worlds/dig/render/terrain.h"

/* Replaces the mesh with the isles, in the terrain's own colours and light. */
void hc_dig_far_isles_build(hc_builder *mesh, const hc_dig_sim *sim, const hc_dig_terrain *terrain);

/* Returns their number. */
size_t hc_dig_clouds_list(const hc_dig_sim *sim, hc_cloud list[HC_MAX_CLOUDS]);

#endif
