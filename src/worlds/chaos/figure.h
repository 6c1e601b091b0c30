/* The chaos game: pick a vertex, move towards it, and repeat. The figure is where that can lead.
 *
 * Every move is p' = shrink(p) + pull[vertex], with the same `shrink` for all. So a game's last
 * move says roughly where it ends, the move before that refines it, and so on: we read games
 * backwards. A restriction then becomes a small machine whose state says which moves may have come
 * earlier. */
#ifndef HC_WORLDS_CHAOS_FIGURE_H
#define HC_WORLDS_CHAOS_FIGURE_H

#include <stddef.h>

#include "base/matrix.h"

typedef enum hc_chaos_shape {
    HC_CHAOS_POLYGON,
    HC_CHAOS_TETRAHEDRON,
    HC_CHAOS_CUBE,
    HC_CHAOS_OCTAHEDRON,
    HC_CHAOS_DODECAHEDRON,
    HC_CHAOS_ICOSAHEDRON
} hc_chaos_shape;

typedef enum hc_chaos_rule {
    HC_CHAOS_CLASSIC, /* p' = p + ratio (v - p) */
    HC_CHAOS_INVERTED /* p' = ratio (v - p) */
} hc_chaos_rule;

typedef enum hc_chaos_restriction {
    HC_CHAOS_FREE,
    HC_CHAOS_NOT_PREVIOUS,
    HC_CHAOS_NOT_K_AWAY,
    HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT
} hc_chaos_restriction;

typedef struct hc_chaos_game {
    int32_t shape;    /* hc_chaos_shape */
    int32_t vertices; /* of a polygon */
    float ratio;
    int32_t rule;        /* hc_chaos_rule */
    int32_t restriction; /* hc_chaos_restriction */
    int32_t places;      /* the k of HC_CHAOS_NOT_K_AWAY */
    bool centre;         /* the centre counts as one more vertex */
    float twist;         /* degrees that each move also turns about z */
} hc_chaos_game;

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
    hc_vec3 pull[HC_CHAOS_MAX_VERTICES];
    hc_mat4 shrink;
    float scale;     /* by which a move shrinks */
    float branching; /* the mean number of choices */
    float dimension; /* of self-similarity; above 2 or 3, the parts overlap */
    float side;      /* of the polygon or solid, in the figure's units */
    hc_chaos_choices choices[HC_CHAOS_MAX_STATES];
} hc_chaos_figure;

void hc_chaos_figure_build(hc_chaos_figure *figure, const hc_chaos_game *game);

/* The map of one move. */
hc_mat4 hc_chaos_move(const hc_chaos_figure *figure, int vertex);

/* How far the figure reaches along a unit direction. */
float hc_chaos_reach(const hc_chaos_figure *figure, hc_vec3 direction);

/* Writes where games `first` to first + count - 1 end, to within `precision`, each read backwards
 * from `state`. Any run of games is spread evenly, so a few show the same figure as many. */
void hc_chaos_play(const hc_chaos_figure *figure, int state, uint32_t first, size_t count,
                   float precision, float *positions);

#endif
