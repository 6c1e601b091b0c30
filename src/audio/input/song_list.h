/* The sound files that a path stands for, in the order that they play. */
#ifndef HC_AUDIO_INPUT_SONG_LIST_H
#define HC_AUDIO_INPUT_SONG_LIST_H

#include "base/file.h"

#define HC_MAX_FOLDER_DEPTH 4
#define HC_MAX_FOLDER_ENTRIES 100000

/* A folder gives the whole paths of the files in and under it that are named like sound, and an
 * M3U file those that it lists; anything else gives itself. The list is never empty; free it with
 * hc_listing_free. */
bool hc_song_list(const char *path, hc_listing *songs, hc_error *error);

/* Whether it is a folder, or is named like a sound file or an M3U. */
bool hc_is_music_path(const char *path);

#endif
