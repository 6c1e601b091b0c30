#include "halcyon/compare.h"
#include "halcyon/png.h"
#include "support/suite.h"

static void assert_box(hc_rect box, int x, int y, int width, int height) {
    ck_assert(box.x == x && box.y == y && box.width == width && box.height == height);
}

START_TEST(differences_are_counted_and_boxed) {
    uint32_t first[4 * 3] = {0};
    uint32_t second[4 * 3] = {[3] = 0x00000200, [4 * 2 + 1] = 0x07000000};
    const hc_image a = {first, 4, 3};
    const hc_image b = {second, 4, 3};
    hc_difference found;
    ck_assert(hc_image_compare(&a, &a, NULL, &found) && found.count == 0);
    ck_assert(!hc_image_compare(&a, &b, NULL, &found));
    ck_assert(found.count == 2 && found.greatest == 7);
    assert_box(found.box, 1, 0, 3, 3);

    ck_assert(!hc_image_compare(&a, &b, &(hc_compare_desc){.tolerance = 2}, &found));
    assert_box(found.box, 1, 2, 1, 1);
    ck_assert(hc_image_compare(&a, &b, &(hc_compare_desc){.tolerance = 7}, NULL));

    const hc_rect boxes[] = {{1, 1, INT32_MAX, INT32_MAX}, {0, 0, 3, 1}};
    const hc_compare_desc ignoring = {.ignored = boxes, .ignored_count = 2};
    ck_assert(!hc_image_compare(&a, &b, &ignoring, &found));
    assert_box(found.box, 3, 0, 1, 1);

    hc_image picture;
    ck_assert(hc_image_show_difference(&a, &b, NULL, &picture, NULL));
    for (int i = 0; i < 4 * 3; i++) {
        ck_assert((picture.pixels[i] == picture.pixels[3]) == (first[i] != second[i]));
    }
    hc_image_free(&picture);
}
END_TEST

START_TEST(different_sizes_always_differ) {
    uint32_t pixels[6] = {0};
    const hc_image wide = {pixels, 3, 2};
    const hc_image tall = {pixels, 2, 3};
    const hc_rect all = {0, 0, 9, 9};
    const hc_compare_desc lenient = {.tolerance = 255, .ignored = &all, .ignored_count = 1};
    hc_difference found;
    ck_assert(!hc_image_compare(&wide, &tall, &lenient, &found));
    ck_assert_uint_eq(found.count, 4);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, differences_are_counted_and_boxed);
    tcase_add_test(tests, different_sizes_always_differ);
    return "compare";
}
