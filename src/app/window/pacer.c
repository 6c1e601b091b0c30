#include "app/window/pacer.h"

#include "runtime/world.h"

#define TICK_S (1.0 / HC_TICKS_PER_SECOND)

hc_pacer hc_pacer_start(int fps, double now_s) {
    return (hc_pacer){.fps = fps, .next_tick_s = now_s, .frame_credit = HC_TICKS_PER_SECOND - fps};
}

hc_pace hc_pacer_take(hc_pacer *pacer, double now_s) {
    if (fabs(now_s - pacer->next_tick_s) > HC_PACER_LONGEST_LAG_S) {
        pacer->next_tick_s = now_s;
    }
    hc_pace pace = {0};
    while (pacer->next_tick_s <= now_s) {
        pacer->next_tick_s += TICK_S;
        pacer->frame_credit += pacer->fps;
        pace.ticks++;
    }
    pace.draw = pacer->frame_credit >= HC_TICKS_PER_SECOND;
    pacer->frame_credit %= HC_TICKS_PER_SECOND;
    return pace;
}
