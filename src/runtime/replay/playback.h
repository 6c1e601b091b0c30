/* Reads the scene, and the changes to it, out of a replay file. */
#ifndef HC_RUNTIME_REPLAY_PLAYBACK_H
#define HC_RUNTIME_REPLAY_PLAYBACK_H

#include "runtime/config/config.h"
#include "runtime/replay/replay.h"

/* A new config for the replay's scene, which plays the replay. Every later change is checked too,
 * so that a mistake shows before the first tick. */
bool hc_config_from_replay(hc_config *config, const hc_app *app, const hc_replay *replay,
                           const char *path, hc_error *error);
bool hc_config_read_replay(hc_config *config, const hc_app *app, const char *path, hc_error *error);

/* Fails unless the replay that the config plays is of the world that was named beside it. */
bool hc_config_check_replay_of(const hc_config *config, const hc_world *named, hc_error *error);

/* Makes one tick's changes to a config. */
bool hc_config_replay_step(hc_config *config, const hc_replay *replay, const hc_replay_step *step,
                           const char *path, hc_error *error);

#endif
