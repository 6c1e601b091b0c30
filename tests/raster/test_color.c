/* What colour a drawn pixel gets, against the formulas in renderer.h worked in doubles. */
#include <stdlib.h>

#include "base/matrix.h"
#include "support/drawing.h"
#include "support/suite.h"

enum {
    SIDE = 96
};

/* In the plane z = 0, facing +z. */
static const float WALL[] = {-90, -90, 0, 90, -90, 0, 90, 90, 0, -90, 90, 0};

static hc_mat4 camera(hc_vec3 eye, hc_vec3 target) {
    return hc_mat4_multiply(hc_mat4_perspective(HC_PI_F / 2, 1, 0.1f, 100),
                            hc_mat4_look_at(eye, target, hc_v3(0, 1, 0)));
}

/* How far a pixel's centre is from the axis, one unit in front of that camera. */
static double slope(int pixel) {
    return (pixel + 0.5) / (SIDE / 2.0) - 1;
}

static uint32_t lit_color(int which, hc_light light, hc_draw_desc desc) {
    static const float CORNERS[] = {-3, -1, 0, 3, -1, 0, 0, 2, 0}; /* centred on the origin */
    static const uint32_t INDICES[] = {0, 1, 2};
    static const uint32_t COLOR = 0xFFC86432;
    hc_renderer *renderer = test_renderer(which, SIDE, SIDE);
    hc_frame_begin(renderer, &(hc_frame_desc){camera(hc_v3(0, 0, 5), hc_v3(0, 0, 0)),
                                              .lights = &light, .light_count = 1});
    hc_draw_mesh(renderer, &(hc_mesh){CORNERS, 3, INDICES, &COLOR, 1}, &desc);
    const uint32_t color = test_pixel(test_frame_end(renderer), SIDE / 2, SIDE / 2);
    hc_renderer_destroy(renderer);
    return color;
}

START_TEST(each_kind_of_light_follows_its_formula) {
    const hc_draw_desc plain = {0};
    const hc_light ambient = {.color = {2, 0.5f, 0.1f}};
    ck_assert_uint_eq(lit_color(_i, ambient, plain), 0xFFFF3205);
    ck_assert_uint_eq(lit_color(_i, ambient, (hc_draw_desc){.unlit = true}), 0xFFC86432);

    /* A cosine of 3/5, and then of -3/5. */
    hc_light light = {HC_LIGHT_DIRECTIONAL, {1, 1, 1}, {0.5f, 0.5f, 0.5f}, {0, 4, 3}, {0, 4, 3}, 5};
    ck_assert_uint_eq(lit_color(_i, light, plain), 0xFF783C1E);
    light.kind = HC_LIGHT_POINT; /* at its range, so halved */
    ck_assert_uint_eq(lit_color(_i, light, plain), 0xFF3C1E0F);
    light.kind = HC_LIGHT_HEMISPHERE; /* 0.5 + 0.5 * 0.8 */
    ck_assert_uint_eq(lit_color(_i, light, plain), 0xFFB45A2D);
    light.direction.z = -3;
    ck_assert_uint_eq(lit_color(_i, light, plain), 0xFF783C1E);
    light.kind = HC_LIGHT_DIRECTIONAL;
    ck_assert_uint_eq(lit_color(_i, light, plain), 0xFF000000);
}
END_TEST

START_TEST(light_follows_the_model_matrix_and_the_side_seen) {
    const hc_light ahead = {HC_LIGHT_DIRECTIONAL, {1, 1, 1}, .direction = {0, 0, 1}};
    const hc_mat4 turned = hc_mat4_rotation(hc_v3(0, 1, 0), HC_PI_F / 3);
    const hc_mat4 reversed = hc_mat4_place(hc_v3(0, 0, 0), HC_PI_F * 4 / 3, 0, 0, 0.5f);
    ck_assert_uint_eq(lit_color(_i, ahead, (hc_draw_desc){.model = turned}), 0xFF643219);
    ck_assert_uint_eq(lit_color(_i, ahead, (hc_draw_desc){.model = reversed, .two_sided = true}),
                      0xFF643219);
}
END_TEST

START_TEST(fog_grows_with_distance_from_the_eye) {
    hc_renderer *renderer = test_renderer(_i % 2, SIDE, SIDE);
    const float ease = _i < 2 ? 0 : 1;
    hc_frame_begin(renderer, &(hc_frame_desc){camera(hc_v3(3, 4, 10), hc_v3(3, 4, 0)),
                                              .fog = {11, 16, ease, 0xFFFFFFFF}});
    test_draw_quad(renderer, WALL, (hc_draw_desc){.color = TEST_BLACK});
    const hc_image *image = test_frame_end(renderer);
    for (int i = 0; i < SIDE * SIDE; i += 7) {
        const double distance = 10 * hypot(1, hypot(slope(i % SIDE), slope(i / SIDE)));
        const double t = fmin(fmax((distance - 11) / 5, 0), 1);
        ck_assert_double_eq_tol(image->pixels[i] & 255, 255 * (ease ? t * (2 - t) : t), 1.1);
    }
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(orthographic_fog_counts_from_the_near_plane) {
    hc_renderer *renderer = test_renderer(_i, SIDE, SIDE);
    hc_frame_begin(renderer, &(hc_frame_desc){hc_mat4_orthographic(-1, 1, -1, 1, -5, 35),
                                              .background = 0xFF0000C8, .fog = {0, 20}});
    test_draw_quad(renderer, WALL, (hc_draw_desc){.color = TEST_BLACK});
    ck_assert_int_eq(test_count_color(test_frame_end(renderer), 0xFF000032), SIDE * SIDE);
    hc_renderer_destroy(renderer);
}
END_TEST

/* Over a slow gradient, each 4x4 square's mean is far closer than whole levels could make it. */
START_TEST(the_sky_turns_with_the_camera_and_does_not_band) {
    static const hc_sky_stop STOPS[] = {{-1, 0xFF000064}, {1, 0xFF000078}};
    const double pitch = _i < 2 ? 0 : 0.6;
    const hc_vec3 eye = {50, -20, 7};
    hc_renderer *renderer = test_renderer(_i % 2, SIDE, SIDE);
    hc_frame_begin(renderer,
                   &(hc_frame_desc){camera(eye, hc_v3_add(eye, hc_v3(cos(pitch), sin(pitch), 0))),
                                    .sky = {STOPS, 2}});
    const hc_image *image = test_frame_end(renderer);
    for (int square = 0; square < SIDE * SIDE / 16; square++) {
        double error = 0;
        for (int i = 0; i < 16; i++) {
            const int x = square % (SIDE / 4) * 4 + i % 4;
            const int y = square / (SIDE / 4) * 4 + i / 4;
            const double height =
                (sin(pitch) - slope(y) * cos(pitch)) / hypot(1, hypot(slope(x), slope(y)));
            error += (test_pixel(image, x, y) & 255) - (110 + 10 * height);
        }
        ck_assert_double_eq_tol(error / 16, 0, 0.2);
    }
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(total_fog_hides_a_face_in_the_sky) {
    static const hc_sky_stop STOPS[] = {{-0.2f, 0xFFFF8040}, {0.7f, 0xFF102080}};
    static const hc_sky_glow GLOW = {{0, 0, -1}, 0.3f, 0xFF004000};
    const hc_frame_desc desc = {camera(hc_v3(0, 0, 10), hc_v3(0, 0, 0)), .fog = {0, 9},
                                .sky = {STOPS, 2, &GLOW, 1}};
    hc_renderer *renderer = test_renderer(_i, SIDE, SIDE);
    hc_frame_begin(renderer, &desc);
    const uint64_t empty = hc_image_hash(test_frame_end(renderer));
    hc_frame_begin(renderer, &desc);
    test_draw_quad(renderer, WALL, (hc_draw_desc){0});
    test_draw_quad(renderer, WALL,
                   (hc_draw_desc){hc_mat4_translation(hc_v3(0, 0, 0.5f)), HC_BLEND_ALPHA});
    ck_assert_uint_eq(hc_image_hash(test_frame_end(renderer)), empty);
    hc_frame_begin(renderer, &desc);
    test_draw_quad(renderer, WALL, (hc_draw_desc){.unfogged = true});
    ck_assert_int_eq(test_count_color(test_frame_end(renderer), 0xFFFFFFFF), SIDE * SIDE);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(blends_follow_opaque_draws_and_leave_depth_alone) {
    hc_renderer *renderer = test_renderer(_i, 4, 4);
    const hc_mat4 front = hc_mat4_translation(hc_v3(0, 0, 0.9f));
    const hc_mat4 middle = hc_mat4_translation(hc_v3(0, 0, 0.7f));
    hc_frame_begin(renderer, NULL);
    test_draw_quad(renderer, WALL, (hc_draw_desc){front, HC_BLEND_ALPHA, 0x40C80000});
    test_draw_quad(renderer, WALL, (hc_draw_desc){middle, HC_BLEND_ADD, 0xFF00C8FE, .fade = 0.5f});
    test_draw_quad(renderer, WALL, (hc_draw_desc){.blend = HC_BLEND_ALPHA}); /* hidden */
    test_draw_quad(renderer, WALL,
                   (hc_draw_desc){hc_mat4_translation(hc_v3(0, 0, 0.5f)), .color = 0xFF0028F0});
    /* Red: 200/4. Green: 40 * 3/4 + 200/2. Blue: 240 * 3/4 + 254/2, stopping at 255. */
    ck_assert_int_eq(test_count_color(test_frame_end(renderer), 0xFF3282FF), 16);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(the_overlay_is_in_pixels_and_on_top) {
    static uint32_t texels[] = {0xFFFF0000, 0xFF00FF00, 0x000000FF, 0xFFFFFFFF};
    const hc_image picture = {texels, 2, 2};
    const float square[] = {8, 0, 5, 10, 0, 5, 10, 3, 5, 8, 3, 5};
    hc_renderer *renderer = test_renderer(_i, 10, 10);
    hc_frame_begin(renderer, NULL);
    hc_draw_sprite(renderer, &(hc_sprite){{-1, 0, 6, 6}, 0xFF40FFFF, &picture, {0}});
    hc_draw_sprite(renderer, &(hc_sprite){{0, 9, INT32_MAX, INT32_MAX}, .color = 0x40C80000});
    test_draw_quad(renderer, square, (hc_draw_desc){.color = 0xFF123456, .overlay = true});
    test_draw_quad(renderer, WALL,
                   (hc_draw_desc){hc_mat4_translation(hc_v3(0, 0, 1)), .color = TEST_BLACK});
    const hc_image *image = test_frame_end(renderer);
    ck_assert_int_eq(test_count_color(image, 0xFF400000), 2 * 3);
    ck_assert_int_eq(test_count_color(image, 0xFF00FF00), 3 * 3);
    ck_assert_uint_eq(test_pixel(image, 0, 4), TEST_BLACK);
    ck_assert_uint_eq(test_pixel(image, 4, 5), 0xFF40FFFF);
    ck_assert_int_eq(test_count_color(image, 0xFF320000), 10);
    ck_assert_int_eq(test_count_color(image, 0xFF123456), 2 * 3);
    ck_assert_uint_eq(test_pixel(image, 9, 2), 0xFF123456);
    hc_renderer_destroy(renderer);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, each_kind_of_light_follows_its_formula, 0, 2);
    tcase_add_loop_test(tests, light_follows_the_model_matrix_and_the_side_seen, 0, 2);
    tcase_add_loop_test(tests, fog_grows_with_distance_from_the_eye, 0, 4);
    tcase_add_loop_test(tests, orthographic_fog_counts_from_the_near_plane, 0, 2);
    tcase_add_loop_test(tests, the_sky_turns_with_the_camera_and_does_not_band, 0, 4);
    tcase_add_loop_test(tests, total_fog_hides_a_face_in_the_sky, 0, 2);
    tcase_add_loop_test(tests, blends_follow_opaque_draws_and_leave_depth_alone, 0, 2);
    tcase_add_loop_test(tests, the_overlay_is_in_pixels_and_on_top, 0, 2);
    return "colour";
}
