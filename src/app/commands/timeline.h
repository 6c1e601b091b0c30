/* Which frames `render` draws, and at what rate a video shows them. */
#ifndef HC_APP_COMMANDS_TIMELINE_H
#define HC_APP_COMMANDS_TIMELINE_H

#include "app/options.h"

typedef struct hc_timeline {
    hc_frames frames;
    int32_t fps; /* if not 0, there is one range, and this replaces its step */
} hc_timeline;

/* From the config's frames and --fps. `movie_fps` is hc_movie_usual_fps of the output. A movie that
 * is given no frames lasts as long as its replay or its music, or else a minute. */
bool hc_timeline_plan(hc_timeline *timeline, const hc_options *options, const hc_config *config,
                      int movie_fps, hc_error *error);

uint64_t hc_timeline_count(const hc_timeline *timeline);

/* The frame to draw; `index` is below the count. */
uint64_t hc_timeline_at(const hc_timeline *timeline, uint64_t index);

/* The rate is so many frames in so many seconds. Skipping frames lowers it, so that a video keeps
 * time with its sound. */
static inline uint64_t hc_timeline_rate_frames(const hc_timeline *timeline) {
    return timeline->fps ? (uint64_t)timeline->fps : HC_TICKS_PER_SECOND;
}

static inline uint64_t hc_timeline_rate_seconds(const hc_timeline *timeline) {
    return timeline->frames.ranges[0].step;
}

#endif
