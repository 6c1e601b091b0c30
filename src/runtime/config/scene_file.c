#include "runtime/config/scene_file.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "base/text.h"

enum {
    COMMENT_COLUMNS = 96
};

static void make_absolute(const char *path, char out[HC_PATH_BYTES]) {
    char current[HC_PATH_BYTES];
    while (path[0] == '.' && hc_path_is_separator(path[1]) && !hc_path_is_separator(path[2])) {
        path += 2;
    }
    if (!getcwd(current, sizeof current) ||
        !hc_path_join(out, HC_PATH_BYTES, current, path, NULL)) {
        hc_text_copy(out, HC_PATH_BYTES, path);
    }
}

/* Spells a path so that a scene file at `home` leads to the same place: relative if it is reached
 * through that file's folder, and otherwise absolute. */
static void print_path(const char *key, const char *path, const char *home, hc_string *out) {
    char target[HC_PATH_BYTES];
    char start[HC_PATH_BYTES];
    make_absolute(path, target);
    make_absolute(home ? home : "", start);
    size_t shared = (size_t)(hc_path_name(start) - start);
    if (!home || strncmp(target, start, shared) != 0) {
        hc_ini_print(out, key, target);
        return;
    }
    while (hc_path_is_separator(target[shared])) {
        shared++;
    }
    /* A bare word could be taken for one of a setting's choices. */
    const char *rest = target + shared;
    hc_path_join(start, sizeof start, strpbrk(rest, "./") ? "" : ".", rest, NULL);
    hc_ini_print(out, key, start);
}

static void print_row(const hc_setting *row, const void *values, const char *home, hc_string *out) {
    char text[HC_TEXT_BYTES];
    hc_setting_print(row, values, text);
    if (hc_setting_file(row, values) && strcmp(text, "-") != 0) {
        print_path(row->name, text, home, out);
    } else {
        hc_ini_print(out, row->name, text);
    }
}

static void print_settings(const hc_config *config, const char *home, hc_string *out) {
    for (hc_config_row at = {0}; hc_config_next_row(config, &at);) {
        char accepted[HC_TEXT_BYTES];
        hc_setting_describe(at.row, accepted);
        if (at.row->group) {
            hc_string_format(out, "\n[%s]\n", at.row->group);
        }
        const bool fits = strlen(at.row->help) + strlen(accepted) < COMMENT_COLUMNS;
        hc_string_format(out, "\n# %s%s(%s)\n", at.row->help, fits ? " " : "\n# ", accepted);
        print_row(at.row, at.values, home, out);
    }
}

static void print_presets(const hc_config *config, hc_string *out) {
    size_t line_start = 0;
    hc_preset preset;
    for (size_t i = 0; hc_preset_at(config->world, i, &preset); i++) {
        if (i == 0) {
            hc_string_add_text(out, "\n# A preset fills in the settings that this file leaves out."
                                    " To start from one, run\n");
            hc_string_format(out, "# '%s settings %s --preset NAME'.\n", config->app->name,
                             config->world->name);
        }
        if (i == 0 || out->length - line_start + strlen(preset.name) > COMMENT_COLUMNS) {
            hc_string_add_text(out, i ? "\n" : "");
            line_start = out->length;
            hc_string_add_text(out, i ? "#" : "# Presets:");
        }
        hc_string_format(out, " %s", preset.name);
    }
    hc_string_add_text(out, line_start ? "\n" : "");
    if (config->preset[0]) {
        hc_ini_print(out, "preset", config->preset);
    }
}

static void print_size_and_frames(const hc_config *config, hc_string *out) {
    hc_string_add_text(out, "\n# The picture's size, and the frames to render or check.\n");
    if (config->width) {
        hc_string_format(out, "size = %dx%d\n", config->width, config->height);
    } else {
        hc_string_format(out, "# size = %dx%d\n", HC_DEFAULT_WIDTH, HC_DEFAULT_HEIGHT);
    }
    hc_string_add_text(out, config->frames.range_count ? "frames = " : "# frames = 0, 600");
    hc_frames_print(&config->frames, out);
    hc_string_add_text(out, "\n");
}

void hc_scene_file_print(const hc_config *config, const char *path, hc_string *out) {
    if (config->app->flags & HC_APP_BUILT_IN) {
        hc_string_format(out, "# A Halcyon scene. %s\n", config->world->summary);
    } else {
        hc_string_format(out, "# A scene for %s.\n", config->app->name);
    }
    hc_string_format(out, "version = %d\nworld = %s\nseed = %" PRIu64 "\n", HC_SCENE_FILE_VERSION,
                     config->world->name, config->seed);
    if (config->replay[0]) {
        print_path("replay", config->replay, path, out);
    }
    print_presets(config, out);
    print_size_and_frames(config, out);
    print_settings(config, path, out);
}

static void print_changed_rows(const hc_config *before, const hc_config *config, const char *prefix,
                               const char *path, hc_string *out) {
    for (hc_config_row at = {0}; hc_config_next_row(config, &at);) {
        if (!hc_setting_equal(at.row, at.values, before->parts[at.part].values)) {
            hc_string_add_text(out, prefix);
            print_row(at.row, at.values, path, out);
        }
    }
}

void hc_scene_file_print_changes(const hc_config *before, const hc_config *config,
                                 const char *prefix, const char *path, hc_string *out) {
    if (config->seed != before->seed) {
        hc_string_format(out, "%sseed = %" PRIu64 "\n", prefix, config->seed);
    }
    if (config->world == before->world) {
        print_changed_rows(before, config, prefix, path, out);
        return;
    }
    hc_string_format(out, "%sworld = %s\n", prefix, config->world->name);
    hc_config switched;
    if (hc_config_copy(&switched, before, NULL) &&
        hc_config_set(&switched, "world", config->world->name, NULL, NULL) &&
        hc_config_apply_replay_baseline(&switched, NULL, NULL)) {
        print_changed_rows(&switched, config, prefix, path, out);
    } else {
        out->failed = true;
    }
    hc_config_free(&switched);
}

bool hc_scene_file_world(const hc_app *app, const hc_ini *ini, const char *path,
                         const hc_world **world, hc_error *error) {
    const hc_ini_entry *entry = hc_ini_find(ini, "version");
    double version = 0;
    if (entry && !(hc_number_parse(entry->value, &version) && version == HC_SCENE_FILE_VERSION)) {
        hc_error_set(error, HC_ERROR_UNSUPPORTED,
                     "format version '%.20s' needs a newer Halcyon; this one reads version %d",
                     entry->value, HC_SCENE_FILE_VERSION);
        return hc_ini_blame(entry, path, error);
    }
    const hc_ini_entry *named = hc_ini_find(ini, "world");
    *world = named ? hc_world_find(app, named->value, error) : NULL;
    return !named || *world || hc_ini_blame(named, path, error);
}

bool hc_scene_file_parse(hc_config *config, const hc_app *app, const hc_ini *ini, const char *path,
                         hc_error *error) {
    *config = (hc_config){0};
    if (ini->count == 0) {
        return hc_fail_in(error, path, HC_ERROR_FORMAT,
                          "no scene is in it; start with 'world = %s'", app->worlds[0]->name);
    }
    const hc_world *world = NULL;
    return (hc_scene_file_world(app, ini, path, &world, error) &&
            hc_config_create(config, app, world ? world : app->worlds[0], error) &&
            hc_config_apply_ini(config, ini, path, error)) ||
           hc_config_discard(config);
}
