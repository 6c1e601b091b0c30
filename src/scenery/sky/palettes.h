/* The colours of each kind of sky at each time of day: a blend of three palettes, chosen by eye,
 * for a high sun, a sun on the horizon and night. */
#ifndef HC_SCENERY_SKY_PALETTES_H
#define HC_SCENERY_SKY_PALETTES_H

#include "halcyon/outdoors.h"

#define HC_SKY_KIND_COUNT (HC_SKY_BLUE + 1)

/* The choices of a setting, in that order and ended by NULL. */
extern const char *const hc_sky_names[HC_SKY_KIND_COUNT + 1];

typedef enum hc_sky_color {
    HC_SKY_BELOW, /* the gradient, from the haze under the horizon... */
    HC_SKY_HORIZON,
    HC_SKY_ZENITH = HC_SKY_HORIZON + 5, /* ...up to here */
    HC_SKY_DISC,
    HC_SKY_GLOW,
    HC_SKY_CIRRUS,
    HC_SKY_CLOUD_LIT,
    HC_SKY_CLOUD_SHADE,
    HC_SKY_DIRECT, /* lights, for which 255 is a strength of 1 */
    HC_SKY_FROM_ABOVE,
    HC_SKY_FROM_BELOW,
    HC_SKY_COLOR_COUNT
} hc_sky_color;

typedef struct hc_sky_palette {
    uint32_t colors[HC_SKY_COLOR_COUNT];
    float cirrus, stars; /* 0 to 1 */
} hc_sky_palette;

/* For a sun at that height, the y of its direction. `moonlight`, from 0 to 1, brightens the night.
 * The colours are opaque. */
hc_sky_palette hc_sky_palette_at(hc_sky_kind kind, float sun_height, float moonlight);

hc_sky_palette hc_sky_palette_lerp(const hc_sky_palette *a, const hc_sky_palette *b, float t);

#endif
