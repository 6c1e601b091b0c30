/* The exported figures, against theory and against the game played plainly. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/suite.h"
#include "support/world_rig.h"

static hc_builder exported(const char *settings) {
    hc_world_rig rig;
    hc_builder figure = {0};
    hc_rig_start(&rig, "chaos", settings, 8, 8, 0);
    hc_rig_export(&rig, &figure);
    hc_rig_stop(&rig);
    return figure;
}

/* Counts the points in each of cells x cells squares, which span `width` about the origin. */
static int *tally(const hc_builder *figure, int cells, double width) {
    int *counts = calloc((size_t)cells * cells, sizeof *counts);
    for (size_t i = 0; i < figure->vertex_count; i++) {
        const float *p = figure->positions + 3 * i;
        const int x = hc_clampi((int)floor((p[0] / width + 0.5) * cells), 0, cells - 1);
        const int y = hc_clampi((int)floor((p[1] / width + 0.5) * cells), 0, cells - 1);
        counts[y * cells + x]++;
    }
    return counts;
}

static double log_boxes(const hc_builder *figure, int cells) {
    int *counts = tally(figure, cells, 470);
    int boxes = 0;
    for (int i = 0; i < cells * cells; i++) {
        boxes += counts[i] > 0;
    }
    free(counts);
    return log2(boxes);
}

START_TEST(sierpinski_has_the_dimension_of_theory) {
    hc_builder figure = exported("preset=sierpinski");
    double slope = 0;
    for (int step = -2; step <= 2; step++) {
        slope += step * log_boxes(&figure, 512 >> (2 - step)) / 10; /* least squares */
    }
    ck_assert_double_eq_tol(slope, log2(3), 0.05);

    float right = 0;
    float depth = 0;
    for (size_t i = 0; i < figure.vertex_count; i++) {
        right = hc_maxf(right, figure.positions[3 * i]);
        depth = hc_maxf(depth, fabsf(figure.positions[3 * i + 2]));
    }
    ck_assert_float_eq_tol(2 * right, 400, 1);
    ck_assert(depth == 0);
    hc_builder_release(&figure);
}
END_TEST

typedef struct restriction {
    const char *settings;
    int places; /* clockwise from the last vertex, or -1 */
    bool after_repeat;
    int square_cells; /* that stay in use, of 16 x 16 */
} restriction;

static const restriction RESTRICTIONS[] = {
    {"restriction=none", -1, false, 256},
    {"restriction=not-previous", 0, false, 4 * 3 * 3 * 3},
    {"restriction=not-k-away places=1", 1, false, 4 * 3 * 3 * 3},
    {"restriction=not-k-away places=2", 2, false, 4 * 3 * 3 * 3},
    {"restriction=no-neighbour-after-repeat", -1, true, 192},
};

static bool allowed(const restriction *rule, int sides, int before, int last, int next) {
    const int places = (next - last + sides) % sides;
    return places != rule->places &&
           !(rule->after_repeat && before == last && (places == 1 || places == sides - 1));
}

/* At a ratio of a half, a cell's first binary digits name the last vertex, the next the one before.
 */
static bool cell_is_reachable(const restriction *rule, int x, int y) {
    static const int CLOCKWISE[2][2] = {{2, 1}, {3, 0}};
    int moves[4];
    for (int i = 0; i < 4; i++) {
        moves[i] = CLOCKWISE[y >> i & 1][x >> i & 1];
    }
    return allowed(rule, 4, -1, moves[0], moves[1]) &&
           allowed(rule, 4, moves[0], moves[1], moves[2]) &&
           allowed(rule, 4, moves[1], moves[2], moves[3]);
}

START_TEST(restricted_squares_leave_the_right_cells_empty) {
    const restriction *rule = &RESTRICTIONS[_i];
    char settings[200];
    snprintf(settings, sizeof settings, "vertices=4 ratio=0.5 points=20000 %s", rule->settings);
    hc_builder figure = exported(settings);
    ck_assert_uint_eq(figure.vertex_count, 20000);
    int *counts = tally(&figure, 16, 400);
    int used = 0;
    for (int i = 0; i < 256; i++) {
        ck_assert_msg((counts[i] > 0) == cell_is_reachable(rule, i % 16, i / 16), "cell %d has %d",
                      i, counts[i]);
        used += counts[i] > 0;
    }
    ck_assert_int_eq(used, rule->square_cells);
    free(counts);
    hc_builder_release(&figure);
}
END_TEST

/* On a pentagon with sides of 400, one move after another. */
static hc_builder played_plainly(const restriction *rule, bool inverted, double ratio, int moves) {
    const double radius = 200 / sin(HC_PI / 5);
    hc_builder figure = {0};
    hc_random random = {9};
    double x = 0;
    double y = 0;
    for (int done = -50, last = 0, before = -1; done < moves;) {
        const int next = (int)hc_random_below(&random, 5);
        if (allowed(rule, 5, before, last, next)) {
            x = (inverted ? 0 : x) + ratio * (radius * sin(HC_TAU * next / 5) - x);
            y = (inverted ? 0 : y) + ratio * (radius * cos(HC_TAU * next / 5) - y);
            before = last;
            last = next;
            if (done++ >= 0) {
                hc_builder_vertex(&figure, hc_v3(x, y, 0));
            }
        }
    }
    return figure;
}

START_TEST(both_rules_go_where_the_plain_game_goes) {
    enum {
        POINTS = 60000,
        CELLS = 41
    };
    const restriction *rule = &RESTRICTIONS[_i / 2];
    char settings[200];
    snprintf(settings, sizeof settings, "vertices=5 points=%d %s %s", POINTS, rule->settings,
             _i % 2 ? "rule=inverted ratio=0.4" : "rule=classic ratio=0.6");
    hc_builder ours = exported(settings);
    hc_builder plain = played_plainly(rule, _i % 2, _i % 2 ? 0.4 : 0.6, POINTS);
    int *our_counts = tally(&ours, CELLS, 700);
    int *plain_counts = tally(&plain, CELLS, 700);
    int strays = 0;
    int difference = 0;
    for (int i = 0; i < CELLS * CELLS; i++) {
        strays += our_counts[i] && plain_counts[i] ? 0 : our_counts[i] + plain_counts[i];
        difference += abs(our_counts[i] - plain_counts[i]);
    }
    ck_assert_int_lt(strays, POINTS / 500);
    /* A restriction on three moves visits the same places backwards, but not equally often. */
    ck_assert(rule->after_repeat || difference < POINTS * 0.12);
    free(our_counts);
    free(plain_counts);
    hc_builder_release(&ours);
    hc_builder_release(&plain);
}
END_TEST

static const struct solid {
    const char *name;
    int corners;
    double radius; /* for sides of 1 */
} SOLIDS[] = {{"tetrahedron", 4, 0.612372},
              {"cube", 8, 0.866025},
              {"octahedron", 6, 0.707107},
              {"dodecahedron", 20, 1.401259},
              {"icosahedron", 12, 0.951057}};

/* At a ratio near 1 the points gather at the corners. */
START_TEST(solids_have_their_corners) {
    char settings[200];
    snprintf(settings, sizeof settings, "shape=%s ratio=0.99 points=200 side=100", SOLIDS[_i].name);
    hc_builder figure = exported(settings);
    int corners = 0;
    for (size_t i = 0; i < figure.vertex_count; i++) {
        const hc_vec3 point = hc_v3_load(figure.positions + 3 * i);
        ck_assert_double_eq_tol(hc_v3_length(point), 99 * SOLIDS[_i].radius,
                                1.1 * SOLIDS[_i].radius);
        bool first = true;
        for (size_t j = 0; j < i; j++) {
            first &= hc_v3_length(hc_v3_sub(point, hc_v3_load(figure.positions + 3 * j))) > 90;
        }
        corners += first;
    }
    ck_assert_int_eq(corners, SOLIDS[_i].corners);
    hc_builder_release(&figure);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, sierpinski_has_the_dimension_of_theory);
    tcase_add_loop_test(tests, restricted_squares_leave_the_right_cells_empty, 0,
                        HC_COUNT(RESTRICTIONS));
    tcase_add_loop_test(tests, both_rules_go_where_the_plain_game_goes, 0,
                        2 * HC_COUNT(RESTRICTIONS));
    tcase_add_loop_test(tests, solids_have_their_corners, 0, HC_COUNT(SOLIDS));
    return "chaos figures";
}
