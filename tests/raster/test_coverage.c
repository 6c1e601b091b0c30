/* Which pixels are drawn, against geometry worked out by hand. */
#include "base/matrix.h"
#include "base/random.h"
#include "support/drawing.h"
#include "support/suite.h"

#define RED 0xFFFF0000u
#define GREEN 0xFF00FF00u

enum {
    SIDE = 16,
    GRID = 12
};

static hc_renderer *begin_flat(int which, int width, int height) {
    hc_renderer *renderer = test_renderer(which, width, height);
    hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = test_pixel_camera(width, height),
                                              .background = TEST_BLACK});
    return renderer;
}

static void expect_only_box(const hc_image *image, hc_rect box, uint32_t color) {
    ck_assert_int_eq(test_count_color(image, color), box.width * box.height);
    ck_assert_uint_eq(test_pixel(image, box.x, box.y), color);
    ck_assert_uint_eq(test_pixel(image, box.x + box.width - 1, box.y + box.height - 1), color);
}

START_TEST(centres_on_top_and_left_edges_are_drawn) {
    hc_renderer *renderer = begin_flat(_i, SIDE, SIDE);
    const float square[] = {2.5f, 3.5f, 0.5f, 2.5f, 8.5f, 0.5f, 6.5f, 8.5f, 0.5f, 6.5f, 3.5f, 0.5f};
    test_draw_quad(renderer, square, (hc_draw_desc){.color = RED});
    expect_only_box(test_frame_end(renderer), (hc_rect){2, 3, 4, 5}, RED);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(one_sub_pixel_moves_an_edge_past_a_centre) {
    hc_renderer *renderer = begin_flat(_i, SIDE, SIDE);
    const float left = 2.5f + 1.0f / 256;
    const float right = 6.5f + 1.0f / 1024; /* rounds back to 6.5 */
    const float square[] = {left, 3, 0.5f, left, 8, 0.5f, right, 8, 0.5f, right, 3, 0.5f};
    test_draw_quad(renderer, square, (hc_draw_desc){.color = RED});
    expect_only_box(test_frame_end(renderer), (hc_rect){3, 3, 3, 5}, RED);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(back_faces_need_two_sided) {
    hc_renderer *renderer = begin_flat(_i, SIDE, SIDE);
    const float clockwise[] = {2, 3, 0.5f, 6, 3, 0.5f, 6, 8, 0.5f, 2, 8, 0.5f};
    test_draw_quad(renderer, clockwise, (hc_draw_desc){.color = RED});
    test_draw_quad(renderer, clockwise, (hc_draw_desc){.color = GREEN, .two_sided = true});
    expect_only_box(test_frame_end(renderer), (hc_rect){2, 3, 4, 5}, GREEN);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(the_greater_depth_wins_and_of_equals_the_first) {
    hc_renderer *renderer = begin_flat(_i, SIDE, SIDE);
    const float level[] = {0, 0, 0.5f, 0, 16, 0.5f, 16, 16, 0.5f, 16, 0, 0.5f};
    const float sloping[] = {0, 0, 0, 0, 16, 0, 16, 16, 1, 16, 0, 1};
    test_draw_quad(renderer, level, (hc_draw_desc){.color = RED});
    test_draw_quad(renderer, level, (hc_draw_desc){.color = GREEN});
    test_draw_quad(renderer, sloping, (hc_draw_desc){.color = GREEN});
    expect_only_box(test_frame_end(renderer), (hc_rect){8, 0, 8, 16}, GREEN);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(near_and_far_planes_cut_where_depth_leaves_its_range) {
    hc_renderer *renderer = begin_flat(_i, SIDE, SIDE);
    const float sloping[] = {0, 0, -1, 0, 16, -1, 16, 16, 3, 16, 0, 3};
    const float at_far_plane[] = {12, 0, 0, 12, 16, 0, 16, 16, 0, 16, 0, 0};
    test_draw_quad(renderer, sloping, (hc_draw_desc){.color = RED});
    test_draw_quad(renderer, at_far_plane, (hc_draw_desc){.color = GREEN});
    const hc_image *image = test_frame_end(renderer);
    expect_only_box(image, (hc_rect){4, 0, 4, 16}, RED);
    expect_only_box(image, (hc_rect){12, 0, 4, 16}, GREEN);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(a_non_finite_vertex_drops_only_its_own_faces) {
    const float odd[] = {NAN, INFINITY, -INFINITY};
    for (int i = 0; i < 9; i++) {
        hc_renderer *renderer = begin_flat(_i, SIDE, SIDE);
        float square[] = {0, 0, 0.5f, 0, 16, 0.5f, 16, 16, 0.5f, 16, 0, 0.5f};
        square[3 + i % 3] = odd[i / 3];
        test_draw_quad(renderer, square, (hc_draw_desc){.color = RED});
        ck_assert_int_eq(test_count_color(test_frame_end(renderer), RED), SIDE * (SIDE + 1) / 2);
        hc_renderer_destroy(renderer);
    }
}
END_TEST

/* A closed cube with jittered vertices. Those on its rims stay put, so that its sides meet. */
static void jitter_side(float *positions, uint32_t *indices, int side, hc_random *random) {
    for (int v = 0; v < (GRID + 1) * (GRID + 1); v++) {
        const int column = v % (GRID + 1);
        const int row = v / (GRID + 1);
        const float reach = column % GRID && row % GRID ? 0.24f : 0.0f;
        float *p = &positions[3 * v];
        p[side % 3] = side < 3 ? -GRID / 2.0f : GRID / 2.0f;
        p[(side + 1) % 3] = (float)column - GRID / 2.0f + hc_random_range(random, -reach, reach);
        p[(side + 2) % 3] = (float)row - GRID / 2.0f + hc_random_range(random, -reach, reach);
    }
    for (uint32_t c = 0; c < GRID * GRID; c++) {
        const uint32_t v = c / GRID * (GRID + 1) + c % GRID;
        const uint32_t faces[] = {v, v + 1, v + GRID + 1, v + 1, v + GRID + 2, v + GRID + 1};
        memcpy(&indices[6 * c], faces, sizeof faces);
    }
}

/* From inside a closed mesh every ray meets one face, so adding 1 for each leaves 1 everywhere.
 * An eye close to a wall sends faces through the near plane and the guard band. */
START_TEST(a_closed_mesh_covers_each_pixel_exactly_once) {
    static float positions[6][3 * (GRID + 1) * (GRID + 1)];
    static uint32_t indices[6 * GRID * GRID];
    hc_renderer *renderer = test_renderer(_i, 211, 157);
    hc_random random = {7};
    for (int trial = 0; trial < 60; trial++) {
        hc_vec3 eye = {trial % 2 ? 5.99f : 1.0f, 0, 0};
        eye.y = hc_random_range(&random, -5, 5);
        const hc_mat4 turn = hc_mat4_place(eye, (float)trial, (float)trial * 0.37f, 0, 1);
        const hc_mat4 view =
            hc_mat4_look_at(eye, hc_mat4_point(&turn, hc_v3(0, 0, -1)), hc_v3(0, 1, 0));
        const hc_mat4 matrices =
            hc_mat4_perspective(hc_random_range(&random, 0.05f, 2), 1.3f, 0.002f, 0);
        hc_frame_begin(
            renderer, &(hc_frame_desc){hc_mat4_multiply(matrices, view), .background = TEST_BLACK});
        for (int side = 0; side < 6; side++) {
            jitter_side(positions[side], indices, side, &random);
            const hc_mesh mesh = {positions[side], (GRID + 1) * (GRID + 1), indices, NULL,
                                  2 * GRID * GRID};
            hc_draw_mesh(
                renderer, &mesh,
                &(hc_draw_desc){.blend = HC_BLEND_ADD, .color = 0xFF000001, .two_sided = true});
        }
        ck_assert_int_eq(test_count_color(test_frame_end(renderer), 0xFF000001), 211 * 157);
    }
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(points_are_squares_that_may_overhang) {
    hc_renderer *renderer = begin_flat(_i, SIDE, SIDE);
    const float middle[] = {5.7f, 9.2f, 0.5f};
    const float outside[] = {-1, 15.5f, 0.5f};
    hc_draw_points(renderer, &(hc_points){middle, NULL, 1}, NULL);
    hc_draw_points(renderer, &(hc_points){middle, NULL, 1},
                   &(hc_draw_desc){.color = RED, .size = 3});
    hc_draw_points(renderer, &(hc_points){outside, NULL, 1},
                   &(hc_draw_desc){.color = GREEN, .size = 5});
    const hc_image *image = test_frame_end(renderer);
    expect_only_box(image, (hc_rect){5, 9, 1, 1}, 0xFFFFFFFF);
    ck_assert_int_eq(test_count_color(image, RED), 8);
    ck_assert(test_pixel(image, 4, 8) == RED && test_pixel(image, 6, 10) == RED);
    expect_only_box(image, (hc_rect){0, 13, 1, 3}, GREEN);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(a_line_has_one_pixel_a_step) {
    hc_renderer *renderer = begin_flat(_i, SIDE, SIDE);
    const float shallow[] = {-1e6f, 2 - 3e5f, 0.5f, 1e6f, 2 + 3e5f, 0.5f};
    const float steep[] = {3, 15, 0.5f, 5, 9, 0.5f};
    hc_draw_lines(renderer, &(hc_lines){shallow, NULL, 1}, &(hc_draw_desc){.color = RED});
    hc_draw_lines(renderer, &(hc_lines){steep, NULL, 1},
                  &(hc_draw_desc){.color = GREEN, .size = 2});
    const hc_image *image = test_frame_end(renderer);
    for (int x = 0; x < SIDE; x++) {
        ck_assert_uint_eq(test_pixel(image, x, (int)(2 + 0.3 * (x + 0.5))), RED);
    }
    ck_assert_int_eq(test_count_color(image, RED), SIDE);
    ck_assert_int_eq(test_count_color(image, GREEN), 2 * 6);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(the_least_and_greatest_sizes_are_covered) {
    const int width = _i & 1 ? HC_MAX_SIZE : 1;
    const int height = _i & 2 ? HC_MAX_SIZE : 1;
    hc_renderer *renderer = test_renderer(1, width, height);
    const float huge[] = {-1e9f, -1e9f, 0.5f, 1e9f,  -1e9f, 0.5f,
                          1e9f,  1e9f,  0.5f, -1e9f, 1e9f,  0.5f};
    hc_frame_begin(renderer, NULL);
    test_draw_quad(renderer, huge, (hc_draw_desc){.color = RED});
    ck_assert_int_eq(test_count_color(test_frame_end(renderer), RED), width * height);
    hc_renderer_destroy(renderer);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, centres_on_top_and_left_edges_are_drawn, 0, 2);
    tcase_add_loop_test(tests, one_sub_pixel_moves_an_edge_past_a_centre, 0, 2);
    tcase_add_loop_test(tests, back_faces_need_two_sided, 0, 2);
    tcase_add_loop_test(tests, the_greater_depth_wins_and_of_equals_the_first, 0, 2);
    tcase_add_loop_test(tests, near_and_far_planes_cut_where_depth_leaves_its_range, 0, 2);
    tcase_add_loop_test(tests, a_non_finite_vertex_drops_only_its_own_faces, 0, 2);
    tcase_add_loop_test(tests, a_closed_mesh_covers_each_pixel_exactly_once, 0, 2);
    tcase_add_loop_test(tests, points_are_squares_that_may_overhang, 0, 2);
    tcase_add_loop_test(tests, a_line_has_one_pixel_a_step, 0, 2);
    tcase_add_loop_test(tests, the_least_and_greatest_sizes_are_covered, 0, 4);
    return "coverage";
}
