/* Where the autopilot goes when it is not following the coast: round the buoys, on a visit to a
 * beach, or back to the water from wherever the player left it. A plain value, which owns no
 * memory. */
#ifndef HC_WORLDS_SEA_SIM_ERRAND_H
#define HC_WORLDS_SEA_SIM_ERRAND_H

#include "worlds/sea/sim/race.h"

typedef enum hc_sea_manner {
    HC_SEA_STROLL,
    HC_SEA_HURRY,
    HC_SEA_LEAP, /* at a run, and jumping on arrival */
    HC_SEA_GAZE  /* standing still, and turning to face the place */
} hc_sea_manner;

typedef struct hc_sea_waypoint {
    hc_vec3 place;
    hc_sea_manner manner;
} hc_sea_waypoint;

enum {
    HC_SEA_MAX_WAYPOINTS = 8
};

/* Start it as {0}. */
typedef struct hc_sea_errand {
    hc_sea_waypoint route[HC_SEA_MAX_WAYPOINTS];
    int count, next;  /* it is over when they are equal */
    float patience_s; /* until it gives up on the next waypoint */
    float touring_s;  /* since the last visit */
    uint32_t visits;
    bool leaping; /* it reached the end of a ledge at this tick */
} hc_sea_errand;

/* The waypoint to make for, valid until the next call; or NULL, to follow the coast. A visit to a
 * beach begins only if `free`. */
const hc_sea_waypoint *hc_sea_errand_tick(hc_sea_errand *errand, const hc_sea_swimmer *body,
                                          const hc_sea_walker *walker, const hc_sea_race *race,
                                          const hc_sea_land *land, bool free);

#endif
