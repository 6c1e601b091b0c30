/* Small shoals that keep the swimmer company. One that is left behind dwindles away, and comes
 * back further on. A plain value, which owns no memory. */
#ifndef HC_WORLDS_SEA_SIM_SHOALS_H
#define HC_WORLDS_SEA_SIM_SHOALS_H

#include "scenery/flock.h"
#include "worlds/sea/sim/swimmer.h"

enum {
    HC_SEA_SHOAL_COUNT = 5,
    HC_SEA_SHOAL_SIZE = 24
};

typedef struct hc_sea_shoal {
    hc_flock flock;
    hc_vec3 home;   /* what it wheels round */
    float presence; /* 0 to 1: scales the fish as it comes and goes */
    bool leaving;
} hc_sea_shoal;

typedef struct hc_sea_shoals {
    hc_sea_shoal shoals[HC_SEA_SHOAL_COUNT];
    uint64_t moves; /* how many homes have been chosen, which seeds the next */
} hc_sea_shoals;

void hc_sea_shoals_start(hc_sea_shoals *shoals, const hc_sea_swimmer *swimmer,
                         const hc_sea_terrain *terrain);
void hc_sea_shoals_tick(hc_sea_shoals *shoals, const hc_sea_swimmer *swimmer,
                        const hc_sea_terrain *terrain);

#endif
