/* What every world promises. A new one is tested as soon as it is in the list. */
#include <string.h>

#include "base/memory.h"
#include "runtime/config/load.h"
#include "runtime/config/scene_file.h"
#include "runtime/scene.h"
#include "support/allocations.h"
#include "support/suite.h"
#include "worlds/list.h"

enum {
    WIDTH = 161, /* no multiple of a tile or a vector */
    HEIGHT = 91,
    FRAME = 150
};

static hc_scene *open_world(int index, hc_scene_desc desc) {
    hc_error error;
    hc_config config;
    ck_assert_msg(
        hc_config_create(&config, &hc_built_in_app, hc_built_in_app.worlds[index], &error), "%s",
        error.message);
    hc_scene *scene = hc_scene_create(&config, &desc, &error);
    ck_assert_msg(scene, "%s", error.message);
    hc_config_free(&config);
    return scene;
}

static uint64_t hash_at(hc_scene *scene, uint64_t frame, int width, int height) {
    hc_error error;
    const hc_image *image =
        hc_scene_advance(scene, frame, &error) ? hc_scene_draw(scene, width, height, &error) : NULL;
    ck_assert_msg(image, "%s", error.message);
    return hc_image_hash(image);
}

START_TEST(a_frame_has_one_hash) {
    const char *name = hc_built_in_app.worlds[_i]->name;
    hc_scene *scene = open_world(_i, (hc_scene_desc){.threads = 1, .sound = true});
    const uint64_t first = hash_at(scene, 0, WIDTH, HEIGHT);
    hash_at(scene, 1, 1, 1);
    hash_at(scene, FRAME / 2, HEIGHT, 2 * WIDTH);
    hash_at(scene, FRAME - 1, WIDTH, HEIGHT);
    const uint64_t in_sequence = hash_at(scene, FRAME, WIDTH, HEIGHT);
    ck_assert_msg(in_sequence != first, "%s stands still", name);
    ck_assert_msg(in_sequence == hash_at(scene, FRAME, WIDTH, HEIGHT), "%s: drawn twice", name);
    hc_scene_destroy(scene);

    for (hc_simd path = 0; path < HC_SIMD_COUNT; path++) {
        if (hc_simd_available(path)) {
            scene =
                open_world(_i, (hc_scene_desc){.threads = 1 + path, .simd = hc_simd_name(path)});
            ck_assert_msg(hash_at(scene, FRAME, WIDTH, HEIGHT) == in_sequence, "%s alone, on %s",
                          name, hc_simd_name(path));
            hc_scene_destroy(scene);
        }
    }
}
END_TEST

/* A list may grow when a view is busier than any before it, but never for the same view again. */
START_TEST(a_steady_frame_allocates_nothing) {
    enum {
        WARM_FRAMES = 600,
        STEADY_FRAMES = 40
    };
    const char *name = hc_built_in_app.worlds[_i]->name;
    hc_scene *scene = open_world(_i, (hc_scene_desc){.threads = 1, .sound = true});
    for (uint64_t frame = 0; frame <= WARM_FRAMES; frame += 50) {
        hash_at(scene, frame, WIDTH, HEIGHT);
    }
    ck_assert(hc_allocations > hc_reallocs && hc_reallocs > 0);

    /* Check's assertions allocate, so none comes between the counts. */
    hc_allocations = hc_reallocs = hc_mallocs = 0;
    int growing_frames = 0;
    bool drawn = true;
    for (int i = 0; i < STEADY_FRAMES; i++) {
        const int before = hc_reallocs;
        drawn &= hc_scene_tick(scene, NULL, NULL) && hc_scene_draw(scene, WIDTH, HEIGHT, NULL);
        growing_frames += hc_reallocs > before;
    }
    const int growths = hc_reallocs;
    drawn &= hc_scene_draw(scene, WIDTH, HEIGHT, NULL) != NULL;
    const int made = hc_allocations + hc_mallocs - growths;
    ck_assert(drawn);
    ck_assert_msg(made == 0, "%s allocated %d times", name, made);
    ck_assert_msg(growing_frames <= STEADY_FRAMES / 4, "%s grew in %d frames", name,
                  growing_frames);
    hc_scene_destroy(scene);
}
END_TEST

START_TEST(settings_have_names_of_their_own) {
    static const char *const keys[] = {"version", "world", "preset", "replay",
                                       "seed",    "size",  "frame",  "frames"};
    const hc_setting_table *table = &hc_built_in_app.worlds[_i]->settings;
    for (size_t i = 0; i < HC_COUNT(keys); i++) {
        ck_assert_msg(!hc_setting_find(table, keys[i]), "'%s' is taken", keys[i]);
    }
    for (size_t i = 0; i < table->count; i++) {
        const hc_setting *row = &table->rows[i];
        ck_assert_msg(hc_setting_find(table, row->name) == row &&
                          !hc_setting_find(&hc_scene_setting_table, row->name),
                      "'%s' is taken", row->name);
        ck_assert_uint_eq(strspn(row->name, "abcdefghijklmnopqrstuvwxyz0123456789-"),
                          strlen(row->name));
        ck_assert_msg(row->help && *row->help, "'%s' has no help", row->name);
    }
}
END_TEST

static void assert_survives_printing(const hc_config *config) {
    hc_string text = {0};
    hc_ini ini = {0};
    hc_config read;
    hc_error error;
    hc_scene_file_print(config, "a.ini", &text);
    ck_assert_msg(hc_ini_parse(&ini, text.bytes, "a.ini", &error) &&
                      hc_config_from_ini(&read, &hc_built_in_app, &ini, "a.ini", &error),
                  "%s", error.message);
    hc_string_clear(&text);
    hc_scene_file_print_changes(config, &read, "", "a.ini", &text);
    ck_assert_str_eq(text.bytes, "");
    hc_config_free(&read);
    hc_ini_free(&ini);
    hc_string_free(&text);
}

START_TEST(defaults_and_presets_survive_a_scene_file) {
    hc_config config;
    hc_error error;
    ck_assert(hc_config_create(&config, &hc_built_in_app, hc_built_in_app.worlds[_i], NULL));
    assert_survives_printing(&config);
    hc_preset preset;
    for (size_t i = 0; hc_preset_at(config.world, i, &preset); i++) {
        ck_assert_msg(hc_config_set(&config, "preset", preset.name, NULL, &error), "%s",
                      error.message);
        assert_survives_printing(&config);
    }
    hc_config_free(&config);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    const int worlds = (int)hc_built_in_app.world_count;
    tcase_add_loop_test(tests, a_frame_has_one_hash, 0, worlds);
    tcase_add_loop_test(tests, a_steady_frame_allocates_nothing, 0, worlds);
    tcase_add_loop_test(tests, settings_have_names_of_their_own, 0, worlds);
    tcase_add_loop_test(tests, defaults_and_presets_survive_a_scene_file, 0, worlds);
    return "every world";
}
