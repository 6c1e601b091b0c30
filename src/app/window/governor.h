/* Holds a frame rate on a weak machine by drawing smaller pictures. It sees only what frames cost,
 * and decides only their size.
 *
 * It does not hunt: it goes by the median of many frames, steps up only when even the gloomiest
 * forecast of the larger size fits with room to spare, and waits twice as long to try that again
 * each time it has had to come back down. */
#ifndef HC_APP_WINDOW_GOVERNOR_H
#define HC_APP_WINDOW_GOVERNOR_H

#include <stdbool.h>

enum {
    HC_GOVERNOR_FRAMES = 15 /* to each judgement */
};

typedef struct hc_governor {
    double budget_s;  /* for a frame */
    bool whole_steps; /* for the owner to set: only sizes that divide the display will do */
    int level;        /* 0 is full size */
    double costs_s[HC_GOVERNOR_FRAMES];
    int count;
    int easy_judgements; /* in a row */
    int patience;        /* how many it takes to step up */
    int since_rise;      /* judgements since it stepped up, while that is on trial; otherwise -1 */
} hc_governor;

hc_governor hc_governor_start(int fps);

/* Takes what a frame cost on a display of that height; returns whether the size has changed. */
bool hc_governor_note(hc_governor *governor, double cost_s, int full_height);

/* How long to draw a side that is `full` pixels on the display. */
int hc_governor_side(const hc_governor *governor, int full);

#endif
