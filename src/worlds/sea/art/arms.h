/* The swimmer's arms and hands, as a model in the body's frame. */
#ifndef HC_WORLDS_SEA_ART_ARMS_H
#define HC_WORLDS_SEA_ART_ARMS_H

#include "geometry/builder.h"
#include "worlds/sea/sim/limbs.h"

/* Always adds the same number of faces. */
void hc_sea_arms_build(hc_builder *mesh, const hc_sea_limbs *limbs);

#endif
