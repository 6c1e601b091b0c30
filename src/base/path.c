#include "base/path.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

#ifdef _WIN32
#define WINDOWS true
#else
#define WINDOWS false
#endif

bool hc_path_is_separator(char c) {
    return c == '/' || (WINDOWS && c == '\\');
}

static bool is_absolute(const char *path) {
    return hc_path_is_separator(path[0]) || (WINDOWS && path[0] && path[1] == ':');
}

const char *hc_path_name(const char *path) {
    const char *name = path + strlen(path);
    while (name > path && !hc_path_is_separator(name[-1])) {
        name--;
    }
    return name;
}

const char *hc_path_extension(const char *path) {
    const char *dot = strrchr(hc_path_name(path), '.');
    return dot ? dot : path + strlen(path);
}

bool hc_path_has_extension(const char *path, const char *extension) {
    const char *at = hc_path_extension(path);
    for (; *at; at++, extension++) {
        if ((*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at) != *extension) {
            return false;
        }
    }
    return *extension == '\0';
}

/* The first `length` bytes of folder, a separator if one is needed, and name. */
static bool compose(char *result, size_t room, const char *folder, size_t length, const char *name,
                    hc_error *error) {
    length = is_absolute(name) ? 0 : length;
    const size_t gap = length > 0 && name[0] && !hc_path_is_separator(folder[length - 1]);
    if (length + gap + strlen(name) >= room) {
        return hc_fail_in(error, name[0] ? name : folder, HC_ERROR_LIMIT,
                          "the path is longer than %lu bytes", (unsigned long)room - 1);
    }
    memmove(result + length + gap, name, strlen(name) + 1);
    memmove(result, folder, length);
    memset(result + length, '/', gap);
    return true;
}

bool hc_path_join(char *result, size_t room, const char *folder, const char *name,
                  hc_error *error) {
    return compose(result, room, folder, strlen(folder), name, error);
}

bool hc_path_beside(char *result, size_t room, const char *file, const char *name,
                    hc_error *error) {
    return compose(result, room, file, (size_t)(hc_path_name(file) - file), name, error);
}

bool hc_path_folder(char *result, size_t room, const char *file, hc_error *error) {
    const size_t length = (size_t)(hc_path_name(file) - file);
    if (length == 0) {
        return compose(result, room, ".", 1, "", error);
    }
    return compose(result, room, file, length > 1 ? length - 1 : length, "", error);
}

bool hc_path_state_folder(char result[HC_PATH_BYTES], const char *program, hc_error *error) {
    static const struct {
        const char *variable, *within;
    } PLACES[] = {{"XDG_STATE_HOME", ""}, {"LOCALAPPDATA", ""}, {"HOME", ".local/state"}};
    for (size_t i = 0; i < sizeof PLACES / sizeof *PLACES; i++) {
        const char *root = getenv(PLACES[i].variable);
        char shared[HC_PATH_BYTES];
        if (root && *root) {
            return hc_path_join(shared, sizeof shared, root, PLACES[i].within, error) &&
                   hc_path_join(result, HC_PATH_BYTES, shared, program, error);
        }
    }
    return hc_path_join(result, HC_PATH_BYTES, "", ".", error);
}
