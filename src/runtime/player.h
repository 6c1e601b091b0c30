/* halcyon/player.h for any list of worlds. */
#ifndef HC_RUNTIME_PLAYER_H
#define HC_RUNTIME_PLAYER_H

#include "halcyon/player.h"
#include "runtime/world.h"

/* The app is built in, or adopted, and outlives the player. */
hc_player *hc_player_start(const hc_app *app, const hc_player_desc *desc, hc_error *error);

#endif
