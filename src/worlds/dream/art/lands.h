/* The lands that a drifting flight passes through: the shape, the colours and the woods of each. */
#ifndef HC_WORLDS_DREAM_ART_LANDS_H
#define HC_WORLDS_DREAM_ART_LANDS_H

#include "scenery/trees.h"
#include "worlds/dream/settings.h"

enum {
    HC_DREAM_HOME = 0, /* the land that the settings describe */
    HC_DREAM_LANDS = 7 /* a prime, so that going round by any stride visits them all */
};

/* The noise at one place, each layer from about -1 to 1. From the broadest to the finest, their
 * hills are about 10,000, 2,700, 1,400 and 500 units apart. */
typedef struct hc_dream_layers {
    float range, mountain, ridge, crag;
    float wave; /* no noise: it rises from 0 to 1 along x, over and over */
} hc_dream_layers;

typedef struct hc_dream_land {
    /* The height, as a part of the vertical scale. Home has none: see height_field.c. */
    float (*shape)(const hc_dream_layers *noise);
    float terraces; /* steps in the vertical scale, or 0 */
    float summit;   /* where it has the peak's colour, as a part of that height at home */
    float by_slope; /* 0 to 1: how far steepness takes the place of height in choosing colours */
    hc_dream_colors colors;
    float woods, tree_line;     /* their thickness and their height, as parts of those at home */
    hc_tree_kind heart, fringe; /* of a wood: the first has `tree` for its colour */
} hc_dream_land;

extern const hc_dream_land hc_dream_lands[HC_DREAM_LANDS];

static inline const hc_dream_colors *hc_dream_land_colors(const hc_dream_settings *settings,
                                                          int land) {
    return land == HC_DREAM_HOME ? &settings->colors : &hc_dream_lands[land].colors;
}

#endif
