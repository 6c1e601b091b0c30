/* Small shoals that keep the swimmer company. One that is left behind dwindles away, and comes
 * back further on. */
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
    hc_vec3 home;
    float presence; /* 0 to 1 */
    bool leaving;
} hc_sea_shoal;

typedef struct hc_sea_shoals {
    hc_sea_shoal shoals[HC_SEA_SHOAL_COUNT];
    uint64_t moves;
} hc_sea_shoals;

void hc_sea_shoals_start(hc_sea_shoals *shoals, const hc_sea_swimmer *swimmer,
                         const hc_sea_terrain *terrain);
void hc_sea_shoals_tick(hc_sea_shoals *shoals, const hc_sea_swimmer *swimmer,
                        const hc_sea_terrain *terrain);

#endif
