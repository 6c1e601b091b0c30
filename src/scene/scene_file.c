#include "scene/scene_file.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "worlds/list.h"

static bool blame(const hc_ini_entry *entry, const char *path, hc_error *error) {
    hc_error_prefix(error, "%s:%d: ", path, entry->line);
    return false;
}

static bool apply_entry(hc_recipe *recipe, const hc_ini_entry *entry, const char *path,
                        hc_error *error) {
    return hc_recipe_set(recipe, entry->key, entry->value, path, error) ||
           blame(entry, path, error);
}

static bool is_starting_key(const char *key) {
    return hc_name_equal(key, "version") || hc_name_equal(key, "world") ||
           hc_name_equal(key, "preset") || hc_name_equal(key, "replay");
}

bool hc_scene_file_apply_settings(hc_recipe *recipe, const hc_ini *ini, const char *path,
                                  hc_error *error) {
    for (size_t i = 0; i < ini->count; i++) {
        const hc_ini_entry *entry = &ini->entries[i];
        if (!is_starting_key(entry->key) && !apply_entry(recipe, entry, path, error)) {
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

static bool start_recipe(hc_recipe *recipe, const hc_ini *ini, const char *path, hc_error *error) {
    const hc_ini_entry *entry = hc_ini_find(ini, "world");
    if (!entry) {
        return hc_recipe_create(recipe, hc_worlds[0], error);
    }
    const hc_world_type *world = hc_world_find(entry->value, error);
    return world ? hc_recipe_create(recipe, world, error) : blame(entry, path, error);
}

bool hc_scene_file_parse(hc_recipe *recipe, const hc_ini *ini, const char *path, hc_error *error) {
    *recipe = (hc_recipe){0};
    if (ini->count == 0) {
        hc_error_set(error, HC_ERROR_FORMAT, "no scene is in it; start with 'world = %s'",
                     hc_worlds[0]->name);
        hc_error_prefix(error, "%s: ", path);
        return false;
    }
    const hc_ini_entry *preset = hc_ini_find(ini, "preset");
    if (check_version(ini, path, error) && start_recipe(recipe, ini, path, error) &&
        (!preset || apply_entry(recipe, preset, path, error)) &&
        hc_scene_file_apply_settings(recipe, ini, path, error)) {
        return true;
    }
    hc_recipe_free(recipe);
    return false;
}

bool hc_scene_file_read(hc_recipe *recipe, const char *path, hc_error *error) {
    *recipe = (hc_recipe){0};
    hc_ini ini = {0};
    char *text = hc_text_read(path, HC_SCENE_FILE_MAX_BYTES, error);
    const bool read = text && hc_ini_parse(&ini, text, path, error) &&
                      hc_scene_file_parse(recipe, &ini, path, error);
    hc_ini_free(&ini);
    free(text);
    return read;
}
