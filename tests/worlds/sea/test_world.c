#include <stdio.h>

#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/sea/render/camera.h"

enum {
    SECOND = HC_TICKS_PER_SECOND
};

static hc_world_rig rig;

static hc_sea_sim *start(const char *settings, uint64_t age_ticks) {
    hc_rig_start(&rig, "sea", settings, 160, 90, age_ticks);
    return rig.world;
}

static void press(hc_button button) {
    rig.tick.input.held = 1u << button;
    hc_rig_tick(&rig, 1);
    rig.tick.input.held = 0;
}

START_TEST(the_autopilot_tours_dives_and_never_runs_out_of_air) {
    char settings[64];
    snprintf(settings, sizeof settings, "preset=%s seed=%d opening=off beach-visits=off",
             hc_sea_coasts[_i], _i + 1);
    const hc_sea_sim *sea = start(settings, 0);
    const hc_sea_swimmer *swimmer = &sea->swimmer;
    float travelled = 0.0f;
    float deepest = 0.0f;
    float least_air = 1.0f;
    for (int second = 0; second < 240; second++) {
        const hc_vec3 from = swimmer->position;
        hc_rig_tick(&rig, SECOND);
        travelled += hc_v3_length(hc_v3_sub(swimmer->position, from));
        deepest = hc_minf(deepest, swimmer->position.y);
        least_air = hc_minf(least_air, swimmer->air);
    }
    ck_assert_msg(
        travelled > 190.0f && deepest < -4.0f && least_air > 0.03f && sea->pilot.dives >= 3,
        "%g m, down to %g m, air %g, %u dives", travelled, deepest, least_air, sea->pilot.dives);
    hc_rig_stop(&rig);
}
END_TEST

/* Steep shores and narrow inlets, where heading for the nearest deep water runs aground. */
START_TEST(the_autopilot_never_sticks) {
    static const char *const COASTS[] = {"preset=japan-korea seed=3",
                                         "preset=new-zealand seed=10 sea-depth=100",
                                         "preset=japan-korea seed=11 sea-depth=5"};
    const hc_sea_sim *sea = start(COASTS[_i], 0);
    for (int round = 0; round < 8; round++) {
        const hc_vec3 from = sea->swimmer.position;
        hc_rig_tick(&rig, 120 * SECOND);
        ck_assert_float_gt(hc_v3_length(hc_v3_sub(sea->swimmer.position, from)), 10.0f);
    }
    ck_assert_uint_gt(sea->pilot.dives, 8);
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(a_player_who_runs_out_of_air_is_brought_up) {
    const hc_sea_sim *sea = start("opening=off breath=10", 0);
    bool drowning = false;
    rig.tick.input = (hc_input){.held = 1u << HC_BUTTON_FORWARD | 1u << HC_BUTTON_ARROW_DOWN};
    for (int i = 0; i < 40 * SECOND && (!drowning || sea->swimmer.under); i++) {
        hc_rig_tick(&rig, 1);
        drowning |= sea->swimmer.air == 0.0f;
    }
    ck_assert(drowning && !sea->swimmer.under);
    hc_rig_stop(&rig);
}
END_TEST

static hc_sea_shot shot_of(const hc_sea_sim *sea) {
    return hc_sea_shot_of(sea, 1.78f);
}

START_TEST(the_opening_raises_the_land_and_can_be_skipped) {
    const hc_sea_sim *sea = start("", 0);
    ck_assert(shot_of(sea).progress == 0.0f && shot_of(sea).away == 1.0f);
    hc_rig_tick(&rig, 2 * SECOND);
    ck_assert(shot_of(sea).progress > 0.1f && shot_of(sea).progress < 0.9f);
    press(HC_BUTTON_JUMP);
    hc_rig_tick(&rig, SECOND);
    ck_assert(shot_of(sea).progress == 1.0f && shot_of(sea).away == 0.0f);
    hc_rig_stop(&rig);
}
END_TEST

/* Land is the part of the picture that is not blue. */
START_TEST(the_top_down_view_shows_the_mask) {
    const hc_sea_sim *sea = start("mask=taiwan opening=off", 0);
    press(HC_BUTTON_MAP);
    hc_rig_tick(&rig, 2 * SECOND);
    const hc_image *image = hc_rig_draw(&rig);
    const hc_camera camera = shot_of(sea).camera;
    const hc_camera_matrices matrices = hc_view_matrices(&rig.view, &camera);
    hc_sea_height_field field;
    ck_assert(hc_sea_height_field_make(&field, sea->settings, 1, HC_SIMD_SCALAR, 64, NULL));
    int agreed = 0;
    for (int i = 0; i < 64 * 64; i++) {
        const int row = i / 64;
        const hc_vec3 at = {16.0f * (float)(i % 64) - 504, 0, 16.0f * (float)row - 504};
        const hc_vec4 clip = hc_mat4_project(&matrices.view_projection, at);
        const uint32_t pixel = image->pixels[(int)(45 * (1 - clip.y / clip.w)) * 160 +
                                             (int)(80 * (1 + clip.x / clip.w))];
        const bool blue = (pixel & 255) > (pixel >> 16 & 255) + 30;
        agreed += blue != field.mask.land[i];
    }
    ck_assert_int_gt(agreed, 64 * 64 * 95 / 100);
    hc_sea_height_field_release(&field);
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(the_exported_mesh_is_the_terrain_that_is_swum_over) {
    const hc_sea_sim *sea = start("opening=off", 0);
    hc_builder mesh = {0};
    hc_rig_export(&rig, &mesh);
    int on_terrain = 0;
    for (size_t face = 0; face < mesh.face_count; face++) {
        hc_vec3 middle = {0};
        for (size_t i = 0; i < 3; i++) {
            middle = hc_v3_add_scaled(
                middle, hc_v3_load(mesh.positions + 3 * mesh.indices[3 * face + i]), 1.0f / 3);
        }
        on_terrain += fabsf(hc_sea_ground_height(&sea->terrain, middle) - middle.y) < 1e-3f;
    }
    ck_assert_int_ge(on_terrain, 2 * HC_SEA_CELLS * HC_SEA_CELLS);
    hc_builder_release(&mesh);
    hc_rig_stop(&rig);
}
END_TEST

static double liveliness(uint64_t age_ticks, int seconds) {
    start("opening=off", age_ticks);
    hc_rig_tick(&rig, seconds * SECOND);
    double sum = 0.0;
    for (int i = 0; i < 8; i++) {
        const double change = hc_rig_step_change(&rig);
        ck_assert_double_gt(change, 0.05);
        sum += change;
    }
    hc_rig_stop(&rig);
    return sum;
}

START_TEST(it_is_as_smooth_after_thirty_days) {
    const double young = liveliness(0, _i ? 20 : 2);
    const double old = liveliness(30ull * 24 * 3600 * SECOND, _i ? 20 : 2);
    ck_assert_msg(old > 0.6 * young && old < 1.6 * young, "%g, then %g", young, old);
}
END_TEST

START_TEST(a_frame_does_not_depend_on_those_drawn_before) {
    uint64_t hashes[2];
    for (int drawing = 0; drawing < 2; drawing++) {
        start("", 0);
        for (int i = 0; i < 20; i++) {
            hc_rig_set(&rig, i < 15 ? "kelp=1" : "kelp=0.2");
            hc_rig_tick(&rig, 90);
            hashes[drawing] = drawing || i == 19 ? hc_image_hash(hc_rig_draw(&rig)) : 0;
        }
        hc_rig_stop(&rig);
    }
    ck_assert_uint_eq(hashes[0], hashes[1]);
}
END_TEST

START_TEST(extreme_settings_are_safe) {
    hc_rig_try_extremes("sea", _i, "", "");
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_autopilot_tours_dives_and_never_runs_out_of_air, 0, 4);
    tcase_add_loop_test(tests, the_autopilot_never_sticks, 0, 3);
    tcase_add_test(tests, a_player_who_runs_out_of_air_is_brought_up);
    tcase_add_test(tests, the_opening_raises_the_land_and_can_be_skipped);
    tcase_add_test(tests, the_top_down_view_shows_the_mask);
    tcase_add_test(tests, the_exported_mesh_is_the_terrain_that_is_swum_over);
    tcase_add_loop_test(tests, it_is_as_smooth_after_thirty_days, 0, 2);
    tcase_add_test(tests, a_frame_does_not_depend_on_those_drawn_before);
    tcase_add_loop_test(tests, extreme_settings_are_safe, 0, 6);
    return "sea: the world";
}
