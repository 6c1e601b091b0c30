/* Small shoals that keep the swimmer company. One that is left behind dwindles away, and comes
 * back further on. */
#ifndef HC_WORLDS_SEA_SHOALS_H
#define HC_WORLDS_SEA_SHOALS_H

#include "scenery/flock.h"
#include "worlds/sea/swimmer.h"

enum {
    HC_SHOAL_COUNT = 5,
    HC_SHOAL_SIZE = 24
};

typedef struct hc_shoal {
    hc_flock flock;
    hc_vec3 home;
    float presence; /* 0 to 1 */
    bool leaving;
} hc_shoal;

typedef struct hc_shoals {
    hc_shoal shoals[HC_SHOAL_COUNT];
    uint64_t moves;
} hc_shoals;

void hc_shoals_start(hc_shoals *shoals, const hc_swimmer *swimmer, const hc_ground *ground);
void hc_shoals_tick(hc_shoals *shoals, const hc_swimmer *swimmer, const hc_ground *ground);

#endif
