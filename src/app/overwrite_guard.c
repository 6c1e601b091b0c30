#include "app/overwrite_guard.h"

#include "base/file.h"

static bool refuse(const char *output, hc_error *error) {
    return hc_fail_in(error, output, HC_ERROR_ARGUMENT,
                      "this is one of the command's own inputs, and has been left as it is; "
                      "write to another name");
}

bool hc_overwrite_guard_file(const char *output, const char *input, hc_error *error) {
    return !output || !input || !hc_file_same(output, input) || refuse(output, error);
}

bool hc_overwrite_guard_settings(const char *output, const hc_config *config, hc_error *error) {
    for (size_t part = 0; part < HC_SETTINGS_PARTS; part++) {
        const hc_settings *settings = &config->parts[part];
        for (size_t i = 0; i < settings->table->count; i++) {
            const char *input = hc_setting_file(&settings->table->rows[i], settings->values);
            if (!hc_overwrite_guard_file(output, input, error)) {
                return false;
            }
        }
    }
    return true;
}

bool hc_overwrite_guard_scene(const char *output, hc_scene *scene, hc_error *error) {
    const hc_world_type *type = NULL;
    void *world = hc_scene_world(scene, &type);
    if (output && type->has_read && type->has_read(world, output)) {
        return refuse(output, error);
    }
    return hc_overwrite_guard_settings(output, hc_scene_config(scene), error);
}
