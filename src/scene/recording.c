#include "scene/recording.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/file.h"
#include "base/number.h"
#include "scene/scene_file.h"

#define SAVE_ENDING ".save"
#define MOST_SAVE_BYTES (64 * HC_MEGABYTE)

bool hc_recipe_replay_step(hc_recipe *recipe, const hc_replay *replay, const hc_replay_step *step,
                           const char *path, hc_error *error) {
    for (size_t i = 0; i < step->change_count; i++) {
        const hc_ini_entry *change = &replay->changes.entries[step->first_change + i];
        if (!hc_recipe_set(recipe, change->key, change->value, path, error)) {
            hc_error_prefix(error, "%s:%d: ", path, change->line);
            return false;
        }
    }
    return true;
}

static bool rehearse(const hc_recipe *start, const hc_replay *replay, const char *path,
                     hc_error *error) {
    hc_recipe recipe;
    bool sound = hc_recipe_copy(&recipe, start, error);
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

/* Takes a copy of the save, and points the row at where the copy will be. */
static bool keep_save(hc_recording *recording, const hc_setting *row, void *values, bool replaying,
                      hc_error *error) {
    const char *original = hc_setting_file(row, values);
    if (hc_file_kind_of(original) != HC_FILE_REGULAR) {
        return hc_setting_parse(row, values, "", error);
    }
    hc_string name = {0};
    hc_string_format(&name, "%s" SAVE_ENDING, recording->path);
    char *copy = recording->save_path;
    const bool named = hc_string_check(&name, error) &&
                       hc_path_join(copy, sizeof recording->save_path, "", name.bytes, error);
    hc_string_free(&name);
    if (named && !replaying && hc_file_same(copy, original)) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "the recording would keep its copy of the save over the save itself; record "
                       "under another name");
    }
    return named && hc_output_try(copy, error) &&
           hc_file_read(original, MOST_SAVE_BYTES, &recording->save, error) &&
           hc_setting_parse(row, values, copy, error);
}

/* Changes the recipe into one that the run cannot spoil. A stream has no place for a copy. */
static bool set_save_aside(hc_recording *recording, hc_recipe *recipe, hc_error *error) {
    const hc_settings *settings = &recipe->parts[HC_WORLD_SETTINGS];
    if (strcmp(recording->path, "-") == 0 || hc_file_kind_of(recording->path) == HC_FILE_SPECIAL) {
        return true;
    }
    for (size_t i = 0; i < settings->table->count; i++) {
        const hc_setting *row = &settings->table->rows[i];
        if ((row->flags & HC_SETTING_REWRITTEN) && hc_setting_file(row, settings->values)) {
            return keep_save(recording, row, settings->values, recipe->replay[0], error);
        }
    }
    return true;
}

static bool print_scene(hc_recording *recording, const hc_recipe *recipe, hc_error *error) {
    hc_recipe defaults;
    if (!hc_recipe_create(&defaults, recipe->world, error)) {
        return false;
    }
    hc_string *text = &recording->text;
    hc_replay_print_heading(text);
    hc_ini_print(text, "world", recipe->world->name);
    if (recipe->width) {
        hc_string_format(text, "size = %dx%d\n", recipe->width, recipe->height);
    }
    hc_scene_file_print_changes(&defaults, recipe, "", recording->path, text);
    hc_string_add_text(text, "\n");
    hc_recipe_free(&defaults);
    return hc_string_check(text, error);
}

bool hc_recording_start(hc_recording *recording, const char *path, const hc_recipe *recipe,
                        hc_error *error) {
    hc_recipe start = {0};
    const bool started = hc_output_try(path, error) &&
                         hc_path_join(recording->path, sizeof recording->path, "", path, error) &&
                         hc_recipe_copy(&start, recipe, error) &&
                         set_save_aside(recording, &start, error) &&
                         print_scene(recording, &start, error);
    hc_recipe_free(&start);
    return started;
}

void hc_recording_add_change(hc_recording *recording, uint64_t tick, const hc_recipe *before,
                             const hc_recipe *recipe) {
    if (recording->path[0]) {
        char prefix[HC_NUMBER_BYTES];
        snprintf(prefix, sizeof prefix, "%" PRIu64 " set ", tick);
        hc_scene_file_print_changes(before, recipe, prefix, recording->path, &recording->text);
    }
}

void hc_recording_add_input(hc_recording *recording, uint64_t tick, const hc_input *input) {
    if (recording->path[0]) {
        hc_replay_print_input(&recording->text, tick, &recording->input, input);
        recording->input = *input;
    }
}

bool hc_recording_save(const hc_recording *recording, uint64_t tick, hc_error *error) {
    if (!recording->path[0]) {
        return true;
    }
    hc_string whole = {0};
    hc_string_add(&whole, recording->text.bytes, recording->text.length);
    hc_replay_print_end(&whole, tick);
    const bool saved =
        hc_string_check(&recording->text, error) &&
        (!recording->save_path[0] ||
         hc_file_write(recording->save_path, recording->save.bytes, recording->save.size, error)) &&
        hc_string_write(&whole, recording->path, error);
    hc_string_free(&whole);
    return saved;
}

void hc_recording_free(hc_recording *recording) {
    hc_string_free(&recording->text);
    hc_buffer_free(&recording->save);
}
