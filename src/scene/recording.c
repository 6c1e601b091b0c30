#include "scene/recording.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/file.h"
#include "base/number.h"
#include "scene/scene_file.h"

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

/* Opening a pipe would wait for its reader and then end its stream, so that is taken on trust. */
static bool can_write(const char *path, hc_error *error) {
    if (hc_file_kind_of(path) == HC_FILE_SPECIAL) {
        return true;
    }
    hc_output *trial = hc_output_open(path, error);
    hc_output_abandon(trial);
    return trial != NULL;
}

bool hc_recording_start(hc_recording *recording, const char *path, const hc_recipe *recipe,
                        hc_error *error) {
    hc_recipe defaults;
    if (!can_write(path, error) ||
        !hc_path_join(recording->path, sizeof recording->path, "", path, error) ||
        !hc_recipe_create(&defaults, recipe->world, error)) {
        return false;
    }
    hc_string *text = &recording->text;
    hc_replay_print_heading(text);
    hc_ini_print(text, "world", recipe->world->name);
    if (recipe->width) {
        hc_string_format(text, "size = %dx%d\n", recipe->width, recipe->height);
    }
    hc_scene_file_print_changes(&defaults, recipe, "", path, text);
    hc_string_add_text(text, "\n");
    hc_recipe_free(&defaults);
    return hc_string_check(text, error);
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
        hc_string_check(&recording->text, error) && hc_string_write(&whole, recording->path, error);
    hc_string_free(&whole);
    return saved;
}
