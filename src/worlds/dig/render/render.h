/* Draws the simulation: sky, sea, terrain, plants, props and HUD. It owns the meshes and the baked
 * light, and brings them up to date by comparing revisions, so it serves one simulation only. */
#ifndef HC_WORLDS_DIG_RENDER_RENDER_H
#define HC_WORLDS_DIG_RENDER_RENDER_H

#include "worlds/dig/sim/sim.h"

typedef struct hc_dig_render hc_dig_render;

hc_dig_render *hc_dig_render_create(uint64_t seed, hc_simd simd, hc_error *error);
void hc_dig_render_destroy(hc_dig_render *render);

bool hc_dig_render_draw(hc_dig_render *render, const hc_dig_sim *sim, const hc_view *view,
                        hc_error *error);

/* As of the last frame drawn. */
hc_key_colors hc_dig_render_key_colors(const hc_dig_render *render, const hc_dig_sim *sim);

#endif
