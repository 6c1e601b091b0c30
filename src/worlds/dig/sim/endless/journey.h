/* Play on endless land: keeping the origin with the player, making the islands ahead, and leading
 * the spheres from each to the next. */
#ifndef HC_WORLDS_DIG_SIM_ENDLESS_JOURNEY_H
#define HC_WORLDS_DIG_SIM_ENDLESS_JOURNEY_H

#include "worlds/dig/sim/endless/atlas.h"
#include "worlds/dig/sim/spheres.h"

/* The course of the spheres, over the islands. */
typedef struct hc_dig_journey {
    hc_dig_key goal;     /* the tile that they are on, or are leading to */
    hc_dig_key previous; /* the goal before it */
    int32_t spheres;     /* that have been placed there */
} hc_dig_journey;

/* If the eye has left the home tile, makes the one that it is in home. Returns what must then be
 * added to every position; otherwise zero. */
hc_vec3 hc_dig_journey_recentre(hc_dig_atlas *atlas, const hc_dig_field *field, hc_vec3 eye);

/* Each tick: the nearby trees grow, and a little is done towards the islands that are next. */
void hc_dig_journey_tick(hc_dig_atlas *atlas, const hc_dig_field *field,
                         const hc_dig_player *player, uint64_t tick);

/* As hc_dig_sphere_place, but away from the island at env->corner each sphere leads towards it. */
hc_dig_sphere hc_dig_journey_place(const hc_dig_env *env, const hc_dig_forest *forest,
                                   hc_dig_search search, hc_random *random);

/* Counts a sphere that has been placed. After a few on one island, the goal is the next. */
void hc_dig_journey_count(hc_dig_journey *journey, const hc_dig_atlas *atlas, hc_vec3 sphere);

/* Copies the trees of home and of the goal, which the autopilot and the spheres keep clear of. */
void hc_dig_journey_trees(const hc_dig_journey *journey, const hc_dig_atlas *atlas,
                          hc_dig_forest *forest);

#endif
