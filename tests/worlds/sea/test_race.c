/* The course of buoys, and what it measures. */
#include <stdio.h>

#include "support/sea_rig.h"
#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/sea/render/camera.h"

enum {
    SECOND = HC_TICKS_PER_SECOND
};

static hc_world_rig rig;

static hc_sea_sim *start(const char *settings) {
    hc_rig_start(&rig, "sea", settings, 320, 200, 0);
    return rig.world;
}

static void press_e(void) {
    rig.tick.input.held = 1u << HC_BUTTON_USE;
    hc_rig_tick(&rig, 1);
    rig.tick.input.held = 0;
    hc_rig_tick(&rig, SECOND);
}

static void tick_until(const hc_sea_race *race, hc_sea_race_stage stage, int most_s) {
    for (int i = 0; i < most_s * SECOND && race->stage != stage; i++) {
        hc_sea_rig_idle(rig.world, 1);
    }
    ck_assert_int_eq(race->stage, stage);
}

static void expect_open_water(const hc_sea_sim *sea, int buoys) {
    const hc_sea_race *race = &sea->race;
    ck_assert(race->stage == HC_SEA_RACE_APPROACH && race->count == buoys);
    float bed = -FLT_MAX;
    for (const hc_vec3 *to = race->buoys + 1; to < race->buoys + buoys; to++) {
        ck_assert_float_eq_tol(hc_v3_length(hc_v3_sub(*to, to[-1])), 25.0f, 0.01f);
        for (int i = 0; i <= 100; i++) {
            bed =
                hc_maxf(bed, hc_sea_footing(&sea->land, hc_v3_lerp(to[-1], *to, 0.01f * (float)i)));
        }
    }
    ck_assert_float_lt(bed, -1.5f);
}

/* Every coast, as it is, in a shallow sea, and inverted into a lake. The distance lies between the
 * line through the rings and a little over that through the buoys, and the crawl makes a stroke
 * every 0.7 s. */
START_TEST(the_autopilot_swims_the_course_and_long_ones_lie_in_open_water) {
    static const char *const MORE[] = {"", "sea-depth=5", "invert=on"};
    char settings[96];
    snprintf(settings, sizeof settings, "preset=%s seed=%d opening=off course=on %s",
             hc_sea_coasts[_i % 4], _i + 1, MORE[_i / 4]);
    hc_sea_sim *sea = start(settings);
    hc_rig_tick(&rig, 1);
    expect_open_water(sea, 9);
    tick_until(&sea->race, HC_SEA_RACE_RESULT, 240);
    const hc_sea_score *score = &sea->race.score;
    ck_assert_msg(score->metres > 200 - 8 * 5 && score->metres < 215, "%g m", score->metres);
    ck_assert_double_eq_tol(score->strokes, score->ticks / (0.7 * SECOND), 0.07 * score->strokes);
    ck_assert_uint_eq(sea->race.best_ticks, score->ticks);
    hc_rig_set(&rig, "course-length=1000");
    hc_random random = {1};
    for (int round = 0; round < 8; round++) {
        const int point = (int)hc_random_below(&random, HC_SEA_POINTS);
        sea->swimmer.position = hc_v3_scale(hc_sea_grid_point(point), 0.9f);
        sea->race = (hc_sea_race){0};
        hc_rig_tick(&rig, 1);
        expect_open_water(sea, 41);
    }
    hc_rig_stop(&rig);
}
END_TEST

/* Straight out to sea for 57 s: 30 breaststrokes of 1.9 s, or 57 pulls on the sticks. */
START_TEST(metres_strokes_and_time_are_those_of_a_straight_swim) {
    hc_sea_sim *sea = start("opening=off autopilot=off course=on");
    hc_rig_tick(&rig, 1);
    sea->race.stage = HC_SEA_RACE_RUNNING;
    sea->race.next = 5;
    sea->swimmer.yaw = HC_PI_F;
    const hc_vec3 from = sea->swimmer.position;
    for (int half = 0; half < 2 * 57; half++) {
        rig.tick.input.held = _i ? 0 : 1u << HC_BUTTON_FORWARD;
        rig.tick.input.axes[HC_AXIS_LEFT_Y] = rig.tick.input.axes[HC_AXIS_RIGHT_Y] =
            (int16_t)(_i * (half % 2 ? -HC_AXIS_FULL : HC_AXIS_FULL));
        hc_rig_tick(&rig, SECOND / 2);
    }
    ck_assert_uint_eq(sea->race.score.ticks, 57 * SECOND);
    ck_assert_uint_eq(sea->race.score.strokes, _i ? 57 : 30);
    const float line_m = hc_sea_level_distance(from, sea->swimmer.position);
    ck_assert_float_gt(line_m, 20.0f);
    ck_assert_double_eq_tol(sea->race.score.metres, line_m, 0.01 * line_m);
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(e_lays_and_lifts_the_buoys_and_the_best_time_is_kept) {
    const hc_sea_race *race = &start("opening=off course-length=50")->race;
    hc_rig_tick(&rig, SECOND);
    ck_assert(race->stage == HC_SEA_RACE_OFF && race->shown == 0.0f);
    press_e();
    tick_until(race, HC_SEA_RACE_RESULT, 90);
    const uint32_t first = race->score.ticks;
    const hc_vec3 finish = race->buoys[2];
    tick_until(race, HC_SEA_RACE_RUNNING, 30);
    ck_assert(race->buoys[0].x == finish.x && race->score.ticks == 0);
    hc_rig_set(&rig, "autopilot=off");
    hc_rig_tick(&rig, 20 * SECOND);
    hc_rig_set(&rig, "autopilot=on");
    tick_until(race, HC_SEA_RACE_RESULT, 90);
    ck_assert(race->score.ticks > first && race->best_ticks == first);
    press_e();
    ck_assert(race->stage == HC_SEA_RACE_OFF && race->shown == 0.0f);
    press_e();
    ck_assert(race->stage == HC_SEA_RACE_APPROACH && race->best_ticks == first);
    hc_rig_stop(&rig);
}
END_TEST

/* The window's two strips of hints take the lowest 44 rows, and the label 20 under the marker. */
START_TEST(a_small_map_keeps_the_marker_above_the_hints) {
    hc_sea_sim *sea = start("opening=off top-down=on");
    sea->swimmer.position.z = _i ? HC_SEA_ROAM_M : sea->swimmer.position.z;
    const hc_camera camera = hc_sea_shot_in(sea, &rig.view).camera;
    const hc_camera_matrices matrices = hc_view_matrices(&rig.view, &camera);
    const hc_vec4 clip = hc_mat4_project(&matrices.view_projection, sea->swimmer.position);
    ck_assert_float_lt(100.0f * (1.0f - clip.y / clip.w), 200 - 44 - 20);
    hc_rig_stop(&rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_autopilot_swims_the_course_and_long_ones_lie_in_open_water, 0,
                        12);
    tcase_add_loop_test(tests, metres_strokes_and_time_are_those_of_a_straight_swim, 0, 2);
    tcase_add_test(tests, e_lays_and_lifts_the_buoys_and_the_best_time_is_kept);
    tcase_add_loop_test(tests, a_small_map_keeps_the_marker_above_the_hints, 0, 2);
    return "sea: the race";
}
