#include "scene/playback.h"

#include "base/file.h"
#include "base/text.h"
#include "scene/scene_file.h"

/* Nothing writes a replay's save, so new land in its place could only be the wrong run. */
static bool finds_save(const hc_recipe *recipe, const hc_ini_entry *entry, const char *path,
                       hc_error *error) {
    const hc_setting *row = hc_recipe_save_row(recipe);
    const char *save = row && hc_name_equal(row->name, entry->key)
                           ? hc_setting_file(row, recipe->parts[HC_WORLD_SETTINGS].values)
                           : NULL;
    if (!save || hc_file_kind_of(save) != HC_FILE_MISSING) {
        return true;
    }
    hc_error_set(error, HC_ERROR_IO,
                 "this save is missing; put it back, or delete the line to play on other land");
    hc_error_prefix(error, "%s:%d: %s: ", path, entry->line, save);
    return false;
}

bool hc_recipe_replay_step(hc_recipe *recipe, const hc_replay *replay, const hc_replay_step *step,
                           const char *path, hc_error *error) {
    for (size_t i = 0; i < step->change_count; i++) {
        const hc_ini_entry *change = &replay->changes.entries[step->first_change + i];
        if (!hc_recipe_set(recipe, change->key, change->value, path, error)) {
            hc_error_prefix(error, "%s:%d: ", path, change->line);
            return false;
        }
        if (!finds_save(recipe, change, path, error)) {
            return false;
        }
    }
    return true;
}

static bool rehearse(const hc_recipe *start, const hc_replay *replay, const char *path,
                     hc_error *error) {
    hc_recipe recipe;
    bool sound = hc_recipe_copy(&recipe, start, error);
    for (size_t i = 0; sound && i < replay->scene.count; i++) {
        sound = finds_save(&recipe, &replay->scene.entries[i], path, error);
    }
    for (size_t i = 0; sound && i < replay->step_count; i++) {
        sound = hc_recipe_replay_step(&recipe, replay, &replay->steps[i], path, error);
    }
    hc_recipe_free(&recipe);
    return sound;
}

bool hc_recipe_from_replay(hc_recipe *recipe, const hc_replay *replay, const char *path,
                           hc_error *error) {
    *recipe = (hc_recipe){0};
    const hc_ini_entry *nested = hc_ini_find(&replay->scene, "replay");
    if (nested) {
        hc_error_set(error, HC_ERROR_FORMAT, "a replay cannot play another");
        hc_error_prefix(error, "%s:%d: ", path, nested->line);
        return false;
    }
    if (hc_scene_file_parse(recipe, &replay->scene, path, error) &&
        rehearse(recipe, replay, path, error) &&
        hc_path_join(recipe->replay, sizeof recipe->replay, "", path, error)) {
        recipe->replay_ticks = replay->ticks;
        return true;
    }
    hc_recipe_free(recipe);
    return false;
}

bool hc_recipe_read_replay(hc_recipe *recipe, const char *path, hc_error *error) {
    *recipe = (hc_recipe){0};
    hc_replay replay;
    const bool read =
        hc_replay_read(&replay, path, error) && hc_recipe_from_replay(recipe, &replay, path, error);
    hc_replay_free(&replay);
    return read;
}
