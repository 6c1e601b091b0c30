/* The colours that matter in a world at this moment, from which its own palettes are made.
 *
 * They come from its settings and its light, not from the picture. A palette fitted to each picture
 * would change whenever anything moved, and the whole screen would flicker with it. */
#ifndef HC_RUNTIME_POST_KEY_COLORS_H
#define HC_RUNTIME_POST_KEY_COLORS_H

#include <stdint.h>

enum {
    HC_KEY_COLORS = 16
};

/* Evenly spaced colours, from one end to the other. A ramp of one step is its `to`. */
typedef struct hc_key_ramp {
    uint32_t from, to;
    int steps;
} hc_key_ramp;

/* Their steps add up to HC_KEY_COLORS, and the ramps left over have none. A larger palette gives
 * each ramp more steps. */
typedef struct hc_key_colors {
    hc_key_ramp ramps[HC_KEY_COLORS];
} hc_key_colors;

#endif
