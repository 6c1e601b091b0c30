/* Changing, recording and playing scenes. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "base/memory.h"
#include "halcyon/player.h"
#include "runtime/config/load.h"
#include "runtime/scene.h"
#include "support/scratch.h"
#include "worlds/list.h"

/* A world that only notes what it is told. */
typedef struct probe_settings {
    float speed;
    int32_t land;
} probe_settings;

typedef struct probe {
    const probe_settings *settings;
    hc_tick last;
} probe;

enum {
    UNBUILDABLE_LAND = 9
};

static bool create_probe(void *state, const hc_world_setup *setup, hc_error *error) {
    (void)error;
    probe *world = state;
    world->settings = setup->settings;
    return world->settings->land != UNBUILDABLE_LAND;
}

static bool tick_probe(void *world, const hc_tick *tick, hc_error *error) {
    (void)error;
    ((probe *)world)->last = *tick;
    return true;
}

static const hc_setting probe_rows[] = {
    {"speed", HC_SETTING_NUMBER, offsetof(probe_settings, speed), "1", .max = 9},
    {"land", HC_SETTING_WHOLE, offsetof(probe_settings, land), "0", .max = 9,
     .flags = HC_SETTING_RESTARTS}};

static const hc_world probe_type = {
    .name = "probe",
    .track = "meditation",
    .settings = {probe_rows, HC_COUNT(probe_rows), sizeof(probe_settings)},
    .create = create_probe,
    .state_size = sizeof(probe),
    .tick = tick_probe};

static hc_scene *open_probe(void) {
    hc_config config;
    ck_assert(hc_config_create(&config, &hc_built_in_app, &probe_type, NULL));
    hc_scene *scene = hc_scene_create(&config, &(hc_scene_desc){0}, NULL);
    hc_config_free(&config);
    ck_assert_ptr_nonnull(scene);
    return scene;
}

static const probe *step(hc_scene *scene, uint32_t held) {
    const hc_world *type = NULL;
    ck_assert(hc_scene_tick(scene, &(hc_input){.held = held}, NULL));
    return hc_scene_world(scene, &type);
}

START_TEST(ticks_tell_of_presses_and_idleness) {
    hc_scene *scene = open_probe();
    const probe *world = step(scene, 0);
    ck_assert(world->last.number == 1 && world->last.idle_ticks == UINT64_MAX);
    ck_assert_uint_eq(step(scene, 1)->last.pressed, 1);
    ck_assert_uint_eq(step(scene, 3)->last.pressed, 2);
    ck_assert_uint_eq(step(scene, 0)->last.idle_ticks, 1);
    ck_assert(!hc_scene_advance(scene, 3, NULL));
    hc_scene_destroy(scene);
}
END_TEST

START_TEST(changes_wait_for_the_next_tick) {
    hc_scene *scene = open_probe();
    const probe *world = step(scene, 0);
    ck_assert(hc_scene_put(scene, &probe_rows[0], 2, NULL));
    ck_assert(!hc_scene_set(scene, "speed", "10", NULL));
    ck_assert(!hc_scene_set(scene, "land", "9", NULL));
    ck_assert(!hc_scene_set(scene, "quotes", "no/such/file.txt", NULL));
    ck_assert(world->settings->speed == 1);
    step(scene, 0);
    ck_assert(world->settings->speed == 2 && world->last.settings_changed);
    ck_assert(!step(scene, 0)->last.settings_changed);

    ck_assert(hc_scene_set(scene, "land", "1", NULL) && hc_scene_set(scene, "land", "0", NULL));
    ck_assert_uint_eq(step(scene, 0)->last.number, 4);
    ck_assert(hc_scene_set(scene, "land", "1", NULL));
    world = step(scene, 0);
    ck_assert(world->last.number == 1 && world->settings->speed == 2 && world->settings->land == 1);
    ck_assert_uint_eq(hc_scene_frame(scene), 5);
    hc_scene_destroy(scene);
}
END_TEST

START_TEST(reactivity_scales_the_pulse) {
    hc_scene *scene = open_probe();
    const hc_pulse *heard = &hc_mixer_output_of(hc_scene_mixer(scene))->pulse;
    ck_assert(hc_scene_set(scene, "reactivity", "2", NULL) && hc_scene_advance(scene, 240, NULL));
    const probe *world = step(scene, 0);
    ck_assert(heard->level > 0 && world->last.pulse.level == 2 * heard->level);
    const hc_rhythm *rhythm = &heard->rhythm;
    ck_assert(rhythm->energy > 0 && world->last.pulse.rhythm.energy == 2 * rhythm->energy);
    ck_assert(rhythm->trend != 0 && world->last.pulse.rhythm.trend == 2 * rhythm->trend);
    ck_assert(hc_scene_set(scene, "reactivity", "0", NULL));
    ck_assert_mem_eq(&step(scene, 0)->last.pulse, &(hc_pulse){.level = 0}, sizeof(hc_pulse));
    hc_scene_destroy(scene);
}
END_TEST

static const struct {
    uint64_t frame;
    const char *key, *value;
} changes[] = {{0, "seed", "8"},       {20, "preset", "mars"},     {20, "bird", "parrot"},
               {30, "playing", "off"}, {45, "track", "breathing"}, {45, "playing", "on"},
               {60, "world", "chaos"}, {60, "vertices", "7"},      {75, "quotes", "on"},
               {90, "world", "ring"},  {100, "world", "chaos"},    {100, "world", "ring"}};

enum {
    RUN_TICKS = 120,
    TICKS_BETWEEN_LOOKS = 10,
    WIDTH = 96,
    HEIGHT = 54
};

static void play_live(hc_scene *scene, uint64_t *hashes) {
    hc_error error;
    for (uint64_t frame = 0; frame < RUN_TICKS; frame++) {
        for (size_t i = 0; i < HC_COUNT(changes); i++) {
            ck_assert_msg(changes[i].frame != frame ||
                              hc_scene_set(scene, changes[i].key, changes[i].value, &error),
                          "%s", error.message);
        }
        if (frame % TICKS_BETWEEN_LOOKS == 0) {
            *hashes++ = hc_image_hash(hc_scene_draw(scene, WIDTH, HEIGHT, NULL));
        }
        const hc_input input = {.held = frame / 7 % 16, .look_x = frame % 3, .axes = {frame / 9}};
        ck_assert(hc_scene_tick(scene, &input, NULL));
    }
}

START_TEST(a_recording_plays_back_exactly) {
    char path[] = "/tmp/halcyon-run-XXXXXX";
    ck_assert_int_eq(close(mkstemp(path)), 0);
    hc_config config;
    ck_assert(hc_config_load(&config, &hc_built_in_app, "dream", NULL) &&
              hc_config_assign(&config, "seed=3", NULL));
    hc_scene *scene =
        hc_scene_create(&config, &(hc_scene_desc){.threads = 1, .record = path}, NULL);
    hc_config_free(&config);
    uint64_t hashes[RUN_TICKS / TICKS_BETWEEN_LOOKS];
    play_live(scene, hashes);
    ck_assert(hc_scene_save(scene, NULL));
    hc_scene_destroy(scene);

    hc_error error;
    const hc_player_desc desc = {.scene = path, .width = WIDTH, .height = HEIGHT, .threads = 1};
    hc_player *player = hc_player_create(&desc, &error);
    unlink(path);
    ck_assert_msg(player, "%s", error.message);
    for (size_t i = 0; i < HC_COUNT(hashes); i++) {
        const hc_image *image = hc_player_draw(player, i * TICKS_BETWEEN_LOOKS, NULL);
        ck_assert_msg(hc_image_hash(image) == hashes[i], "look %d differs", (int)i);
    }
    hc_player_destroy(player);
}
END_TEST

START_TEST(a_player_reports_mistakes) {
    static const char *const settings[] = {"sede=1"};
    hc_error error;
    ck_assert_str_eq(hc_world_name(0), "dream");
    ck_assert_ptr_null(hc_world_name(1000));
    ck_assert_ptr_null(hc_player_create(&(hc_player_desc){.width = -1}, &error));
    ck_assert_ptr_null(
        hc_player_create(&(hc_player_desc){.settings = settings, .setting_count = 1}, &error));
    ck_assert_str_eq(error.message, "unknown setting 'sede'; did you mean 'seed'?");

    hc_player *player =
        hc_player_create(&(hc_player_desc){.scene = "chaos", .width = 8, .height = 8}, &error);
    ck_assert_ptr_nonnull(hc_player_draw(player, 2, &error));
    ck_assert_ptr_null(hc_player_draw(player, 1, &error));
    ck_assert(!hc_player_set(player, "vertices", "99", &error));
    ck_assert(hc_player_set(player, "vertices", "5", &error));
    hc_player_destroy(player);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    hc_scratch_use(tests);
    tcase_add_test(tests, ticks_tell_of_presses_and_idleness);
    tcase_add_test(tests, changes_wait_for_the_next_tick);
    tcase_add_test(tests, reactivity_scales_the_pulse);
    tcase_add_test(tests, a_recording_plays_back_exactly);
    tcase_add_test(tests, a_player_reports_mistakes);
    return "scene";
}
