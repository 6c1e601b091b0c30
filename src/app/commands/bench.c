/* halcyon bench */
#include <inttypes.h>
#include <stdio.h>

#include "app/commands/frame_timer.h"
#include "app/console.h"
#include "app/options.h"
#include "base/memory.h"

enum {
    DEFAULT_FRAMES = 600
};

static void print_json(const hc_config *config, const hc_scene_desc *desc,
                       const hc_frame_times *times) {
    printf("{\"version\": 1, \"world\": \"%s\", \"width\": %d, \"height\": %d, \"simd\": \"%s\", "
           "\"threads\": %d, \"clock\": \"%s\", \"frames\": %" PRIu64 ", \"mean_ms\": %.3f, "
           "\"p99_ms\": %.3f, \"worst_ms\": %.3f, \"tick_ms\": %.3f, \"first_frame_ms\": %.3f, "
           "\"peak_memory_mb\": %.1f}\n",
           config->world->name, config->width, config->height, desc->simd, desc->threads,
           desc->threads == 1 ? "processor" : "wall", hc_frames_count(&config->frames),
           times->mean_ms, times->p99_ms, times->worst_ms, times->tick_ms, times->first_ms,
           times->peak_mb);
}

static void print_heading(const hc_config *config, const hc_scene_desc *desc) {
    const bool alone = desc->threads == 1;
    printf("%" PRIu64 " frames at %dx%d, %s, %d %s; milliseconds of %s time\n",
           hc_frames_count(&config->frames), config->width, config->height, desc->simd,
           desc->threads, alone ? "thread" : "threads", alone ? "processor" : "real");
    printf("%-8s %8s %8s %8s %8s %8s %9s %8s\n", "world", "mean", "99%", "worst", "tick", "first",
           "frames/s", "peak MB");
}

static void print_row(const hc_config *config, const hc_frame_times *times) {
    printf("%-8s %8.2f %8.2f %8.2f %8.3f %8.1f %9.0f %8.1f\n", config->world->name, times->mean_ms,
           times->p99_ms, times->worst_ms, times->tick_ms, times->first_ms,
           times->mean_ms > 0 ? 1e3 / times->mean_ms : 0, times->peak_mb);
}

static bool bench_config(const hc_options *options, const hc_config *config,
                         const hc_scene_desc *desc, bool first, hc_error *error) {
    hc_frame_times times;
    if (!hc_time_frames(config, desc, &times, error)) {
        return false;
    }
    if (hc_options_value(options, "--json")) {
        print_json(config, desc, &times);
    } else {
        if (first) {
            print_heading(config, desc);
        }
        print_row(config, &times);
    }
    return hc_stdout_flush(error);
}

static bool bench_every_world(const hc_options *options, hc_config *config,
                              const hc_scene_desc *desc, hc_error *error) {
    bool done = true;
    for (size_t i = 0; done && i < config->worlds->count; i++) {
        done = hc_config_set(config, "world", config->worlds->items[i]->name, NULL, error) &&
               hc_options_apply(options, config, error) &&
               bench_config(options, config, desc, i == 0, error);
    }
    return done;
}

static bool names_a_scene(const hc_options *options) {
    return hc_options_operand(options, 0) || hc_options_value(options, "--replay") ||
           hc_options_value(options, "--preset") || hc_options_value(options, "--set");
}

static hc_status run(const hc_options *options, hc_error *error) {
    hc_scene_desc desc = {.threads = 1, .sound = true};
    hc_simd path = HC_SIMD_SCALAR;
    hc_config config;
    if (!hc_options_scene_desc(options, &desc, error) || !hc_simd_choose(desc.simd, &path, error) ||
        !hc_options_config(options, &config, error)) {
        return HC_STATUS_ERROR;
    }
    desc.simd = hc_simd_name(path);
    if (!hc_options_value(options, "--frames")) {
        const uint64_t count = config.replay_ticks ? config.replay_ticks : DEFAULT_FRAMES;
        config.frames = (hc_frames){{{1, 1 + count, 1}}, 1};
    }
    const bool done = names_a_scene(options) ? bench_config(options, &config, &desc, true, error)
                                             : bench_every_world(options, &config, &desc, error);
    hc_config_free(&config);
    return hc_status_of(done);
}

static const hc_option own_options[] = {
    {"--frames", "A:B[:STEP]", "The frames to time (default: the first 600, or a whole replay)."},
    {"--threads", "N", "How many to draw with (default 1)."},
    {"--json", NULL, "Print a line of JSON for each scene."},
};

const hc_command hc_bench_command = {.name = "bench",
                                     .operands = "[SCENE]",
                                     .summary = "Time whole frames of a scene, or of every world.",
                                     .most_operands = 1,
                                     .options = own_options,
                                     .option_count = HC_COUNT(own_options),
                                     .takes = HC_TAKES_SCENE | HC_TAKES_ENGINE,
                                     .run = run};
