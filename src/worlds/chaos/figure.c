#include "worlds/chaos/figure.h"

#include "base/random.h"

#define PHI 1.61803399f
#define GOLDEN_32 0x9E3779B9u /* 2^32 over the golden ratio */

#define UNREACHED (-FLT_MAX)

enum {
    REACH_DIRECTIONS = 8
};

/* A solid's vertices are its patterns with every change of sign, some also with their axes cycled.
 */
static const struct pattern {
    hc_chaos_shape shape;
    float xyz[3];
    int cycles;
} PATTERNS[] = {
    {HC_CHAOS_TETRAHEDRON, {1, 1, 1}, 1},          {HC_CHAOS_CUBE, {1, 1, 1}, 1},
    {HC_CHAOS_OCTAHEDRON, {0, 0, 1}, 3},           {HC_CHAOS_DODECAHEDRON, {1, 1, 1}, 1},
    {HC_CHAOS_DODECAHEDRON, {0, 1 / PHI, PHI}, 3}, {HC_CHAOS_ICOSAHEDRON, {0, 1, PHI}, 3},
};

static void add_pattern(hc_chaos_figure *figure, const struct pattern *pattern) {
    for (int i = 0; i < 8 * pattern->cycles; i++) {
        float xyz[3];
        bool repeated = false;
        for (int axis = 0; axis < 3; axis++) {
            const float value = pattern->xyz[(axis + i / 8) % 3];
            const bool negative = i >> axis & 1;
            xyz[axis] = negative ? -value : value;
            repeated |= negative && value == 0.0f;
        }
        /* A tetrahedron is every other corner of a cube. */
        const bool skipped = pattern->shape == HC_CHAOS_TETRAHEDRON && xyz[0] * xyz[1] * xyz[2] < 0;
        if (!repeated && !skipped) {
            figure->vertex[figure->corners++] = hc_v3_normalize(hc_v3_load(xyz));
        }
    }
}

/* A polygon runs clockwise and stands on a side. */
static void add_corners(hc_chaos_figure *figure, const hc_chaos_game *game) {
    const int count = game->shape == HC_CHAOS_POLYGON ? game->vertices : 0;
    for (int i = 0; i < count; i++) {
        const double angle = HC_TAU * (i + (count % 2 ? 0.0 : 0.5)) / count;
        figure->vertex[figure->corners++] = hc_v3((float)hc_sin(angle), (float)hc_cos(angle), 0);
    }
    for (size_t i = 0; i < sizeof PATTERNS / sizeof *PATTERNS; i++) {
        if ((int32_t)PATTERNS[i].shape == game->shape) {
            add_pattern(figure, &PATTERNS[i]);
        }
    }
}

static float gap(const hc_chaos_figure *figure, int a, int b) {
    return hc_v3_length(hc_v3_sub(figure->vertex[a], figure->vertex[b]));
}

static float shortest_edge(const hc_chaos_figure *figure) {
    float shortest = 2.0f;
    for (int i = 1; i < figure->corners; i++) {
        shortest = hc_minf(shortest, gap(figure, 0, i));
    }
    return shortest;
}

/* A state remembers the later move, and whether the move after that was to its neighbour. */
static int state_after(const hc_chaos_figure *figure, const hc_chaos_game *game, int earlier,
                       int later) {
    if (game->restriction == HC_CHAOS_FREE) {
        return HC_CHAOS_ANY;
    }
    const bool neighbours = game->restriction == HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT && later >= 0 &&
                            hc_maxi(earlier, later) < figure->corners && earlier != later &&
                            gap(figure, earlier, later) < 1.01f * shortest_edge(figure);
    return 1 + 2 * earlier + neighbours;
}

static bool may_precede(const hc_chaos_figure *figure, const hc_chaos_game *game, int earlier,
                        int later, bool then_a_neighbour) {
    switch (game->restriction) {
    case HC_CHAOS_NOT_PREVIOUS:
        return earlier != later;
    case HC_CHAOS_NOT_K_AWAY:
        return earlier == figure->corners || (earlier + game->places) % figure->corners != later;
    case HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT:
        return earlier != later || !then_a_neighbour;
    default:
        return true;
    }
}

static void list_choices(hc_chaos_figure *figure, const hc_chaos_game *game, int vertices) {
    int total = 0;
    for (int state = 0; state <= 2 * vertices; state++) {
        const int later = state == HC_CHAOS_ANY ? -1 : (state - 1) / 2;
        hc_chaos_choices *choices = &figure->choices[state];
        for (int earlier = 0; earlier < vertices; earlier++) {
            if (may_precede(figure, game, earlier, later, state % 2 == 0)) {
                choices->vertex[choices->count] = (uint8_t)earlier;
                choices->state[choices->count++] =
                    (uint8_t)state_after(figure, game, earlier, later);
            }
        }
        total += state == HC_CHAOS_ANY ? 0 : choices->count;
    }
    figure->branching = (float)total / (float)(2 * vertices);
}

static void make_moves(hc_chaos_figure *figure, const hc_chaos_game *game) {
    const bool inverted = game->rule == HC_CHAOS_INVERTED;
    const float factor = inverted ? -game->ratio : 1.0f - game->ratio;
    figure->scale = fabsf(factor);
    figure->shrink = hc_mat4_multiply(hc_mat4_rotation(hc_v3(0, 0, 1), game->twist * HC_PI_F / 180),
                                      hc_mat4_scaling(hc_v3(factor, factor, factor)));
    for (int i = 0; i < figure->corners; i++) {
        const hc_vec3 shrunk = hc_mat4_direction(&figure->shrink, figure->vertex[i]);
        figure->pull[i] =
            inverted ? hc_v3_scale(shrunk, -1.0f) : hc_v3_sub(figure->vertex[i], shrunk);
    }
}

/* Takes the farthest reach so far in each state back by one more move. */
static void reach_back(const hc_chaos_figure *figure, hc_vec3 direction,
                       float farthest[HC_CHAOS_MAX_STATES]) {
    float before[HC_CHAOS_MAX_STATES];
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        before[state] = farthest[state];
        farthest[state] = UNREACHED;
    }
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        const hc_chaos_choices *choices = &figure->choices[state];
        for (int i = 0; before[state] > UNREACHED && i < choices->count; i++) {
            const float reach =
                before[state] + hc_v3_dot(direction, figure->pull[choices->vertex[i]]);
            farthest[choices->state[i]] = hc_maxf(farthest[choices->state[i]], reach);
        }
    }
}

float hc_chaos_reach(const hc_chaos_figure *figure, hc_vec3 direction) {
    float farthest[HC_CHAOS_MAX_STATES];
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        farthest[state] = state == HC_CHAOS_ANY ? 0.0f : UNREACHED;
    }
    /* An earlier move is shrunk once more; it comes to the same to shrink the direction. */
    const float *m = figure->shrink.m;
    for (int move = 0; move < HC_CHAOS_MAX_MOVES && hc_v3_length(direction) > 1e-4f; move++) {
        reach_back(figure, direction, farthest);
        direction =
            hc_v3(hc_v3_dot(direction, hc_v3_load(m)), hc_v3_dot(direction, hc_v3_load(m + 4)),
                  hc_v3_dot(direction, hc_v3_load(m + 8)));
    }
    float reach = 0.0f;
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        reach = hc_maxf(reach, farthest[state]);
    }
    return reach;
}

/* The figure has the symmetry of its corners, so it is enough to look from one corner to the next.
 */
static float radius_of(const hc_chaos_figure *figure) {
    float radius = 0.0f;
    for (int i = 0; i < REACH_DIRECTIONS; i++) {
        const hc_vec3 way =
            hc_v3_lerp(figure->vertex[0], figure->vertex[1], (float)i / REACH_DIRECTIONS);
        radius = hc_maxf(radius, hc_chaos_reach(figure, hc_v3_normalize(way)));
    }
    return radius;
}

void hc_chaos_figure_build(hc_chaos_figure *figure, const hc_chaos_game *game) {
    memset(figure, 0, sizeof *figure);
    add_corners(figure, game);
    make_moves(figure, game);
    list_choices(figure, game, figure->corners + game->centre);
    figure->dimension = hc_logf(figure->branching) / -hc_logf(figure->scale);

    const float fit = 1.0f / radius_of(figure);
    for (int i = 0; i < figure->corners; i++) {
        figure->pull[i] = hc_v3_scale(figure->pull[i], fit);
    }
    figure->side = shortest_edge(figure) * fit;
}

hc_mat4 hc_chaos_move(const hc_chaos_figure *figure, int vertex) {
    hc_mat4 move = figure->shrink;
    hc_v3_store(move.m + 12, figure->pull[vertex]);
    return move;
}

/* What each vertex adds to a game's end when it was picked so many moves earlier. */
typedef struct ledger {
    hc_vec3 share[HC_CHAOS_MAX_MOVES][HC_CHAOS_MAX_VERTICES];
    int moves;
} ledger;

static void fill_ledger(ledger *book, const hc_chaos_figure *figure, float precision) {
    memcpy(book->share[0], figure->pull, sizeof figure->pull);
    book->moves = 1;
    float doubt = figure->scale;
    for (; doubt > precision && book->moves < HC_CHAOS_MAX_MOVES; book->moves++) {
        for (int i = 0; i < figure->choices[HC_CHAOS_ANY].count; i++) {
            book->share[book->moves][i] =
                hc_mat4_direction(&figure->shrink, book->share[book->moves - 1][i]);
        }
        doubt *= figure->scale;
    }
}

/* A game's lot is a fraction whose digits pick its moves, the last move first. Multiples of the
 * golden ratio spread the first digits evenly; the later ones are topped up at random. */
static hc_vec3 play_one(const hc_chaos_figure *figure, const ledger *book, int state,
                        uint32_t game) {
    uint32_t lot = game * GOLDEN_32;
    uint64_t luck = hc_mix64(game);
    hc_vec3 end = {0};
    for (int move = 0; move < book->moves; move++) {
        const hc_chaos_choices *choices = &figure->choices[state];
        const uint64_t spread = (uint64_t)lot * choices->count;
        end = hc_v3_add(end, book->share[move][choices->vertex[spread >> 32]]);
        state = choices->state[spread >> 32];
        lot = (uint32_t)spread + (uint32_t)(luck >> 56);
        luck = luck * HC_GOLDEN_64 + 1;
    }
    return end;
}

void hc_chaos_play(const hc_chaos_figure *figure, int state, uint32_t first, size_t count,
                   float precision, float *positions) {
    ledger book;
    fill_ledger(&book, figure, precision);
    for (size_t i = 0; i < count; i++) {
        hc_v3_store(positions + 3 * i, play_one(figure, &book, state, first + (uint32_t)i));
    }
}
