/* When to tick, when to draw and how long to sleep. It is told the time, and reads no clock. */
#ifndef HC_APP_WINDOW_PACER_H
#define HC_APP_WINDOW_PACER_H

#include <stdbool.h>

/* Falling further behind than this is taken for a suspend or a jump of the clock: the run goes on
 * from where it was, with no rush to catch up. */
#define HC_PACER_LONGEST_LAG_S 0.5

typedef struct hc_pacer {
    int fps; /* 1 to 60 */
    double next_tick_s;
    int frame_credit; /* each tick adds fps, and a frame costs 60 */
} hc_pacer;

typedef struct hc_pace {
    int ticks;
    bool draw;
} hc_pace;

hc_pacer hc_pacer_start(int fps, double now_s);

/* What has fallen due since the last call. Call again at next_tick_s. */
hc_pace hc_pacer_take(hc_pacer *pacer, double now_s);

#endif
