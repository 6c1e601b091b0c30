/* halcyon render: draws a scene's frames to pictures, a video or hashes. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/console.h"
#include "app/options.h"
#include "app/window/overlay.h"
#include "base/file.h"
#include "base/number.h"
#include "formats/image/y4m.h"
#include "halcyon/png.h"

enum {
    MOST_DIGITS = 20,
    MOST_BARE_DIGITS = 9 /* %4d is a number, but the %20d of my%20dream.png is not */
};

/* Where frames go: a PNG, numbered PNGs, or a video. Zeroed, it drops every frame. */
typedef struct frame_sink {
    const char *path; /* borrowed; may hold %d or %0Nd for the frame's number */
    hc_output *video;
    hc_string bytes; /* on their way to the video, or else a picture's name */
} frame_sink;

/* Copies the pattern with the frame's number in place of each %d or %0Nd, and returns how many
 * there were. %% is a percent sign, and so is any other. The pattern never reaches printf. */
static int expand_pattern(const char *pattern, uint64_t frame, hc_string *name) {
    int numbers = 0;
    for (const char *at = pattern; *at; at++) {
        uint64_t digits = 0;
        const char *end = *at != '%'     ? NULL
                          : at[1] == 'd' ? at + 1
                                         : hc_whole_scan(at + 1, &digits);
        if (end && *end == 'd' && digits <= (at[1] == '0' ? MOST_DIGITS : MOST_BARE_DIGITS)) {
            hc_string_format(name, "%0*" PRIu64, (int)digits, frame);
            numbers++;
            at = end;
        } else {
            hc_string_add(name, at, 1);
            at += at[0] == '%' && at[1] == '%';
        }
    }
    return numbers;
}

static bool open_pictures(frame_sink *sink, const hc_config *config, hc_error *error) {
    const bool numbered =
        expand_pattern(sink->path, hc_frames_at(&config->frames, 0), &sink->bytes) > 0;
    if (!numbered && hc_frames_count(&config->frames) > 1) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "several frames need a numbered name, such as -o out%%04d.png, "
                       "or a video, such as -o out.y4m");
    }
    return hc_string_check(&sink->bytes, error) && hc_output_try(sink->bytes.bytes, error);
}

static bool open_video(frame_sink *sink, const hc_config *config, hc_error *error) {
    if (strcmp(sink->path, "-") == 0 && isatty(STDOUT_FILENO)) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "-o - writes video, which a terminal cannot show; pipe it into "
                       "'ffmpeg -i - out.mp4'");
    }
    /* Skipping frames lowers the rate, so that the video keeps time with its sound. */
    hc_y4m_header(&sink->bytes, config->width, config->height, HC_TICKS_PER_SECOND,
                  config->frames.ranges[0].step);
    sink->video = hc_output_open(sink->path, error);
    return sink->video != NULL;
}

/* Checks that the path suits the config's frames. "-" is a video on standard output. */
static bool open_sink(frame_sink *sink, const char *path, const hc_config *config,
                      hc_error *error) {
    *sink = (frame_sink){.path = path};
    if (strcmp(path, "-") == 0 || hc_path_has_extension(path, ".y4m")) {
        return open_video(sink, config, error);
    }
    if (hc_path_has_extension(path, ".png")) {
        return open_pictures(sink, config, error);
    }
    if (hc_file_kind_of(path) == HC_FILE_SPECIAL) {
        return hc_frames_count(&config->frames) == 1 || open_video(sink, config, error);
    }
    return hc_fail_in(error, path, HC_ERROR_ARGUMENT,
                      "render writes .png or .y4m; for other formats pipe '-o -' into ffmpeg");
}

static bool write_video(frame_sink *sink, const hc_image *image, hc_error *error) {
    hc_y4m_frame(&sink->bytes, image);
    if (!hc_string_check(&sink->bytes, error)) {
        return false;
    }
    hc_output_write(sink->video, sink->bytes.bytes, sink->bytes.length);
    hc_string_clear(&sink->bytes);
    return hc_output_check(sink->video, error);
}

static bool write_frame(frame_sink *sink, uint64_t frame, const hc_image *image, hc_error *error) {
    if (!sink->path) {
        return true;
    }
    if (sink->video) {
        return write_video(sink, image, error);
    }
    hc_string_clear(&sink->bytes);
    expand_pattern(sink->path, frame, &sink->bytes);
    return hc_string_check(&sink->bytes, error) &&
           hc_png_write(hc_string_text(&sink->bytes), image, error);
}

typedef struct job {
    const hc_config *config;
    hc_scene *scene;
    frame_sink sink;
    hc_overlay overlay;
    hc_progress progress;
    bool hashing;
} job;

static bool render_frame(job *work, uint64_t frame, hc_error *error) {
    if (!hc_progress_advance(work->scene, frame, error)) {
        return false;
    }
    const hc_image *image =
        hc_scene_draw(work->scene, work->config->width, work->config->height, error);
    if (image) {
        image =
            hc_overlay_draw(&work->overlay, work->scene, image, image->width, image->height, error);
    }
    if (!image || !write_frame(&work->sink, frame, image, error)) {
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
    const hc_frames *frames = &work->config->frames;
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
    return !path || open_sink(&work->sink, path, work->config, error);
}

static bool render(const hc_options *options, hc_config *config, hc_scene_desc *desc,
                   hc_error *error) {
    job work = {.config = config};
    config->frames = hc_config_frames(config);
    hc_interrupt_defer();
    if (hc_overlay_open(&work.overlay, options, "none", error) &&
        open_outputs(&work, options, error)) {
        work.scene = hc_scene_open(config, desc, error);
    }
    bool done = work.scene && hc_overwrite_guard_scene(work.sink.path, work.scene, error) &&
                render_frames(&work, error);
    done = hc_output_close(work.sink.video, done, error);
    hc_string_free(&work.sink.bytes);
    hc_overlay_close(&work.overlay);
    hc_scene_destroy(work.scene);
    return done;
}

static hc_status run(const hc_options *options, hc_error *error) {
    return hc_options_run(options, (hc_scene_desc){0}, render, error);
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
                                      HC_OWN_OPTIONS(own_options),
                                      .takes_scene = true,
                                      .run = run};
