/* The land as flying things feel it: how high one must be to clear it. It remembers the points
 * that it was asked about, which changes its speed and never its answers. */
#ifndef HC_WORLDS_DREAM_GROUND_H
#define HC_WORLDS_DREAM_GROUND_H

#include "worlds/dream/land.h"

enum {
    HC_DREAM_MEMORY_SIDE = 128, /* lattice points; a power of two */
    /* hc_dream_ground_around is above everything drawn within this many units. */
    HC_DREAM_SAFE_RADIUS = 40,
    HC_DREAM_TREE_HEIGHT = 38 /* of the tallest, in units */
};

typedef struct hc_dream_memory {
    hc_dream_point point;
    hc_dream_sample sample;
    /* The most round it: of the height at a full breath, and of the swell and the shiver. */
    hc_dream_sample most;
    bool has_most;
    uint32_t epoch;
} hc_dream_memory;

typedef struct hc_dream_ground {
    hc_dream_land land;
    hc_dream_origin origin; /* of the places asked about */
    hc_dream_breath breath;
    bool water, trees;
    uint32_t epoch; /* counts the lands so far */
    hc_dream_memory memory[HC_DREAM_MEMORY_SIDE * HC_DREAM_MEMORY_SIDE];
} hc_dream_ground;

/* Start the struct as zeros. Call this again whenever the settings change. */
void hc_dream_ground_set(hc_dream_ground *ground, const hc_dream_settings *settings, uint64_t seed,
                         hc_simd simd);

/* The top of land, water or woods at the lattice point near a place. It allows for a full breath
 * at all times, so music of ordinary reactivity leaves a flight as it is. */
float hc_dream_ground_at(hc_dream_ground *ground, float x, float z);

/* The highest such top round a place. */
float hc_dream_ground_around(hc_dream_ground *ground, float x, float z);

#endif
