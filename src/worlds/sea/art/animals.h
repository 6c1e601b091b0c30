/* Models of the fish. Their fins are thin, so draw them two-sided. */
#ifndef HC_WORLDS_SEA_ART_ANIMALS_H
#define HC_WORLDS_SEA_ART_ANIMALS_H

#include "geometry/builder.h"
#include "scenery/flock.h"

/* The first few species are reef fish, and then comes the silver jack of the great schools. */
#define HC_SEA_REEF_SPECIES 5
#define HC_SEA_JACK HC_SEA_REEF_SPECIES

typedef enum hc_sea_fish_detail {
    HC_SEA_FISH_FLAT,
    HC_SEA_FISH_ROUND,
    HC_SEA_FISH_EYED
} hc_sea_fish_detail;

/* Adds a fish to the caller's builder, swimming as the boid does, at `scale` times its usual size
 * and shrunk by `presence`. Eyes are worth their faces only from close by. */
void hc_sea_fish_build(hc_builder *mesh, int species, const hc_boid *fish, float scale,
                       float presence, hc_sea_fish_detail detail);

#endif
