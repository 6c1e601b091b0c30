/* All that lies beyond the ring: nebula, stars, planets, and the star or the sun and moon. The
 * bodies are built round the eye for each frame, so they seem infinitely far. */
#ifndef HC_WORLDS_RING_RENDER_SPACE_H
#define HC_WORLDS_RING_RENDER_SPACE_H

#include "geometry/builder.h"
#include "scenery/stars.h"
#include "worlds/ring/render/light.h"
#include "worlds/ring/render/nebula.h"
#include "worlds/ring/sim/sim.h"

/* It owns the stars and the meshes, which a frame borrows. */
typedef struct hc_ring_space {
    hc_nebula nebula;
    hc_stars *stars;
    hc_builder solid, shining; /* the opaque bodies, and those whose light is added */
    hc_sky_glow glows[3];
} hc_ring_space;

/* Start it zeroed, and release it even if this fails. */
bool hc_ring_space_init(hc_ring_space *space, uint64_t seed, hc_simd simd, hc_error *error);
void hc_ring_space_release(hc_ring_space *space);

/* For the frame's descriptor. */
hc_sky hc_ring_space_sky(hc_ring_space *space, const hc_ring_light *light);

bool hc_ring_space_draw(hc_ring_space *space, const hc_ring_sim *sim, const hc_ring_light *light,
                        const hc_view *view, const hc_camera_matrices *matrices, hc_error *error);

#endif
