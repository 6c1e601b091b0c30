/* What the player hears and feels of play: sounds, fragments, and the camera's give. */
#ifndef HC_WORLDS_DIG_SIM_FEEDBACK_H
#define HC_WORLDS_DIG_SIM_FEEDBACK_H

#include "worlds/dig/sim/sim.h"

/* After the player's step; `before` is the player as it was. */
void hc_dig_feedback_step(hc_dig_sim *sim, const hc_dig_player *before, const hc_tick *tick);

/* After a stroke that changed the land. */
void hc_dig_feedback_stroke(hc_dig_sim *sim, bool building, hc_cues *cues);

/* Before the sphere is replaced. */
void hc_dig_feedback_catch(hc_dig_sim *sim, hc_cues *cues);

#endif
