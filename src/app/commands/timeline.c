#include "app/commands/timeline.h"

#include <math.h>

#include "app/console.h"
#include "audio/input/song.h"
#include "audio/input/song_list.h"

enum {
    DEFAULT_TICKS = 60 * HC_TICKS_PER_SECOND
};

/* A header's length may be a guess, so the song is decoded. One that will not play takes no time.
 */
static double song_ticks(const char *path) {
    hc_song song = {0};
    if (!hc_song_open(&song, path, NULL) || !hc_song_begin(&song, NULL)) {
        return 0;
    }
    hc_stereo sound;
    uint64_t frames = 0;
    for (size_t count = 1; count > 0 && hc_interrupt_check(NULL); frames += count) {
        count = hc_song_read(&song, sound.left, sound.right, HC_TICK_FRAMES);
    }
    const double ticks = (double)frames * HC_TICKS_PER_SECOND / song.wav.rate_hz;
    hc_song_close(&song);
    return fmax(ticks, HC_SHORTEST_SONG_S * HC_TICKS_PER_SECOND);
}

static bool measure_music(const char *music, uint64_t *ticks, hc_error *error) {
    if (strcmp(music, "-") == 0 || hc_file_kind_of(music) == HC_FILE_SPECIAL) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "music from a pipe has no known length; give --frames A:B");
    }
    hc_listing songs;
    if (!hc_song_list(music, &songs, error)) {
        return false;
    }
    double sum = 0;
    for (size_t i = 0; i < songs.count && hc_interrupt_check(NULL); i++) {
        sum += song_ticks(songs.names[i]);
    }
    hc_listing_free(&songs);
    *ticks = (uint64_t)ceil(sum);
    return hc_interrupt_check(error);
}

static bool plan_whole(hc_frames *frames, const hc_config *config, hc_error *error) {
    const char *music = hc_config_scene_settings(config)->music;
    uint64_t ticks = config->replay[0] ? config->replay_ticks : DEFAULT_TICKS;
    const bool follows_music =
        !config->replay[0] && music[0] && strcmp(music, HC_MUSIC_MICROPHONE) != 0;
    if (follows_music && !measure_music(music, &ticks, error)) {
        return false;
    }
    *frames = hc_frames_single(0);
    frames->ranges[0].end = ticks > 0 ? ticks : 1;
    return true;
}

bool hc_timeline_plan(hc_timeline *timeline, const hc_options *options, const hc_config *config,
                      int movie_fps, hc_error *error) {
    *timeline = (hc_timeline){.frames = hc_config_frames(config)};
    if (!hc_options_whole(options, "--fps", 1, HC_TICKS_PER_SECOND, &timeline->fps, error)) {
        return false;
    }
    /* The frames that a scene file names for its pictures may be no stretch of time at all. */
    const bool lone =
        hc_frames_count(&config->frames) == 1 && !hc_options_value(options, "--frames");
    if ((movie_fps || timeline->fps) && (config->frames.range_count > 1 || lone)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "a video needs one range: --frames A:B");
    }
    if (timeline->frames.ranges[0].step > 1) {
        return !timeline->fps ||
               hc_fail(error, HC_ERROR_ARGUMENT, "give --fps or a step in --frames, not both");
    }
    timeline->fps = timeline->fps ? timeline->fps : movie_fps;
    return !movie_fps || config->frames.range_count || plan_whole(&timeline->frames, config, error);
}

uint64_t hc_timeline_count(const hc_timeline *timeline) {
    const uint64_t ticks = hc_frames_count(&timeline->frames);
    return (ticks * hc_timeline_rate_frames(timeline) + HC_TICKS_PER_SECOND - 1) /
           HC_TICKS_PER_SECOND;
}

/* 24 and 25 do not divide 60, so each picture is of the last tick that is due by its time. */
uint64_t hc_timeline_at(const hc_timeline *timeline, uint64_t index) {
    return hc_frames_at(&timeline->frames,
                        index * HC_TICKS_PER_SECOND / hc_timeline_rate_frames(timeline));
}
