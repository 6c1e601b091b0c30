#include "halcyon/random.h"
#include "support/suite.h"

/* The first outputs of Vigna's splitmix64.c from a state of 0. */
START_TEST(the_generator_is_splitmix64) {
    hc_random random = {0};
    ck_assert_uint_eq(hc_random_next(&random), UINT64_C(0xE220A8397B1DCDAF));
    ck_assert_uint_eq(hc_random_next(&random), UINT64_C(0x6E789E6AA1B965F4));
    ck_assert_uint_eq(hc_random_next(&random), UINT64_C(0x06C45D188009454F));
    ck_assert_uint_eq(hc_random_below(&random, 0), 0);
    ck_assert_uint_eq(hc_random_next(NULL), 0);
    ck_assert(hc_hash_unit(0) == 0.0f && hc_hash_unit(UINT64_MAX) < 1.0f);
}
END_TEST

/* Pearson's test: with 9 degrees of freedom, chance exceeds 28 once in a thousand times. */
START_TEST(draws_and_hashes_of_a_grid_are_even) {
    hc_random random = {7};
    int counts[10] = {0};
    for (int i = 0; i < 8000; i++) {
        const uint64_t hash = hc_hash3(0, i % 20 - 10, i / 20 % 20 - 10, i / 400 - 10);
        counts[_i ? hc_random_below(&random, 10) : (uint32_t)(hc_hash_unit(hash) * 10)]++;
    }
    double chi_squared = 0;
    for (int i = 0; i < 10; i++) {
        chi_squared += (counts[i] - 800.0) * (counts[i] - 800.0) / 800.0;
    }
    ck_assert_double_lt(chi_squared, 28);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, the_generator_is_splitmix64);
    tcase_add_loop_test(tests, draws_and_hashes_of_a_grid_are_even, 0, 2);
    return "random";
}
