/* Which figure is on show, and the cross-fade from the one before. */
#ifndef HC_WORLDS_CHAOS_TOUR_H
#define HC_WORLDS_CHAOS_TOUR_H

#include "worlds/chaos/settings.h"

/* A figure and how it is shown. Neither layout nor palette is `auto`. */
typedef struct hc_chaos_act {
    hc_chaos_game game;
    int32_t layout, palette;
    float sway;     /* degrees by which the twist swings to and fro */
    double level;   /* of an endless zoom: it gains 1 for each copy passed */
    double seconds; /* since it came on */
} hc_chaos_act;

typedef struct hc_chaos_tour {
    hc_chaos_act now, before;
    float arrival; /* of `now`, from 0 to 1 */
    bool slow;     /* the cross-fade is the tour's own, and not the player's */
    int64_t stop;
    double seconds_at_stop;
} hc_chaos_tour;

void hc_chaos_tour_start(hc_chaos_tour *tour, const hc_chaos_settings *settings, uint64_t seed,
                         double age_s);

/* Lets `seconds` pass, which is 0 in a pause, skips that many stops and follows the settings. */
void hc_chaos_tour_tick(hc_chaos_tour *tour, const hc_chaos_settings *settings, float seconds,
                        int skip);

/* The act's game at this moment. */
hc_chaos_game hc_chaos_act_game(const hc_chaos_act *act);

#endif
