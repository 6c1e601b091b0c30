/* A default that changed the simulation after a release must not reach that release's replays. */
#include <string.h>

#include "base/memory.h"
#include "runtime/config/scene_file.h"
#include "runtime/replay/playback.h"
#include "support/suite.h"

typedef struct settings {
    bool wall;
} settings;

static const hc_setting ROWS[] = {{.name = "wall",
                                   .type = HC_SETTING_TOGGLE,
                                   .offset = offsetof(settings, wall),
                                   .initial = "off"}};
static const hc_world_extras EXTRAS = {.replay_baseline = "wall = on\n"};
static const hc_world FIELD = {.name = "field"};
static const hc_world BEACH = {
    .name = "beach", .settings = {ROWS, HC_COUNT(ROWS), sizeof(settings)}, .extras = &EXTRAS};
static const hc_world *const WORLDS[] = {&FIELD, &BEACH};
static const hc_app APP = {.name = "test", .worlds = WORLDS, .world_count = HC_COUNT(WORLDS)};

static const struct {
    const char *lines;
    bool wall;
} CASES[] = {{"world = beach\n", true},
             {"world = beach\nwall = off\n", false},
             {"world = field\n1 set world = beach\n", true},
             {"world = field\n1 set world = beach\n1 set wall = off\n", false},
             {"world = beach\nwall = off\n1 set preset =\n", true}};

START_TEST(a_replay_has_the_old_value_unless_it_names_another) {
    hc_string text = {0};
    hc_string_format(&text, "halcyon replay 1\n%s2 end\n", CASES[_i].lines);
    hc_replay replay;
    hc_config config;
    ck_assert(hc_replay_parse(&replay, text.bytes, "a", NULL));
    ck_assert(hc_config_from_replay(&config, &APP, &replay, "a", NULL));
    const hc_replay_step step = hc_replay_at(&replay, 1);
    ck_assert(hc_config_replay_step(&config, &replay, &step, "a", NULL));
    const settings *values = config.parts[HC_WORLD_SETTINGS].values;
    ck_assert(values->wall == CASES[_i].wall);
    hc_config_free(&config);
    hc_replay_free(&replay);
}
END_TEST

START_TEST(a_recorded_change_of_world_names_the_new_default) {
    hc_config field;
    hc_config beach;
    ck_assert(hc_config_create(&field, &APP, &FIELD, NULL));
    ck_assert(hc_config_create(&beach, &APP, &BEACH, NULL));
    hc_string text = {0};
    hc_scene_file_print_changes(&field, &beach, "1 set ", "a", &text);
    ck_assert_str_eq(text.bytes, "1 set world = beach\n1 set wall = off\n");
    hc_string_free(&text);
    hc_config_free(&field);
    hc_config_free(&beach);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_replay_has_the_old_value_unless_it_names_another, 0,
                        HC_COUNT(CASES));
    tcase_add_test(tests, a_recorded_change_of_world_names_the_new_default);
    return "replay baseline";
}
