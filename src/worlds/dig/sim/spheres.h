/* The golden spheres: where they go, how one is caught, and how it scores in free play or in a
 * race against time. */
#ifndef HC_WORLDS_DIG_SIM_SPHERES_H
#define HC_WORLDS_DIG_SIM_SPHERES_H

#include "worlds/dig/sim/forest.h"

#define HC_DIG_SPHERE_RADIUS 2.2f
#define HC_DIG_PICKUP_RANGE 13.0f /* a sphere in sight and this near comes to the player */

typedef enum hc_dig_sphere_kind {
    HC_DIG_SPHERE_LOW,    /* just over the ground */
    HC_DIG_SPHERE_ALOFT,  /* in the open air, on the way to rock to swing from */
    HC_DIG_SPHERE_AFLOAT, /* in the open air, a glide away */
    HC_DIG_SPHERE_HIGH,   /* over level ground, out of a jump's reach: build up to it */
    HC_DIG_SPHERE_BURIED /* a little way into a cliff: dig it out, and it comes from any distance */
} hc_dig_sphere_kind;

typedef struct hc_dig_sphere {
    hc_dig_sphere_kind kind;
    hc_vec3 centre;
    hc_vec3 vantage; /* a place in the open from which to reach it, or to work towards it */
    hc_vec3 anchor;  /* rock to swing from to get there; zero if there is no need */
    float speed;     /* towards the player, once it has started to come */
    int32_t age_ticks;
} hc_dig_sphere;

static inline bool hc_dig_sphere_needs_work(const hc_dig_sphere *sphere) {
    return sphere->kind == HC_DIG_SPHERE_BURIED || sphere->kind == HC_DIG_SPHERE_HIGH;
}

/* Where a sphere is sought from. */
typedef struct hc_dig_search {
    hc_vec3 from;
    float yaw, spread;       /* it is best within `spread` radians of this bearing */
    hc_dig_sphere_kind kind; /* wished for; if the terrain has no place for it, it is another */
} hc_dig_search;

/* Rejection sampling finds some sound places, and the best of them is taken. */
hc_dig_sphere hc_dig_sphere_place(const hc_dig_env *env, const hc_dig_forest *forest,
                                  const hc_dig_search *search, hc_random *random);

/* One tick. Returns whether the player has it. */
bool hc_dig_sphere_tick(hc_dig_sphere *sphere, const hc_dig_field *field, hc_vec3 eye);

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

/* `first_s` is the time allowed for the first sphere. A race that is not running is all zero. */
void hc_dig_race_reset(hc_dig_race *race, bool running, float first_s);

/* Counts a sphere: towards the race if there is one, which winds its clock up again. */
void hc_dig_count_sphere(hc_dig_race *race, hc_dig_scores *scores, float first_s);

/* Returns whether time ran out at this tick. */
bool hc_dig_race_tick(hc_dig_race *race, float first_s);

#endif
