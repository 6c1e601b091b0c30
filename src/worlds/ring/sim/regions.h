/* The regions that the ship passes over: their order, and the shape of each one's land. All are
 * pure functions. Heights are above the water, as parts of the `height-scale` setting. */
#ifndef HC_WORLDS_RING_SIM_REGIONS_H
#define HC_WORLDS_RING_SIM_REGIONS_H

#include "worlds/ring/art/regions.h"

/* It does not divide the ring's length, so the borders lie elsewhere on every revolution. */
#define HC_RING_REGION_LENGTH 740.0

/* The border that is nearest to some place along the flight. */
typedef struct hc_ring_border {
    hc_ring_region before, after;
    float past; /* how far the place is beyond it, in units */
} hc_ring_border;

hc_ring_border hc_ring_border_near(uint64_t seed, double along);

/* What the land at one vertex is made from. The noises run from about -1 to 1, broadest first. */
typedef struct hc_ring_site {
    float x;
    double along;
    float valley; /* the height that it would have without regions */
    float hills, towers, creases, woods, floes;
} hc_ring_site;

float hc_ring_region_height(hc_ring_region region, const hc_ring_site *site);

/* No region's land is higher, this far across or nearer the middle. */
float hc_ring_region_ceiling(float x);

#endif
