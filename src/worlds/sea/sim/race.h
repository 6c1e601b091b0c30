/* The exercise: a course of buoys, swum against the clock, with the distance and the strokes
 * counted. The clock starts as the swimmer leaves the first buoy and stops at the last, which is
 * then the start of the way back. A plain value, which owns no memory. */
#ifndef HC_WORLDS_SEA_SIM_RACE_H
#define HC_WORLDS_SEA_SIM_RACE_H

#include "worlds/sea/sim/walker.h"

#define HC_SEA_LEG_M 25.0f  /* from one buoy to the next: a length of a pool */
#define HC_SEA_REACH_M 2.5f /* a swimmer this near to a buoy, seen from above, has reached it */

enum {
    HC_SEA_MAX_BUOYS = 41,
    HC_SEA_RESULT_TICKS = 10 * HC_TICKS_PER_SECOND
};

typedef enum hc_sea_race_stage {
    HC_SEA_RACE_OFF,
    HC_SEA_RACE_APPROACH, /* to the first buoy */
    HC_SEA_RACE_READY,    /* beside it */
    HC_SEA_RACE_RUNNING,
    HC_SEA_RACE_RESULT
} hc_sea_race_stage;

/* Of one attempt. Only swimming counts towards the metres and the strokes. */
typedef struct hc_sea_score {
    uint32_t ticks, strokes;
    double metres;
} hc_sea_score;

/* Start it as {0}. */
typedef struct hc_sea_race {
    hc_sea_race_stage stage;
    bool toggled; /* the player has asked for the opposite of the setting */
    float shown;  /* 0 to 1: how far the buoys have come up */
    hc_vec3 buoys[HC_SEA_MAX_BUOYS];
    int count, next;
    hc_sea_score score;
    uint32_t best_ticks;   /* over a course of this many buoys; 0 before the first finish */
    uint32_t beaten_ticks; /* what that was before the last finish */
    uint32_t split_ticks;  /* of the last leg */
    uint32_t since_ticks;  /* since the last buoy, or since the stage began */
    hc_vec3 was_at;
    float drawn_m[HC_SEA_SIDES]; /* how far each hand has come back */
    uint32_t rest_ticks;         /* since the last stroke */
} hc_sea_race;

void hc_sea_race_tick(hc_sea_race *race, const hc_tick *tick, const hc_sea_swimmer *swimmer,
                      const hc_sea_walker *walker, const hc_sea_land *land,
                      const hc_sea_settings *settings);

/* The buoy to make for. Beside the first, that is already the second. */
static inline int hc_sea_race_goal(const hc_sea_race *race) {
    return race->next + (race->stage == HC_SEA_RACE_READY);
}

#endif
