/* Draws the ring. It owns every mesh and cache, which a frame borrows until it has ended. */
#ifndef HC_WORLDS_RING_RENDER_RENDER_H
#define HC_WORLDS_RING_RENDER_RENDER_H

#include "worlds/ring/sim/sim.h"

typedef struct hc_ring_render hc_ring_render;

/* NULL on error. */
hc_ring_render *hc_ring_render_create(uint64_t seed, hc_simd simd, hc_error *error);
void hc_ring_render_destroy(hc_ring_render *render);

/* Begins the frame, and leaves it open. */
bool hc_ring_render_draw(hc_ring_render *render, const hc_ring_sim *sim, const hc_view *view,
                         hc_error *error);

/* The terrain all the way round, as it is bent and lit at this moment. */
bool hc_ring_render_export(hc_ring_render *render, const hc_ring_sim *sim,
                           const hc_geometry_sink *sink, hc_error *error);

/* As of the last frame drawn. */
hc_key_colors hc_ring_render_key_colors(const hc_ring_render *render, const hc_ring_sim *sim);

#endif
