/* What is made from a world's key colours: a palette of its own, or a way to spread its picture
 * over a few inks that are not its own. */
#ifndef HC_RUNTIME_POST_OWN_COLORS_H
#define HC_RUNTIME_POST_OWN_COLORS_H

#include "formats/image/palette_file.h"
#include "raster/reference/resolve.h"
#include "runtime/post/key_colors.h"

/* A palette of `count` colours, 16 or 32, of so many bits a channel. Some may be the same. */
void hc_key_colors_list(const hc_key_colors *keys, size_t count, int bits, hc_color_list *list);

/* For a program that gives none: a ramp of each hue, and some that fade into its horizon. */
hc_key_colors hc_key_colors_under(const hc_atmosphere *air);

/* Ramps of inks from dark to light: one for a picture's cool colours, and one for its warm ones. */
typedef struct hc_inks {
    int count;
    uint32_t cool[4], warm[4];
} hc_inks;

/* A gradient map, which replaces each colour by a place on the inks' ramps. */
typedef struct hc_gradient_map {
    const hc_inks *inks; /* NULL leaves colours as they are */
    uint8_t tones[256];  /* for each brightness, how far along a ramp */
    int32_t warmth;      /* red less green and blue, where the two ramps meet */
} hc_gradient_map;

/* One that uses all the inks on a picture of these colours, whether that is dark or pale. */
hc_gradient_map hc_gradient_map_for(const hc_inks *inks, const hc_color_list *colors);

uint32_t hc_gradient_map_apply(const hc_gradient_map *map, uint32_t color);

#endif
