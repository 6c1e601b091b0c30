/* Draws the sea world. It owns every mesh and cache, none of which changes what a frame shows, and
 * only reads the simulation. */
#ifndef HC_WORLDS_SEA_RENDER_RENDER_H
#define HC_WORLDS_SEA_RENDER_RENDER_H

#include "worlds/sea/sim/sim.h"

typedef struct hc_sea_render hc_sea_render;

/* It borrows the simulation's terrain, so it must be given the same simulation ever after. */
hc_sea_render *hc_sea_render_create(const hc_sea_sim *sim, hc_error *error);
void hc_sea_render_destroy(hc_sea_render *render);

/* Begins a frame, and leaves it open. */
bool hc_sea_render_draw(hc_sea_render *render, const hc_sea_sim *sim, const hc_view *view,
                        hc_error *error);

/* All the terrain and trees as they stand at this tick, in metres. */
bool hc_sea_render_export(hc_sea_render *render, const hc_sea_sim *sim,
                          const hc_geometry_sink *sink, hc_error *error);

/* As of the last frame drawn. */
hc_key_colors hc_sea_render_key_colors(const hc_sea_render *render, const hc_sea_sim *sim);

#endif
