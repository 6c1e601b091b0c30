#include "runtime/config/scene_file.h"

#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "runtime/replay/playback.h"
#include "worlds/list.h"

bool hc_scene_file_path(char path[HC_PATH_BYTES], const char *origin, const char *written,
                        hc_error *error) {
    if (!hc_path_beside(path, HC_PATH_BYTES, origin, written, error)) {
        return false;
    }
    if (strchr(written, '\\') && hc_file_kind_of(path) == HC_FILE_MISSING) {
        for (char *at = path + strlen(path) - strlen(written); *at; at++) {
            *at = (char)(*at == '\\' ? '/' : *at);
        }
    }
    return true;
}

static bool blame(const hc_ini_entry *entry, const char *path, hc_error *error) {
    hc_error_prefix(error, "%s:%d: ", path, entry->line);
    return false;
}

/* A file that names what a setting displaces, as a full listing does, has made its own choice. */
static bool apply_entry(hc_config *config, const hc_ini *ini, const hc_ini_entry *entry,
                        const char *path, hc_error *error) {
    const hc_setting *row = hc_setting_find(&config->world->settings, entry->key);
    const bool chosen = row && row->displaces && hc_ini_find(ini, row->displaces);
    return (chosen ? hc_config_set(config, entry->key, entry->value, path, error)
                   : hc_config_ask(config, entry->key, entry->value, path, error)) ||
           blame(entry, path, error);
}

static bool is_starting_key(const char *key) {
    return hc_name_equal(key, "version") || hc_name_equal(key, "world") ||
           hc_name_equal(key, "preset") || hc_name_equal(key, "replay");
}

bool hc_scene_file_apply_settings(hc_config *config, const hc_ini *ini, const char *path,
                                  hc_error *error) {
    for (size_t i = 0; i < ini->count; i++) {
        const hc_ini_entry *entry = &ini->entries[i];
        if (!is_starting_key(entry->key) && !apply_entry(config, ini, entry, path, error)) {
            return false;
        }
    }
    return true;
}

static bool check_version(const hc_ini *ini, const char *path, hc_error *error) {
    const hc_ini_entry *entry = hc_ini_find(ini, "version");
    double version = 0;
    if (!entry || (hc_number_parse(entry->value, &version) && version == HC_SCENE_FILE_VERSION)) {
        return true;
    }
    hc_error_set(error, HC_ERROR_UNSUPPORTED,
                 "format version '%.20s' needs a newer Halcyon; this one reads version %d",
                 entry->value, HC_SCENE_FILE_VERSION);
    return blame(entry, path, error);
}

static bool start_from_replay(hc_config *config, const hc_ini_entry *entry,
                              const hc_world_type *world, const char *path, hc_error *error) {
    char replay[HC_PATH_BYTES];
    if (!hc_scene_file_path(replay, path, entry->value, error) ||
        !hc_config_read_replay(config, replay, error)) {
        return false;
    }
    return !world || world == config->world ||
           hc_fail(error, HC_ERROR_ARGUMENT, "the replay is of %s, not %s", config->world->name,
                   world->name);
}

static bool start_config(hc_config *config, const hc_ini *ini, const char *path, hc_error *error) {
    const hc_ini_entry *named = hc_ini_find(ini, "world");
    const hc_ini_entry *replay = hc_ini_find(ini, "replay");
    const hc_world_type *world = named ? hc_world_find(named->value, error) : NULL;
    if (named && !world) {
        return blame(named, path, error);
    }
    if (replay && *replay->value) {
        return start_from_replay(config, replay, world, path, error) || blame(replay, path, error);
    }
    return hc_config_create(config, world ? world : hc_worlds[0], error);
}

bool hc_scene_file_parse(hc_config *config, const hc_ini *ini, const char *path, hc_error *error) {
    *config = (hc_config){0};
    if (ini->count == 0) {
        hc_error_set(error, HC_ERROR_FORMAT, "no scene is in it; start with 'world = %s'",
                     hc_worlds[0]->name);
        hc_error_prefix(error, "%s: ", path);
        return false;
    }
    const hc_ini_entry *preset = hc_ini_find(ini, "preset");
    if (check_version(ini, path, error) && start_config(config, ini, path, error) &&
        (!preset || apply_entry(config, ini, preset, path, error)) &&
        hc_scene_file_apply_settings(config, ini, path, error)) {
        return true;
    }
    hc_config_free(config);
    return false;
}

bool hc_scene_file_read(hc_config *config, const char *path, hc_error *error) {
    *config = (hc_config){0};
    const size_t limit =
        hc_path_has_extension(path, ".ini") ? HC_SCENE_FILE_MAX_BYTES : HC_REPLAY_MAX_BYTES;
    char *text = hc_text_read(path, limit, error);
    if (text && (hc_replay_recognise(text) || hc_path_has_extension(path, ".replay"))) {
        hc_replay replay;
        const bool read = hc_replay_parse(&replay, text, path, error) &&
                          hc_config_from_replay(config, &replay, path, error);
        hc_replay_free(&replay);
        return read;
    }
    hc_ini ini = {0};
    const bool read = text && hc_ini_parse(&ini, text, path, error) &&
                      hc_scene_file_parse(config, &ini, path, error);
    hc_ini_free(&ini);
    free(text);
    return read;
}
