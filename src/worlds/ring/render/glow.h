/* A soft light round a lamp, for a mesh that is drawn unlit and added to the picture. */
#ifndef HC_WORLDS_RING_RENDER_GLOW_H
#define HC_WORLDS_RING_RENDER_GLOW_H

#include "geometry/builder.h"

enum {
    HC_RING_GLOW_SIDES = 10
};

/* Discs that face the eye, one inside another, each with the colour's alpha. They stand a radius
 * nearer than `centre`, so that what is round the lamp does not cut into them. */
void hc_ring_add_glow(hc_builder *glows, hc_vec3 eye, hc_vec3 centre, float radius, int discs,
                      uint32_t color);

#endif
