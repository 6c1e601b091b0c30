#include "base/easing.h"
#include "support/suite.h"

START_TEST(the_gap_shrinks_geometrically) {
    float value = 5.0f;
    for (int tick = 0; tick < 30; tick++) {
        value = hc_ease(value, 1.0f, 0.1f);
    }
    ck_assert_float_eq_tol(value, 1.0 + 4.0 * pow(0.9, 30), 1e-5);
}
END_TEST

START_TEST(the_arriving_kinds_reach_zero_without_a_denormal) {
    float values[] = {1.0f, -1.0f};
    for (int tick = 0; tick < 400; tick++) {
        values[0] = hc_ease_then_snap(values[0], 0.0f, 0.05f);
        values[1] = hc_ease_and_pull(values[1], 0.0f, 0.05f);
        ck_assert(fpclassify(values[0]) != FP_SUBNORMAL && fpclassify(values[1]) != FP_SUBNORMAL);
    }
    ck_assert(values[0] == 0.0f && values[1] == 0.0f);
}
END_TEST

START_TEST(a_spring_follows_the_critically_damped_curve) {
    const float frequency = 0.01f;
    float value = 0.0f;
    float velocity = 0.0f;
    for (int tick = 1; tick <= 1000; tick++) {
        velocity = hc_ease_spring(velocity, 1.0f - value, frequency);
        value += velocity;
        const double t = frequency * tick;
        ck_assert_float_eq_tol(value, 1.0 - (1.0 + t) * exp(-t), 0.01);
        ck_assert_float_le(value, 1.0f);
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, the_gap_shrinks_geometrically);
    tcase_add_test(tests, the_arriving_kinds_reach_zero_without_a_denormal);
    tcase_add_test(tests, a_spring_follows_the_critically_damped_curve);
    return "easing";
}
