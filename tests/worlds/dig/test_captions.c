/* What dig tells the player: the goal, the controls, a miss and a result. */
#include <stdlib.h>

#include "base/memory.h"
#include "support/dig_rig.h"
#include "support/suite.h"
#include "worlds/dig/render/captions.h"

static hc_dig_rig *flat_rig(void) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_rig_flat(rig);
    return rig;
}

static void hold(hc_dig_rig *rig, uint32_t buttons, int ticks) {
    hc_dig_rig_play(rig, (hc_input){.held = buttons}, ticks);
}

static bool says(const hc_dig_rig *rig, const char *words) {
    char text[HC_DIG_CAPTION_BYTES];
    return hc_dig_advice(&rig->sim, text) == 1 && strstr(text, words);
}

START_TEST(the_demo_has_no_caption_until_a_look_of_one_pixel_takes_over) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_rig_island(rig, 1);
    ck_assert(!says(rig, ""));
    hc_dig_rig_wait(rig, 60);
    hc_dig_rig_play(rig, (hc_input){.look_x = 1}, 1);
    ck_assert(!rig->sim.on_autopilot && says(rig, "golden spheres"));
    rig->settings.autopilot_after = 1;
    hc_dig_rig_wait(rig, 62);
    ck_assert(rig->sim.on_autopilot && !says(rig, ""));
    free(rig);
}
END_TEST

START_TEST(every_control_is_taught_and_then_the_captions_end) {
    static const char *const words[] = {"W A S D", "Space", "Shift", "dig", "Q", "E starts"};
    hc_dig_rig *rig = flat_rig();
    hold(rig, 0, 1);
    for (size_t i = 0; i < HC_COUNT(words); i++) {
        ck_assert_msg(says(rig, words[i]), "%s", words[i]);
        hold(rig, 0, 10 * HC_TICKS_PER_SECOND);
    }
    ck_assert(!says(rig, ""));
    free(rig);
}
END_TEST

START_TEST(a_known_control_is_skipped_and_a_gamepad_gets_its_own_names) {
    hc_dig_rig *rig = flat_rig();
    hold(rig, HC_DIG_HOLD(FORWARD) | HC_DIG_HOLD(JUMP), 1);
    hold(rig, 0, 3 * HC_TICKS_PER_SECOND);
    ck_assert(says(rig, "Shift"));
    hc_dig_rig_play(rig, (hc_input){.axes[HC_AXIS_RIGHT_X] = 50}, 1);
    ck_assert(says(rig, "shoulder"));
    free(rig);
}
END_TEST

START_TEST(a_grapple_shows_a_miss_only_if_it_finds_no_rock) {
    hc_dig_rig *rig = flat_rig();
    rig->sim.player.pitch = _i ? 1 : -1;
    hold(rig, HC_DIG_HOLD(GRAB), 1);
    hold(rig, 0, 30);
    ck_assert((rig->sim.feedback.miss > 0.5f) == _i);
    hold(rig, 0, 60);
    ck_assert_float_eq(rig->sim.feedback.miss, 0);
    free(rig);
}
END_TEST

START_TEST(a_race_leaves_its_result_whether_the_clock_a_key_or_the_demo_ends_it) {
    hc_dig_rig *rig = flat_rig();
    const hc_dig_last_race *last = &rig->sim.feedback.last_race;
    rig->settings.race_time = 3;
    rig->settings.autopilot_after = 1;
    hold(rig, HC_DIG_HOLD(USE), 1);
    rig->sim.sphere.centre = hc_v3_add(rig->sim.player.eye, hc_v3(0, -1, 1));
    hold(rig, 0, 1);
    ck_assert(!last->exists);
    if (_i == 0) {
        hold(rig, 0, 3 * HC_TICKS_PER_SECOND + HC_DIG_RESULT_TICKS); /* the next has begun */
    }
    if (_i == 1) {
        hold(rig, HC_DIG_HOLD(USE), 1);
    } else {
        hc_dig_rig_wait(rig, 62);
    }
    ck_assert(last->exists && last->score == 1 && last->record);
    ck_assert((last->stopped_ticks > 0) == (_i > 0));
    free(rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, the_demo_has_no_caption_until_a_look_of_one_pixel_takes_over);
    tcase_add_test(tests, every_control_is_taught_and_then_the_captions_end);
    tcase_add_test(tests, a_known_control_is_skipped_and_a_gamepad_gets_its_own_names);
    tcase_add_loop_test(tests, a_grapple_shows_a_miss_only_if_it_finds_no_rock, 0, 2);
    tcase_add_loop_test(tests, a_race_leaves_its_result_whether_the_clock_a_key_or_the_demo_ends_it,
                        0, 3);
    return "dig captions";
}
