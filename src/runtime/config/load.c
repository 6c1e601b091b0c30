#include "runtime/config/load.h"

#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "runtime/config/scene_file.h"

/* Scene files ----------------------------------------------------------------------------- */

/* Checks a file's version, and finds the world that it names, which is NULL if it names none. */
static bool find_named_world(const hc_world_list *worlds, const hc_ini *ini, const char *path,
                             const hc_world_type **world, hc_error *error) {
    const hc_ini_entry *entry = hc_ini_find(ini, "version");
    double version = 0;
    if (entry && !(hc_number_parse(entry->value, &version) && version == HC_SCENE_FILE_VERSION)) {
        hc_error_set(error, HC_ERROR_UNSUPPORTED,
                     "format version '%.20s' needs a newer Halcyon; this one reads version %d",
                     entry->value, HC_SCENE_FILE_VERSION);
        return hc_ini_blame(entry, path, error);
    }
    const hc_ini_entry *named = hc_ini_find(ini, "world");
    *world = named ? hc_world_find(worlds, named->value, error) : NULL;
    return !named || *world || hc_ini_blame(named, path, error);
}

/* For a file that names no replay. */
static bool parse_scene_file(hc_config *config, const hc_world_list *worlds, const hc_ini *ini,
                             const char *path, hc_error *error) {
    *config = (hc_config){0};
    if (ini->count == 0) {
        return hc_fail_in(error, path, HC_ERROR_FORMAT,
                          "no scene is in it; start with 'world = %s'", worlds->items[0]->name);
    }
    const hc_world_type *world = NULL;
    return (find_named_world(worlds, ini, path, &world, error) &&
            hc_config_create(config, worlds, world ? world : worlds->items[0], error) &&
            hc_config_apply_ini(config, ini, path, error)) ||
           hc_config_discard(config);
}

/* Replays --------------------------------------------------------------------------------- */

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
        if (!check_save(config, change, path, error)) {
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

bool hc_config_from_replay(hc_config *config, const hc_world_list *worlds, const hc_replay *replay,
                           const char *path, hc_error *error) {
    *config = (hc_config){0};
    const hc_ini_entry *nested = hc_ini_find(&replay->scene, "replay");
    if (nested) {
        hc_error_set(error, HC_ERROR_FORMAT, "a replay cannot play another");
        return hc_ini_blame(nested, path, error);
    }
    if (!parse_scene_file(config, worlds, &replay->scene, path, error) ||
        !check_changes(config, replay, path, error) ||
        !hc_path_join(config->replay, sizeof config->replay, "", path, error)) {
        return hc_config_discard(config);
    }
    config->replay_ticks = replay->ticks;
    return true;
}

bool hc_config_read_replay(hc_config *config, const hc_world_list *worlds, const char *path,
                           hc_error *error) {
    *config = (hc_config){0};
    hc_replay replay;
    const bool read = hc_replay_read(&replay, path, error) &&
                      hc_config_from_replay(config, worlds, &replay, path, error);
    hc_replay_free(&replay);
    return read;
}

bool hc_config_check_replay_of(const hc_config *config, const hc_world_type *named,
                               hc_error *error) {
    return named == config->world ||
           hc_fail(error, HC_ERROR_ARGUMENT, "the replay is of %s, not %s", config->world->name,
                   named->name);
}

/* Any scene ------------------------------------------------------------------------------- */

bool hc_is_model_file(const char *path) {
    static const char *const extensions[] = {".obj", ".stl", ".gltf", ".glb"};
    for (size_t i = 0; i < HC_COUNT(extensions); i++) {
        if (hc_path_has_extension(path, extensions[i])) {
            return true;
        }
    }
    return false;
}

static bool load_world(hc_config *config, const hc_world_list *worlds, const char *name,
                       hc_error *error) {
    const hc_world_type *world = name ? hc_world_find(worlds, name, error) : worlds->items[0];
    return world && hc_config_create(config, worlds, world, error);
}

static bool start_from_replay(hc_config *config, const hc_world_list *worlds,
                              const hc_world_type *named, const char *written, const char *origin,
                              hc_error *error) {
    char path[HC_PATH_BYTES];
    return hc_config_path(path, origin, written, error) &&
           hc_config_read_replay(config, worlds, path, error) &&
           (!named || hc_config_check_replay_of(config, named, error));
}

bool hc_config_from_ini(hc_config *config, const hc_world_list *worlds, const hc_ini *ini,
                        const char *path, hc_error *error) {
    const hc_ini_entry *replay = hc_ini_find(ini, "replay");
    if (!replay || !*replay->value) {
        return parse_scene_file(config, worlds, ini, path, error);
    }
    *config = (hc_config){0};
    const hc_world_type *named = NULL;
    return (find_named_world(worlds, ini, path, &named, error) &&
            (start_from_replay(config, worlds, named, replay->value, path, error) ||
             hc_ini_blame(replay, path, error)) &&
            hc_config_apply_ini(config, ini, path, error)) ||
           hc_config_discard(config);
}

static bool load_file(hc_config *config, const hc_world_list *worlds, const char *path,
                      hc_error *error) {
    const size_t limit =
        hc_path_has_extension(path, ".ini") ? HC_SCENE_FILE_MAX_BYTES : HC_REPLAY_MAX_BYTES;
    char *text = hc_text_read(path, limit, error);
    if (text && (hc_replay_recognise(text) || hc_path_has_extension(path, ".replay"))) {
        hc_replay replay;
        const bool read = hc_replay_parse(&replay, text, path, error) &&
                          hc_config_from_replay(config, worlds, &replay, path, error);
        hc_replay_free(&replay);
        return read;
    }
    hc_ini ini = {0};
    const bool read = text && hc_ini_parse(&ini, text, path, error) &&
                      hc_config_from_ini(config, worlds, &ini, path, error);
    hc_ini_free(&ini);
    free(text);
    return read;
}

bool hc_config_load(hc_config *config, const hc_world_list *worlds, const char *name,
                    hc_error *error) {
    *config = (hc_config){0};
    /* A world's name wins over a file of the same name, which ./ still reaches. */
    if (!name || hc_world_find(worlds, name, NULL) ||
        (!strpbrk(name, "./\\") && hc_file_kind_of(name) == HC_FILE_MISSING)) {
        return load_world(config, worlds, name, error);
    }
    if (hc_is_model_file(name)) {
        return (load_world(config, worlds, "model", error) &&
                hc_config_set(config, "file", name, NULL, error)) ||
               hc_config_discard(config);
    }
    if (load_file(config, worlds, name, error)) {
        return true;
    }
    /* A complaint about INI syntax would not help someone who named a photograph. */
    const bool text_kind = !*hc_path_extension(name) || hc_path_has_extension(name, ".ini") ||
                           hc_path_has_extension(name, ".replay") ||
                           hc_path_has_extension(name, ".txt");
    if (!text_kind && error && error->code == HC_ERROR_FORMAT) {
        hc_error_prefix(error,
                        "expected a scene (.ini), replay or model (.obj, .stl, .gltf, .glb); ");
    }
    return false;
}
