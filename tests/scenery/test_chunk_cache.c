#include "base/random.h"
#include "scenery/chunk_cache.h"
#include "support/suite.h"

static int made;

static uint64_t content_of(hc_chunk_address address, uint64_t setting) {
    return hc_hash3(setting, address.level, address.x, address.z);
}

static void make(void *chunk, hc_chunk_address address, const void *inputs, const void *context) {
    (void)context;
    *(uint64_t *)chunk = content_of(address, *(const uint64_t *)inputs);
    made++;
}

static hc_chunk_cache *create(void) {
    return hc_chunk_cache_create(&(hc_chunk_cache_desc){.levels = 2,
                                                        .columns = 5,
                                                        .rows = 3,
                                                        .chunk_bytes = sizeof(uint64_t),
                                                        .inputs_bytes = sizeof(uint64_t),
                                                        .make = make},
                                 NULL);
}

START_TEST(a_chunk_never_depends_on_what_was_fetched_before) {
    hc_chunk_cache *cache = create();
    hc_random random = {1};
    uint64_t setting = 0;
    for (int i = 0; i < 5000; i++) {
        setting ^= hc_random_below(&random, 50) == 0;
        hc_chunk_address address = {.level = (int)hc_random_below(&random, 2)};
        address.x = (int64_t)hc_random_below(&random, 12) - 6;
        address.z = (int64_t)hc_random_below(&random, 8) - 4;
        const uint64_t *chunk = hc_chunk_cache_fetch(cache, address, &setting, NULL);
        ck_assert_uint_eq(*chunk, content_of(address, setting));
    }
    hc_chunk_cache_destroy(cache);
}
END_TEST

START_TEST(a_moving_window_makes_only_what_comes_into_it) {
    hc_chunk_cache *cache = create();
    const uint64_t setting = 0;
    made = 0;
    for (int left = -9; left <= 1; left++) {
        for (int i = 0; i < 2 * 5 * 3; i++) {
            const hc_chunk_address address = {
                .level = i / 15, .x = left + i % 5, .z = i / 5 % 3 - 1};
            hc_chunk_cache_fetch(cache, address, &setting, NULL);
        }
    }
    ck_assert_int_eq(made, 2 * 3 * (5 + 10));
    hc_chunk_cache_destroy(cache);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, a_chunk_never_depends_on_what_was_fetched_before);
    tcase_add_test(tests, a_moving_window_makes_only_what_comes_into_it);
    return "chunk cache";
}
