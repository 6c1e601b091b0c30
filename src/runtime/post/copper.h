/* A sky in bands. The Amiga's coprocessor, the copper, could change a colour of the palette between
 * one line and the next. Games drew their skies so, and the sky cost them only that one colour. */
#ifndef HC_RUNTIME_POST_COPPER_H
#define HC_RUNTIME_POST_COPPER_H

#include "raster/frame.h"

enum {
    HC_COPPER_NODES = 33
};

/* The sky's colour at evenly spaced heights on the screen, from the top. */
typedef struct hc_copper {
    bool on;
    hc_mat4 view_projection;
    hc_rgb nodes[HC_COPPER_NODES];
} hc_copper;

/* Gives an open frame a sky whose colour depends on the row alone: that of its own gradient, down
 * the middle of the picture. The frame borrows `copper`, which is off if it has no such gradient.
 */
void hc_copper_take_sky(hc_copper *copper, hc_renderer *renderer);

/* The colour that the sky then has in row y of a picture of that height. */
uint32_t hc_copper_sky_at(const hc_copper *copper, int y, int height);

/* What the copper shows for that colour: one of 4096. */
uint32_t hc_copper_band(uint32_t sky);

#endif
