#include <stdlib.h>

#include "support/dig_rig.h"
#include "support/suite.h"
#include "worlds/dig/sim/brush.h"

#define STANDING (HC_DIG_FLAT_FLOOR + HC_DIG_EYE_HEIGHT)

static hc_dig_rig *flat_rig(void) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_rig_flat(rig);
    return rig;
}

static void hold(hc_dig_rig *rig, uint32_t buttons, int ticks) {
    hc_dig_rig_play(rig, (hc_input){.held = buttons}, ticks);
}

static bool heard(const hc_dig_rig *rig, int sound) {
    return rig->sounds >> sound & 1;
}

static void catch_sphere(hc_dig_rig *rig) {
    rig->sim.sphere.centre = hc_v3_add(rig->sim.player.eye, hc_v3(0, -1, 1));
    hold(rig, 0, 1);
}

START_TEST(running_has_momentum_on_keys_arrows_and_stick) {
    const hc_input ways[] = {{.held = HC_DIG_HOLD(FORWARD)},
                             {.held = HC_DIG_HOLD(ARROW_UP)},
                             {.axes = {[HC_AXIS_LEFT_Y] = HC_AXIS_FULL}}};
    hc_dig_rig *rig = flat_rig();
    const hc_dig_player *player = &rig->sim.player;
    hc_dig_rig_play(rig, ways[_i], 3);
    ck_assert(player->velocity.z < 0 && player->velocity.z > -HC_DIG_RUN_SPEED / 2);
    hc_dig_rig_play(rig, ways[_i], 60);
    ck_assert_float_eq_tol(player->velocity.z, -HC_DIG_RUN_SPEED, 0.1f);
    hold(rig, 0, 3);
    ck_assert_float_lt(player->velocity.z, -HC_DIG_RUN_SPEED / 2);
    hold(rig, 0, 90);
    ck_assert_float_eq_tol(hc_v3_length(player->velocity), 0, 0.01f);
    ck_assert_float_eq_tol(player->eye.y, STANDING, 0.05f);
    free(rig);
}
END_TEST

START_TEST(mouse_and_stick_look_the_way_they_are_moved) {
    const hc_input right_and_up[] = {{.look_x = 9, .look_y = -9},
                                     {.axes = {[HC_AXIS_RIGHT_X] = 90, [HC_AXIS_RIGHT_Y] = 90}}};
    hc_dig_rig *rig = flat_rig();
    rig->settings.invert_look = _i / 2;
    hc_dig_rig_play(rig, right_and_up[_i % 2], 10);
    const hc_vec3 ahead = hc_dig_heading(rig->sim.player.yaw, rig->sim.player.pitch);
    ck_assert(ahead.x > 0.1f && (_i / 2 ? -ahead.y : ahead.y) > 0.1f);
    free(rig);
}
END_TEST

START_TEST(a_jump_clears_the_players_height_and_needs_footing) {
    hc_dig_rig *rig = flat_rig();
    float peak = 0;
    for (int tick = 0; tick < 50; tick++) {
        hold(rig, tick % 2 ? 0 : HC_DIG_HOLD(JUMP), 1);
        peak = hc_maxf(peak, rig->sim.player.eye.y - STANDING);
    }
    ck_assert(peak > HC_DIG_EYE_HEIGHT && peak < 1.5f * HC_DIG_EYE_HEIGHT);
    hold(rig, 0, 60);
    ck_assert(rig->sim.player.grounded);
    free(rig);
}
END_TEST

START_TEST(a_glide_goes_far_and_a_fall_does_not) {
    hc_dig_rig *rig = flat_rig();
    hc_dig_player *player = &rig->sim.player;
    *player = (hc_dig_player){.eye = {100, STANDING + 20, 190}};
    for (int tick = 0; tick < 900 && !player->grounded; tick++) {
        hold(rig, HC_DIG_HOLD(FORWARD) | (_i ? HC_DIG_HOLD(JUMP) : 0), 1);
    }
    ck_assert(player->grounded);
    ck_assert(_i ? 190 - player->eye.z > 100 : 190 - player->eye.z < 20);
    ck_assert(heard(rig, HC_SOUND_THUD) == !_i);
    free(rig);
}
END_TEST

START_TEST(the_rope_swings_the_player_under_its_anchor_and_comes_loose_when_dug) {
    hc_dig_rig *rig = flat_rig();
    hc_dig_player *player = &rig->sim.player;
    hc_dig_rig_block(rig, hc_v3(70, 70, 10), hc_v3(130, 76, 80));
    player->pitch = 0.74f;
    hold(rig, HC_DIG_HOLD(GRAB), 1);
    ck_assert(player->hooked && heard(rig, HC_SOUND_ROPE));
    ck_assert_float_eq_tol(player->anchor.y, 70, 0.1f);
    float least_z = 100;
    for (int tick = 0; tick < 900; tick++) {
        const float length = player->rope_length;
        hold(rig, HC_DIG_HOLD(GRAB), 1);
        least_z = hc_minf(least_z, player->eye.z);
        ck_assert_float_lt(hc_v3_length(hc_v3_sub(player->eye, player->anchor)), length + 1.5f);
    }
    ck_assert_float_lt(least_z, player->anchor.z - 2);
    ck_assert_float_lt(hc_v3_length(hc_v3_sub(player->eye, player->anchor)), 9);
    player->pitch = 0; /* at nothing, or it would throw again */
    for (int i = 0; i < 20; i++) {
        hc_dig_brush(&rig->sim.field, &(hc_dig_stroke){player->anchor, 4, -1, player->eye});
    }
    hold(rig, HC_DIG_HOLD(GRAB), 2);
    ck_assert(!player->hooked);
    free(rig);
}
END_TEST

START_TEST(water_floats_the_player_who_can_jump_out) {
    hc_dig_rig *rig = flat_rig();
    const hc_dig_player *player = &rig->sim.player;
    rig->settings.water_level = 35;
    hold(rig, 0, 240);
    ck_assert(player->swimming && heard(rig, HC_SOUND_SLOSH));
    ck_assert(player->eye.y > 36 && player->eye.y < 38);
    hold(rig, HC_DIG_HOLD(JUMP), 25);
    ck_assert_float_gt(player->eye.y, 35 + HC_DIG_EYE_HEIGHT + 2);
    free(rig);
}
END_TEST

START_TEST(left_builds_and_right_digs_round_the_aim_only) {
    hc_dig_rig *rig = flat_rig();
    const hc_dig_field *field = &rig->sim.field;
    rig->sim.player.pitch = -0.2f;
    hold(rig, 0, 1);
    const hc_vec3 aim = rig->sim.aim;
    ck_assert_float_eq_tol(aim.z, 100 - HC_DIG_EYE_HEIGHT / tanf(0.2f), 0.2f);
    const float before = hc_dig_density(field, aim);
    hold(rig, _i ? HC_DIG_HOLD(PRIMARY) : HC_DIG_HOLD(SECONDARY), 1);
    float last = INFINITY;
    for (int step = 0; step < 3; step++) { /* softer with distance */
        const float change =
            (hc_dig_density(field, hc_v3(aim.x + 2 * step, aim.y, aim.z)) - before) * (_i ? 1 : -1);
        ck_assert(change > 0 && change < last);
        last = change;
    }
    ck_assert_float_eq(hc_dig_density(field, hc_v3(aim.x + 8, aim.y, aim.z)), before);
    hold(rig, _i ? HC_DIG_HOLD(PRIMARY) : HC_DIG_HOLD(SECONDARY), 20);
    ck_assert(heard(rig, _i ? HC_SOUND_BUILD : HC_SOUND_DIG));
    free(rig);
}
END_TEST

START_TEST(a_sphere_scores_and_the_next_is_elsewhere_but_rock_hides_one) {
    hc_dig_rig *rig = flat_rig();
    hc_dig_sim *sim = &rig->sim;
    sim->sphere = (hc_dig_sphere){HC_DIG_SPHERE_BURIED, .centre = {100, HC_DIG_FLAT_FLOOR - 4, 95}};
    hold(rig, 0, 60);
    ck_assert_int_eq(sim->progress.scores.found, 0);
    sim->player.pitch = -1.0f;
    hold(rig, HC_DIG_HOLD(SECONDARY), 70);
    ck_assert_int_eq(sim->progress.scores.found, 1);
    ck_assert(heard(rig, HC_SOUND_CHIME));
    ck_assert_float_gt(hc_v3_length(hc_v3_sub(sim->sphere.centre, sim->player.eye)),
                       HC_DIG_PICKUP_RANGE);
    free(rig);
}
END_TEST

START_TEST(a_race_is_wound_up_by_spheres_runs_out_and_keeps_its_best) {
    hc_dig_rig *rig = flat_rig();
    const hc_dig_race *race = &rig->sim.race;
    rig->settings.race_time = 10;
    hold(rig, HC_DIG_HOLD(USE), 1);
    for (int i = 0; i < 2; i++) {
        hold(rig, 0, 500);
        catch_sphere(rig);
    }
    ck_assert(race->score == 2 && race->record && race->ticks_allowed == 552);
    hold(rig, 0, 552);
    ck_assert_int_gt(race->result_ticks, 0);
    catch_sphere(rig); /* too late */
    ck_assert_int_eq(race->score, 2);
    hold(rig, 0, HC_DIG_RESULT_TICKS);
    catch_sphere(rig);
    ck_assert(race->score == 1 && !race->record && rig->sim.progress.scores.best == 2);
    hold(rig, HC_DIG_HOLD(USE), 1);
    ck_assert(!race->running && rig->sim.progress.scores.found == 0);
    free(rig);
}
END_TEST

START_TEST(the_autopilot_uses_every_skill_and_keeps_its_face_out_of_the_dirt) {
    hc_dig_rig *rig = hc_dig_rig_create();
    const hc_dig_sim *sim = &rig->sim;
    int runs = 0, digs = 0, builds = 0, swings = 0, glides = 0, blocked = 0;
    const int ticks = 120 * HC_TICKS_PER_SECOND;
    hc_dig_rig_island(rig, 1 + _i);
    for (int tick = 0; tick < ticks; tick++) {
        hc_dig_rig_wait(rig, 1);
        runs += sim->player.grounded && hc_v3_length(sim->player.velocity) > 10;
        digs += sim->intent.dig;
        builds += sim->intent.build;
        swings += sim->player.hooked;
        glides += sim->player.gliding;
        blocked += hc_dig_view_blockage(&sim->field, &sim->player) > 0.7f;
    }
    ck_assert(runs > 60 && digs > 30 && builds > 30 && swings > 60 && glides > 60);
    ck_assert_int_ge(sim->autopilot_scores.found, 12);
    ck_assert_int_eq(sim->progress.scores.found, 0);
    ck_assert_int_lt(blocked, ticks / 50);
    free(rig);
}
END_TEST

START_TEST(the_autopilot_returns_but_leaves_a_persons_work_alone) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_sim *sim = &rig->sim;
    rig->settings.autopilot_after = 2;
    hc_dig_rig_island(rig, 1);
    hc_dig_rig_play(rig, (hc_input){.held = HC_DIG_HOLD(PRIMARY), .look_y = 20}, 30);
    hc_dig_rig_wait(rig, 120);
    ck_assert(!sim->on_autopilot);
    const hc_dig_progress progress = sim->progress;
    const uint64_t revision = sim->field.revision;
    hc_dig_rig_wait(rig, 4800);
    ck_assert(sim->on_autopilot && sim->field.revision == revision);
    ck_assert_int_ge(sim->autopilot_scores.found, 8);
    ck_assert(sim->progress.eye.x == progress.eye.x &&
              sim->progress.scores.found == progress.scores.found);
    hold(rig, HC_DIG_HOLD(FORWARD), 1);
    ck_assert(!sim->on_autopilot);
    rig->settings.autopilot_after = 0;
    hc_dig_rig_wait(rig, 300);
    ck_assert(!sim->on_autopilot);
    free(rig);
}
END_TEST

START_TEST(the_autopilots_own_work_heals) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_sim *sim = &rig->sim;
    hc_dig_rig_island(rig, 2);
    for (int tick = 0; tick < 20000 && !sim->intent.build; tick++) {
        hc_dig_rig_wait(rig, 1);
    }
    hc_dig_rig_wait(rig, 120);
    ck_assert(memcmp(sim->field.samples, sim->healing.original, HC_DIG_SAMPLES) != 0);
    for (int tick = 0; tick < HC_DIG_HEALING_DELAY_TICKS + 600; tick++) {
        hc_dig_healing_tick(&sim->healing, &sim->field, hc_v3(2, 98, 2));
    }
    ck_assert(memcmp(sim->field.samples, sim->healing.original, HC_DIG_SAMPLES) == 0);
    free(rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, running_has_momentum_on_keys_arrows_and_stick, 0, 3);
    tcase_add_loop_test(tests, mouse_and_stick_look_the_way_they_are_moved, 0, 4);
    tcase_add_test(tests, a_jump_clears_the_players_height_and_needs_footing);
    tcase_add_loop_test(tests, a_glide_goes_far_and_a_fall_does_not, 0, 2);
    tcase_add_test(tests, the_rope_swings_the_player_under_its_anchor_and_comes_loose_when_dug);
    tcase_add_test(tests, water_floats_the_player_who_can_jump_out);
    tcase_add_loop_test(tests, left_builds_and_right_digs_round_the_aim_only, 0, 2);
    tcase_add_test(tests, a_sphere_scores_and_the_next_is_elsewhere_but_rock_hides_one);
    tcase_add_test(tests, a_race_is_wound_up_by_spheres_runs_out_and_keeps_its_best);
    tcase_add_loop_test(tests, the_autopilot_uses_every_skill_and_keeps_its_face_out_of_the_dirt, 0,
                        2);
    tcase_add_test(tests, the_autopilot_returns_but_leaves_a_persons_work_alone);
    tcase_add_test(tests, the_autopilots_own_work_heals);
    return "dig play";
}
