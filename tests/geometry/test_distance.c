#include "base/maths.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/distance.h"
#include "support/suite.h"

enum {
    MAX_SIDE = 40
};

static float by_brute_force(const uint8_t *inside, int width, int height, int cell) {
    int32_t least = INT32_MAX;
    for (int other = 0; other < width * height; other++) {
        const int32_t x = other % width - cell % width;
        const int32_t y = other / width - cell / width;
        least = inside[other] != inside[cell] ? hc_mini(least, x * x + y * y) : least;
    }
    return (float)(inside[cell] ? sqrt(least) : -sqrt(least));
}

START_TEST(it_equals_brute_force) {
    static const float SHARES[] = {0.003f, 0.05f, 0.5f, 0.95f, 0.997f};
    hc_random random = {7};
    for (int round = 0; round < 100; round++) {
        const int width = 1 + (int)hc_random_below(&random, MAX_SIDE);
        const int height = 2 + (int)hc_random_below(&random, MAX_SIDE - 1);
        uint8_t inside[MAX_SIDE * MAX_SIDE] = {0};
        float distances[MAX_SIDE * MAX_SIDE];
        for (int i = 0; i < width * height; i++) {
            inside[i] = hc_random_range(&random, 0, 1) < SHARES[round % 5];
        }
        inside[1 + hc_random_below(&random, width * height - 1)] = !inside[0];
        ck_assert(hc_signed_distance(inside, width, height, distances, NULL));
        int wrong = 0;
        for (int i = 0; i < width * height; i++) {
            wrong += distances[i] != by_brute_force(inside, width, height, i);
        }
        ck_assert_msg(!wrong, "round %d: %d cells differ", round, wrong);
    }
}
END_TEST

START_TEST(the_longest_side_does_not_overflow) {
    enum {
        SIDE = 8192
    };
    static uint8_t inside[SIDE * 2] = {1};
    static float distances[SIDE * 2];
    ck_assert(hc_signed_distance(inside, SIDE, 2, distances, NULL));
    ck_assert_float_eq(distances[SIDE - 1], -8191.0f);
    ck_assert(hc_signed_distance(inside, 2, SIDE, distances, NULL));
    ck_assert_float_eq(distances[2 * SIDE - 2], -8191.0f);
}
END_TEST

START_TEST(one_kind_is_far_from_everything) {
    const uint8_t inside[12] = {0};
    float distances[12];
    ck_assert(hc_signed_distance(inside, 4, 3, distances, NULL));
    for (size_t i = 0; i < HC_COUNT(distances); i++) {
        ck_assert_float_le(distances[i], -7.0f);
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, it_equals_brute_force);
    tcase_add_test(tests, the_longest_side_does_not_overflow);
    tcase_add_test(tests, one_kind_is_far_from_everything);
    return "distance";
}
