/* halcyon settings */
#include "app/console.h"
#include "app/options.h"
#include "base/memory.h"
#include "runtime/config/scene_file.h"

static hc_status run(const hc_options *options, hc_error *error) {
    hc_config config;
    if (!hc_options_config_as_named(options, &config, error)) {
        return HC_STATUS_ERROR;
    }
    const char *path = hc_options_value(options, "-o");
    hc_string text = {0};
    if (!path) {
        hc_scene_file_print(&config, NULL, &text);
    }
    const bool done =
        path ? hc_scene_file_write(&config, path, error) : hc_stdout_send(&text, error);
    hc_config_free(&config);
    return hc_status_of(done);
}

static const hc_option own_options[] = {
    {"-o", "FILE", "Write to a file, with paths relative to it."},
};

const hc_command hc_settings_command = {.name = "settings",
                                        .operands = "[SCENE]",
                                        .summary =
                                            "Print a scene's settings and presets as a scene file.",
                                        .most_operands = 1,
                                        .options = own_options,
                                        .option_count = HC_COUNT(own_options),
                                        .takes = HC_TAKES_SCENE | HC_TAKES_ENGINE,
                                        .run = run};
