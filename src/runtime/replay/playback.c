#include "runtime/replay/playback.h"

#include "base/file.h"
#include "base/text.h"
#include "runtime/config/scene_file.h"

/* Nothing writes a replay's save, so new terrain in its place could only be the wrong run. */
static bool check_save(const hc_config *config, const hc_ini_entry *entry, const char *path,
                       hc_error *error) {
    const hc_setting *row = hc_config_save_row(config);
    const char *save = row && hc_name_equal(row->name, entry->key)
                           ? hc_setting_file(row, config->parts[HC_WORLD_SETTINGS].values)
                           : NULL;
    if (!save || hc_file_kind_of(save) != HC_FILE_MISSING) {
        return true;
    }
    hc_error_set(error, HC_ERROR_IO,
                 "this save is missing; put it back, or delete the line to play on other land");
    return hc_blame(error, "%s:%d: %s: ", path, entry->line, save);
}

bool hc_config_replay_step(hc_config *config, const hc_replay *replay, const hc_replay_step *step,
                           const char *path, hc_error *error) {
    for (size_t i = 0; i < step->change_count; i++) {
        const hc_ini_entry *change = &replay->changes.entries[step->first_change + i];
        if (!hc_config_set(config, change->key, change->value, path, error)) {
            return hc_ini_blame(change, path, error);
        }
        const bool resets =
            hc_name_equal(change->key, "world") || hc_name_equal(change->key, "preset");
        if ((resets && !hc_config_apply_replay_baseline(config, NULL, error)) ||
            !check_save(config, change, path, error)) {
            return false;
        }
    }
    return true;
}

static bool check_changes(const hc_config *start, const hc_replay *replay, const char *path,
                          hc_error *error) {
    hc_config config;
    bool valid = hc_config_copy(&config, start, error);
    for (size_t i = 0; valid && i < replay->scene.count; i++) {
        valid = check_save(&config, &replay->scene.entries[i], path, error);
    }
    for (size_t i = 0; valid && i < replay->step_count; i++) {
        valid = hc_config_replay_step(&config, replay, &replay->steps[i], path, error);
    }
    hc_config_free(&config);
    return valid;
}

bool hc_config_from_replay(hc_config *config, const hc_app *app, const hc_replay *replay,
                           const char *path, hc_error *error) {
    *config = (hc_config){0};
    const hc_ini_entry *nested = hc_ini_find(&replay->scene, "replay");
    if (nested) {
        hc_error_set(error, HC_ERROR_FORMAT, "a replay cannot play another");
        return hc_ini_blame(nested, path, error);
    }
    if (!hc_scene_file_parse(config, app, &replay->scene, path, error) ||
        !hc_config_apply_replay_baseline(config, &replay->scene, error) ||
        !check_changes(config, replay, path, error) ||
        !hc_path_join(config->replay, sizeof config->replay, "", path, error)) {
        return hc_config_discard(config);
    }
    config->replay_ticks = replay->ticks;
    return true;
}

bool hc_config_read_replay(hc_config *config, const hc_app *app, const char *path,
                           hc_error *error) {
    *config = (hc_config){0};
    hc_replay replay;
    const bool read = hc_replay_read(&replay, path, error) &&
                      hc_config_from_replay(config, app, &replay, path, error);
    hc_replay_free(&replay);
    return read;
}

bool hc_config_check_replay_of(const hc_config *config, const hc_world *named, hc_error *error) {
    return named == config->world ||
           hc_fail(error, HC_ERROR_ARGUMENT, "the replay is of %s, not %s", config->world->name,
                   named->name);
}
