/* What lives on the near land: trees that grow from saplings as they come, and flocks of birds. */
#ifndef HC_WORLDS_RING_WILDLIFE_H
#define HC_WORLDS_RING_WILDLIFE_H

#include "scenery/birds.h"
#include "scenery/trees.h"
#include "worlds/ring/ground.h"

enum {
    HC_RING_FLOCKS = 4
};

/* Start it zeroed. The frame borrows it. */
typedef struct hc_ring_wildlife {
    uint64_t seed;
    hc_flock flocks[HC_RING_FLOCKS]; /* on the track */
    hc_vec3 goals[HC_RING_FLOCKS];
    hc_birds birds[HC_RING_FLOCKS];
    hc_trees *trees;
    hc_builder forest;
} hc_ring_wildlife;

bool hc_ring_wildlife_start(hc_ring_wildlife *wildlife, const hc_ring_moment *moment, uint64_t seed,
                            hc_error *error);
void hc_ring_wildlife_release(hc_ring_wildlife *wildlife);

/* `advance` is how far the ship went in this tick. The moment needs no light. */
void hc_ring_wildlife_tick(hc_ring_wildlife *wildlife, const hc_ring_moment *moment, float advance);

/* After the ground has been drawn, since the trees stand on its vertices. */
bool hc_ring_wildlife_draw(hc_ring_wildlife *wildlife, const hc_ring_ground *ground,
                           const hc_ring_moment *moment, hc_renderer *renderer,
                           const hc_frustum *frustum, hc_error *error);

#endif
