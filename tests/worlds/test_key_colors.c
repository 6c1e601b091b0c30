/* The palettes that the built-in worlds make for themselves. */
#include <stdlib.h>

#include "runtime/config/load.h"
#include "runtime/post/dither.h"
#include "runtime/post/own_colors.h"
#include "runtime/scene.h"
#include "support/suite.h"
#include "worlds/list.h"

enum {
    WIDTH = 64,
    HEIGHT = 36,
    FRAMES = 20
};

static hc_color_list sixteen_of(hc_scene *scene, const hc_image **picture) {
    *picture = hc_scene_draw(scene, WIDTH, HEIGHT, NULL);
    ck_assert_ptr_nonnull(*picture);
    const hc_world *type = NULL;
    const void *world = hc_scene_world(scene, &type);
    const hc_key_colors keys = hc_world_extras_of(type)->key_colors(world);
    hc_color_list list;
    hc_key_colors_list(&keys, HC_KEY_COLORS, 6, &list);
    return list;
}

static int count_strangers(const hc_image *picture, const hc_color_list *list) {
    int strangers = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        bool known = false;
        for (size_t k = 0; k < list->count; k++) {
            known |= list->colors[k] == picture->pixels[i];
        }
        strangers += !known;
    }
    return strangers;
}

/* The dance track has a beat, which the colours must not follow. A model keeps the fixed sixteen.
 */
START_TEST(a_world_is_drawn_in_its_own_sixteen_which_hold_steady) {
    const hc_world *world = hc_built_in_app.worlds[_i];
    hc_config config;
    ck_assert(hc_config_create(&config, &hc_built_in_app, world, NULL) &&
              hc_config_set(&config, "palette", "16", NULL, NULL) &&
              hc_config_set(&config, "track", "dance", NULL, NULL));
    hc_scene *scene = hc_scene_create(&config, &(hc_scene_desc){.threads = 1}, NULL);
    ck_assert(scene && hc_scene_advance(scene, 120, NULL));
    const hc_image *picture = NULL;
    const hc_color_list first = sixteen_of(scene, &picture);
    ck_assert_uint_eq(first.count, HC_KEY_COLORS);
    ck_assert((count_strangers(picture, &first) > 0) == hc_world_extras_of(world)->shows_model);
    for (int frame = 0; frame < FRAMES; frame++) {
        ck_assert(hc_scene_advance(scene, hc_scene_frame(scene) + 3, NULL));
        const hc_color_list now = sixteen_of(scene, &picture);
        for (size_t i = 0; i < HC_KEY_COLORS; i++) {
            ck_assert_int_le(abs((int)hc_luma(now.colors[i]) - (int)hc_luma(first.colors[i])), 6);
        }
    }
    hc_scene_destroy(scene);
    hc_config_free(&config);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_world_is_drawn_in_its_own_sixteen_which_hold_steady, 0,
                        (int)hc_built_in_app.world_count);
    return "the worlds' own palettes";
}
