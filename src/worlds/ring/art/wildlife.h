/* What lives on the ring: the kinds of plant and animal, how each animal moves, and the models that
 * scenery/trees.h lacks. Animals face -z and stand on y = 0. They are as tall as the trees, so that
 * they can be made out from the ship. */
#ifndef HC_WORLDS_RING_ART_WILDLIFE_H
#define HC_WORLDS_RING_ART_WILDLIFE_H

#include "scenery/trees.h"

typedef enum hc_ring_plant {
    HC_RING_CONIFER = HC_TREE_CONIFER,
    HC_RING_BROADLEAF = HC_TREE_BROADLEAF,
    HC_RING_PALM = HC_TREE_PALM,
    HC_RING_FIR = HC_TREE_KIND_COUNT, /* under snow */
    HC_RING_CACTUS,
    HC_RING_PLANTS
} hc_ring_plant;

typedef enum hc_ring_species {
    HC_RING_DEER,
    HC_RING_CAMEL,
    HC_RING_PENGUIN,
    HC_RING_WHALE,
    HC_RING_SPECIES
} hc_ring_species;

/* The models. Plants are 1 high. Each animal has three in a row: its body, the part that bends at
 * its joint, and a leg that hangs from the origin, or for a whale its spout. */
enum {
    HC_RING_FIR_MODEL,
    HC_RING_CACTUS_MODEL,
    HC_RING_TENT_MODEL,
    HC_RING_FLAME_MODEL,
    HC_RING_FOAM_MODEL,
    HC_RING_ANIMAL_MODELS,
    HC_RING_WILDLIFE_MODELS = HC_RING_ANIMAL_MODELS + 3 * HC_RING_SPECIES
};

#define HC_RING_BODY(species) (HC_RING_ANIMAL_MODELS + 3 * (species))
#define HC_RING_BENDING(species) (HC_RING_BODY(species) + 1)
#define HC_RING_LIMB(species) (HC_RING_BODY(species) + 2)

/* An animal goes round and round an ellipse, in walks with rests between. Lengths are in units. */
typedef struct hc_ring_habits {
    int herd;                   /* the most animals in one */
    float spacing;              /* of their ellipses, across the ring */
    float track_x, track_ahead; /* the ellipse's radii */
    float walk, stride;         /* the lengths of one walk, and of one cycle of the legs */
    float size;                 /* the model's height, or a whale's breadth */
    float scale;                /* of the model, for an animal of middling age */
    int legs;
    hc_vec3 hip, joint; /* where the right hind leg hangs, and where the neck or the tail bends */
    float bend_rad;     /* of the neck as it feeds, or of the tail as it swims */
    float waddle_rad;
    float stray_rad; /* how far round its ellipse one may be from the others */
} hc_ring_habits;

extern const hc_ring_habits hc_ring_habits_of[HC_RING_SPECIES];

/* The builders start zeroed, and the caller releases them even if this fails. */
bool hc_ring_wildlife_build(hc_builder models[HC_RING_WILDLIFE_MODELS], hc_error *error);

#endif
