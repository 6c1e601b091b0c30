/* Draws a game: sky, sea, land, plants, props and HUD. */
#ifndef HC_WORLDS_DIG_RENDER_RENDER_H
#define HC_WORLDS_DIG_RENDER_RENDER_H

#include "worlds/dig/sim/sim.h"

typedef struct hc_dig_render hc_dig_render;

/* It keeps the game's address, and changes nothing there but the field's list of changes. */
hc_dig_render *hc_dig_render_create(hc_dig_sim *sim, hc_simd simd, hc_error *error);
void hc_dig_render_destroy(hc_dig_render *render);

/* Call it when the settings have changed. */
void hc_dig_render_restyle(hc_dig_render *render);

bool hc_dig_render_draw(hc_dig_render *render, const hc_view *view, hc_error *error);

#endif
