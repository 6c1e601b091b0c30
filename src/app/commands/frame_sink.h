/* Where rendered frames go: a PNG, numbered PNGs, or a video. */
#ifndef HC_APP_COMMANDS_FRAME_SINK_H
#define HC_APP_COMMANDS_FRAME_SINK_H

#include "base/file.h"
#include "halcyon/image.h"
#include "runtime/config/config.h"

/* Zeroed, it drops every frame. */
typedef struct hc_frame_sink {
    const char *path; /* borrowed; may hold one %d or %0Nd for the frame's number */
    hc_output *video;
    hc_string bytes; /* on their way to the video */
} hc_frame_sink;

/* Checks that the path suits the config's frames. "-" is a video on standard output. */
bool hc_frame_sink_open(hc_frame_sink *sink, const char *path, const hc_config *config,
                        hc_error *error);
bool hc_frame_sink_write(hc_frame_sink *sink, uint64_t frame, const hc_image *image,
                         hc_error *error);

/* Returns whether all is written. A video that is not `complete` is thrown away. */
bool hc_frame_sink_close(hc_frame_sink *sink, bool complete, hc_error *error);

#endif
