/* Draws the wake: a spreading V of foam, rings of ripples and spray. The caller owns the mesh. */
#ifndef HC_WORLDS_DREAM_RENDER_WAKE_H
#define HC_WORLDS_DREAM_RENDER_WAKE_H

#include "geometry/builder.h"
#include "scenery/sky.h"
#include "worlds/dream/sim/sim.h"

enum {
    HC_DREAM_WAKE_VERTICES = 112 * HC_DREAM_MARKS /* enough for its faces too */
};

/* Replaces the mesh, which is to be drawn blended, unlit and two-sided. */
void hc_dream_wake_build(hc_builder *mesh, const hc_dream_sim *sim, const hc_daylight *daylight,
                         const hc_camera_matrices *matrices);

#endif
