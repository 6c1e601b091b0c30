/* A recording outlasts the saves that its run rewrote. */
#include <stdio.h>

#include "base/file.h"
#include "base/memory.h"
#include "halcyon/player.h"
#include "runtime/config/load.h"
#include "runtime/scene.h"
#include "support/scratch.h"
#include "support/suite.h"
#include "worlds/list.h"

enum {
    WIDTH = 96,
    HEIGHT = 54,
    STEP_TICKS = 12
};

typedef struct step {
    const char *key, *value;
    const char *notice; /* part of what the player is told, or NULL */
} step;

static hc_scene *start_recording(const char *save, const char *record, hc_error *error) {
    hc_config config;
    ck_assert(hc_config_load(&config, &hc_built_in_app, "dig", NULL) &&
              hc_config_set(&config, "save", save, NULL, NULL));
    const hc_scene_desc desc = {.threads = 1, .record = record, .may_write = true};
    hc_scene *scene = hc_scene_create(&config, &desc, error);
    hc_config_free(&config);
    return scene;
}

/* Makes the change, digs for a while as a window would, and returns the last frame's hash. */
static uint64_t take_step(hc_scene *scene, step taken) {
    static const hc_input DIGGING = {
        .held = 1u << HC_BUTTON_FORWARD | 1u << HC_BUTTON_SECONDARY, .look_x = 5, .look_y = 3};
    hc_error error;
    hc_assert_ok(!taken.key || hc_scene_set(scene, taken.key, taken.value, &error), error);
    for (int i = 0; i < STEP_TICKS; i++) {
        hc_assert_ok(hc_scene_tick(scene, &DIGGING, &error), error);
        const char *notice = hc_scene_save_notice(scene);
        if (i == 0 && taken.notice) {
            hc_assert_mentions(notice ? notice : "", taken.notice);
        } else {
            ck_assert_ptr_null(notice);
        }
    }
    return hc_image_hash(hc_scene_draw(scene, WIDTH, HEIGHT, NULL));
}

static void finish(hc_scene *scene) {
    hc_error error;
    hc_assert_ok(hc_scene_save(scene, &error), error);
    hc_scene_destroy(scene);
}

static void expect_exact_replay(const char *save, const step *steps, size_t count) {
    hc_error error;
    uint64_t live[16];
    ck_assert_uint_le(count, HC_COUNT(live));
    hc_assert_ok(hc_folder_make("runs", &error), error);
    hc_scene *scene = start_recording(save, "runs/a.replay", &error);
    hc_assert_ok(scene, error);
    for (size_t i = 0; i < count; i++) {
        live[i] = take_step(scene, steps[i]);
    }
    finish(scene);

    const hc_player_desc desc = {
        .scene = "runs/a.replay", .width = WIDTH, .height = HEIGHT, .threads = 1};
    hc_player *player = hc_player_create(&desc, &error);
    hc_assert_ok(player, error);
    for (size_t i = 0; i < count; i++) {
        const hc_image *image = hc_player_draw(player, (i + 1) * STEP_TICKS, &error);
        hc_assert_ok(image, error);
        ck_assert_msg(hc_image_hash(image) == live[i], "step %d differs", (int)i);
    }
    hc_player_destroy(player);
}

static const step NO_CHANGE = {0};

/* The first run makes the save, and the second starts from it. */
START_TEST(a_save_named_at_the_start_is_copied_and_then_needed) {
    expect_exact_replay("a.dig", &NO_CHANGE, 1);
    ck_assert_int_eq(hc_file_kind_of("runs/a.replay.save"), HC_FILE_MISSING);
    expect_exact_replay("a.dig", &NO_CHANGE, 1);
    ck_assert_int_eq(remove("runs/a.replay.save"), 0);
    hc_error error;
    ck_assert_ptr_null(hc_player_create(&(hc_player_desc){.scene = "runs/a.replay"}, &error));
    hc_assert_mentions(&error.message[0], "a.replay:3: runs/a.replay.save: this save is missing");
}
END_TEST

START_TEST(saves_named_and_opened_in_mid_run_replay_exactly) {
    static const step steps[] = {
        {"save", "a.dig", "Saved a.dig"},
        {"save", "notes.txt", "not a dig save"},
        {"save", "b.dig", "Saved b.dig"},
        {"save", "a.dig", "Loaded a.dig"},
        {"save", "./a.dig", "Loaded ./a.dig"}, /* which it has only just written */
        {"seed", "9"},                         /* opens it again */
        {"world", "chaos"},
        {"world", "dig"},
        {"save", "b.dig", "Loaded b.dig"},
        {"save", "", "No longer saving"},
        {"seed", "10"}, /* new land */
    };
    hc_scratch_put("notes.txt", "not a save");
    expect_exact_replay("", steps, HC_COUNT(steps));

    hc_error error;
    ck_assert_int_eq(remove("runs/a.replay.3.save"), 0);
    ck_assert_ptr_null(hc_player_create(&(hc_player_desc){.scene = "runs/a.replay"}, &error));
    hc_assert_mentions(&error.message[0], "a.replay.3.save: this save is missing");
}
END_TEST

START_TEST(a_copy_never_takes_the_place_of_the_save) {
    for (int run = 0; run < 2; run++) {
        expect_exact_replay("runs/a.replay.save", &NO_CHANGE, 1);
    }
    ck_assert_int_eq(hc_file_kind_of("runs/a.replay.2.save"), HC_FILE_REGULAR);
}
END_TEST

START_TEST(a_recording_ends_where_its_copy_cannot_be_kept) {
    hc_error error;
    hc_assert_ok(hc_folder_make("a.replay.save", &error), error);
    hc_scene *scene = start_recording("a.dig", "a.replay", &error);
    hc_assert_ok(scene, error);
    take_step(scene, NO_CHANGE);
    ck_assert(hc_scene_set(scene, "seed", "2", NULL) && !hc_scene_tick(scene, NULL, &error));
    hc_assert_mentions(&error.message[0], "the recording ends here: a.replay.save");
    take_step(scene, NO_CHANGE);
    finish(scene);

    hc_config config;
    hc_assert_ok(hc_config_load(&config, &hc_built_in_app, "a.replay", &error), error);
    ck_assert_uint_eq(config.replay_ticks, STEP_TICKS);
    hc_config_free(&config);

    ck_assert_ptr_null(start_recording("a.dig", "-", &error));
    hc_assert_mentions(&error.message[0], "record to an ordinary file");
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    hc_scratch_use(tests);
    tcase_add_test(tests, a_save_named_at_the_start_is_copied_and_then_needed);
    tcase_add_test(tests, saves_named_and_opened_in_mid_run_replay_exactly);
    tcase_add_test(tests, a_copy_never_takes_the_place_of_the_save);
    tcase_add_test(tests, a_recording_ends_where_its_copy_cannot_be_kept);
    return "recorded saves";
}
