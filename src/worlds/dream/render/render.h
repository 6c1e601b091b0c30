/* Draws the simulation: sky, terrain, water and all that is over them. It owns the caches, and the
 * meshes that a frame borrows. */
#ifndef HC_WORLDS_DREAM_RENDER_RENDER_H
#define HC_WORLDS_DREAM_RENDER_RENDER_H

#include "worlds/dream/render/bird.h"
#include "worlds/dream/sim/sim.h"

typedef struct hc_dream_render hc_dream_render;

hc_dream_render *hc_dream_render_create(uint64_t seed, hc_error *error);
void hc_dream_render_destroy(hc_dream_render *render);

/* It poses the bird, whose mesh the frame borrows too. */
bool hc_dream_render_draw(hc_dream_render *render, const hc_dream_sim *sim, hc_dream_bird *bird,
                          const hc_view *view, hc_error *error);

/* The terrain all round the bird, as far as one sees, with the bird above the origin. */
bool hc_dream_render_export(hc_dream_render *render, const hc_dream_sim *sim,
                            const hc_geometry_sink *sink, hc_error *error);

/* As of the last frame drawn. */
hc_key_colors hc_dream_render_key_colors(const hc_dream_render *render, const hc_dream_sim *sim);

#endif
