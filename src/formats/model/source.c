#include "formats/model/source.h"

#include "base/file.h"
#include "base/system.h"
#include "base/text.h"

static bool is_absolute(const char *name) {
    return name[0] == '/' || (name[0] && name[1] == ':');
}

/* By its spelling alone, so that the answer never tells whether a file outside exists. */
static bool climbs_out(const char *name) {
    int depth = 0;
    while (*name && depth >= 0) {
        const size_t length = strcspn(name, "/");
        if (length == 2 && strncmp(name, "..", 2) == 0) {
            depth--;
        } else if (length > 1 || (length == 1 && name[0] != '.')) {
            depth++;
        }
        name += length + (name[length] == '/');
    }
    return depth < 0;
}

/* Appends a name to a folder's path, as the folder spells it if only its letter case differs. */
static bool descend(char path[HC_PATH_BYTES], const char *name, hc_error *error) {
    char exact[HC_PATH_BYTES];
    if (!hc_path_join(exact, sizeof exact, path, name, error)) {
        return false;
    }
    hc_listing listing = {0};
    const char *spelling = name;
    if (hc_file_kind_of(exact) == HC_FILE_MISSING && hc_folder_list(path, &listing, NULL)) {
        for (size_t i = 0; i < listing.count; i++) {
            spelling = hc_text_equal(listing.names[i], name) ? listing.names[i] : spelling;
        }
    }
    const bool joined = hc_path_join(path, HC_PATH_BYTES, path, spelling, error);
    hc_listing_free(&listing);
    return joined;
}

static bool descend_all(char path[HC_PATH_BYTES], char *names, hc_error *error) {
    while (*names) {
        const size_t length = strcspn(names, "/");
        char *next = names + length + (names[length] == '/');
        names[length] = '\0';
        if (!descend(path, names, error)) {
            return false;
        }
        names = next;
    }
    return true;
}

static bool is_under(const char *path, const char *folder) {
    const size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 &&
           (hc_path_is_separator(path[length]) || hc_path_is_separator(folder[length - 1]));
}

static bool refuse_outside(hc_error *error) {
    return hc_fail(error, HC_ERROR_IO, "a model may read only files under its own folder");
}

/* Finds the real path of a named file, and refuses one that links lead out of the folder. */
static bool locate(const char *model_path, char *name, char real[HC_PATH_BYTES], hc_error *error) {
    const bool absolute = is_absolute(name);
    name += absolute ? hc_path_name(name) - name : 0;
    if (climbs_out(name)) {
        return refuse_outside(error);
    }
    char path[HC_PATH_BYTES];
    char folder[HC_PATH_BYTES];
    if (!hc_path_folder(path, sizeof path, model_path, error) ||
        !hc_system_real_path(path, folder) || !descend_all(path, name, error) ||
        !hc_system_real_path(path, real)) {
        return absolute ? refuse_outside(error)
                        : hc_fail(error, HC_ERROR_IO, "there is no such file beside the model");
    }
    if (hc_file_kind_of(real) != HC_FILE_REGULAR) {
        return hc_fail(error, HC_ERROR_IO, "this is not an ordinary file");
    }
    return is_under(real, folder) || refuse_outside(error);
}

static bool may_read_more(hc_model_source *source, hc_error *error) {
    return (++source->file_count <= HC_MODEL_MAX_FILES &&
            source->file_bytes < HC_MODEL_MAX_FILE_BYTES) ||
           hc_fail(error, HC_ERROR_LIMIT, "the model names more than %d files, or %d MB of them",
                   HC_MODEL_MAX_FILES, (int)(HC_MODEL_MAX_FILE_BYTES / HC_MEGABYTE));
}

bool hc_model_source_read(hc_model_source *source, const char *name, hc_buffer *contents,
                          hc_error *error) {
    *contents = (hc_buffer){0};
    if (source->in_memory) {
        return hc_fail_in(error, name, HC_ERROR_UNSUPPORTED,
                          "a model in memory cannot read other files; export it as one GLB");
    }
    char plain[HC_PATH_BYTES];
    hc_text_copy(plain, sizeof plain, name);
    for (char *slash = strchr(plain, '\\'); slash; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    char real[HC_PATH_BYTES];
    if (!may_read_more(source, error) || !locate(source->path, plain, real, error)) {
        return hc_blame(error, "%s: ", name);
    }
    const bool read =
        hc_buffer_append(&source->model->files, real, strlen(real) + 1, error) &&
        hc_file_read(real, HC_MODEL_MAX_FILE_BYTES - source->file_bytes, contents, error);
    source->file_bytes += contents->size;
    return read;
}

bool hc_model_source_decode(hc_model_source *source, const uint8_t *bytes, size_t size,
                            hc_picture *texture, hc_error *error) {
    if (source->texture_bytes >= HC_MODEL_MAX_TEXTURE_BYTES) {
        return hc_fail(error, HC_ERROR_LIMIT, "the model's textures are over the limit of %d MB",
                       (int)(HC_MODEL_MAX_TEXTURE_BYTES / HC_MEGABYTE));
    }
    const bool decoded = hc_picture_decode(bytes, size, texture, error);
    source->texture_bytes += (size_t)texture->width * (size_t)texture->height *
                             (size_t)texture->channels * (size_t)texture->sample_bytes;
    return decoded;
}

/* Repeating is a sawtooth of period 1, and mirroring a triangle wave of period 2. */
static int texel_index(float at, int size, hc_wrap wrap) {
    if (wrap == HC_WRAP_REPEAT) {
        at -= floorf(at);
    } else if (wrap == HC_WRAP_MIRROR) {
        at = 1.0f - fabsf(at - 2.0f * floorf(0.5f * at) - 1.0f);
    }
    return (int)hc_clampf(at * (float)size, 0.0f, (float)(size - 1));
}

uint32_t hc_texture_sample(const hc_picture *texture, float u, float v, hc_wrap across,
                           hc_wrap down) {
    return hc_picture_color(texture, texel_index(u, texture->width, across),
                            texel_index(v, texture->height, down));
}
