/* A program's own worlds, through the public API: what is refused, and what a good one gets. */
#include <stdio.h>
#include <string.h>

#include "halcyon/halcyon.h"
#include "runtime/adopt.h"
#include "runtime/config/load.h"
#include "runtime/scene.h"
#include "support/scratch.h"
#include "support/suite.h"

typedef struct settings {
    float speed;
    int32_t track; /* the engine has a `track` of its own, which this program lacks */
    char save[HC_TEXT_BYTES];
} settings;

typedef struct counter {
    const settings *settings;
    uint64_t seed, last_tick;
    int travelled;
} counter;

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    (void)error;
    *(counter *)state =
        (counter){.settings = hc_setup_settings(setup), .seed = hc_setup_seed(setup)};
    return true;
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    counter *world = state;
    world->last_tick = hc_tick_number(now);
    world->travelled += (int)world->settings->speed;
    if (world->settings->track == 8) {
        memset(error->message, 'x', sizeof error->message); /* with no end */
    }
    return world->settings->track < 8;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    (void)error;
    const uint32_t color = 0xFF000000 | (uint32_t)((const counter *)state)->travelled;
    hc_frame_begin(hc_view_renderer(view), &(hc_frame_desc){.background = color});
    return true;
}

static size_t save(const void *state, void *bytes, size_t capacity) {
    char text[16];
    const size_t size =
        (size_t)snprintf(text, sizeof text, "%d", ((const counter *)state)->travelled);
    if (size <= capacity) {
        memcpy(bytes, text, size);
    }
    return size;
}

static bool load(void *state, const void *bytes, size_t size, hc_error *error) {
    (void)error;
    counter *world = state;
    for (const char *digit = bytes; size-- > 0; digit++) {
        if (*digit < '0' || *digit > '9') {
            return false;
        }
        world->travelled = world->travelled * 10 + *digit - '0';
    }
    return true;
}

/* Each test runs in a process of its own, and may spoil these. */
static hc_setting rows[] = {
    {"speed", HC_SETTING_NUMBER, offsetof(settings, speed), "1", .max = 9},
    {"track", HC_SETTING_WHOLE, offsetof(settings, track), "0", .max = 9},
    {"save", HC_SETTING_PATH, offsetof(settings, save), "own.save", .flags = HC_SETTING_SAVE}};
static hc_world_preset presets[] = {{"slow", "speed = 2"}, {"fast", "speed = 7\ntrack = 3\n"}};
static hc_world world = {.name = "counter",
                         .settings = {rows, HC_COUNT(rows), sizeof(settings)},
                         .presets = presets,
                         .preset_count = HC_COUNT(presets),
                         .state_size = sizeof(counter),
                         .create = create,
                         .tick = tick,
                         .draw = draw,
                         .save = save,
                         .load = load};
static const hc_world *worlds[] = {&world, &world};
static hc_app app = {.worlds = worlds, .world_count = 1};
static hc_error error;

static hc_player *open_with(const char *preset, const char *setting) {
    const hc_player_desc desc = {.preset = preset,
                                 .settings = &setting,
                                 .setting_count = setting != NULL,
                                 .width = 4,
                                 .height = 4};
    return hc_player_open(&app, &desc, &error);
}

static void assert_says(const char *words) {
    ck_assert_msg(strstr(error.message, words), "'%s' lacks '%s'", error.message, words);
}

START_TEST(a_world_gets_its_seed_presets_and_settings) {
    hc_player *player = open_with("fast", "seed=5");
    ck_assert_msg(player, "%s", error.message);
    ck_assert_uint_eq(hc_player_draw(player, 10, NULL)->pixels[0], 0xFF000000 + 70);
    ck_assert(hc_player_set(player, "speed", "2", NULL) && hc_player_tick(player, NULL));
    const counter *state = hc_player_state(player);
    ck_assert(state->travelled == 72 && state->seed == 5 && state->settings->track == 3);
    ck_assert(state->last_tick == 11 && hc_player_frame(player) == 11);
    hc_player_destroy(player);
}
END_TEST

static bool makes_sound(void) {
    hc_player *player = open_with(NULL, NULL);
    bool sounded = false;
    for (int i = 0; i < 120; i++) {
        ck_assert(hc_player_tick(player, NULL));
        sounded |= hc_player_sound(player)[1599] != 0;
    }
    hc_player_destroy(player);
    return sounded;
}

START_TEST(it_has_nothing_of_ours_until_it_asks) {
    static const char *const OURS[] = {"quotes=on", "quote=1", "world=dream", "reactivity=2"};
    for (size_t i = 0; i < HC_COUNT(OURS); i++) {
        ck_assert_msg(!open_with(NULL, OURS[i]), "%s was taken", OURS[i]);
    }
    world.name = "dream";
    ck_assert(!open_with("mars", NULL) && !makes_sound());
    world.track = "jazz";
    app.flags = HC_APP_MUSIC;
    hc_player *player = open_with(NULL, "reactivity=2");
    ck_assert(player && makes_sound());
    hc_player_destroy(player);
}
END_TEST

// clang-format off
static const char *spoil(int way) {
    static const hc_control HALF = {"W"};
    switch (way) {
    case 0: rows[0].name = "size"; return "world 'counter': setting 'size': the engine has";
    case 1: rows[0].name = "seed"; return "the engine has";
    case 2: rows[0].name = "file"; return "the engine has";
    case 3: rows[0].name = "music"; app.flags = HC_APP_MUSIC; return "the engine has";
    case 4: rows[0].name = "Top Speed"; return "lower-case";
    case 5: rows[0].name = NULL; return "no name";
    case 6: rows[0].name = "track"; return "two settings";
    case 7: rows[1].offset = 0; return "overlaps that of 'speed'";
    case 8: rows[1].offset = SIZE_MAX - 1; return "outside the struct";
    case 9: world.settings.struct_size = 0; return "outside the struct";
    case 10: rows[0].max = 0; return "`min` below its `max`";
    case 11: rows[0].initial = "10"; return "bad default: speed must be";
    case 12: rows[0].type = HC_SETTING_CHOICE; return "needs `choices`";
    case 13: rows[0].flags = HC_SETTING_LOGARITHMIC; return "above 0";
    case 14: rows[0].displaces = "tour"; return "displaces";
    case 15: presets[1].text = "sped = 1"; return "did you mean 'speed'";
    case 16: presets[1].text = "preset = fast"; return "cannot name another";
    case 17: presets[1].name = "slow"; return "presets[1]: its name is taken";
    case 18: presets[1].text = NULL; return "no text";
    case 19: world.draw = NULL; return "`draw`";
    case 20: world.state_size = 0; return "`state_size`";
    case 21: world.load = NULL; return "saving needs";
    case 22: world.track = "jaz"; return "did you mean 'jazz'";
    case 23: world.name = "render"; return "a command";
    case 24: app.world_count = 2; return "another world";
    case 25: app.world_count = 0; return "`world_count`";
    case 26: app.name = "../x"; return "no slash";
    case 27: worlds[0] = NULL; return "no name";
    case 28: world.controls = &HALF; world.control_count = 1; return "three strings";
    case 29: rows[0].offset = 1; return "its offset";
    default: app.flags = HC_APP_BUILT_IN; return "flags";
    }
}
// clang-format on

START_TEST(a_malformed_world_is_refused_with_the_cause) {
    const char *cause = spoil(_i);
    ck_assert_ptr_null(open_with(NULL, NULL));
    assert_says(cause);
}
END_TEST

/* Else the engine's setting and a world's could collide in silence. */
START_TEST(every_scene_setting_is_reserved_or_gives_way) {
    app.flags = HC_APP_MUSIC;
    presets[1].text = "";
    const hc_setting_table *table = hc_scene_settings_of(&app);
    for (size_t i = 0; i < table->count; i++) {
        rows[1].name = table->rows[i].name;
        if (hc_setting_find(hc_scene_settings_of(&app), rows[1].name)) {
            ck_assert_ptr_null(open_with(NULL, NULL));
            assert_says("the engine has");
        } else {
            hc_player *player = open_with(NULL, NULL);
            ck_assert_ptr_nonnull(player);
            hc_player_destroy(player);
        }
    }
}
END_TEST

START_TEST(a_function_that_fails_is_always_explained) {
    hc_player *player = open_with(NULL, "track=9");
    ck_assert(!hc_player_tick(player, NULL) && !hc_player_tick(player, &error));
    assert_says("counter's `tick` returned false");
    ck_assert(hc_player_set(player, "track", "8", NULL) && !hc_player_tick(player, &error));
    ck_assert(error.code != HC_OK && strspn(error.message, "x") > 200);
    hc_player_destroy(player);
}
END_TEST

START_TEST(structs_of_other_versions_are_read_by_their_sizes) {
    struct {
        hc_world world;
        int later;
    } grown = {.world = world};
    worlds[0] = &grown.world;
    hc_player *player =
        hc_player_open_sized(&app, sizeof app, sizeof grown, sizeof *rows, NULL, NULL);
    ck_assert_ptr_nonnull(player);
    hc_player_destroy(player);
    grown.later = 1;
    ck_assert(!hc_player_open_sized(&app, sizeof app, sizeof grown, sizeof *rows, NULL, &error));
    assert_says("newer libhalcyon");

    /* Headers from before `save` and `load`: what lies there is not to be read. */
    grown.world.settings.count = 2;
    player = hc_player_open_sized(&app, sizeof app, offsetof(hc_world, save), sizeof *rows, NULL,
                                  &error);
    ck_assert_msg(player, "%s", error.message);
    hc_player_destroy(player);
}
END_TEST

/* Runs a scene for ten ticks and saves it. Returns how far it has got, or -1 if it does not open.
 */
static int play(const char *name, hc_scene_desc desc) {
    setenv("XDG_STATE_HOME", "state", 1);
    hc_app *adopted = hc_app_adopt(&app, sizeof app, sizeof world, sizeof *rows, NULL);
    hc_config config;
    ck_assert_msg(hc_config_load(&config, adopted, name, &error), "%s", error.message);
    hc_scene *scene = hc_scene_create(&config, &desc, &error);
    int travelled = -1;
    if (scene) {
        ck_assert(hc_scene_advance(scene, 10, NULL) && hc_scene_save(scene, NULL));
        const hc_world *type = NULL;
        travelled = ((const counter *)hc_scene_world(scene, &type))->travelled;
    }
    hc_scene_destroy(scene);
    hc_config_free(&config);
    free(adopted);
    return travelled;
}

START_TEST(a_save_carries_over_in_the_window_alone_and_replays_exactly) {
    ck_assert_int_eq(play(NULL, (hc_scene_desc){.may_write = true, .record = "new.replay"}), 10);
    ck_assert_int_eq(play(NULL, (hc_scene_desc){.may_write = true, .record = "on.replay"}), 20);
    ck_assert_int_eq(play(NULL, (hc_scene_desc){0}), 10);
    ck_assert_int_eq(play("new.replay", (hc_scene_desc){.may_write = true}), 10);
    ck_assert_int_eq(play("on.replay", (hc_scene_desc){.may_write = true}), 20);
    hc_scratch_expect("state/counter/own.save", "20");
    hc_scratch_expect("on.replay.save", "10");

    /* A scene file that spells out the default means the default; any other name is a file. */
    hc_scratch_put("state/usual.ini", "save = own.save");
    hc_scratch_put("state/named.ini", "save = counter/own.save");
    ck_assert_int_eq(play("state/usual.ini", (hc_scene_desc){0}), 10);
    ck_assert_int_eq(play("state/named.ini", (hc_scene_desc){0}), 30);
}
END_TEST

START_TEST(a_crash_loses_ten_seconds_at_most_and_a_saved_scene_nothing) {
    setenv("XDG_STATE_HOME", "state", 1);
    hc_app *adopted = hc_app_adopt(&app, sizeof app, sizeof world, sizeof *rows, NULL);
    hc_config config;
    ck_assert(hc_config_load(&config, adopted, NULL, NULL));
    hc_scene *scene = hc_scene_create(&config, &(hc_scene_desc){.may_write = true}, NULL);
    for (int i = 0; i < 650; i++) {
        ck_assert(hc_scene_tick(scene, NULL, NULL) && hc_scene_checkpoint(scene, false, NULL));
    }
    ck_assert(hc_scene_write(scene, "mine.ini", "mine.save", NULL));
    hc_scene_destroy(scene);
    hc_config_free(&config);
    free(adopted);
    hc_scratch_expect("state/counter/own.save", "600");
    ck_assert_int_eq(play("mine.ini", (hc_scene_desc){0}), 660);
}
END_TEST

START_TEST(a_save_that_cannot_be_loaded_is_named_and_kept) {
    ck_assert_int_eq(play(NULL, (hc_scene_desc){.may_write = true}), 10);
    hc_scratch_put("state/counter/own.save", "my diary");
    ck_assert_int_eq(play(NULL, (hc_scene_desc){.may_write = true}), -1);
    assert_says("own.save (move it away to start afresh): counter's `load`");
    hc_scratch_expect("state/counter/own.save", "my diary");
    ck_assert_ptr_null(open_with(NULL, "save=missing.save"));
    assert_says("no such save");
}
END_TEST

static bool draw_plain(void *state, const hc_view *view, hc_error *unused) {
    (void)state;
    (void)unused;
    hc_frame_begin(hc_view_renderer(view), &(hc_frame_desc){.background = 0xFF123456});
    return true;
}

START_TEST(a_name_and_a_draw_are_enough) {
    world = (hc_world){.name = "plain", .draw = draw_plain};
    hc_player *player = open_with(NULL, NULL);
    ck_assert_msg(player, "%s", error.message);
    ck_assert(hc_player_set(player, "seed", "2", NULL) &&
              hc_player_set(player, "pixel", "2", NULL));
    ck_assert_uint_eq(hc_player_draw(player, 3, NULL)->pixels[0], 0xFF123456);
    hc_player_destroy(player);
}
END_TEST

static int mistake;

/* ASan would keep the local elsewhere than on the stack. */
__attribute__((no_sanitize_address)) static bool draw_wrongly(void *state, const hc_view *view,
                                                              hc_error *cause) {
    hc_renderer *renderer = hc_view_renderer(view);
    const float local[] = {0, 0, (float)mistake};
    for (int i = 0; i < (mistake == 0 ? 0 : mistake == 1 ? 2 : 1); i++) {
        draw_plain(state, view, cause);
    }
    if (mistake == 2) {
        hc_frame_end(renderer, NULL);
    } else if (mistake == 3) {
        hc_draw_points(renderer, &(hc_points){local, NULL, 1}, NULL);
    }
    return true;
}

START_TEST(a_mistake_in_drawing_is_named) {
    static const char *const CAUSES[] = {"counter's `draw` must call hc_frame_begin", "two frames",
                                         "leave hc_frame_end", "a local array"};
    world.draw = draw_wrongly;
    hc_player *player = open_with(NULL, NULL);
    mistake = _i;
    ck_assert_ptr_null(hc_player_draw(player, 0, &error));
    assert_says(CAUSES[_i]);
    mistake = -1;
    ck_assert_ptr_nonnull(hc_player_draw(player, 0, NULL));
    hc_player_destroy(player);
}
END_TEST

START_TEST(projecting_undoes_a_ray) {
    const hc_mat4 matrix = hc_camera_matrix(&(hc_camera){.eye = {3, 2, 5}}, 1.5f);
    const hc_ray ray = hc_ray_through(matrix, 0.2f, 0.7f);
    float x = 0;
    float y = 0;
    ck_assert(hc_project_point(matrix, hc_v3_add_scaled(ray.origin, ray.direction, 9), &x, &y));
    ck_assert(fabsf(x - 0.2f) < 1e-4f && fabsf(y - 0.7f) < 1e-4f);
    ck_assert(!hc_project_point(matrix, hc_v3_add_scaled(ray.origin, ray.direction, -9), &x, &y));
}
END_TEST

START_TEST(the_camera_has_defaults) {
    const hc_mat4 matrix = hc_camera_matrix(&(hc_camera){.eye = {0, 0, 5}}, 2);
    const hc_vec3 clip = hc_mat4_point(&matrix, hc_v3(10 * tanf(0.45f), 5 * tanf(0.45f), 0));
    ck_assert_float_eq_tol(clip.x / 5, 1, 1e-5);
    ck_assert_float_eq_tol(clip.y / 5, 1, 1e-5);
    ck_assert_float_eq_tol(clip.z, 0.1, 1e-5);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    hc_scratch_use(tests);
    tcase_add_test(tests, a_world_gets_its_seed_presets_and_settings);
    tcase_add_test(tests, it_has_nothing_of_ours_until_it_asks);
    tcase_add_loop_test(tests, a_malformed_world_is_refused_with_the_cause, 0, 31);
    tcase_add_test(tests, every_scene_setting_is_reserved_or_gives_way);
    tcase_add_test(tests, a_function_that_fails_is_always_explained);
    tcase_add_test(tests, structs_of_other_versions_are_read_by_their_sizes);
    tcase_add_test(tests, a_save_carries_over_in_the_window_alone_and_replays_exactly);
    tcase_add_test(tests, a_crash_loses_ten_seconds_at_most_and_a_saved_scene_nothing);
    tcase_add_test(tests, a_save_that_cannot_be_loaded_is_named_and_kept);
    tcase_add_test(tests, a_name_and_a_draw_are_enough);
    tcase_add_loop_test(tests, a_mistake_in_drawing_is_named, 0, 4);
    tcase_add_test(tests, projecting_undoes_a_ray);
    tcase_add_test(tests, the_camera_has_defaults);
    return "own worlds";
}
