#include "scenery/orbit.h"
#include "support/suite.h"

static void hold(hc_orbit *orbit, hc_input input, int ticks) {
    for (int i = 0; i < ticks; i++) {
        hc_orbit_tick(orbit, &input);
    }
}

START_TEST(a_drag_eases_the_eye_the_other_way) {
    hc_orbit orbit = {0};
    hold(&orbit, (hc_input){.look_x = 100, .look_y = 100}, 1);
    const float first_step = orbit.now.yaw;
    hold(&orbit, (hc_input){0}, 120);
    ck_assert_float_lt(first_step / orbit.now.yaw, 0.25f);
    const hc_vec3 eye = hc_orbit_eye(orbit.now, hc_v3(0, 0, 0), 10);
    ck_assert(eye.x < -1 && eye.y > 1);
    ck_assert_float_eq_tol(hc_v3_length(eye), 10, 1e-4);
}
END_TEST

START_TEST(it_keeps_within_its_limits_and_comes_home) {
    hc_orbit orbit = {0};
    hold(&orbit, (hc_input){.axes = {127, 127, 127, 127}, .wheel = 9}, 5000);
    ck_assert_float_le(fabsf(orbit.now.yaw), HC_PI_F);
    ck_assert_float_eq_tol(orbit.now.pitch, HC_ORBIT_MAX_PITCH, 1e-4);
    ck_assert_float_eq_tol(hc_v3_length(hc_orbit_eye(orbit.now, hc_v3(0, 0, 0), 8)), 1, 1e-4);
    for (int i = 0; i < 1000; i++) {
        hc_orbit_return(&orbit, (hc_orbit_pose){0});
        hold(&orbit, (hc_input){0}, 1);
    }
    ck_assert_float_eq_tol(hc_orbit_eye(orbit.now, hc_v3(0, 0, 1), 8).z, 9, 1e-3);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, a_drag_eases_the_eye_the_other_way);
    tcase_add_test(tests, it_keeps_within_its_limits_and_comes_home);
    return "orbit";
}
