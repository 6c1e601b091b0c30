/* The swimmer's arms and hands, as a model in the body's frame. */
#ifndef HC_WORLDS_SEA_ARMS_H
#define HC_WORLDS_SEA_ARMS_H

#include "geometry/builder.h"
#include "worlds/sea/strokes.h"

/* Always adds the same number of faces. */
void hc_arms_build(hc_builder *mesh, const hc_limbs *limbs);

#endif
