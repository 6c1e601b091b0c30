/* Everything in the sea world that changes with time, and the terrain that it happens on. It owns
 * no memory beyond itself, so there is nothing to release, and it borrows the settings. */
#ifndef HC_WORLDS_SEA_SIM_SIM_H
#define HC_WORLDS_SEA_SIM_SIM_H

#include "scenery/grooving.h"
#include "worlds/sea/sim/pilot.h"
#include "worlds/sea/sim/shoals.h"
#include "worlds/sea/sim/swell.h"
#include "worlds/sea/sim/visitors.h"
#include "worlds/sea/sim/wake.h"

#define HC_SEA_OPENING_S 12.5f /* the length of the opening, in which the land rises */
#define HC_SEA_WELCOME_S 8.0f  /* after it, for which a caption says how to swim */

/* Where the camera is on its way between three views. render/camera.h turns this into a shot. */
typedef struct hc_sea_camera {
    float opening_s;  /* how far the opening has got */
    float arrived_s;  /* since it ended, up to HC_SEA_WELCOME_S */
    bool skipping;    /* the player has asked to hurry through the rest of it */
    bool map_toggled; /* the player has asked for the opposite of the top-down setting */
    float map;        /* 0 to 1: how far it has risen to the top-down view */
    float sunk;       /* 0 to 1: how far the eyes have followed the head under */
} hc_sea_camera;

typedef struct hc_sea_sim {
    const hc_sea_settings *settings;
    uint64_t tick;
    hc_pulse pulse; /* this and the groove are only for drawing */
    hc_grooving groove;
    hc_sea_terrain terrain; /* fixed once it is made */
    hc_sea_land land;       /* likewise */
    hc_sea_swimmer swimmer;
    hc_sea_walker walker;
    hc_sea_race race;
    hc_sea_pilot pilot;
    hc_sea_wake wake;
    hc_sea_shoals shoals;
    hc_sea_visitors visitors;
    hc_sea_camera camera;
} hc_sea_sim;

/* `sim` must be zeroed. It is over a megabyte, so keep it off the stack. */
bool hc_sea_sim_init(hc_sea_sim *sim, const hc_world_setup *setup, hc_error *error);

void hc_sea_sim_tick(hc_sea_sim *sim, const hc_tick *tick);

/* The waves as they are now. */
static inline hc_swell hc_sea_sim_swell(const hc_sea_sim *sim) {
    return hc_sea_swell(&sim->terrain, sim->settings->waves, sim->tick);
}

#endif
