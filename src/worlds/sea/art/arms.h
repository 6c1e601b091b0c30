/* The swimmer's arm and hand, as a model in the body's frame (see strokes.h). */
#ifndef HC_WORLDS_SEA_ART_ARMS_H
#define HC_WORLDS_SEA_ART_ARMS_H

#include "geometry/builder.h"
#include "worlds/sea/art/strokes.h"

/* Adds a right arm to the caller's builder, always with the same number of faces. The faster the
 * hand moves, the more its fingers close into a paddle. */
void hc_sea_arm_build(hc_builder *mesh, const hc_sea_hand_pose *pose, float speed_m_s);

#endif
