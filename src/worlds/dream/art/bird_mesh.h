/* Builds a species' mesh from its tables, and animates it by bending its wings and neck. The caller
 * owns the meshes. */
#ifndef HC_WORLDS_DREAM_ART_BIRD_MESH_H
#define HC_WORLDS_DREAM_ART_BIRD_MESH_H

#include "worlds/dream/art/species.h"

typedef struct hc_dream_wingbeat {
    float stroke; /* 0 to 1, from the wings' highest point */
    float effort; /* 0 soaring, 1 beating */
    float tuck;   /* 0 to 1: how far they are swept back for a dive */
    float low;    /* 0 to 1: how far the stroke is kept high and shallow, to clear the water */
} hc_dream_wingbeat;

/* Adds the bird with its wings flat, and returns the first of the wings' vertices, which are last.
 * Feathers are thin, so draw it two-sided. */
size_t hc_dream_bird_mesh_build(hc_builder *builder, const hc_dream_species *species);

/* Bends `count` flat wing vertices into `bent`. */
void hc_dream_bird_mesh_bend(const hc_dream_species *species, hc_dream_wingbeat beat,
                             const float *flat, size_t count, float *bent);

/* Curves the neck among `count` body vertices, to turn the head left and up by these radians. */
void hc_dream_bird_mesh_look(float left, float up, const float *straight, size_t count,
                             float *bent);

#endif
