/* Telling what a SCENE on the command line is. */
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "runtime/config/scene_file.h"
#include "worlds/list.h"

bool hc_is_model_file(const char *path) {
    static const char *const extensions[] = {".obj", ".stl", ".gltf", ".glb"};
    for (size_t i = 0; i < HC_COUNT(extensions); i++) {
        if (hc_path_has_extension(path, extensions[i])) {
            return true;
        }
    }
    return false;
}

static bool load_world(hc_config *config, const char *name, hc_error *error) {
    const hc_world_type *world = name ? hc_world_find(name, error) : hc_worlds[0];
    return world && hc_config_create(config, world, error);
}

static bool load_model(hc_config *config, const char *path, hc_error *error) {
    if (load_world(config, "model", error) && hc_config_set(config, "file", path, NULL, error)) {
        return true;
    }
    hc_config_free(config);
    return false;
}

bool hc_config_load(hc_config *config, const char *name, hc_error *error) {
    *config = (hc_config){0};
    /* A world's name wins over a file of the same name, which ./ still reaches. */
    if (!name || hc_world_find(name, NULL) ||
        (!strpbrk(name, "./\\") && hc_file_kind_of(name) == HC_FILE_MISSING)) {
        return load_world(config, name, error);
    }
    if (hc_is_model_file(name)) {
        return load_model(config, name, error);
    }
    if (hc_scene_file_read(config, name, error)) {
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
