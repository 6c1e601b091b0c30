/* Long runs of sea's autopilot, made quick by leaving out the fish, the wake and the sound. */
#ifndef HC_TESTS_SEA_RIG_H
#define HC_TESTS_SEA_RIG_H

#include "worlds/sea/sim/sim.h"

static inline void hc_sea_rig_idle(hc_sea_sim *sea, int ticks) {
    for (int i = 0; i < ticks; i++) {
        hc_cues cues = {0};
        const hc_tick tick = {.idle_ticks = UINT64_MAX, .cues = &cues};
        const hc_sea_controls controls = hc_sea_pilot_tick(
            &sea->pilot, &tick, &sea->swimmer, &sea->walker, &sea->race, &sea->land, sea->settings);
        hc_sea_body_tick(&sea->walker, &sea->swimmer, &controls, &sea->land, sea->settings,
                         &sea->wake, &cues);
        hc_sea_race_tick(&sea->race, &tick, &sea->swimmer, &sea->walker, &sea->land, sea->settings);
    }
}

#endif
