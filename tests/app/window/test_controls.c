#include "app/window/controls.h"
#include "support/suite.h"

#define BIT(name) (1u << HC_BUTTON_##name)

static void key(hc_controls *controls, hc_event_kind kind, int code) {
    hc_controls_event(controls, &(hc_event){.kind = kind, .key = code});
}

static void finger(hc_controls *controls, hc_event_kind kind, int id, int x, int y) {
    hc_controls_event(
        controls,
        &(hc_event){.kind = kind, .pointer = HC_POINTER_FINGER, .finger = id, .x = x, .y = y});
}

START_TEST(several_keys_are_held_at_once_and_a_brief_one_still_counts) {
    hc_controls controls = {0};
    key(&controls, HC_EVENT_KEY_DOWN, 'w');
    key(&controls, HC_EVENT_KEY_DOWN, 'd');
    key(&controls, HC_EVENT_KEY_DOWN, ' ');
    key(&controls, HC_EVENT_KEY_UP, ' ');
    hc_controls_event(
        &controls,
        &(hc_event){.kind = HC_EVENT_KEY_DOWN, .key = 's', .modifiers = HC_WITH_CONTROL});
    ck_assert_uint_eq(hc_controls_take(&controls).held, BIT(FORWARD) | BIT(RIGHT) | BIT(JUMP));
    key(&controls, HC_EVENT_KEY_UP, 'w');
    ck_assert_uint_eq(hc_controls_take(&controls).held, BIT(RIGHT));
}
END_TEST

START_TEST(the_mouse_looks_only_when_dragged_or_locked) {
    hc_controls controls = {0};
    const hc_event move = {
        .kind = HC_EVENT_POINTER_MOVE, .pointer = HC_POINTER_HOVER, .dx = 20000, .dy = -3};
    hc_controls_event(&controls, &move);
    ck_assert_int_eq(hc_controls_take(&controls).look_x, 0);
    controls.locked = _i;
    hc_controls_event(&controls, &(hc_event){.kind = _i ? HC_EVENT_REDRAW : HC_EVENT_POINTER_DOWN});
    hc_controls_event(&controls, &move);
    hc_controls_event(&controls, &move);
    const hc_input input = hc_controls_take(&controls);
    ck_assert(input.look_x == INT16_MAX && input.look_y == -6);
    ck_assert_int_eq(hc_controls_take(&controls).look_y, 0);
}
END_TEST

START_TEST(in_first_person_one_thumb_walks_and_the_other_looks) {
    hc_controls controls = {.width = 900, .height = 600, .first_person = true};
    finger(&controls, HC_EVENT_POINTER_DOWN, 5, 100, 400);
    finger(&controls, HC_EVENT_POINTER_DOWN, 6, 700, 400);
    finger(&controls, HC_EVENT_POINTER_DOWN, 7, 450, 100); /* a third is ignored */
    finger(&controls, HC_EVENT_POINTER_MOVE, 5, 100, 350);
    finger(&controls, HC_EVENT_POINTER_MOVE, 6, 740, 400);
    finger(&controls, HC_EVENT_POINTER_UP, 7, 450, 100);
    hc_input input = hc_controls_take(&controls);
    ck_assert(input.axes[HC_AXIS_LEFT_Y] == HC_AXIS_FULL / 2 && input.axes[HC_AXIS_LEFT_X] == 0);
    ck_assert(input.look_x == 40 && input.look_y == 0 && input.held == 0);
    finger(&controls, HC_EVENT_POINTER_UP, 5, 100, 350);
    finger(&controls, HC_EVENT_POINTER_UP, 6, 740, 400);
    input = hc_controls_take(&controls);
    ck_assert(hc_input_idle(&input));
}
END_TEST

START_TEST(a_tap_clicks_and_a_long_touch_holds) {
    hc_controls controls = {.width = 900, .height = 600};
    finger(&controls, HC_EVENT_POINTER_DOWN, 1, 400, 400);
    finger(&controls, HC_EVENT_POINTER_MOVE, 1, 403, 398);
    finger(&controls, HC_EVENT_POINTER_UP, 1, 403, 398);
    ck_assert_uint_eq(hc_controls_take(&controls).held, BIT(PRIMARY));
    finger(&controls, HC_EVENT_POINTER_DOWN, 1, 400, 400);
    for (int tick = 1; tick < 100; tick++) {
        ck_assert_uint_eq(hc_controls_take(&controls).held,
                          tick < HC_LONG_TOUCH_TICKS ? 0 : BIT(PRIMARY));
    }
}
END_TEST

START_TEST(a_game_gets_each_finger_at_an_index_of_its_own) {
    hc_controls controls = {.width = 900, .height = 600, .game = true};
    for (int id = 0; id <= HC_MAX_POINTERS; id++) { /* one too many */
        finger(&controls, HC_EVENT_POINTER_DOWN, 50 - id, 100 * id, 7);
    }
    finger(&controls, HC_EVENT_POINTER_MOVE, 49, 101, 500);
    hc_controls_take(&controls);
    finger(&controls, HC_EVENT_POINTER_UP, 49, 101, 500);
    const hc_input input = hc_controls_take(&controls);
    ck_assert(hc_key_set_has(&input.keys, HC_KEY_TOUCH) &&
              !hc_key_set_has(&input.keys, HC_KEY_ACTION));
    for (int i = 0; i < HC_MAX_POINTERS; i++) {
        ck_assert_int_eq(input.pointers[i].width, i == 1 ? 0 : 900);
        ck_assert_int_eq(input.pointers[i].x, i == 1 ? 0 : 100 * i);
    }
}
END_TEST

START_TEST(a_click_is_where_it_was_made_though_the_mouse_moves_on) {
    hc_controls controls = {.width = 900, .height = 600, .game = true};
    const hc_event move = {.kind = HC_EVENT_POINTER_MOVE,
                           .pointer = HC_POINTER_HOVER,
                           .placeless = true,
                           .dx = 30,
                           .dy = -1000};
    hc_controls_event(&controls, &move);
    hc_controls_event(&controls, &(hc_event){.kind = HC_EVENT_POINTER_DOWN, .placeless = true});
    hc_controls_event(&controls, &move);
    const hc_pointer_place place = hc_controls_take(&controls).pointers[0];
    ck_assert(place.x == 480 && place.y == 0);
    ck_assert_int_eq(hc_controls_take(&controls).pointers[0].x, 510);
    hc_controls_event(&controls, &(hc_event){.kind = HC_EVENT_POINTER_LEAVE});
    ck_assert_int_eq(hc_controls_take(&controls).pointers[0].width, 0);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, a_game_gets_each_finger_at_an_index_of_its_own);
    tcase_add_test(tests, a_click_is_where_it_was_made_though_the_mouse_moves_on);
    tcase_add_test(tests, several_keys_are_held_at_once_and_a_brief_one_still_counts);
    tcase_add_loop_test(tests, the_mouse_looks_only_when_dragged_or_locked, 0, 2);
    tcase_add_test(tests, in_first_person_one_thumb_walks_and_the_other_looks);
    tcase_add_test(tests, a_tap_clicks_and_a_long_touch_holds);
    return "controls";
}
