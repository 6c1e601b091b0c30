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
    HC_SEA_PLANT_SOWN_KINDS,
    /* These dress a tree that is near. A collar is for a trunk of radius 1, and the others are for
     * a tree that is 1 high. */
    HC_SEA_PLANT_COLLAR = HC_SEA_PLANT_SOWN_KINDS,
    HC_SEA_PLANT_FRONDS,
    HC_SEA_PLANT_COCONUTS,
    HC_SEA_PLANT_BOUGHS,
    HC_SEA_PLANT_SPRAYS, /* a conifer's boughs */
    HC_SEA_PLANT_KINDS
} hc_sea_plant_kind;

enum {
    HC_SEA_PLANT_VARIANTS = 4
};

/* Both kinds of boughs have their origin this far up the tree, so that its crown hides them while
 * they are small. */
#define HC_SEA_BOUGHS_ORIGIN 0.6f

/* Light comes through thin leaves, so they are shaded alike on both sides; and the wind bends them.
 */
static inline bool hc_sea_plant_is_thin(int kind) {
    return kind <= HC_SEA_PLANT_FLOWERS || kind == HC_SEA_PLANT_FERN || kind == HC_SEA_PLANT_FRONDS;
}

/* Into an empty builder. */
void hc_sea_plant_build(hc_builder *mesh, hc_sea_plant_kind kind, int variant);

#endif
