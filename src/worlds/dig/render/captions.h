/* The HUD's sentences: the goal and the lessons, and a race's clock and its result. */
#ifndef HC_WORLDS_DIG_RENDER_CAPTIONS_H
#define HC_WORLDS_DIG_RENDER_CAPTIONS_H

#include "ui/font.h"
#include "worlds/dig/sim/sim.h"

enum {
    HC_DIG_CAPTION_BYTES = 128
};

/* Writes the advice that is due now, which may be empty. Returns how far it has faded in. */
float hc_dig_advice(const hc_dig_sim *sim, char text[HC_DIG_CAPTION_BYTES]);

void hc_dig_captions_draw(const hc_canvas *canvas, const hc_dig_sim *sim);

#endif
