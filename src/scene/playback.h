/* Reads the scene, and the changes to it, out of a replay file. */
#ifndef HC_SCENE_PLAYBACK_H
#define HC_SCENE_PLAYBACK_H

#include "scene/recipe.h"
#include "sim/replay.h"

/* A new recipe for the replay's scene, which plays the replay. Every later change is checked too,
 * so that a mistake shows before the first tick. */
bool hc_recipe_from_replay(hc_recipe *recipe, const hc_replay *replay, const char *path,
                           hc_error *error);
bool hc_recipe_read_replay(hc_recipe *recipe, const char *path, hc_error *error);

/* Makes one tick's changes to a recipe. */
bool hc_recipe_replay_step(hc_recipe *recipe, const hc_replay *replay, const hc_replay_step *step,
                           const char *path, hc_error *error);

#endif
