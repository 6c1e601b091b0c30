/* halcyon settings: prints a config as a scene file (docs/scene-files.md). */
#include "app/console.h"
#include "app/options.h"
#include "runtime/config/scene_file.h"

static hc_status run(const hc_options *options, hc_error *error) {
    hc_config config;
    if (!hc_options_config(options, &config, error)) {
        return HC_STATUS_ERROR;
    }
    const char *path = hc_options_value(options, "-o");
    hc_string text = {0};
    hc_scene_file_print(&config, path, &text);
    hc_config_free(&config);
    return hc_status_of(path ? hc_string_save(&text, path, error) : hc_stdout_send(&text, error));
}

static const hc_option own_options[] = {
    {"-o", "FILE", "Write to a file, with paths relative to it."},
};

const hc_command hc_settings_command = {.name = "settings",
                                        .operands = "[SCENE]",
                                        .summary =
                                            "Print a scene's settings and presets as a scene file.",
                                        .most_operands = 1,
                                        HC_OWN_OPTIONS(own_options),
                                        .takes_scene = true,
                                        .run = run};
