/* Models of the small things on the land, which only someone near the shore can make out. Each is
 * in metres, with its foot at the origin, and is to be drawn two-sided. */
#ifndef HC_WORLDS_SEA_ART_PLANTS_H
#define HC_WORLDS_SEA_ART_PLANTS_H

#include "geometry/builder.h"

typedef enum hc_sea_plant_kind {
    HC_SEA_PLANT_GRASS,
    HC_SEA_PLANT_MARRAM, /* the pale grass of dunes */
    HC_SEA_PLANT_FLOWERS,
    HC_SEA_PLANT_PEBBLE,
    HC_SEA_PLANT_SHELL,
    HC_SEA_PLANT_STARFISH,
    HC_SEA_PLANT_FERN, /* this and the rest are large */
    HC_SEA_PLANT_BUSH,
    HC_SEA_PLANT_STONE,
    HC_SEA_PLANT_DRIFTWOOD,
    HC_SEA_PLANT_KINDS
} hc_sea_plant_kind;

enum {
    HC_SEA_PLANT_VARIANTS = 4
};

/* Adds one to the caller's builder. */
void hc_sea_plant_build(hc_builder *mesh, hc_sea_plant_kind kind, int variant);

#endif
