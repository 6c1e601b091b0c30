/* The soft shapes in a sky: streaks of high cloud, and the Milky Way. */
#ifndef HC_SCENERY_SKY_VEIL_H
#define HC_SCENERY_SKY_VEIL_H

#include "raster/effects.h"

enum {
    HC_VEIL_SIZE = 128
};

typedef struct hc_veil {
    float cirrus, galaxy;                              /* how much of each, 0 to 1 */
    float drift;                                       /* 0 to 1 */
    hc_rgb cirrus_color;                               /* 0 to 255 */
    uint8_t noise[HC_VEIL_SIZE + 1][HC_VEIL_SIZE + 1]; /* it tiles: the last row is the first */
} hc_veil;

void hc_veil_fill(hc_veil *veil, uint64_t seed);

/* An hc_sky_painter whose context is an hc_veil. */
void hc_veil_paint(const void *context, hc_vec3 direction, hc_rgb *color);

#endif
