/* Has the user's ffmpeg decode what is not WAV. It is started directly, never through a shell. */
#ifndef HC_AUDIO_INPUT_FFMPEG_H
#define HC_AUDIO_INPUT_FFMPEG_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct hc_ffmpeg {
    FILE *stream; /* the file's sound as WAV, at its own rate and channel count; or NULL */
    int64_t process;
} hc_ffmpeg;

/* False if there is no ffmpeg to run, as on Windows, where none is looked for. */
bool hc_ffmpeg_start(hc_ffmpeg *ffmpeg, const char *path);

/* Does nothing to one that has not started. */
void hc_ffmpeg_stop(hc_ffmpeg *ffmpeg);

#endif
