#include "runtime/replay/recording.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"
#include "runtime/config/scene_file.h"
#include "runtime/replay/replay.h"

static bool is_stream(const char *path) {
    return strcmp(path, "-") == 0 || strncmp(path, "/dev/std", strlen("/dev/std")) == 0 ||
           strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           hc_file_kind_of(path) == HC_FILE_SPECIAL;
}

/* RUN.save, then RUN.2.save and so on, but never the name of the player's own save. */
static bool name_copy(hc_recording *recording, const char *original, char path[HC_PATH_BYTES],
                      hc_error *error) {
    bool named = true;
    do {
        hc_string name = {0};
        hc_string_add_text(&name, recording->path);
        if (++recording->copy_number > 1) {
            hc_string_format(&name, ".%u", recording->copy_number);
        }
        hc_string_add_text(&name, ".save");
        named = hc_string_check(&name, error) &&
                hc_path_join(path, HC_PATH_BYTES, "", name.bytes, error);
        hc_string_free(&name);
    } while (named && original && hc_file_same(path, original));
    return named;
}

/* Returns the path that the copy will have, or NULL. */
static const char *keep_copy(hc_recording *recording, const char *original, const hc_buffer *bytes,
                             hc_error *error) {
    if (is_stream(recording->path)) {
        hc_fail_in(error, recording->path, HC_ERROR_ARGUMENT,
                   "a copy of the save must go beside the replay; record to an ordinary file");
        return NULL;
    }
    if (!hc_reserve(recording->copies, recording->copy_capacity, recording->copy_count + 1,
                    error)) {
        return NULL;
    }
    hc_save_copy *copy = &recording->copies[recording->copy_count];
    copy->bytes = (hc_buffer){0};
    if (!name_copy(recording, original, copy->path, error) || !hc_output_try(copy->path, error) ||
        !hc_buffer_append(&copy->bytes, bytes->bytes, bytes->size, error)) {
        return NULL;
    }
    recording->copy_count++;
    return copy->path;
}

/* The changed scene as the replay is to have it. A save that was only written to plays no part. */
static bool config_to_replay(hc_recording *recording, const hc_recorded_change *change,
                             hc_config *config, hc_error *error) {
    if (!hc_config_copy(config, change->config, error)) {
        return false;
    }
    const hc_setting *row = hc_config_save_row(config);
    if (!row) {
        return true;
    }
    void *values = config->parts[HC_WORLD_SETTINGS].values;
    const char *save = NULL;
    if (change->opened->size > 0) {
        save = keep_copy(recording, hc_setting_file(row, values), change->opened, error);
        if (!save) {
            return false;
        }
    } else if (!change->new_world) {
        save = hc_setting_file(row, recording->config.parts[HC_WORLD_SETTINGS].values);
    }
    return hc_setting_parse(row, values, save ? save : "", error);
}

static bool print_scene(hc_recording *recording, hc_error *error) {
    const hc_config *config = &recording->config;
    hc_config defaults;
    if (!hc_config_create(&defaults, config->app, config->world, error) ||
        !hc_config_apply_replay_baseline(&defaults, NULL, error)) {
        return hc_config_discard(&defaults);
    }
    hc_string *text = &recording->text;
    char maker[HC_MAKER_BYTES];
    hc_app_maker(config->app, maker);
    hc_replay_print_heading(text, recording->version, maker);
    hc_ini_print(text, "world", config->world->name);
    if (config->width) {
        hc_string_format(text, "size = %dx%d\n", config->width, config->height);
    }
    hc_scene_file_print_changes(&defaults, config, "", recording->path, text);
    hc_string_add_text(text, "\n");
    hc_config_free(&defaults);
    return hc_string_check(text, error);
}

/* Version 1 serves if every world that the run could reach is built in, and so reads only buttons.
 */
static int version_for(const hc_app *app) {
    for (size_t i = 0; i < app->world_count; i++) {
        if (!app->worlds[i]->extras) {
            return HC_REPLAY_VERSION;
        }
    }
    return 1;
}

bool hc_recording_start(hc_recording *recording, const char *path, const hc_recorded_change *start,
                        hc_error *error) {
    recording->version = version_for(start->config->app);
    recording->running = hc_output_try(path, error) &&
                         hc_path_join(recording->path, sizeof recording->path, "", path, error) &&
                         config_to_replay(recording, start, &recording->config, error) &&
                         print_scene(recording, error);
    return recording->running;
}

static bool print_change(hc_recording *recording, uint64_t tick, const hc_recorded_change *change,
                         hc_error *error) {
    hc_config config;
    if (!config_to_replay(recording, change, &config, error)) {
        return hc_config_discard(&config);
    }
    char prefix[HC_NUMBER_BYTES];
    snprintf(prefix, sizeof prefix, "%" PRIu64 " set ", tick);
    hc_scene_file_print_changes(&recording->config, &config, prefix, recording->path,
                                &recording->text);
    hc_config_free(&recording->config);
    recording->config = config;
    return true;
}

bool hc_recording_add_tick(hc_recording *recording, const hc_input *input,
                           const hc_recorded_change *change, hc_error *error) {
    if (!recording->running) {
        return true;
    }
    if (change && !print_change(recording, recording->ticks + 1, change, error)) {
        recording->running = false;
        return hc_blame(error, "the recording ends here: ");
    }
    hc_replay_print_input(&recording->text, recording->version, ++recording->ticks,
                          &recording->input, input);
    recording->input = *input;
    return true;
}

/* The copies of saves go first, so that the file never names one that is not there. */
static bool write_copies(hc_recording *recording, hc_error *error) {
    for (; recording->written_copies < recording->copy_count; recording->written_copies++) {
        const hc_save_copy *copy = &recording->copies[recording->written_copies];
        if (!hc_file_write_durably(copy->path, copy->bytes.bytes, copy->bytes.size, error)) {
            return false;
        }
    }
    return true;
}

/* Writes the text that the file lacks, and a last line. After a failure, or an `end`, the file is
 * no longer one to add to, so the next write starts it anew. */
static bool write_text(hc_recording *recording, bool finished, hc_error *error) {
    const size_t from = finished ? 0 : recording->written_bytes;
    hc_string *tail = &recording->tail;
    recording->written_bytes = 0;
    if (!hc_string_check(&recording->text, error) || !write_copies(recording, error)) {
        return false;
    }
    hc_string_clear(tail);
    hc_string_add(tail, recording->text.bytes + from, recording->text.length - from);
    (finished ? hc_replay_print_end : hc_replay_print_mark)(tail, recording->ticks);
    if (!hc_string_check(tail, error) || !(from ? hc_file_append_durably : hc_file_write_durably)(
                                             recording->path, tail->bytes, tail->length, error)) {
        return false;
    }
    recording->written_bytes = finished ? 0 : recording->text.length;
    recording->written_ticks = recording->ticks;
    return true;
}

bool hc_recording_checkpoint(hc_recording *recording, hc_error *error) {
    return recording->ticks == recording->written_ticks || is_stream(recording->path) ||
           write_text(recording, false, error);
}

bool hc_recording_save(hc_recording *recording, hc_error *error) {
    return !recording->path[0] || write_text(recording, true, error);
}

void hc_recording_free(hc_recording *recording) {
    for (size_t i = 0; i < recording->copy_count; i++) {
        hc_buffer_free(&recording->copies[i].bytes);
    }
    free(recording->copies);
    hc_config_free(&recording->config);
    hc_string_free(&recording->text);
    hc_string_free(&recording->tail);
}
