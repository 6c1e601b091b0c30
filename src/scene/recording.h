/* Joins replay files to recipes: reading the scene out of one, and keeping a run as one. */
#ifndef HC_SCENE_RECORDING_H
#define HC_SCENE_RECORDING_H

#include "base/bytes.h"
#include "base/path.h"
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

/* Zeroed, it keeps nothing. */
typedef struct hc_recording {
    char path[HC_PATH_BYTES];
    hc_string text;
    hc_input input; /* the last tick's */
    /* A run that rewrites its save could not be played again from it, so the save as it was at the
     * start goes beside the replay. The path is empty if there was none. */
    char save_path[HC_PATH_BYTES];
    hc_buffer save;
} hc_recording;

/* Fails now if the file could not be written later. An older file stays until the save. */
bool hc_recording_start(hc_recording *recording, const char *path, const hc_recipe *recipe,
                        hc_error *error);
void hc_recording_add_change(hc_recording *recording, uint64_t tick, const hc_recipe *before,
                             const hc_recipe *recipe);
void hc_recording_add_input(hc_recording *recording, uint64_t tick, const hc_input *input);

/* Writes the run up to that tick. Recording may go on afterwards. */
bool hc_recording_save(const hc_recording *recording, uint64_t tick, hc_error *error);
void hc_recording_free(hc_recording *recording);

#endif
