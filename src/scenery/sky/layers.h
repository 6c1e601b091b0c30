/* The soft layers of a sky, streaks of cirrus and the Milky Way, which are painted over its
 * gradient from one tiling noise texture. */
#ifndef HC_SCENERY_SKY_LAYERS_H
#define HC_SCENERY_SKY_LAYERS_H

#include "raster/effects.h"

enum {
    HC_SKY_NOISE_SIZE = 128
};

typedef struct hc_sky_layers {
    float cirrus, galaxy; /* how much of each, 0 to 1 */
    float drift;          /* 0 to 1 */
    hc_rgb cirrus_color;  /* 0 to 255 */
    uint8_t noise[HC_SKY_NOISE_SIZE + 1]
                 [HC_SKY_NOISE_SIZE + 1]; /* it tiles: the last row is the first */
} hc_sky_layers;

/* Makes the noise. The layers must start zeroed. */
void hc_sky_layers_init(hc_sky_layers *layers, uint64_t seed);

/* An hc_sky_painter whose context is an hc_sky_layers. */
void hc_sky_layers_paint(const void *context, hc_vec3 direction, hc_rgb *color);

#endif
