/* From whatever a user names as a SCENE to a new config, with one of `worlds`. The caller frees
 * it with hc_config_free. This is also where the keys of a replay are read. */
#ifndef HC_RUNTIME_CONFIG_LOAD_H
#define HC_RUNTIME_CONFIG_LOAD_H

#include "runtime/config/config.h"
#include "runtime/replay/replay.h"

/* `name` is a world, or a scene, replay or model file; NULL is the first world. */
bool hc_config_load(hc_config *config, const hc_world_list *worlds, const char *name,
                    hc_error *error);

/* From a scene file that is already parsed, and any replay that it names. `path` names the file in
 * errors and anchors its relative paths. */
bool hc_config_from_ini(hc_config *config, const hc_world_list *worlds, const hc_ini *ini,
                        const char *path, hc_error *error);

/* A new config for the replay's scene, which plays the replay. Every later change is checked too,
 * so that a mistake shows before the first tick. */
bool hc_config_from_replay(hc_config *config, const hc_world_list *worlds, const hc_replay *replay,
                           const char *path, hc_error *error);
bool hc_config_read_replay(hc_config *config, const hc_world_list *worlds, const char *path,
                           hc_error *error);

/* Fails unless the replay that the config plays is of the world that was named beside it. */
bool hc_config_check_replay_of(const hc_config *config, const hc_world_type *named,
                               hc_error *error);

/* Makes one tick's changes to a config. */
bool hc_config_replay_step(hc_config *config, const hc_replay *replay, const hc_replay_step *step,
                           const char *path, hc_error *error);

/* By its extension. */
bool hc_is_model_file(const char *path);

#endif
