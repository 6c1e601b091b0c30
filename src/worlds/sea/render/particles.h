/* The small things in the water: the wake's bubbles and spray, and drifting motes. The caller owns
 * the room for both, which the frame borrows. */
#ifndef HC_WORLDS_SEA_RENDER_PARTICLES_H
#define HC_WORLDS_SEA_RENDER_PARTICLES_H

#include "geometry/builder.h"
#include "worlds/sea/sim/sim.h"

#define HC_SEA_MOTES 420
#define HC_SEA_BUBBLE_SIDES 10

/* The most that the bubbles have, and so the most vertices too: they have fewer of those. */
#define HC_SEA_BUBBLE_MAX_FACES ((size_t)HC_SEA_MAX_BUBBLES * 3 * HC_SEA_BUBBLE_SIDES)

typedef struct hc_sea_motes {
    float positions[HC_SEA_MOTES * 3];
    uint32_t colors[HC_SEA_MOTES];
} hc_sea_motes;

/* Adds the bubbles to a builder, as translucent rings that face the camera, `lift_m` higher. */
void hc_sea_bubbles_build(hc_builder *mesh, const hc_sea_wake *wake, float lift_m,
                          const hc_view *view, const hc_camera_matrices *matrices, uint32_t color);

/* Specks that hang in the water and show its movement past the eye. They glint with the music.
 * The view may be only a band of a picture of that height. */
void hc_sea_motes_draw(hc_sea_motes *motes, const hc_sea_sim *sim, const hc_view *view,
                       const hc_camera_matrices *matrices, uint32_t color, int picture_height);

#endif
