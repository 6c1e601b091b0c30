/* Draws the airship. The rasteriser's lights know nothing of shadows, so each face is lit here: the
 * mountains may hide the sun from it, and so may the ship's own envelope. */
#ifndef HC_WORLDS_RING_RENDER_SHIP_H
#define HC_WORLDS_RING_RENDER_SHIP_H

#include "worlds/ring/art/models.h"
#include "worlds/ring/render/fields.h"

/* The part of the key light that passes the envelope, from 0 to 1. The point and the unit vector
 * towards the light are in the ship's own space. */
float hc_ring_past_envelope(hc_vec3 point, hc_vec3 to_key);

/* The part that passes the mountains, at a point near the ship. */
float hc_ring_past_mountains(const hc_ring_fields *fields, hc_vec3 point);

/* Builds the ship in `lit`, which the frame borrows, and adds its lanterns' halos to `glows`.
 * `fields` must have been filled round it. */
void hc_ring_ship_draw(hc_builder *lit, hc_builder *glows, hc_builder models[HC_RING_MODELS],
                       const hc_ring_fields *fields, hc_vec3 eye, hc_renderer *renderer);

#endif
