/* The game shown a hop at a time: against the rules played plainly, and against theory. */
#include <stdlib.h>

#include "audio/controls.h"
#include "base/memory.h"
#include "support/flash_meter.h"
#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/chaos/render/render.h"
#include "worlds/chaos/sim/walk.h"

static const hc_chaos_game GAMES[] = {
    {.vertices = 3, .ratio = 0.5f},
    {.vertices = 5,
     .ratio = 0.6f,
     .restriction = HC_CHAOS_NOT_PREVIOUS,
     .centre = true,
     .twist = 25},
    {.vertices = 6,
     .ratio = 0.4f,
     .rule = HC_CHAOS_INVERTED,
     .restriction = HC_CHAOS_NOT_K_AWAY,
     .places = 2,
     .twist = -70},
    {.vertices = 5, .ratio = 0.5f, .restriction = HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT},
    {.shape = HC_CHAOS_ICOSAHEDRON, .ratio = 0.7f, .twist = 10}};

static bool is_barred(const hc_chaos_game *game, int before, int last, int next) {
    const int n = hc_maxi(game->vertices, 1);
    const bool beside = (last + 1) % n == next || (next + 1) % n == last;
    return last >= 0 &&
           ((game->restriction == HC_CHAOS_NOT_PREVIOUS && next == last) ||
            (game->restriction == HC_CHAOS_NOT_K_AWAY && next == (last + game->places) % n) ||
            (game->restriction == HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT && before == last && beside));
}

START_TEST(every_hop_follows_the_rule_and_the_picks_are_fair) {
    const hc_chaos_game *game = &GAMES[_i];
    hc_chaos_figure figure;
    hc_chaos_walk walk;
    hc_chaos_figure_build(&figure, game);
    hc_chaos_walk_start(&walk, &figure, game, 7);
    const int vertices = figure.corners + game->centre;
    const double turn = game->twist * HC_PI / 180;
    double p[3] = {walk.at.x, walk.at.y, walk.at.z};
    int picks[HC_CHAOS_MAX_VERTICES] = {0};
    int faults = 0;
    for (int hop = 0, before = -1; hop < 6000; hop++) {
        const int last = walk.last;
        for (int i = 0; i < vertices; i++) {
            faults += hc_chaos_walk_may_pick(&walk, i) == is_barred(game, before, last, i);
        }
        hc_chaos_walk_hop(&walk);
        faults += is_barred(game, before, last, walk.last);
        before = last;
        picks[walk.last]++;
        const hc_vec3 v = hc_v3_scale(figure.vertex[walk.last], figure.shape_radius);
        const double x = p[0] - v.x, y = p[1] - v.y;
        const double stays = game->rule == HC_CHAOS_CLASSIC;
        p[0] = stays * v.x + (stays - game->ratio) * (x * cos(turn) - y * sin(turn));
        p[1] = stays * v.y + (stays - game->ratio) * (x * sin(turn) + y * cos(turn));
        p[2] = stays * v.z + (stays - game->ratio) * (p[2] - v.z);
        faults += fabs(p[0] - walk.at.x) + fabs(p[1] - walk.at.y) + fabs(p[2] - walk.at.z) > 1e-5;
    }
    ck_assert_int_eq(faults, 0);
    for (int i = 0; i < vertices; i++) {
        ck_assert_double_eq_tol(picks[i] * vertices / 6000.0, 1, 0.15);
    }
}
END_TEST

START_TEST(a_triangle_is_not_trapped_by_a_repeat) {
    const hc_chaos_game game = {
        .vertices = 3, .ratio = 0.5f, .restriction = HC_CHAOS_NO_NEIGHBOUR_AFTER_REPEAT};
    hc_chaos_figure figure;
    hc_chaos_walk walk;
    hc_chaos_figure_build(&figure, &game);
    hc_chaos_walk_start(&walk, &figure, &game, 1);
    for (int hop = 0; hop < 100; hop++) {
        hc_chaos_walk_hop(&walk);
        ck_assert(!walk.repeated);
    }
}
END_TEST

/* The world's state starts with its simulation. */
static const hc_chaos_sim *sim_of(const hc_world_rig *rig) {
    return rig->world;
}

/* Take a point's place along two sides of the triangle, in 32nds. It is in the gasket if the two
 * numbers have no bit in common, as with the odd entries of Pascal's triangle; 3^5 cells are. */
START_TEST(the_dots_on_the_screen_make_sierpinskis_gasket) {
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", "preset=sierpinski show-game=on", 320, 180, 0);
    hc_rig_tick(&rig, 90 + 24 * 60);
    hc_chaos_render *render = hc_chaos_render_create(NULL);
    ck_assert(hc_chaos_render_draw(render, sim_of(&rig), &rig.view, NULL));
    ck_assert(hc_frame_end(rig.view.renderer, NULL));
    const hc_chaos_strokes *drawn = &render->strokes;
    ck_assert_double_eq_tol((double)drawn->dot_count, 24 / 2.6 + exp(24 * 24 / 72.25) - 1, 2);
    const hc_chaos_stroke *corner = drawn->marks + drawn->mark_count - 3; /* top, right, left */
    const double side = corner[1].x - corner[2].x;
    bool used[32][32] = {{0}};
    int cells = 0;
    int strays = 0;
    for (size_t i = 8; i < drawn->dot_count; i++) { /* the first few are still on their way in */
        const double up = (corner[2].y - drawn->dots[i].y) / (side * sqrt(0.75));
        const int a = (int)(32 * up) & 31;
        const int b = (int)(32 * ((drawn->dots[i].x - corner[2].x) / side - up / 2)) & 31;
        strays += (a & b) != 0;
        cells += !(a & b) && !used[a][b];
        used[a][b] = true;
    }
    ck_assert_int_le(strays, 3); /* rounding, on the very edge of a cell */
    ck_assert_int_eq(cells, 243);
    hc_chaos_render_destroy(render);
    hc_rig_stop(&rig);
}
END_TEST

static const char *const GATHERING[] = {
    "preset=game", "preset=ink show-game=on restriction=not-k-away",
    "show-game=on shape=cube rule=inverted camera=rave spin-speed=30 coloring=plain"};

/* From two hops a second to two hundred, and then the handing over to the instanced figure. */
START_TEST(nothing_flashes_as_it_gathers_speed) {
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", GATHERING[_i], HC_FLASH_WIDTH, HC_FLASH_HEIGHT, 0);
    hc_rig_set(&rig, "points=30000");
    hc_rig_tick(&rig, _i == 1 ? 1400 : 700);
    hc_flash_meter *gauge = hc_flash_meter_create();
    hc_flash_reading most = {0};
    for (int tick = 0; tick < 420; tick++) {
        hc_rig_tick(&rig, 1);
        most = hc_flash_meter_take(gauge, hc_rig_draw(&rig)->pixels);
    }
    ck_assert_int_lt(most.changes, HC_FLASH_CHANGES);
    ck_assert_double_lt(most.area, HC_FLASH_AREA);
    free(gauge);
    hc_rig_stop(&rig);
}
END_TEST

static int32_t track_of(const hc_world_rig *rig) {
    return rig->config.world->extras->own_track(rig->world);
}

/* Each animation has its own track, so the track tells what is on show. */
static const struct {
    const char *settings;
    int32_t tracks[3]; /* at 0, 30 and 55 seconds */
} SHOWS[] = {{"", {HC_TRACK_ARPEGGIO, HC_TRACK_DRONE, HC_TRACK_DRONE}},
             {"show-game=off", {HC_TRACK_ARPEGGIO, HC_TRACK_DESCENT, HC_TRACK_ARPEGGIO}},
             {"preset=game", {HC_TRACK_DRONE, HC_TRACK_DRONE, HC_TRACK_DRONE}},
             {"preset=abyss show-game=on", {HC_TRACK_DRONE, HC_TRACK_DRONE, HC_TRACK_DESCENT}},
             {"preset=wallpaper", {HC_TRACK_MOSAIC, HC_TRACK_MOSAIC, HC_TRACK_MOSAIC}},
             {"layout=single seed=2", {HC_TRACK_SLOW, HC_TRACK_SLOW, HC_TRACK_CRYSTAL}},
             {"camera=rotate", {HC_TRACK_WALTZ, HC_TRACK_WALTZ, HC_TRACK_WALTZ}},
             {"camera=bounce", {HC_TRACK_SKA, HC_TRACK_SKA, HC_TRACK_SKA}},
             {"camera=rave", {HC_TRACK_DANCE, HC_TRACK_DANCE, HC_TRACK_DANCE}},
             {"music-follows=off", {HC_TRACK_SLOW, HC_TRACK_SLOW, HC_TRACK_SLOW}}};

START_TEST(games_and_music_come_in_their_turn) {
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", SHOWS[_i].settings, 8, 8, 0);
    for (int i = 0; i < 3; i++) {
        ck_assert_int_eq(track_of(&rig), SHOWS[_i].tracks[i]);
        hc_rig_tick(&rig, i ? 25 * 60 : 30 * 60);
    }
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(the_key_plays_the_figure_on_show_and_returns_to_it) {
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", "", 8, 8, 0);
    for (int press = 1; press <= 2; press++) {
        rig.tick.input.held = 1u << HC_BUTTON_MAP;
        hc_rig_tick(&rig, 1);
        rig.tick.input.held = 0;
        hc_rig_tick(&rig, 100);
        const hc_chaos_slide *slide = &sim_of(&rig)->show.now.slide;
        ck_assert_int_eq(slide->game.vertices, 12);
        ck_assert_int_eq(slide->round, press % 2);
        ck_assert_int_eq(slide->layout, press % 2 ? HC_CHAOS_SINGLE : HC_CHAOS_TUNNEL);
    }
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(extreme_games_are_safe) {
    hc_world_rig rig;
    static const char *const EXTREMES[] = {
        "ratio=0.01 rule=inverted points=1",
        "ratio=0.99 rule=inverted twist=180 side=600 shape=dodecahedron centre=on",
        "ratio=0.01 twist=-180 vertices=12 restriction=not-previous points=9"};
    hc_rig_start(&rig, "chaos", "show-game=on points=9000", 70, 130, 0);
    hc_rig_set(&rig, EXTREMES[_i]);
    rig.tick.input.held = _i ? 1u << HC_BUTTON_FORWARD : 0;
    for (int i = 0; i < 20; i++) {
        hc_rig_tick(&rig, 140);
        ck_assert_ptr_nonnull(hc_rig_draw(&rig));
    }
    ck_assert_int_eq(sim_of(&rig)->show.rounds, 2);
    hc_rig_stop(&rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, every_hop_follows_the_rule_and_the_picks_are_fair, 0,
                        HC_COUNT(GAMES));
    tcase_add_test(tests, a_triangle_is_not_trapped_by_a_repeat);
    tcase_add_test(tests, the_dots_on_the_screen_make_sierpinskis_gasket);
    tcase_add_loop_test(tests, nothing_flashes_as_it_gathers_speed, 0, HC_COUNT(GATHERING));
    tcase_add_loop_test(tests, games_and_music_come_in_their_turn, 0, HC_COUNT(SHOWS));
    tcase_add_test(tests, the_key_plays_the_figure_on_show_and_returns_to_it);
    tcase_add_loop_test(tests, extreme_games_are_safe, 0, 3);
    return "chaos game";
}
