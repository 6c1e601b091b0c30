/* The world of docs/own-world.md compiles, runs and obeys its settings. */
#include "../../docs/own-world.c" // NOLINT(bugprone-suspicious-include)
#include "runtime/scene.h"
#include "support/drawing.h"
#include "support/suite.h"
#include "worlds/list.h"

static int covered_pixels(hc_scene *scene) {
    hc_error error = {0};
    const hc_image *image =
        hc_scene_tick(scene, NULL, &error) ? hc_scene_draw(scene, 160, 90, &error) : NULL;
    ck_assert_msg(image, "%s", error.message);
    return 160 * 90 - test_count_color(image, 0xFF202848);
}

START_TEST(pillars_stand_and_can_be_thinned) {
    hc_error error = {0};
    hc_config config;
    ck_assert_msg(hc_config_create(&config, &hc_built_in_app, &hc_pillars_world, &error), "%s",
                  error.message);
    hc_scene *scene = hc_scene_create(&config, &(hc_scene_desc){0}, &error);
    ck_assert_msg(scene, "%s", error.message);
    const int many = covered_pixels(scene);
    ck_assert_int_gt(many, 160 * 90 / 5);
    ck_assert(hc_scene_set(scene, "rows", "1", &error));
    const int one = covered_pixels(scene);
    ck_assert(one > 0 && one < many / 2);
    hc_scene_destroy(scene);
    hc_config_free(&config);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, pillars_stand_and_can_be_thinned);
    return "own world";
}
