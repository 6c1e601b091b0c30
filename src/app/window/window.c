/* halcyon [SCENE] */
#include "app/console.h"
#include "app/window/live.h"
#include "base/memory.h"

static bool open_scene(hc_live *live, const hc_options *options, hc_error *error) {
    hc_scene_desc desc = {.sound = true, .may_write = true};
    hc_config config;
    if (!hc_options_scene_desc(options, &desc, error) ||
        !hc_options_config_as_named(options, &config, error)) {
        return false;
    }
    if (config.width) {
        live->display_desc.width = config.width;
        live->display_desc.height = config.height;
    }
    const uint64_t start =
        hc_options_value(options, "--frame") ? hc_frames_at(&config.frames, 0) : 0;
    config.frames = (hc_frames){0}; /* or a saved scene would keep them */
    live->scene = hc_scene_open(&config, &desc, error);
    hc_config_free(&config);
    return live->scene && hc_progress_advance(live->scene, start, error);
}

static hc_status run(const hc_options *options, hc_error *error) {
    hc_live live = {0};
    bool done = hc_live_open(&live, options, false, error) && open_scene(&live, options, error);
    if (done) {
        live.display_desc.fullscreen = hc_options_value(options, "--fullscreen") != NULL;
        live.paused = hc_options_value(options, "--paused") != NULL;
        done = hc_live_run(&live, error);
    }
    /* A run that failed is still worth keeping; one that never began is not. */
    if (live.display) {
        done = hc_scene_save(live.scene, done ? error : NULL) && done;
    }
    hc_live_close(&live);
    hc_scene_destroy(live.scene);
    return hc_status_of(done);
}

static const hc_option own_options[] = {
    {"--fullscreen", NULL, "Start on the whole screen."},
    {"--frame", "N", "Start after N ticks."},
    {"--paused", NULL, "Start paused; F2 goes on."},
    {"--record", "FILE", "Keep the run as a replay, written on quitting."},
    HC_LIVE_OPTIONS("60", "on with --fps"),
};

const hc_command hc_window_command = {.name = "window",
                                      .operands = "[SCENE]",
                                      .summary = "Open a window; H there lists the keys.",
                                      .most_operands = 1,
                                      .options = own_options,
                                      .option_count = HC_COUNT(own_options),
                                      .takes = HC_TAKES_SCENE | HC_TAKES_ENGINE,
                                      .run = run};
