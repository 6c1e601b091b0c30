/* Who is swimming: the player, or an autopilot that works the same controls. It follows the coast,
 * dives to the reef, comes up for air and runs errands. A plain value, which owns no memory. */
#ifndef HC_WORLDS_SEA_SIM_PILOT_H
#define HC_WORLDS_SEA_SIM_PILOT_H

#include "worlds/sea/sim/errand.h"

/* Start it as {0}. */
typedef struct hc_sea_pilot {
    bool diving;
    uint32_t dives;
    float surface_s;            /* since the last dive */
    float turn_rate, tilt_rate; /* radians a second, eased */
    hc_sea_errand errand;
} hc_sea_pilot;

/* The yaw that follows the coast. A sightseer bears towards the land, to have it in view. */
float hc_sea_pilot_heading(const hc_sea_land *land, hc_vec3 at, bool sightseeing);

bool hc_sea_on_autopilot(const hc_sea_settings *settings, uint64_t idle_ticks);

/* A swimmer who has run out of air is taken to the surface, whoever is in charge. */
hc_sea_controls hc_sea_pilot_tick(hc_sea_pilot *pilot, const hc_tick *tick,
                                  const hc_sea_swimmer *swimmer, const hc_sea_walker *walker,
                                  const hc_sea_race *race, const hc_sea_land *land,
                                  const hc_sea_settings *settings);

#endif
