#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "halcyon/halcyon.h"
#include "runtime/view.h"
#include "support/allocations.h"
#include "support/suite.h"

enum {
    WIDTH = 120,
    HEIGHT = 160,
    PIXELS = WIDTH * HEIGHT
};

static hc_view view;
static hc_landscape *landscape;
static hc_landscape_desc desc;
static hc_camera camera;
static float relief;
static int samples;
static uint32_t first[PIXELS], second[PIXELS];

static float hills(const void *inputs, double x, double z) {
    samples++;
    return *(const float *)inputs * (float)(hc_sin(x / 70) * hc_cos(z / 90));
}

static float plain(const void *inputs, double x, double z) {
    (void)x;
    (void)z;
    return *(const float *)inputs;
}

static float cliffs(const void *inputs, double x, double z) {
    return x > 20 ? *(const float *)inputs : (float)(z / 8);
}

static uint32_t red(const void *inputs, double x, double z, float height, float slope) {
    (void)inputs, (void)x, (void)z, (void)height, (void)slope;
    return 0xFF0000;
}

static void set_up(void) {
    const hc_renderer_desc size = {.width = WIDTH, .height = HEIGHT, .threads = 1};
    view = (hc_view){.renderer = hc_renderer_create(&size, NULL), .width = WIDTH, .height = HEIGHT};
    landscape = hc_landscape_create(1, NULL);
    ck_assert(view.renderer && landscape);
    relief = 40;
    desc = (hc_landscape_desc){.height = hills,
                               .inputs = &relief,
                               .inputs_size = sizeof relief,
                               .distance = 500,
                               .clouds = 1,
                               .water = true};
    camera = (hc_camera){.eye = {0, 30, 0}, .target = {0, 25, -100}, .fov_y = 1.2f, .z_near = 0.1f};
}

static void tear_down(void) {
    hc_landscape_destroy(landscape);
    hc_renderer_destroy(view.renderer);
}

static void end_frame(uint32_t *pixels) {
    const hc_image *image = hc_frame_end(view.renderer, NULL);
    ck_assert_ptr_nonnull(image);
    memcpy(pixels, image->pixels, sizeof first);
}

static void draw(uint32_t *pixels) {
    hc_error error = {0};
    ck_assert_msg(hc_landscape_draw(landscape, &view, &camera, &desc, &error), "%s", error.message);
    end_frame(pixels);
}

/* How many pixels of some rows differ by more than `slack` in a channel. */
static int differences(int from_row, int to_row, int slack) {
    int count = 0;
    for (int i = from_row * WIDTH; i < to_row * WIDTH; i++) {
        bool differs = false;
        for (int shift = 0; shift < 24; shift += 8) {
            differs |=
                abs((int)(first[i] >> shift & 255) - (int)(second[i] >> shift & 255)) > slack;
        }
        count += differs;
    }
    return count;
}

START_TEST(a_change_shows_at_once_and_leaves_no_trace) {
    draw(first);
    relief = _i == 0 ? 60 : relief;
    desc.height = _i == 1 ? cliffs : hills;
    desc.color = _i == 2 ? red : NULL;
    desc.cell_size = _i == 3 ? 3 : 0;
    desc.water_level = _i == 4 ? 9 : 0;
    desc.water = _i != 5;
    desc.origin_x = _i == 6 ? 224 : 0;
    desc.distance = _i == 7 ? 131072 : 500;
    desc.tick = _i == 8 ? UINT64_MAX : 0;
    draw(second);
    ck_assert_int_gt(differences(0, HEIGHT, 0), 100);

    hc_landscape_destroy(landscape);
    landscape = hc_landscape_create(1, NULL);
    draw(first);
    ck_assert_int_eq(differences(0, HEIGHT, 0), 0);
}
END_TEST

START_TEST(a_steady_frame_allocates_nothing_and_asks_for_few_heights) {
    desc.distance = _i ? 131072 : 500;
    for (int lap = 0; lap < 2; lap++) {
        hc_allocations = 0;
        for (int step = 0; step < 8; step++) {
            desc.origin_z = -77.0 * step;
            draw(first);
        }
    }
    ck_assert_int_eq(hc_allocations, 0);
    samples = 0;
    draw(first);
    ck_assert_int_le(samples, 3);
}
END_TEST

START_TEST(moving_the_origin_and_the_camera_together_changes_nothing) {
    desc.origin_x = 1e11;
    draw(first);
    desc.origin_x -= 256;
    desc.origin_z += 128;
    camera.eye = hc_v3_add(camera.eye, hc_v3(256, 0, -128));
    camera.target = hc_v3_add(camera.target, hc_v3(256, 0, -128));
    draw(second);
    ck_assert_int_lt(differences(0, HEIGHT, 2), PIXELS / 200);
}
END_TEST

/* A wall that stands on the water 60 ahead, and fills the middle of the picture's upper half. */
static void draw_wall(const void *context, hc_renderer *renderer) {
    static const float CORNERS[] = {-20, 0, -60, 20, 0, -60, 0, 60, -60};
    static const uint32_t FACE[] = {0, 1, 2};
    const hc_mesh mesh = {
        .positions = CORNERS, .vertex_count = 3, .indices = FACE, .face_count = 1};
    hc_draw_mesh(renderer, &mesh, &(hc_draw_desc){.color = *(const uint32_t *)context});
}

START_TEST(solids_are_reflected_and_later_draws_are_lit_alike) {
    const uint32_t color = 0xFFFF2020u;
    relief = -50;
    desc.height = plain;
    camera.eye.y = camera.target.y = 2;
    ck_assert(hc_landscape_draw(landscape, &view, &camera, &desc, NULL));
    draw_wall(&color, view.renderer);
    end_frame(first);
    desc.draw_solids = draw_wall;
    desc.context = &color;
    draw(second);
    ck_assert_uint_ne(first[HEIGHT / 3 * WIDTH + WIDTH / 2], color);
    ck_assert_int_eq(differences(0, HEIGHT / 2, 0), 0);
    ck_assert_int_gt(differences(HEIGHT / 2, HEIGHT, 20), 200);
}
END_TEST

START_TEST(the_land_stays_in_sight_from_far_above) {
    desc.color = red;
    desc.water = false;
    desc.clouds = 0;
    camera.eye.y = 20 * desc.distance;
    camera.z_far = 100;
    camera.up = hc_v3(0, 0, -1);
    draw(first);
    const uint32_t middle = first[HEIGHT / 2 * WIDTH + WIDTH / 2];
    ck_assert((middle >> 16 & 255) > 150 && (middle & 255) < 30);
}
END_TEST

START_TEST(any_height_and_any_eye_give_a_frame) {
    const float heights[] = {NAN, INFINITY, -INFINITY, 1e30f, 0};
    const float counted[] = {0, 1e9f, -1e9f, 1e9f, 0};
    const float eyes[] = {-1e12f, -5, 0, 30, 1e12f};
    relief = heights[_i];
    desc.height = cliffs;
    view.stereo = 1;
    ck_assert_float_eq(hc_landscape_height(&desc, 99, 0), counted[_i]);
    for (size_t i = 0; i < HC_COUNT(eyes); i++) {
        camera.eye.y = camera.target.y = eyes[i];
        draw(first);
    }
}
END_TEST

START_TEST(bad_arguments_are_refused_by_name) {
    const struct {
        hc_landscape_desc desc;
        const char *blamed;
    } cases[] = {{{.cell_size = -1}, "cell_size"},
                 {{.cell_size = NAN}, "cell_size"},
                 {{.distance = 1e9f}, "distance"},
                 {{.distance = -1}, "distance"},
                 {{.sky = (hc_sky_kind)4}, "sky"},
                 {{.time_of_day = INFINITY}, "time_of_day"},
                 {{.water_level = NAN}, "water_level"},
                 {{.origin_z = 1e300}, "1e12 cells"},
                 {{.inputs = &relief}, "inputs_size"},
                 {{.inputs = &relief, .inputs_size = SIZE_MAX}, "inputs_size"}};
    hc_error error = {0};
    for (size_t i = 0; i < HC_COUNT(cases); i++) {
        ck_assert(!hc_landscape_draw(landscape, &view, &camera, &cases[i].desc, &error));
        ck_assert_msg(strstr(error.message, cases[i].blamed), "%s", error.message);
    }
    ck_assert(!hc_landscape_draw(NULL, &view, &camera, &desc, NULL));
    ck_assert(!hc_landscape_draw(landscape, NULL, &camera, &desc, NULL));
    ck_assert(!hc_landscape_draw(landscape, &view, NULL, &desc, NULL));
    ck_assert(hc_landscape_draw(landscape, &view, &camera, NULL, NULL));
    end_frame(first);
    camera.eye.y = NAN;
    ck_assert(!hc_landscape_draw(landscape, &view, &camera, &desc, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "camera"));
    ck_assert_float_eq(hc_landscape_height(&desc, NAN, 1e300), 0);
    ck_assert_float_eq(hc_landscape_height(NULL, 1, 2), 0);
}
END_TEST

START_TEST(running_out_of_memory_is_an_error) {
    hc_allocations = 0;
    hc_landscape_destroy(hc_landscape_create(1, NULL));
    for (int doomed = hc_allocations - 1; doomed >= 0; doomed--) {
        hc_error error = {0};
        hc_allocations = 0;
        hc_doomed_allocation = doomed;
        const hc_landscape *made = hc_landscape_create(1, &error);
        hc_doomed_allocation = -1;
        ck_assert(!made && error.code == HC_ERROR_MEMORY);
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_change_shows_at_once_and_leaves_no_trace, 0, 9);
    tcase_add_loop_test(tests, a_steady_frame_allocates_nothing_and_asks_for_few_heights, 0, 2);
    tcase_add_test(tests, moving_the_origin_and_the_camera_together_changes_nothing);
    tcase_add_test(tests, solids_are_reflected_and_later_draws_are_lit_alike);
    tcase_add_test(tests, the_land_stays_in_sight_from_far_above);
    tcase_add_loop_test(tests, any_height_and_any_eye_give_a_frame, 0, 5);
    tcase_add_test(tests, bad_arguments_are_refused_by_name);
    tcase_add_test(tests, running_out_of_memory_is_an_error);
    return "landscape";
}
