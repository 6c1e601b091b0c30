/* The hunt for spheres: the score, and the race against time. */
#ifndef HC_WORLDS_DIG_SIM_RACE_H
#define HC_WORLDS_DIG_SIM_RACE_H

#include "worlds/dig/sim/spheres.h"

enum {
    HC_DIG_MAX_SCORE = 999999999,
    HC_DIG_RESULT_TICKS = 240 /* for which a race's result is shown, before the next starts */
};

typedef struct hc_dig_scores {
    int32_t found; /* in free play */
    int32_t best;  /* of any race */
} hc_dig_scores;

typedef struct hc_dig_race {
    bool running;
    int32_t score;
    int32_t ticks_left, ticks_allowed;
    int32_t result_ticks; /* left, once time has run out */
    bool record;          /* this race has passed the best before it */
} hc_dig_race;

/* `first_s` is the time allowed for the first sphere. */
void hc_dig_race_start(hc_dig_race *race, float first_s);

/* Counts a sphere: towards the race if there is one, which winds its clock up again. */
void hc_dig_count_sphere(hc_dig_race *race, hc_dig_scores *scores, float first_s);

/* Returns whether time ran out at this tick. */
bool hc_dig_race_tick(hc_dig_race *race, float first_s);

#endif
