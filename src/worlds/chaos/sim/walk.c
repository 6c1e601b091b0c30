#include "worlds/chaos/sim/walk.h"

#include "base/random.h"

#define START_REACH 0.25f /* of the shape's radius, along each axis: inside even a triangle */

/* Hops are a steady count plus e^(t^2) - 1. That starts flat, so the first few can be followed by
 * eye, and then doubles ever sooner, so the thousands that a figure needs do not take all day. */
#define FIRST_HOP_S 2.6
#define GATHERING_S 8.5
#define LONGEST_S 40.0 /* by which there have been 4 x 10^9 */

static void list_allowed(hc_chaos_walk *walk, const hc_chaos_game *game, int last, bool repeated) {
    const hc_chaos_figure *figure = walk->figure;
    struct hc_chaos_allowed *allowed = &walk->allowed[last + 1][repeated];
    const int vertices = figure->corners + game->centre;
    /* In a triangle or a tetrahedron every other vertex is a neighbour, so a repeat would have to
     * go on for ever. There we rule out the repeat itself. */
    const bool trap = game->restriction == HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT &&
                      vertices <= (game->shape == HC_CHAOS_POLYGON ? 3 : 4);
    for (int next = 0; next < vertices; next++) {
        if (last < 0 ||
            (trap ? next != last : hc_chaos_may_follow(figure, game, last, repeated, next))) {
            allowed->vertex[allowed->count++] = (uint8_t)next;
        }
    }
}

void hc_chaos_walk_start(hc_chaos_walk *walk, const hc_chaos_figure *figure,
                         const hc_chaos_game *game, uint64_t seed) {
    *walk = (hc_chaos_walk){.figure = figure, .last = -1, .seed = seed};
    for (int last = -1; last < figure->corners + game->centre; last++) {
        list_allowed(walk, game, last, false);
        list_allowed(walk, game, last, true);
    }
    float xyz[3] = {0};
    for (int axis = 0; axis < (game->shape == HC_CHAOS_POLYGON ? 2 : 3); axis++) {
        xyz[axis] = 2.0f * hc_hash_unit(hc_hash1(seed, -1 - axis)) - 1.0f;
    }
    walk->at = hc_v3_scale(hc_v3_load(xyz), START_REACH * figure->shape_radius);
}

bool hc_chaos_walk_may_pick(const hc_chaos_walk *walk, int vertex) {
    const struct hc_chaos_allowed *allowed = &walk->allowed[walk->last + 1][walk->repeated];
    return memchr(allowed->vertex, vertex, allowed->count) != NULL;
}

void hc_chaos_walk_hop(hc_chaos_walk *walk) {
    const struct hc_chaos_allowed *allowed = &walk->allowed[walk->last + 1][walk->repeated];
    const uint64_t luck = hc_hash1(walk->seed, walk->hops++) >> 32;
    const int vertex = allowed->vertex[luck * allowed->count >> 32];
    walk->at =
        hc_v3_add(hc_mat4_direction(&walk->figure->shrink, walk->at), walk->figure->offset[vertex]);
    walk->repeated = vertex == walk->last;
    walk->last = vertex;
}

static double gathered(double seconds) {
    const double time = (seconds < LONGEST_S ? seconds : LONGEST_S) / GATHERING_S;
    return hc_exp(time * time);
}

double hc_chaos_hops_after(double seconds) {
    return seconds > 0.0 ? seconds / FIRST_HOP_S + gathered(seconds) - 1.0 : 0.0;
}

double hc_chaos_hop_rate(double seconds) {
    return 1.0 / FIRST_HOP_S + 2.0 * seconds / (GATHERING_S * GATHERING_S) * gathered(seconds);
}

double hc_chaos_seconds_for(double hops) {
    return GATHERING_S * sqrt(hc_log(hops + 1.0));
}
