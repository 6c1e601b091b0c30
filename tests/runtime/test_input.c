/* From a player's input, or a replay's lines, to what a world reads. */
#include <limits.h>
#include <math.h>
#include <string.h>

#include "halcyon/halcyon.h"
#include "runtime/replay/replay.h"
#include "runtime/world.h"
#include "support/suite.h"

static hc_player *player;

static bool keep_tick(void *state, const hc_tick *tick, hc_error *error) {
    (void)error;
    *(hc_tick *)state = *tick;
    return true;
}

static bool draw_nothing(void *state, const hc_view *view, hc_error *error) {
    (void)state;
    (void)error;
    hc_frame_begin(hc_view_renderer(view), &(hc_frame_desc){0});
    return true;
}

static void set_up(void) {
    static const hc_world world = {
        .name = "spy", .state_size = sizeof(hc_tick), .tick = keep_tick, .draw = draw_nothing};
    static const hc_world *const worlds[] = {&world};
    hc_error error;
    player = hc_player_open(&(hc_app){.worlds = worlds, .world_count = 1},
                            &(hc_player_desc){.width = 40, .height = 30, .threads = 1}, &error);
    ck_assert_msg(player, "%s", error.message);
}

static void tear_down(void) {
    hc_player_destroy(player);
}

static const hc_tick *next(void) {
    ck_assert(hc_player_tick(player, NULL));
    return hc_player_state(player);
}

/* A letter a tick: Pressed, Held, Released, or a dot. */
static void expect_story(int key, const char *story) {
    for (; *story; story++) {
        const hc_tick *tick = next();
        ck_assert_int_eq(hc_tick_pressed(tick, key), *story == 'P');
        ck_assert_int_eq(hc_tick_held(tick, key), *story == 'P' || *story == 'H');
        ck_assert_int_eq(hc_tick_released(tick, key), *story == 'R');
    }
}

START_TEST(every_press_counts_however_brief) {
    hc_player_key(player, 'x', true);
    expect_story('X', "PHH");
    hc_player_key(player, 'x', false);
    hc_player_key(player, 'x', true);
    expect_story('x', "RPH");
    for (int i = 0; i < 2; i++) {
        hc_player_key(player, HC_KEY_ENTER, true);
        hc_player_key(player, HC_KEY_ENTER, false);
    }
    expect_story(HC_KEY_ACTION, "PRPR.");
    hc_player_key(player, HC_KEY_RIGHT_SHIFT, true);
    expect_story(HC_KEY_SHIFT, "PH");
}
END_TEST

START_TEST(keys_steer_before_the_stick_and_motion_lasts_one_tick) {
    hc_player_axis(player, HC_AXIS_STEER_X, 7);
    hc_player_axis(player, HC_AXIS_LEFT_Y, -0.5f);
    hc_player_axis(player, HC_AXIS_LOOK_Y, 3);
    hc_player_axis(player, HC_AXIS_LOOK_Y, 4);
    const hc_tick *tick = next();
    ck_assert(hc_tick_axis(tick, HC_AXIS_STEER_X) == 1 && hc_tick_axis(tick, HC_AXIS_LOOK_Y) == 7);
    ck_assert_float_eq_tol(hc_tick_axis(tick, HC_AXIS_STEER_Y), -0.5f, 0.005f);
    hc_player_key(player, 'a', true);
    hc_player_key(player, HC_KEY_LEFT, true);
    hc_player_key(player, HC_KEY_PAD_UP, true);
    tick = next();
    ck_assert(hc_tick_axis(tick, HC_AXIS_STEER_X) == -1 &&
              hc_tick_axis(tick, HC_AXIS_STEER_Y) == 1);
    ck_assert(hc_tick_axis(tick, HC_AXIS_LOOK_Y) == 0 && hc_tick_axis(tick, HC_AXIS_LEFT_X) == 1);
}
END_TEST

START_TEST(a_pointer_has_a_place_and_is_idle_at_rest) {
    ck_assert_uint_eq(hc_tick_idle(next()), UINT64_MAX);
    hc_player_pointer(player, 0, (hc_pointer){.x = 0.25f, .y = 0.75f, .present = true});
    const hc_tick *tick = next();
    hc_pointer pointer = hc_tick_pointer(tick, 0);
    ck_assert(pointer.present && !pointer.down && pointer.aspect == 4.0f / 3.0f);
    ck_assert(fabsf(pointer.x - 0.25f) < 1e-4f && fabsf(pointer.y - 0.75f) < 1e-4f);
    ck_assert_uint_eq(hc_tick_idle(tick), 0);
    ck_assert_uint_eq(hc_tick_idle(next()), 1);
    pointer.down = true;
    hc_player_pointer(player, 0, pointer);
    tick = next();
    ck_assert(hc_tick_pointer(tick, 0).down && hc_tick_pressed(tick, HC_KEY_ACTION));
    ck_assert(!pointer.pressed && hc_tick_pointer(tick, 0).pressed);
    pointer = hc_tick_pointer(next(), 0);
    ck_assert(pointer.down && !pointer.pressed && !pointer.released);
    hc_player_pointer(player, 0, (hc_pointer){0});
    const hc_pointer gone = hc_tick_pointer(next(), 0);
    ck_assert(gone.released && !gone.present && !gone.down && gone.x == pointer.x &&
              gone.y == pointer.y);
}
END_TEST

START_TEST(bad_arguments_are_harmless) {
    static const int numbers[] = {INT_MIN, -1, HC_KEY_COUNT, INT_MAX};
    for (size_t i = 0; i < HC_COUNT(numbers); i++) {
        hc_player_key(player, numbers[i], true);
        hc_player_axis(player, numbers[i], 1);
        hc_player_pointer(player, numbers[i], (hc_pointer){.present = true, .down = true});
        hc_player_axis(player, HC_AXIS_LEFT_X, NAN);
        const hc_tick *tick = next();
        ck_assert_uint_eq(hc_tick_idle(tick), UINT64_MAX);
        ck_assert(!hc_tick_held(tick, numbers[i]) && hc_tick_axis(tick, numbers[i]) == 0);
        ck_assert(!hc_tick_pointer(tick, numbers[i]).present);
    }
    hc_player_key(NULL, 'w', true);
    ck_assert(!hc_tick_held(NULL, 'w') && hc_tick_pointer(NULL, 0).aspect > 0);
    hc_player_pointer(player, 1, (hc_pointer){NAN, INFINITY, INFINITY, true, true});
    const hc_pointer pointer = hc_tick_pointer(next(), 1);
    ck_assert(pointer.x > 0 && pointer.y < 1 && pointer.aspect == 9);
}
END_TEST

START_TEST(hand_written_lines_reach_a_world) {
    hc_replay replay;
    ck_assert(
        hc_replay_parse(&replay,
                        strdup("halcyon replay 2\n60 keys left Space pad_a - semicolon # go\n"
                               "90 pointer 9 0 10x5\n90 finger 2 0 4 10x5\n90 keys mouse-left\n"
                               "95 pointer\n99 end"),
                        "a", NULL));
    hc_tick tick = {.input = hc_replay_at(&replay, 70).input};
    hc_input_bind(&tick.input);
    ck_assert(hc_tick_held(&tick, ' ') && hc_tick_held(&tick, HC_KEY_PAD_A));
    ck_assert(hc_tick_held(&tick, '-') && hc_tick_held(&tick, ';') && !hc_tick_held(&tick, 'a'));
    ck_assert(hc_tick_axis(&tick, HC_AXIS_STEER_X) == -1);
    tick.input = hc_replay_at(&replay, 94).input;
    const hc_pointer mouse = hc_tick_pointer(&tick, 0);
    ck_assert(mouse.down && mouse.x == 0.95f && mouse.y == 0.1f && mouse.aspect == 2);
    ck_assert(hc_tick_pointer(&tick, 2).y == 0.9f && !hc_tick_pointer(&tick, 1).present);
    tick.input = hc_replay_at(&replay, 95).input;
    ck_assert(!hc_tick_pointer(&tick, 0).present && hc_tick_pointer(&tick, 2).down);
    hc_replay_free(&replay);
}
END_TEST

/* The picture after half a second of dream with that key held. */
static void fly(int key, uint32_t *pixels) {
    hc_player *dream =
        hc_player_create(&(hc_player_desc){.width = 32, .height = 18, .threads = 1}, NULL);
    hc_player_key(dream, key, true);
    const hc_image *picture = hc_player_draw(dream, 30, NULL);
    ck_assert_ptr_nonnull(picture);
    memcpy(pixels, picture->pixels, sizeof *pixels * 32 * 18);
    hc_player_destroy(dream);
}

START_TEST(a_built_in_world_feels_only_its_bound_keys) {
    uint32_t alone[32 * 18];
    uint32_t keyed[32 * 18];
    fly(HC_KEY_NONE, alone);
    fly('x', keyed);
    ck_assert_mem_eq(alone, keyed, sizeof alone);
    fly('w', keyed);
    ck_assert_mem_ne(alone, keyed, sizeof alone);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, every_press_counts_however_brief);
    tcase_add_test(tests, keys_steer_before_the_stick_and_motion_lasts_one_tick);
    tcase_add_test(tests, a_pointer_has_a_place_and_is_idle_at_rest);
    tcase_add_test(tests, bad_arguments_are_harmless);
    tcase_add_test(tests, hand_written_lines_reach_a_world);
    tcase_add_test(tests, a_built_in_world_feels_only_its_bound_keys);
    return "input";
}
