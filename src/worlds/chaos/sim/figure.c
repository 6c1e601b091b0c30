#include "worlds/chaos/sim/figure.h"

#include "base/random.h"
#include "worlds/chaos/art/art.h"

#define GOLDEN_32 0x9E3779B9u /* 2^32 over the golden ratio */

#define UNREACHED (-FLT_MAX)

#define RADIUS_DIRECTIONS 8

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

/* Neighbours are one edge apart, give or take 1% for rounding. */
bool hc_chaos_are_neighbours(const hc_chaos_figure *figure, int a, int b) {
    return hc_maxi(a, b) < figure->corners && a != b &&
           gap(figure, a, b) < 1.01f * shortest_edge(figure);
}

/* The state once `earlier` has been read, which came just before `later` (-1 if nothing did). It
 * is 1 + 2 * earlier, plus 1 if the two are neighbours and the restriction cares. */
static int state_after(const hc_chaos_figure *figure, const hc_chaos_game *game, int earlier,
                       int later) {
    if (game->restriction == HC_CHAOS_FREE) {
        return HC_CHAOS_ANY;
    }
    const bool neighbours = game->restriction == HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT && later >= 0 &&
                            hc_chaos_are_neighbours(figure, earlier, later);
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

bool hc_chaos_may_follow(const hc_chaos_figure *figure, const hc_chaos_game *game, int last,
                         bool repeated, int next) {
    return game->restriction == HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT
               ? !repeated || !hc_chaos_are_neighbours(figure, last, next)
               : may_precede(figure, game, last, next, false);
}

/* Builds the state machine. State 0 is HC_CHAOS_ANY, and the others are those of state_after. */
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

/* With f the factor and R the twist, shrink = f R. The classic move p' = v + shrink(p - v) has
 * the offset v - shrink(v), and the inverted one p' = shrink(p - v) has -shrink(v). */
static void make_moves(hc_chaos_figure *figure, const hc_chaos_game *game) {
    const bool inverted = game->rule == HC_CHAOS_INVERTED;
    const float factor = inverted ? -game->ratio : 1.0f - game->ratio;
    figure->scale = fabsf(factor);
    figure->shrink = hc_mat4_multiply(hc_mat4_rotation(hc_v3(0, 0, 1), game->twist * HC_PI_F / 180),
                                      hc_mat4_scaling(hc_v3(factor, factor, factor)));
    for (int i = 0; i < figure->corners; i++) {
        const hc_vec3 shrunk = hc_mat4_direction(&figure->shrink, figure->vertex[i]);
        figure->offset[i] =
            inverted ? hc_v3_scale(shrunk, -1.0f) : hc_v3_sub(figure->vertex[i], shrunk);
    }
}

/* Takes the farthest extent so far in each state back by one more move. */
static void extend_back(const hc_chaos_figure *figure, hc_vec3 direction,
                        float farthest[HC_CHAOS_MAX_STATES]) {
    float before[HC_CHAOS_MAX_STATES];
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        before[state] = farthest[state];
        farthest[state] = UNREACHED;
    }
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        const hc_chaos_choices *choices = &figure->choices[state];
        for (int i = 0; before[state] > UNREACHED && i < choices->count; i++) {
            const float extent =
                before[state] + hc_v3_dot(direction, figure->offset[choices->vertex[i]]);
            farthest[choices->state[i]] = hc_maxf(farthest[choices->state[i]], extent);
        }
    }
}

/* A game ends at the sum over k of shrink^k(offset of the kth move from its end). The greatest
 * dot product with that is a longest path through the state machine, which dynamic programming
 * finds a move at a time, as in the Viterbi algorithm. */
float hc_chaos_extent(const hc_chaos_figure *figure, hc_vec3 direction) {
    float farthest[HC_CHAOS_MAX_STATES];
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        farthest[state] = state == HC_CHAOS_ANY ? 0.0f : UNREACHED;
    }
    /* An earlier move is shrunk once more. As d . (S p) = (S^T d) . p, it comes to the same to
     * multiply the direction by the transpose. */
    const float *m = figure->shrink.m;
    for (int move = 0; move < HC_CHAOS_MAX_MOVES && hc_v3_length(direction) > 1e-4f; move++) {
        extend_back(figure, direction, farthest);
        direction =
            hc_v3(hc_v3_dot(direction, hc_v3_load(m)), hc_v3_dot(direction, hc_v3_load(m + 4)),
                  hc_v3_dot(direction, hc_v3_load(m + 8)));
    }
    float extent = 0.0f;
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        extent = hc_maxf(extent, farthest[state]);
    }
    return extent;
}

void hc_chaos_figure_build(hc_chaos_figure *figure, const hc_chaos_game *game) {
    memset(figure, 0, sizeof *figure);
    figure->corners = hc_chaos_corners(game, figure->vertex);
    make_moves(figure, game);
    list_choices(figure, game, figure->corners + game->centre);
    /* The similarity dimension: N parts, each r times the whole, have log N / log (1 / r). */
    figure->dimension = hc_logf(figure->branching) / -hc_logf(figure->scale);

    /* It has the symmetry of its corners, so it is enough to look from one corner to the next. */
    float radius = 0.0f;
    for (int i = 0; i < RADIUS_DIRECTIONS; i++) {
        const hc_vec3 direction =
            hc_v3_lerp(figure->vertex[0], figure->vertex[1], (float)i / RADIUS_DIRECTIONS);
        radius = hc_maxf(radius, hc_chaos_extent(figure, hc_v3_normalize(direction)));
    }
    const float fit = 1.0f / radius;
    for (int i = 0; i < figure->corners; i++) {
        figure->offset[i] = hc_v3_scale(figure->offset[i], fit);
    }
    figure->side = shortest_edge(figure) * fit;
    figure->shape_radius = fit;
}

hc_mat4 hc_chaos_move(const hc_chaos_figure *figure, int vertex) {
    hc_mat4 move = figure->shrink;
    hc_v3_store(move.m + 12, figure->offset[vertex]);
    return move;
}

/* Game n is the fraction n / phi modulo 1, in 32 bits: a low-discrepancy sequence, so any run of
 * games is spread evenly. Its digits pick the moves, the last move first. Multiplying by the
 * number of choices shifts one digit out into the high word. That would soon use up the 32 bits,
 * so the lowest 8 are topped up from a linear congruential generator. */
void hc_chaos_play(const hc_chaos_figure *figure, int state, uint32_t first, size_t count,
                   float precision, float *positions) {
    /* What each vertex adds to a game's end when it was picked so many moves earlier. The table
     * stops once all earlier moves together could shift the end by no more than `precision`. */
    hc_vec3 offsets[HC_CHAOS_MAX_MOVES][HC_CHAOS_MAX_VERTICES];
    memcpy(offsets[0], figure->offset, sizeof figure->offset);
    int moves = 1;
    float rest = figure->scale;
    for (; rest > precision && moves < HC_CHAOS_MAX_MOVES; moves++) {
        for (int i = 0; i < figure->choices[HC_CHAOS_ANY].count; i++) {
            offsets[moves][i] = hc_mat4_direction(&figure->shrink, offsets[moves - 1][i]);
        }
        rest *= figure->scale;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t game = first + (uint32_t)i;
        uint32_t digits = game * GOLDEN_32;
        uint64_t noise = hc_mix64(game);
        const hc_chaos_choices *choices = &figure->choices[state];
        hc_vec3 end = {0};
        for (int move = 0; move < moves; move++) {
            const uint64_t spread = (uint64_t)digits * choices->count;
            end = hc_v3_add(end, offsets[move][choices->vertex[spread >> 32]]);
            choices = &figure->choices[choices->state[spread >> 32]];
            digits = (uint32_t)spread + (uint32_t)(noise >> 56);
            noise = noise * HC_GOLDEN_64 + 1;
        }
        hc_v3_store(positions + 3 * i, end);
    }
}
