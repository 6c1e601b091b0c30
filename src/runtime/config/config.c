#include "runtime/config/config.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/suggest.h"
#include "base/text.h"

static const char *track_of(const hc_world *world) {
    return world->track ? world->track : "none";
}

static const char *quotes_of(const hc_world *world) {
    return hc_world_extras_of(world)->quotes ? "on" : "off";
}

/* Where the scene still has the defaults of the world `from`, or is new, gives it those of `to`. */
static bool adopt_defaults(hc_config *config, const hc_world *from, const hc_world *to,
                           hc_error *error) {
    const hc_setting *track = hc_setting_find(&hc_scene_setting_table, "track");
    hc_scene_settings *settings = config->parts[HC_SCENE_SETTINGS].values;
    if (!from || strcmp(settings->quotes, quotes_of(from)) == 0) {
        hc_text_copy(settings->quotes, sizeof settings->quotes, quotes_of(to));
    }
    return (from && !hc_name_equal(track->choices[settings->track], track_of(from))) ||
           hc_setting_parse(track, settings, track_of(to), error);
}

bool hc_config_create(hc_config *config, const hc_app *app, const hc_world *world,
                      hc_error *error) {
    *config = (hc_config){.app = app, .world = world, .seed = HC_DEFAULT_SEED};
    const bool made =
        hc_settings_create(&config->parts[HC_WORLD_SETTINGS], &world->settings, error) &&
        hc_settings_create(&config->parts[HC_SCENE_SETTINGS], &hc_scene_setting_table, error) &&
        adopt_defaults(config, NULL, world, error);
    config->parts[HC_SCENE_SETTINGS].table = hc_scene_settings_of(app);
    return made || hc_config_discard(config);
}

bool hc_config_copy(hc_config *copy, const hc_config *config, hc_error *error) {
    *copy = *config;
    for (size_t i = 0; i < HC_SETTINGS_PARTS; i++) {
        const size_t size = config->parts[i].table->struct_size;
        copy->parts[i].values = hc_allocate(size, 1, error);
        if (copy->parts[i].values) {
            memcpy(copy->parts[i].values, config->parts[i].values, size);
        }
    }
    return (copy->parts[HC_WORLD_SETTINGS].values && copy->parts[HC_SCENE_SETTINGS].values) ||
           hc_config_discard(copy);
}

void hc_config_free(hc_config *config) {
    for (size_t i = 0; i < HC_SETTINGS_PARTS; i++) {
        hc_settings_free(&config->parts[i]);
    }
}

bool hc_config_next_row(const hc_config *config, hc_config_row *at) {
    for (; at->part < HC_SETTINGS_PARTS; at->part++, at->next = 0) {
        if (at->next < config->parts[at->part].table->count) {
            at->row = &config->parts[at->part].table->rows[at->next++];
            at->values = config->parts[at->part].values;
            return true;
        }
    }
    return false;
}

/* Presets --------------------------------------------------------------------------------- */

bool hc_preset_at(const hc_world *world, size_t index, hc_preset *preset) {
    if (!world->extras) {
        if (index >= world->preset_count) {
            return false;
        }
        const hc_world_preset *own = &world->presets[index];
        preset->file = (hc_asset){
            .name = own->name, .bytes = (const uint8_t *)own->text, .size = strlen(own->text)};
        return hc_text_copy(preset->name, sizeof preset->name, own->name);
    }
    char folder[HC_PRESET_NAME_BYTES];
    snprintf(folder, sizeof folder, "presets/%s/", world->name);
    for (const hc_asset *asset = hc_assets; asset->name; asset++) {
        if (strncmp(asset->name, folder, strlen(folder)) == 0 &&
            hc_text_ends_with(asset->name, ".ini") && index-- == 0) {
            const char *name = asset->name + strlen(folder);
            snprintf(preset->name, sizeof preset->name, "%.*s",
                     (int)(strlen(name) - strlen(".ini")), name);
            preset->file = *asset;
            return true;
        }
    }
    return false;
}

size_t hc_preset_count(const hc_world *world) {
    size_t count = 0;
    for (hc_preset preset; hc_preset_at(world, count, &preset);) {
        count++;
    }
    return count;
}

/* The error suggests the nearest name. */
static bool find_preset(const hc_world *world, const char *name, hc_preset *preset,
                        hc_error *error) {
    hc_suggestion names = {.typed = name};
    for (size_t i = 0; hc_preset_at(world, i, preset); i++) {
        if (hc_name_equal(preset->name, name)) {
            return true;
        }
        hc_suggest(&names, preset->name);
    }
    char kind[HC_PRESET_NAME_BYTES];
    snprintf(kind, sizeof kind, "%s preset", world->name);
    return hc_suggestion_fail(&names, kind, error);
}

/* Keys ------------------------------------------------------------------------------------ */

void hc_config_warn(hc_config *config, const hc_error *warning) {
    if (config->warning_count < HC_CONFIG_MAX_WARNINGS) {
        config->warnings[config->warning_count++] = *warning;
    }
}

static bool set_world(hc_config *config, const char *name, hc_error *error) {
    const hc_world *world = hc_world_find(config->app, name, error);
    hc_settings settings;
    if (!world || !adopt_defaults(config, config->world, world, error) ||
        !hc_settings_create(&settings, &world->settings, error)) {
        return false;
    }
    hc_settings_free(&config->parts[HC_WORLD_SETTINGS]);
    config->parts[HC_WORLD_SETTINGS] = settings;
    config->world = world;
    config->preset[0] = '\0';
    return true;
}

static bool apply_preset(hc_config *config, const hc_asset *file, hc_error *error) {
    hc_ini ini = {0};
    char *text = hc_text_decode(file->bytes, file->size, NULL, error);
    const bool applied =
        text && hc_ini_parse(&ini, text, file->name, error) &&
        (!hc_ini_find(&ini, "preset") ||
         hc_fail_in(error, file->name, HC_ERROR_FORMAT, "a preset cannot name another")) &&
        hc_config_apply_ini(config, &ini, file->name, error);
    hc_ini_free(&ini);
    free(text);
    return applied;
}

static bool set_preset(hc_config *config, const char *name, hc_error *error) {
    hc_preset preset = {0};
    if ((*name && !find_preset(config->world, name, &preset, error)) ||
        !hc_settings_reset(&config->parts[HC_WORLD_SETTINGS], error)) {
        return false;
    }
    hc_text_copy(config->preset, sizeof config->preset, preset.name);
    return !preset.file.name || apply_preset(config, &preset.file, error);
}

static bool set_seed(hc_config *config, const char *text, hc_error *error) {
    uint64_t seed = 0;
    if (!hc_whole_parse_grouped(text, &seed)) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "seed must be a whole number from 0 to %" PRIu64 ", not '%s'", UINT64_MAX,
                       text);
    }
    config->seed = seed;
    return true;
}

static bool set_size(hc_config *config, const char *text, hc_error *error) {
    return hc_size_parse(text, &config->width, &config->height, error);
}

static bool set_frames(hc_config *config, const char *text, hc_error *error) {
    hc_error warning;
    if (hc_frames_are_ambiguous(text, &warning)) {
        hc_config_warn(config, &warning);
    }
    return hc_frames_parse(&config->frames, text, error);
}

static const struct {
    const char *name;
    bool (*set)(hc_config *config, const char *text, hc_error *error);
} keys[] = {{"world", set_world}, {"preset", set_preset}, {"seed", set_seed},
            {"size", set_size},   {"frames", set_frames}, {"frame", set_frames}};

bool hc_config_path(char path[HC_PATH_BYTES], const char *origin, const char *written,
                    hc_error *error) {
    char folder[HC_PATH_BYTES];
    return hc_path_beside(folder, sizeof folder, origin, "", error) &&
           hc_file_locate(path, folder, written, error);
}

/* A bare word that names no file, and is nearly one of the row's choices, is a typo for that. */
static bool check_spelling(const hc_setting *row, const char *text, const char *path,
                           hc_error *error) {
    if (!row->choices || strpbrk(text, "./\\") || hc_file_kind_of(path) != HC_FILE_MISSING) {
        return true;
    }
    hc_suggestion names = {.typed = text};
    for (size_t i = 0; row->choices[i]; i++) {
        hc_suggest(&names, row->choices[i]);
    }
    return !hc_suggestion_is_close(&names) || hc_suggestion_fail(&names, row->name, error);
}

static bool set_row(const hc_setting *row, void *values, const char *text, const char *origin,
                    hc_error *error) {
    if (!hc_setting_parse(row, values, text, error)) {
        return false;
    }
    const char *file = hc_setting_file(row, values);
    if (!file || strcmp(file, "-") == 0) {
        return true;
    }
    if (!origin && *file != '~') {
        return check_spelling(row, file, file, error);
    }
    char path[HC_PATH_BYTES];
    return hc_config_path(path, origin ? origin : "", file, error) &&
           check_spelling(row, file, path, error) && hc_setting_parse(row, values, path, error);
}

static bool refuse_key(const hc_config *config, const char *key, hc_error *error) {
    hc_suggestion names = {.typed = key};
    for (hc_config_row at = {0}; hc_config_next_row(config, &at);) {
        hc_suggest(&names, at.row->name);
    }
    for (size_t i = 0; i < HC_COUNT(keys); i++) {
        hc_suggest(&names, keys[i].name);
    }
    for (size_t i = 0; i < config->app->world_count; i++) {
        const hc_world *other = config->app->worlds[i];
        const bool elsewhere = hc_setting_find(&other->settings, key) != NULL;
        if (elsewhere && names.distance <= 1) {
            return hc_fail(error, HC_ERROR_ARGUMENT,
                           "'%s' is a setting of %s, not of %s; did you mean '%s'?", key,
                           other->name, config->world->name, names.nearest);
        }
        if (elsewhere) {
            return hc_fail(error, HC_ERROR_ARGUMENT,
                           "'%s' is a setting of %s, not of %s; see '%s settings %s'", key,
                           other->name, config->world->name, config->app->name,
                           config->world->name);
        }
    }
    return hc_suggestion_fail(&names, "setting", error);
}

bool hc_config_set(hc_config *config, const char *key, const char *value, const char *origin,
                   hc_error *error) {
    for (size_t i = 0; i < HC_COUNT(keys); i++) {
        if (hc_name_equal(keys[i].name, key)) {
            return keys[i].set(config, value, error);
        }
    }
    for (hc_config_row at = {0}; hc_config_next_row(config, &at);) {
        if (hc_name_equal(at.row->name, key)) {
            hc_error warning;
            const bool set = set_row(at.row, at.values, value, origin, error);
            if (set && hc_setting_is_ambiguous(at.row, at.values, value, &warning)) {
                hc_config_warn(config, &warning);
            }
            return set;
        }
    }
    return refuse_key(config, key, error);
}

static bool holds(const hc_setting *row, const void *values, const char *text) {
    char value[HC_TEXT_BYTES];
    hc_setting_print(row, values, value);
    return strcmp(value, text) == 0;
}

bool hc_config_ask(hc_config *config, const char *key, const char *value, const char *origin,
                   hc_error *error) {
    if (!hc_config_set(config, key, value, origin, error)) {
        return false;
    }
    const hc_settings *part = &config->parts[HC_WORLD_SETTINGS];
    const hc_setting *row = hc_setting_find(part->table, key);
    const bool displacing =
        row && row->displaces && holds(row, part->values, row->initial) &&
        holds(hc_setting_find(part->table, row->displaces), part->values, "auto");
    return !displacing || hc_config_set(config, row->displaces, "off", NULL, error);
}

bool hc_config_assign(hc_config *config, const char *assignment, hc_error *error) {
    char copy[2 * HC_TEXT_BYTES];
    hc_text_copy(copy, sizeof copy, assignment);
    char *joint = strchr(copy, '=');
    if (joint) {
        *joint = '\0';
    }
    const char *key = hc_text_trim(copy);
    const hc_setting *row = hc_setting_find(&config->world->settings, key);
    row = row ? row : hc_setting_find(config->parts[HC_SCENE_SETTINGS].table, key);
    if (!joint && !(row && row->type == HC_SETTING_TOGGLE)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "a setting is written KEY=VALUE, not '%s'",
                       assignment);
    }
    return hc_config_ask(config, key, joint ? hc_text_trim(joint + 1) : "on", NULL, error);
}

/* A file that names what a setting displaces, as a full listing does, has made its own choice. */
static bool apply_entry(hc_config *config, const hc_ini *ini, const hc_ini_entry *entry,
                        const char *path, hc_error *error) {
    const hc_setting *row = hc_setting_find(&config->world->settings, entry->key);
    const bool chosen = row && row->displaces && hc_ini_find(ini, row->displaces);
    const size_t warned = config->warning_count;
    const bool applied =
        (chosen ? hc_config_set : hc_config_ask)(config, entry->key, entry->value, path, error);
    for (size_t i = warned; i < config->warning_count; i++) {
        hc_ini_blame(entry, path, &config->warnings[i]);
    }
    return applied || hc_ini_blame(entry, path, error);
}

static bool is_starting_key(const char *key) {
    return hc_name_equal(key, "version") || hc_name_equal(key, "world") ||
           hc_name_equal(key, "preset") || hc_name_equal(key, "replay");
}

bool hc_config_apply_ini(hc_config *config, const hc_ini *ini, const char *path, hc_error *error) {
    const hc_ini_entry *preset = hc_ini_find(ini, "preset");
    if (preset && !apply_entry(config, ini, preset, path, error)) {
        return false;
    }
    for (size_t i = 0; i < ini->count; i++) {
        const hc_ini_entry *entry = &ini->entries[i];
        if (!is_starting_key(entry->key) && !apply_entry(config, ini, entry, path, error)) {
            return false;
        }
    }
    return true;
}

bool hc_config_apply_replay_baseline(hc_config *config, const hc_ini *named, hc_error *error) {
    const char *baseline = hc_world_extras_of(config->world)->replay_baseline;
    const hc_settings *part = &config->parts[HC_WORLD_SETTINGS];
    char text[HC_TEXT_BYTES];
    hc_text_copy(text, sizeof text, baseline ? baseline : "");
    hc_ini ini = {0};
    bool applied = hc_ini_parse(&ini, text, config->world->name, error);
    for (size_t i = 0; applied && i < ini.count; i++) {
        const hc_setting *row = hc_setting_find(part->table, ini.entries[i].key);
        assert(row);
        if (holds(row, part->values, row->initial) && !(named && hc_ini_find(named, row->name))) {
            applied = hc_setting_parse(row, part->values, ini.entries[i].value, error);
        }
    }
    hc_ini_free(&ini);
    return applied;
}

const hc_setting *hc_config_save_row(const hc_config *config) {
    const hc_setting_table *table = &config->world->settings;
    for (size_t i = 0; i < table->count; i++) {
        if (table->rows[i].flags & HC_SETTING_SAVE) {
            return &table->rows[i];
        }
    }
    return NULL;
}
