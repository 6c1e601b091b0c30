#include "base/error.h"
#include "scenery/outdoors.h"
#include "support/suite.h"

enum {
    WIDTH = 150,
    HEIGHT = 90
};

static const hc_vec3 SUN = {0, 0.3f, -1};

static hc_view view;
static hc_outdoors outdoors;
static hc_water_desc water;
static hc_outdoors_desc desc;

/* The callbacks so far, a letter each: s for solids and c for clouds, in capitals when mirrored. */
static char calls[8];
static char failing_call;
static hc_outdoors_pass main_pass;
static int mirror_width;
static float mirror_eye_y;

static char record(char call) {
    const size_t count = strlen(calls);
    ck_assert_uint_lt(count + 1, sizeof calls);
    calls[count] = call;
    return call;
}

static bool draw_solids(void *context, const hc_outdoors_pass *pass, hc_error *error) {
    ck_assert_ptr_eq(context, &outdoors);
    if (pass->mirrored) {
        ck_assert(!pass->submerged && pass->view->renderer != view.renderer);
        mirror_width = pass->view->width;
        mirror_eye_y = pass->matrices->eye.y;
    } else {
        main_pass = *pass;
    }
    return record(pass->mirrored ? 'S' : 's') != failing_call ||
           hc_fail(error, HC_ERROR_LIMIT, "no room for the terrain");
}

/* One cloud, behind the camera. */
static size_t list_clouds(void *context, const hc_outdoors_pass *pass,
                          hc_cloud list[HC_MAX_CLOUDS]) {
    ck_assert_ptr_eq(context, &outdoors);
    record(pass->mirrored ? 'C' : 'c');
    list[0] = (hc_cloud){.position = {0, 50, 200}, .radius = 20};
    return 1;
}

static void set_up(void) {
    const hc_renderer_desc size = {.width = WIDTH, .height = HEIGHT, .threads = 1};
    view = (hc_view){.renderer = hc_renderer_create(&size, NULL), .width = WIDTH, .height = HEIGHT};
    ck_assert(view.renderer && hc_outdoors_init(&outdoors, 1, NULL));
    hc_skyscape_set(outdoors.sky, &(hc_skyscape_desc){.kind = HC_SKY_BLUE, .sun = SUN});
    water = (hc_water_desc){
        .level = 2, .daylight = hc_skyscape_daylight(outdoors.sky), .clarity = 4, .wavelength = 8};
    desc = (hc_outdoors_desc){.haze = {.start = 500, .end = 900},
                              .sky_distance = 1000,
                              .water = &water,
                              .draw_solids = draw_solids,
                              .list_clouds = list_clouds,
                              .context = &outdoors};
    memset(calls, 0, sizeof calls);
    failing_call = 0;
}

static void tear_down(void) {
    hc_outdoors_release(&outdoors);
    hc_renderer_destroy(view.renderer);
}

/* Looks at the sun from that height. */
static bool draw(float eye_y, hc_error *error) {
    const hc_vec3 eye = {0, eye_y, 0};
    const hc_camera_matrices matrices = hc_view_matrices(
        &view, &(hc_camera){.eye = eye, .target = hc_v3_add(eye, SUN), .fov_y = 1.5f, .z_near = 1});
    return hc_outdoors_draw(&outdoors, &desc, &view, &matrices, error);
}

typedef struct samples {
    uint32_t sun, below; /* the middle pixel, and one under the horizon */
} samples;

static samples end_frame(void) {
    const hc_image *image = hc_frame_end(view.renderer, NULL);
    ck_assert_ptr_nonnull(image);
    return (samples){.sun = image->pixels[HEIGHT / 2 * WIDTH + WIDTH / 2],
                     .below = image->pixels[(HEIGHT - 1) * WIDTH]};
}

/* Only the disc is this red; the glow round it is not. */
static bool is_sun(uint32_t color) {
    return (color >> 16 & 255) > 250;
}

START_TEST(the_reflection_comes_first_and_solids_before_clouds) {
    ck_assert(draw(6, NULL));
    ck_assert_str_eq(calls, "SCsc");
    ck_assert_int_lt(mirror_width, WIDTH);
    ck_assert_float_eq(mirror_eye_y, -2);
    ck_assert(main_pass.view == &view && !main_pass.submerged);
    ck_assert(is_sun(end_frame().sun));
}
END_TEST

START_TEST(under_water_there_is_no_sky_and_no_reflection) {
    ck_assert(draw(-20, NULL));
    ck_assert_str_eq(calls, "s");
    ck_assert(main_pass.submerged);
    const samples seen = end_frame();
    ck_assert(!is_sun(seen.sun));

    /* The sun's disc would show if it were drawn nearer than the surface. */
    desc.sky_distance = 2;
    ck_assert(draw(-20, NULL));
    ck_assert_uint_eq(end_frame().sun, seen.sun);
}
END_TEST

START_TEST(without_water_there_is_one_pass_whatever_came_before) {
    ck_assert(draw(_i ? -20.0f : 6.0f, NULL));
    const samples wet = end_frame();
    memset(calls, 0, sizeof calls);
    desc.water = NULL;
    ck_assert(draw(_i ? -20.0f : 6.0f, NULL));
    ck_assert_str_eq(calls, "sc");
    ck_assert(!main_pass.submerged);
    const samples dry = end_frame();
    ck_assert(is_sun(dry.sun));
    ck_assert_uint_ne(dry.below, wet.below);
}
END_TEST

START_TEST(clouds_are_optional) {
    desc.list_clouds = NULL;
    ck_assert(draw(6, NULL));
    ck_assert_str_eq(calls, "Ss");
    ck_assert(is_sun(end_frame().sun));
}
END_TEST

START_TEST(an_error_in_either_pass_stops_the_frame_and_spares_the_next) {
    hc_error error = {0};
    failing_call = _i ? 's' : 'S';
    ck_assert(!draw(6, &error));
    ck_assert_str_eq(calls, _i ? "SCs" : "S");
    ck_assert_int_eq(error.code, HC_ERROR_LIMIT);
    ck_assert_str_eq(error.message, "no room for the terrain");

    failing_call = 0;
    ck_assert(draw(6, NULL));
    ck_assert(is_sun(end_frame().sun));
}
END_TEST

START_TEST(bad_water_is_refused_before_anything_is_drawn) {
    hc_error error = {0};
    water.clarity = 0;
    ck_assert(!draw(6, &error));
    ck_assert_int_eq(error.code, HC_ERROR_ARGUMENT);
    ck_assert_str_eq(calls, "");
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_reflection_comes_first_and_solids_before_clouds);
    tcase_add_test(tests, under_water_there_is_no_sky_and_no_reflection);
    tcase_add_loop_test(tests, without_water_there_is_one_pass_whatever_came_before, 0, 2);
    tcase_add_test(tests, clouds_are_optional);
    tcase_add_loop_test(tests, an_error_in_either_pass_stops_the_frame_and_spares_the_next, 0, 2);
    tcase_add_test(tests, bad_water_is_refused_before_anything_is_drawn);
    return "outdoors";
}
