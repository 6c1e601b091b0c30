/* The birds, as tables of their right halves. A bird faces -z with y up, and measures 1 from its
 * spine to a wing tip. Wings are given spread flat; bird_mesh.h builds and bends them. */
#ifndef HC_WORLDS_DREAM_ART_SPECIES_H
#define HC_WORLDS_DREAM_ART_SPECIES_H

#include "geometry/shapes.h"

enum {
    HC_DREAM_SPECIES_COUNT = 3,
    HC_DREAM_WING_BANDS = 3
};

/* A section across the solid part of a wing. */
typedef struct hc_dream_rib {
    float x;
    float front, back; /* z */
    float thickness;
} hc_dream_rib;

/* A feather's shaft, from its root at (x, z). */
typedef struct hc_dream_quill {
    float x, z;
    float angle; /* 0 points straight back, and pi / 2 straight out */
    float length;
} hc_dream_quill;

/* Feathers spaced evenly from one quill to another. */
typedef struct hc_dream_fan {
    int count;
    hc_dream_quill first, last;
    float width, y;
    uint32_t color, tip_color;
} hc_dream_fan;

/* A lofted part: the body, a leg, an eye. */
typedef struct hc_dream_limb {
    const hc_section *sections;
    size_t count;
    int sides;
    bool paired; /* it has a mirror image */
} hc_dream_limb;

typedef struct hc_dream_species {
    float half_span; /* in the world's units */
    float beat_s;    /* how long a wing beat takes at an easy pace */
    float wrist;     /* the x at which the wing folds */
    const hc_dream_limb *limbs;
    size_t limb_count;
    const hc_dream_rib *ribs;
    size_t rib_count;
    uint32_t bands[HC_DREAM_WING_BANDS]; /* over the ribs, from front to back */
    uint32_t underwing;
    const hc_dream_fan *fans;
    size_t fan_count;
    hc_dream_fan tail;
} hc_dream_species;

/* Ended by NULL. */
extern const char *const hc_dream_species_names[HC_DREAM_SPECIES_COUNT + 1];
extern const hc_dream_species hc_dream_all_species[HC_DREAM_SPECIES_COUNT];

#endif
