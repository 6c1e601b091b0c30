/* Has the user's ffmpeg decode what is not WAV, or write a video. It is started directly, never
 * through a shell. */
#ifndef HC_AUDIO_INPUT_FFMPEG_H
#define HC_AUDIO_INPUT_FFMPEG_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct hc_ffmpeg {
    FILE *stream; /* its output, or a writer's input; NULL unless it has started */
    int64_t process;
} hc_ffmpeg;

/* The stream is the file's sound as WAV, at its own rate and channel count.
 * False if there is no ffmpeg to run, as on Windows, where none is looked for. */
bool hc_ffmpeg_start(hc_ffmpeg *ffmpeg, const char *path);

/* Likewise, but runs `words`, which end with NULL. All that it prints goes to `log`. */
bool hc_ffmpeg_start_writer(hc_ffmpeg *ffmpeg, const char *const *words, FILE *log);

/* Ends a writer's input, waits for it, and returns whether it succeeded. */
bool hc_ffmpeg_finish(hc_ffmpeg *ffmpeg);

/* Does nothing to one that has not started. */
void hc_ffmpeg_stop(hc_ffmpeg *ffmpeg);

#endif
