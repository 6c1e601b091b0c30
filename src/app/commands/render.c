/* halcyon render */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "app/commands/frame_sink.h"
#include "app/console.h"
#include "app/options.h"
#include "app/overwrite_guard.h"
#include "app/window/overlay.h"
#include "base/memory.h"

typedef struct job {
    hc_config config;
    hc_scene *scene;
    hc_frame_sink sink;
    hc_overlay overlay;
    hc_progress progress;
    bool hashing;
} job;

static bool render_frame(job *work, uint64_t frame, hc_error *error) {
    if (!hc_progress_advance(work->scene, frame, error)) {
        return false;
    }
    const hc_image *image =
        hc_scene_draw(work->scene, work->config.width, work->config.height, error);
    if (image) {
        image =
            hc_overlay_draw(&work->overlay, work->scene, image, image->width, image->height, error);
    }
    if (!image || !hc_frame_sink_write(&work->sink, frame, image, error)) {
        return false;
    }
    if (!work->hashing) {
        return true;
    }
    hc_progress_clear(&work->progress);
    printf("%" PRIu64 " %016" PRIx64 "\n", frame, hc_image_hash(image));
    return hc_stdout_flush(error);
}

static bool render_frames(job *work, hc_error *error) {
    const hc_frames *frames = &work->config.frames;
    const uint64_t count = hc_frames_count(frames);
    bool done = hc_progress_advance(work->scene, hc_frames_at(frames, 0), error);
    work->progress = hc_progress_start("frame", count);
    for (uint64_t i = 0; done && i < count; i++) {
        done = render_frame(work, hc_frames_at(frames, i), error);
        hc_progress_update(&work->progress, i + 1);
    }
    hc_progress_clear(&work->progress);
    return done;
}

static bool open_outputs(job *work, const hc_options *options, hc_error *error) {
    const char *path = hc_options_value(options, "-o");
    work->hashing = hc_options_value(options, "--hash") != NULL;
    if (!path && !work->hashing) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "render needs -o FILE or --hash, or both");
    }
    if (path && work->hashing && strcmp(path, "-") == 0) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "-o - and --hash cannot share standard output");
    }
    return !path || hc_frame_sink_open(&work->sink, path, &work->config, error);
}

static hc_status run(const hc_options *options, hc_error *error) {
    job work = {0};
    hc_scene_desc desc = {0};
    if (!hc_options_scene_desc(options, &desc, error) ||
        !hc_options_config(options, &work.config, error)) {
        return HC_STATUS_ERROR;
    }
    work.config.frames = hc_config_frames(&work.config);
    hc_interrupt_defer();
    if (hc_overlay_open(&work.overlay, options, "none", error) &&
        open_outputs(&work, options, error)) {
        work.scene = hc_scene_open(&work.config, &desc, error);
    }
    const bool ready = work.scene && hc_overwrite_guard_scene(work.sink.path, work.scene, error);
    const bool done = hc_frame_sink_close(&work.sink, ready && render_frames(&work, error), error);
    hc_overlay_close(&work.overlay);
    hc_scene_destroy(work.scene);
    hc_config_free(&work.config);
    return hc_status_of(done);
}

static const hc_option own_options[] = {
    {"--frame", "N", "The state after N ticks, at 60 a second (default 0, or a replay's last)."},
    {"--frames", "A:B[:STEP]", "From A up to but excluding B; or a list, such as 0,60,600."},
    {"-o", "FILE", "out.png, out%04d.png, out.y4m, or - for video on standard output."},
    {"--hash", NULL, "Print each frame's number and a hash of its pixels."},
    {"--overlay", HC_OVERLAY_VALUES, "Draw that part of the window too (default none)."},
};

const hc_command hc_render_command = {.name = "render",
                                      .operands = "[SCENE]",
                                      .summary = "Draw frames without a window.",
                                      .most_operands = 1,
                                      .options = own_options,
                                      .option_count = HC_COUNT(own_options),
                                      .takes = HC_TAKES_SCENE | HC_TAKES_ENGINE,
                                      .run = run};
