/* What the chaos world shows, and how it moves. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "runtime/config/load.h"
#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/chaos/render/render.h"
#include "worlds/list.h"

#define THIRTY_DAYS (UINT64_C(30) * 86400 * HC_TICKS_PER_SECOND)
#define TRIANGLE "preset=sierpinski points=30000 "

enum {
    WIDTH = 192,
    HEIGHT = 108
};

static uint64_t hash_after(const char *settings, int ticks, float loudness) {
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", settings, WIDTH, HEIGHT, 0);
    hc_rig_play(&rig, loudness);
    hc_rig_tick(&rig, ticks);
    const uint64_t hash = hc_image_hash(hc_rig_draw(&rig));
    hc_rig_stop(&rig);
    return hash;
}

START_TEST(sierpinski_is_still_and_a_pause_stills_anything) {
    ck_assert(hash_after(TRIANGLE, 0, 0) == hash_after(TRIANGLE, 3000, 0));
    ck_assert(hash_after("pause=on camera=rave", 0, 1) ==
              hash_after("pause=on camera=rave", 3000, 1));
}
END_TEST

START_TEST(no_camera_key_loses_a_flat_and_hollow_figure) {
    static const hc_button keys[] = {HC_BUTTON_FORWARD, HC_BUTTON_ARROW_UP, HC_BUTTON_ARROW_LEFT};
    static const char *const figures[] = {TRIANGLE, "vertices=6 ratio=0.7 layout=tiles"};
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", figures[_i / 3], WIDTH, HEIGHT, 0);
    hc_rig_set(&rig, "glow=0 camera=still");
    rig.tick.input.held = 1u << keys[_i % 3];
    hc_rig_tick(&rig, _i % 3 == 2 ? 69 : 300); /* 69 would be a quarter turn */
    const hc_image *image = hc_rig_draw(&rig);
    int lit = 0; /* in the middle quarter of the picture */
    for (int y = HEIGHT / 4; y < HEIGHT * 3 / 4; y++) {
        for (int x = WIDTH / 4; x < WIDTH * 3 / 4; x++) {
            lit += (image->pixels[y * WIDTH + x] & 0xC0C0C0) != 0;
        }
    }
    ck_assert_int_gt(lit, WIDTH * HEIGHT / 50);
    hc_rig_stop(&rig);
}
END_TEST

static const char *const CHANGES[] = {"vertices=4",     "ratio=0.55",
                                      "rule=inverted",  "restriction=not-previous",
                                      "centre=on",      "twist=9",
                                      "shape=cube",     "side=300",
                                      "dot-size=2",     "coloring=density",
                                      "coloring=plain", "colors=ember",
                                      "color=#80FF80",  "background=#203040",
                                      "glow=0",         "fade=in",
                                      "spin=forward",   "flow=1",
                                      "layout=tiles",   "layout=tunnel",
                                      "layout=dive",    "camera=drift",
                                      "camera=rotate",  "camera=bounce",
                                      "camera=rave",    "tour=on"};

START_TEST(each_setting_and_the_music_give_a_picture_of_their_own) {
    uint64_t hashes[HC_COUNT(CHANGES) + 2] = {hash_after(TRIANGLE, 90, 0),
                                              hash_after(TRIANGLE, 90, 1)};
    ck_assert(hashes[0] != hashes[1]);
    for (size_t i = 2; i < HC_COUNT(hashes); i++) {
        char settings[100];
        snprintf(settings, sizeof settings, TRIANGLE "%s", CHANGES[i - 2]);
        hashes[i] = hash_after(settings, 90, 0);
        for (size_t j = 0; j < i; j++) {
            ck_assert_msg(hashes[i] != hashes[j], "%s", settings);
        }
    }
}
END_TEST

START_TEST(the_tour_gives_way_to_a_chosen_figure) {
    ck_assert(hash_after("points=9000", 0, 0) == hash_after("points=9000 tour=on", 0, 0));
    ck_assert(hash_after("vertices=5", 1300, 0) == hash_after("vertices=5 tour=off", 1300, 0));
}
END_TEST

static size_t points_after(hc_world_rig *rig, int ticks) {
    hc_builder figure = {0};
    hc_rig_tick(rig, ticks);
    hc_rig_export(rig, &figure);
    const size_t count = figure.vertex_count;
    hc_builder_release(&figure);
    return count;
}

START_TEST(a_fade_stays_or_goes_out_again) {
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", _i ? TRIANGLE "fade=in-out" : TRIANGLE "fade=in", 8, 8, 0);
    ck_assert_uint_lt(points_after(&rig, 0), 100);
    ck_assert_uint_eq(points_after(&rig, 450), 30000);
    ck_assert_int_eq(points_after(&rig, 450) < 100, _i);
    ck_assert_uint_eq(points_after(&rig, 450), 30000);
    hc_rig_stop(&rig);
}
END_TEST

/* Of the triangle's top corner, which is the one farthest up. */
static int tip_column(const hc_image *image) {
    int i = 0;
    while (i < WIDTH * HEIGHT && (image->pixels[i] & 255) < 100) {
        i++;
    }
    return i % WIDTH;
}

START_TEST(forward_is_clockwise) {
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", TRIANGLE "coloring=plain glow=0 spin-speed=10", WIDTH, HEIGHT, 0);
    hc_rig_set(&rig, _i ? "spin=back" : "spin=forward");
    hc_rig_tick(&rig, 120);
    const double turned = sin(20 * HC_PI / 180) * 0.93 * HEIGHT / 2;
    ck_assert_double_eq_tol(tip_column(hc_rig_draw(&rig)), WIDTH / 2.0 + (_i ? -turned : turned),
                            2.5);
    hc_rig_stop(&rig);
}
END_TEST

enum {
    BLOCK = 12,
    BLOCKS = WIDTH / BLOCK * (HEIGHT / BLOCK)
};

static void measure_blocks(const hc_image *image, double blocks[BLOCKS]) {
    memset(blocks, 0, BLOCKS * sizeof *blocks);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const uint32_t pixel = image->pixels[i];
        blocks[i / WIDTH / BLOCK * (WIDTH / BLOCK) + i % WIDTH / BLOCK] +=
            ((pixel >> 16 & 255) + (pixel >> 8 & 255) + (pixel & 255)) / (3.0 * BLOCK * BLOCK);
    }
}

static const char *const ENDLESS[] = {"vertices=3 layout=dive",
                                      "vertices=5 ratio=0.42 rule=inverted twist=20 "
                                      "restriction=not-previous layout=dive zoom-speed=-0.2",
                                      "vertices=6 ratio=0.6 layout=tunnel", "tour-seconds=5"};

/* For long enough to pass several copies, or to cross-fade twice, and at the age of thirty days. */
START_TEST(zooms_and_cross_fades_never_jump) {
    char settings[200];
    snprintf(settings, sizeof settings, "points=20000 camera=still spin=off zoom-speed=0.2 %s",
             ENDLESS[_i]);
    hc_world_rig rig;
    hc_rig_start(&rig, "chaos", settings, WIDTH, HEIGHT, THIRTY_DAYS);
    double blocks[2][BLOCKS];
    double last = 0;
    for (int frame = 0; frame < 240; frame++) {
        hc_rig_tick(&rig, 3);
        measure_blocks(hc_rig_draw(&rig), blocks[frame % 2]);
        double change = 0;
        for (int i = 0; frame > 0 && i < BLOCKS; i++) {
            change += fabs(blocks[0][i] - blocks[1][i]) / BLOCKS;
        }
        ck_assert_msg(frame < 2 || (change > 0 && change < 2 * last + 1), "%g after %g at %d",
                      change, last, frame);
        last = change;
    }
    hc_rig_stop(&rig);
}
END_TEST

static size_t points_in_sight(const hc_chaos_instances *instances,
                              const hc_camera_matrices *matrices) {
    size_t seen = 0;
    for (size_t i = 0; i < instances->count; i++) {
        const hc_chaos_instance *instance = &instances->items[i];
        const hc_mat4 to_clip = hc_mat4_multiply(matrices->view_projection, instance->place);
        for (size_t j = 0; j < instance->count; j++) {
            const hc_vec4 clip =
                hc_mat4_project(&to_clip, hc_v3_load(hc_chaos_cloud(instances, instance) + 3 * j));
            seen += fabsf(clip.x) < clip.w && fabsf(clip.y) < clip.w;
        }
    }
    return seen;
}

START_TEST(every_slide_has_300000_points_in_sight) {
    hc_config config;
    ck_assert(hc_config_load(&config, &hc_built_in_app, "chaos", NULL));
    const hc_chaos_settings *settings = config.parts[HC_WORLD_SETTINGS].values;
    hc_renderer *renderer = hc_renderer_create(&(hc_renderer_desc){.width = 16, .height = 9}, NULL);
    /* The view's size sets the number of points. The pixels are not looked at. */
    const hc_view view = {.renderer = renderer, .width = 1280, .height = 720};
    hc_chaos_render *render = hc_chaos_render_create(NULL);
    for (uint64_t seed = 0; seed < HC_CHAOS_SLIDE_COUNT; seed++) {
        hc_chaos_sim sim;
        hc_chaos_sim_init(&sim, &(hc_world_setup){.settings = settings, .seed = seed});
        const hc_camera camera = hc_chaos_camera(&sim, 16.0f / 9);
        const hc_camera_matrices matrices = hc_view_matrices(&view, &camera);
        ck_assert(hc_chaos_render_draw(render, &sim, &view, NULL));
        ck_assert(hc_frame_end(renderer, NULL));
        const size_t seen = points_in_sight(&render->instances[0], &matrices);
        ck_assert_msg(seen >= 300000 && seen <= 1.01 * settings->points, "%zu with seed %d", seen,
                      (int)seed);
    }
    hc_chaos_render_destroy(render);
    hc_renderer_destroy(renderer);
    hc_config_free(&config);
}
END_TEST

/* Auto-exposure must make up for the points that a small picture leaves out. */
START_TEST(each_step_of_the_governor_keeps_the_brightness) {
    static const int twelfths[] = {8, 6, 4, 3, 2};
    double last = 0;
    for (size_t i = 0; i < HC_COUNT(twelfths); i++) {
        hc_world_rig rig;
        hc_rig_start(&rig, "chaos", _i ? "seed=4" : "", 160 * twelfths[i], 90 * twelfths[i], 0);
        const hc_image *image = hc_rig_draw(&rig);
        const int count = image->width * image->height;
        double mean = 0;
        for (int at = 0; at < count; at++) {
            const hc_rgb color = hc_rgb_of(image->pixels[at], 1);
            mean += (double)(color.r + color.g + color.b) / count;
        }
        ck_assert_msg(i == 0 || fabs(mean / last - 1) < 0.12, "%g after %g", mean, last);
        last = mean;
        hc_rig_stop(&rig);
    }
}
END_TEST

START_TEST(extreme_settings_are_safe) {
    hc_rig_try_extremes("chaos", _i,
                        _i == 0  ? "points=5000000 dot-size=1"
                        : _i % 4 ? "points=20000"
                                 : "points=1",
                        "fade=none points=20000 side=400");
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, no_camera_key_loses_a_flat_and_hollow_figure, 0, 6);
    tcase_add_test(tests, sierpinski_is_still_and_a_pause_stills_anything);
    tcase_add_test(tests, each_setting_and_the_music_give_a_picture_of_their_own);
    tcase_add_test(tests, the_tour_gives_way_to_a_chosen_figure);
    tcase_add_loop_test(tests, a_fade_stays_or_goes_out_again, 0, 2);
    tcase_add_loop_test(tests, forward_is_clockwise, 0, 2);
    tcase_add_loop_test(tests, zooms_and_cross_fades_never_jump, 0, HC_COUNT(ENDLESS));
    tcase_add_test(tests, every_slide_has_300000_points_in_sight);
    tcase_add_loop_test(tests, each_step_of_the_governor_keeps_the_brightness, 0, 2);
    tcase_add_loop_test(tests, extreme_settings_are_safe, 0, 60);
    return "chaos show";
}
