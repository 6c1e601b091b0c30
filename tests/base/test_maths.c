#include "base/color.h"
#include "base/matrix.h"
#include "support/suite.h"

START_TEST(odd_arguments_give_stated_values) {
    ck_assert(hc_mat4_point(NULL, hc_v3(1, 2, 3)).z == 3);
    ck_assert(hc_clampf(NAN, 2, 3) == 2);
    ck_assert_int_eq(hc_floor_int(-0.5f), -1);
    ck_assert_int_eq(hc_floor_divide(-7, 4), -2);
}
END_TEST

START_TEST(projections_reverse_depth) {
    const hc_mat4 matrices[] = {hc_mat4_perspective(1, 2, 3, 70),
                                hc_mat4_orthographic(-1, 1, -1, 1, 3, 70)};
    const hc_vec4 nearest = hc_mat4_project(&matrices[_i], hc_v3(0, 0, -3));
    const hc_vec4 farthest = hc_mat4_project(&matrices[_i], hc_v3(0, 0, -70));
    ck_assert_float_eq_tol(nearest.z / nearest.w, 1, 1e-6);
    ck_assert_float_eq_tol(farthest.z / farthest.w, 0, 1e-6);
}
END_TEST

START_TEST(placing_is_roll_then_pitch_then_yaw) {
    hc_mat4 expected = hc_mat4_translation(hc_v3(1, 2, 3));
    expected = hc_mat4_multiply(expected, hc_mat4_scaling(hc_v3(2, 2, 2)));
    expected = hc_mat4_multiply(expected, hc_mat4_rotation(hc_v3(0, 1, 0), 0.3f));
    expected = hc_mat4_multiply(expected, hc_mat4_rotation(hc_v3(1, 0, 0), 0.5f));
    expected = hc_mat4_multiply(expected, hc_mat4_rotation(hc_v3(0, 0, 1), 0.7f));
    const hc_mat4 placed = hc_mat4_place(hc_v3(1, 2, 3), 0.3f, 0.5f, 0.7f, 2);
    double inverse[16];
    ck_assert(hc_mat4_invert(&placed, inverse));
    hc_mat4 undo;
    for (int i = 0; i < 16; i++) {
        undo.m[i] = (float)inverse[i];
    }
    for (int i = 0; i < 16; i++) {
        ck_assert_float_eq_tol(placed.m[i], expected.m[i], 1e-5);
        ck_assert_float_eq_tol(hc_mat4_multiply(undo, placed).m[i], i % 5 == 0, 1e-5);
    }
}
END_TEST

START_TEST(frustum_keeps_what_is_in_sight) {
    const hc_mat4 matrices = hc_mat4_perspective(HC_PI_F / 2, 1, 1, 100);
    const hc_frustum frustum = hc_frustum_from(&matrices);
    ck_assert(hc_frustum_sees_box(&frustum, hc_v3(9, 0, -10), hc_v3(12, 1, -9)));
    ck_assert(!hc_frustum_sees_box(&frustum, hc_v3(11, 0, -10), hc_v3(12, 1, -9)));
    ck_assert(hc_frustum_sees_sphere(&frustum, hc_v3(0, 0, -101), 2));
    ck_assert(!hc_frustum_sees_sphere(&frustum, hc_v3(0, 0, -103), 2));
}
END_TEST

START_TEST(colours_mix_and_add_by_channel) {
    ck_assert_uint_eq(hc_color_mix(0x00FF1000, 0xFF003064, 128), 0x80802032);
    ck_assert_uint_eq(hc_color_mix(0x12345678, 0x9ABCDEF0, 256), 0x9ABCDEF0);
    ck_assert_uint_eq(hc_color_add(0x80F01001, 0x902010FF), 0xFFFF20FF);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, odd_arguments_give_stated_values);
    tcase_add_loop_test(tests, projections_reverse_depth, 0, 2);
    tcase_add_test(tests, placing_is_roll_then_pitch_then_yaw);
    tcase_add_test(tests, frustum_keeps_what_is_in_sight);
    tcase_add_test(tests, colours_mix_and_add_by_channel);
    return "maths";
}
