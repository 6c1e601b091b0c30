/* The chaos game played forwards, a hop at a time, as a person would play it on paper: a random
 * walk. Its picks are a hash of the hop's number, so drawing replays it from the start for each
 * frame, and nothing is stored. A walk borrows its figure, and owns no memory. */
#ifndef HC_WORLDS_CHAOS_SIM_WALK_H
#define HC_WORLDS_CHAOS_SIM_WALK_H

#include "worlds/chaos/sim/figure.h"

typedef struct hc_chaos_walk {
    const hc_chaos_figure *figure;
    hc_vec3 at;    /* the point, in the figure's units */
    int last;      /* the vertex that it last hopped towards, or -1 */
    bool repeated; /* the hop before that went towards the same one */
    uint64_t seed;
    int64_t hops;
    /* The vertices that may come next, by the last vertex plus 1, and whether it was repeated. */
    struct hc_chaos_allowed {
        uint8_t count, vertex[HC_CHAOS_MAX_VERTICES];
    } allowed[1 + HC_CHAOS_MAX_VERTICES][2];
} hc_chaos_walk;

/* The point starts at a random place inside the shape. */
void hc_chaos_walk_start(hc_chaos_walk *walk, const hc_chaos_figure *figure,
                         const hc_chaos_game *game, uint64_t seed);

/* Whether the restriction lets that vertex be picked next. */
bool hc_chaos_walk_may_pick(const hc_chaos_walk *walk, int vertex);

void hc_chaos_walk_hop(hc_chaos_walk *walk);

/* The pace of a game on show: how many hops have been made after so many seconds, with the fraction
 * of the one under way. The first take two seconds each, and a million are made in half a minute.
 */
double hc_chaos_hops_after(double seconds);

/* The slope of that, in hops a second. */
double hc_chaos_hop_rate(double seconds);

/* By when that many hops have been made. */
double hc_chaos_seconds_for(double hops);

#endif
