/* What the chaos world has to show: polygons and solids, the slides of its tour, and palettes. */
#ifndef HC_WORLDS_CHAOS_ART_ART_H
#define HC_WORLDS_CHAOS_ART_ART_H

#include "base/color.h"
#include "base/vec.h"
#include "worlds/chaos/settings.h"

/* A figure and how it is shown. Neither layout nor palette is `auto`. */
typedef struct hc_chaos_slide {
    hc_chaos_game game;
    int32_t layout, palette;
    float sway;    /* degrees by which the twist swings to and fro */
    int64_t round; /* if not 0, the game is shown being played, and this counts such games */
} hc_chaos_slide;

#define HC_CHAOS_SLIDE_COUNT 14
extern const hc_chaos_slide hc_chaos_slides[HC_CHAOS_SLIDE_COUNT];

/* The games that the tour shows being played, with rules simple enough to follow by eye. */
#define HC_CHAOS_LESSON_COUNT 7
extern const hc_chaos_slide hc_chaos_lessons[HC_CHAOS_LESSON_COUNT];

/* Writes the corners of the game's shape, each of length 1, and returns how many: at most 20. */
int hc_chaos_corners(const hc_chaos_game *game, hc_vec3 *corners);

/* The colour at any place round a palette's loop, which is 1 long. Its channels reach 1. */
hc_rgb hc_chaos_palette_at(int32_t palette, float place);

#endif
