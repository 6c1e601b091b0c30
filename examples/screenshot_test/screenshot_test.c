/* An exact screenshot test, with Check.
 *
 *     cc screenshot_test.c $(pkg-config --cflags --libs halcyon check) -o screenshot_test
 *     ACCEPT=1 ./screenshot_test    writes boat.png: look at it, then commit it
 *     ./screenshot_test             fails if one pixel differs, and leaves actual.png
 */
#include <check.h>
#include <halcyon/halcyon.h>
#include <stdlib.h>

/* Works for any hc_image, such as one of your own from hc_frame_end. */
static void assert_looks_like(const hc_image *actual, const char *path) {
    hc_error error;
    if (getenv("ACCEPT")) {
        ck_assert_msg(hc_png_write(path, actual, &error), "%s", error.message);
    }
    hc_image expected;
    ck_assert_msg(hc_png_read(path, &expected, &error), "%s", error.message);
    hc_difference difference;
    const bool same = hc_image_compare(&expected, actual, NULL, &difference);
    hc_image_free(&expected);
    if (!same) {
        ck_assert_msg(hc_png_write("actual.png", actual, &error), "%s", error.message);
    }
    ck_assert_msg(same, "%zu pixels differ from %s; see actual.png", difference.count, path);
}

START_TEST(the_boat_after_two_seconds) {
    hc_error error;
    hc_player *player =
        hc_player_create(&(hc_player_desc){.scene = "model", .width = 320, .height = 180}, &error);
    ck_assert_msg(player, "%s", error.message);
    const hc_image *frame = hc_player_draw(player, 120, &error);
    ck_assert_msg(frame, "%s", error.message);
    assert_looks_like(frame, "boat.png");
    hc_player_destroy(player);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("screenshots");
    tcase_add_test(tests, the_boat_after_two_seconds);
    Suite *suite = suite_create("example");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
