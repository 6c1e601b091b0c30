#include "app/commands/frame_sink.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "formats/image/y4m.h"
#include "halcyon/png.h"

enum {
    MOST_DIGITS = 20,
    MOST_BARE_DIGITS = 9 /* %4d is a number, but the %20d of my%20dream.png is not */
};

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

static bool open_pictures(hc_frame_sink *sink, const hc_config *config, hc_error *error) {
    const bool numbered =
        expand_pattern(sink->path, hc_frames_at(&config->frames, 0), &sink->bytes) > 0;
    if (!numbered && hc_frames_count(&config->frames) > 1) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "several frames need a numbered name, such as -o out%%04d.png, "
                       "or a video, such as -o out.y4m");
    }
    return hc_string_check(&sink->bytes, error) && hc_output_try(sink->bytes.bytes, error);
}

static bool open_video(hc_frame_sink *sink, const hc_config *config, hc_error *error) {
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

bool hc_frame_sink_open(hc_frame_sink *sink, const char *path, const hc_config *config,
                        hc_error *error) {
    *sink = (hc_frame_sink){.path = path};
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

static bool write_video(hc_frame_sink *sink, const hc_image *image, hc_error *error) {
    hc_y4m_frame(&sink->bytes, image);
    if (!hc_string_check(&sink->bytes, error)) {
        return false;
    }
    hc_output_write(sink->video, sink->bytes.bytes, sink->bytes.length);
    hc_string_clear(&sink->bytes);
    return hc_output_check(sink->video, error);
}

bool hc_frame_sink_write(hc_frame_sink *sink, uint64_t frame, const hc_image *image,
                         hc_error *error) {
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

bool hc_frame_sink_close(hc_frame_sink *sink, bool complete, hc_error *error) {
    hc_string_free(&sink->bytes);
    if (complete && sink->video) {
        return hc_output_commit(sink->video, error);
    }
    hc_output_abandon(sink->video);
    return complete;
}
