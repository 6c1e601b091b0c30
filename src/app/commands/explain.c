/* halcyon explain: prints the history of one pixel. */
#include <stdio.h>

#include "app/console.h"
#include "app/options.h"
#include "base/number.h"
#include "runtime/inspect/pixel_history.h"

static bool read_pixel(const hc_options *options, const hc_config *config, hc_trace *trace,
                       hc_error *error) {
    const char *text = hc_options_value(options, "--pixel");
    uint64_t x = 0;
    uint64_t y = 0;
    const char *comma = text ? hc_whole_scan(text, &x) : NULL;
    if (!comma || *comma != ',' || !hc_whole_parse(comma + 1 + (comma[1] == ' '), &y)) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "explain needs --pixel X,Y, counted from 0,0 at the top left");
    }
    if (x >= (uint64_t)config->width || y >= (uint64_t)config->height) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "--pixel %s is outside the picture, whose last is %d,%d", text,
                       config->width - 1, config->height - 1);
    }
    trace->x = (int)x;
    trace->y = (int)y;
    return true;
}

static bool explain(const hc_options *options, hc_config *config, hc_scene_desc *desc,
                    hc_error *error) {
    hc_trace trace = {0};
    hc_scene *scene =
        read_pixel(options, config, &trace, error) ? hc_scene_open(config, desc, error) : NULL;
    const bool traced = scene && hc_progress_to_only_frame(scene, config, error) &&
                        hc_scene_trace(scene, config->width, config->height, &trace, error);
    hc_string text = {0};
    if (traced) {
        (hc_options_value(options, "--json") ? hc_pixel_history_json
                                             : hc_pixel_history_text)(&text, &trace);
    }
    if (traced && !hc_scene_is_plain(scene)) {
        fprintf(stderr,
                "%s: this is the plain frame, before any view, palette, scaling or stereo\n",
                config->app->name);
    }
    hc_trace_release(&trace);
    hc_scene_destroy(scene);
    return traced && hc_stdout_send(&text, error);
}

static hc_status run(const hc_options *options, hc_error *error) {
    return hc_options_run(options, (hc_scene_desc){0}, explain, error);
}

static const hc_option own_options[] = {
    {"--pixel", "X,Y", "The pixel, counted from 0,0 at the top left."},
    {"--frame", "N", "The state after N ticks (default 0, or a replay's last)."},
    {"--json", NULL, "Print JSON in place of words."},
};

const hc_command hc_explain_command = {.name = "explain",
                                       .operands = "[SCENE]",
                                       .summary = "Tell why one pixel has its colour.",
                                       .most_operands = 1,
                                       HC_OWN_OPTIONS(own_options),
                                       .takes_scene = true,
                                       .run = run};
