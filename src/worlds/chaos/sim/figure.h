/* The chaos game: pick a vertex, move towards it, and repeat. The moves are an iterated function
 * system (IFS), and the figure is its attractor: every place to which the game can lead.
 *
 * Every move is p' = shrink(p) + offset[vertex], with the same `shrink` for all. So a game's last
 * move says roughly where it ends, the move before that refines it, and so on: we read games
 * backwards. A restriction then becomes a finite state machine whose state says which moves may
 * have come earlier (a graph-directed IFS). A figure is a plain value, and owns no memory. */
#ifndef HC_WORLDS_CHAOS_SIM_FIGURE_H
#define HC_WORLDS_CHAOS_SIM_FIGURE_H

#include "base/matrix.h"
#include "worlds/chaos/settings.h"

enum {
    HC_CHAOS_MAX_VERTICES = 21, /* a dodecahedron and its centre */
    HC_CHAOS_MAX_STATES = 1 + 2 * HC_CHAOS_MAX_VERTICES,
    HC_CHAOS_ANY = 0, /* the state at a game's end, where any move may be the last */
    HC_CHAOS_MAX_MOVES = 64
};

/* The moves that may come next, reading backwards, and the state after each. */
typedef struct hc_chaos_choices {
    uint8_t count;
    uint8_t vertex[HC_CHAOS_MAX_VERTICES], state[HC_CHAOS_MAX_VERTICES];
} hc_chaos_choices;

/* Scaled to reach a radius of 1 about the origin. */
typedef struct hc_chaos_figure {
    int corners;                           /* the vertices, less the centre */
    hc_vec3 vertex[HC_CHAOS_MAX_VERTICES]; /* of length 1, or 0 for the centre */
    hc_vec3 offset[HC_CHAOS_MAX_VERTICES];
    hc_mat4 shrink;
    float scale;        /* by which a move shrinks */
    float branching;    /* the mean number of choices */
    float dimension;    /* of self-similarity; above 2 or 3, the parts overlap */
    float side;         /* of the polygon or solid, in the figure's units */
    float shape_radius; /* from the centre to a corner, likewise */
    hc_chaos_choices choices[HC_CHAOS_MAX_STATES];
} hc_chaos_figure;

void hc_chaos_figure_build(hc_chaos_figure *figure, const hc_chaos_game *game);

/* Whether two vertices share an edge. The centre shares none. */
bool hc_chaos_are_neighbours(const hc_chaos_figure *figure, int a, int b);

/* The restriction, read forwards: whether `next` may follow `last`, which was perhaps a repeat. */
bool hc_chaos_may_follow(const hc_chaos_figure *figure, const hc_chaos_game *game, int last,
                         bool repeated, int next);

/* The map of one move. */
hc_mat4 hc_chaos_move(const hc_chaos_figure *figure, int vertex);

/* How far the figure extends along a unit direction: its support function. */
float hc_chaos_extent(const hc_chaos_figure *figure, hc_vec3 direction);

/* Writes where games `first` to first + count - 1 end, to within `precision`, each read backwards
 * from `state`. Any run of games is spread evenly, so a few show the same figure as many. */
void hc_chaos_play(const hc_chaos_figure *figure, int state, uint32_t first, size_t count,
                   float precision, float *positions);

#endif
