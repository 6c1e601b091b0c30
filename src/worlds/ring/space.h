/* All that lies beyond the ring: nebula, stars, planets, and the star or the sun and moon. */
#ifndef HC_WORLDS_RING_SPACE_H
#define HC_WORLDS_RING_SPACE_H

#include "scenery/stars.h"
#include "worlds/ring/bodies.h"
#include "worlds/ring/nebula.h"
#include "worlds/ring/relief.h"

/* Start it zeroed. The frame borrows it. */
typedef struct hc_ring_space {
    hc_nebula nebula;
    hc_stars *stars;
    hc_ring_bodies bodies;
    hc_sky_glow glows[3];
} hc_ring_space;

bool hc_ring_space_start(hc_ring_space *space, uint64_t seed, hc_simd path, hc_error *error);
void hc_ring_space_release(hc_ring_space *space);

/* For the frame's descriptor. */
hc_sky hc_ring_space_sky(hc_ring_space *space, const hc_ring_light *light);

bool hc_ring_space_draw(hc_ring_space *space, const hc_ring_moment *moment, const hc_view *view,
                        const hc_camera_matrices *matrices, hc_error *error);

#endif
