/* The airship and its camera, and the world as a whole. */
#include "base/random.h"
#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/ring/art/models.h"
#include "worlds/ring/sim/sim.h"

#define THIRTY_DAYS (UINT64_C(30) * 86400 * HC_TICKS_PER_SECOND)

typedef struct fixture {
    hc_ring_settings settings;
    hc_ring_sim sim;
} fixture;

static void set_out(fixture *trip, float speed) {
    trip->settings = (hc_ring_settings){
        .speed = speed, .height_scale = 50, .camera = HC_RING_BEHIND_SHIP, .day_seconds = 120};
    hc_ring_sim_init(&trip->sim, &(hc_world_setup){.settings = &trip->settings});
}

static void fly(fixture *trip, hc_input input, int ticks) {
    for (int i = 0; i < ticks; i++) {
        hc_ring_sim_tick(&trip->sim,
                         &(hc_tick){.number = trip->sim.flight.ticks + 1, .input = input});
    }
}

START_TEST(it_gathers_way_banks_and_coasts_to_rest) {
    const hc_input rights[] = {{.held = 1 << HC_BUTTON_ARROW_RIGHT},
                               {.held = 1 << HC_BUTTON_RIGHT},
                               {.axes[HC_AXIS_LEFT_X] = HC_AXIS_FULL}};
    fixture trip;
    set_out(&trip, 20);
    fly(&trip, rights[_i], 15);
    const float early = trip.sim.flight.position.x;
    fly(&trip, rights[_i], 15);
    ck_assert(early > 0);
    ck_assert_float_eq_tol(trip.sim.flight.position.x / early, 4,
                           0.2); /* as the square of the time */

    const hc_mat4 place = hc_ring_ship_matrix(&trip.sim);
    ck_assert_float_gt(hc_mat4_direction(&place, hc_v3(0, 1, 0)).x, 0.1f);
    ck_assert_float_gt(hc_mat4_direction(&place, hc_v3(0, 0, -1)).x, 0.1f);

    const float released = trip.sim.flight.position.x;
    fly(&trip, (hc_input){0}, 200);
    ck_assert(trip.sim.flight.position.x > released + 3 && trip.sim.flight.drift == 0);
    ck_assert_float_eq_tol(trip.sim.flight.bank, 0, 1e-3);
}
END_TEST

static float eye_distance(const fixture *trip) {
    return hc_v3_length(
        hc_v3_sub(hc_ring_camera_view(&trip->sim, 1).eye, trip->sim.flight.position));
}

START_TEST(the_camera_pulls_back_with_speed) {
    fixture trip;
    set_out(&trip, 20);
    const float cruising = eye_distance(&trip);
    fly(&trip, (hc_input){.held = 1 << HC_BUTTON_FORWARD}, 300);
    ck_assert_float_gt(trip.sim.flight.speed, 55);
    ck_assert_float_gt(eye_distance(&trip), 1.1f * cruising);
}
END_TEST

START_TEST(no_hand_loses_the_ship_from_the_picture) {
    hc_random random = {_i};
    fixture trip;
    set_out(&trip, 20);
    trip.settings.camera = _i % 4;
    trip.settings.terrain.regions = _i / 4 ? HC_RING_REGIONS_ON : HC_RING_REGIONS_OFF;
    for (int i = 0; i < 300; i++) {
        hc_input input = {.held = hc_random_below(&random, 256)};
        input.look_x = (int16_t)hc_random_range(&random, -30, 30);
        input.wheel = (int16_t)hc_random_range(&random, -2, 2);
        fly(&trip, input, 1 + hc_random_below(&random, 120));
        const hc_camera camera = hc_ring_camera_view(&trip.sim, 16.0f / 9);
        const hc_camera_matrices seen =
            hc_view_matrices(&(hc_view){.width = 16, .height = 9}, &camera);
        const hc_vec4 ship = hc_mat4_project(&seen.view_projection, trip.sim.flight.position);
        ck_assert_msg(hc_maxf(fabsf(ship.x), fabsf(ship.y)) < 0.9f * ship.w, "%g, %g after %d",
                      ship.x / ship.w, ship.y / ship.w, i);
    }
}
END_TEST

START_TEST(no_hand_flies_ship_or_eye_into_the_terrain) {
    hc_random random = {_i};
    fixture trip;
    set_out(&trip, 100);
    trip.settings.height_scale = 100;
    trip.settings.breath_rate = _i % 2;
    trip.settings.terrain.regions = _i / 2 ? HC_RING_REGIONS_ON : HC_RING_REGIONS_OFF;
    for (int i = 0; i < 400; i++) {
        hc_input input = {.held = hc_random_below(&random, 256)};
        input.look_x = (int16_t)hc_random_range(&random, -30, 30);
        input.wheel = (int16_t)hc_random_range(&random, -2, 2);
        fly(&trip, input, 1 + hc_random_below(&random, 90));
        const hc_vec3 ship = trip.sim.flight.position;
        const hc_vec3 eye = hc_ring_unbend(hc_ring_camera_view(&trip.sim, 1).eye);
        ck_assert_float_le(fabsf(ship.x), HC_RING_STEERING_ROOM);
        ck_assert_float_ge(ship.y - HC_AIRSHIP_DRAUGHT,
                           hc_ring_max_height(&trip.settings, &trip.sim.breath, ship.x) - 1e-3f);
        ck_assert(fabsf(eye.x) > HC_RING_HALF_WIDTH ||
                  eye.y > hc_ring_max_height(&trip.settings, &trip.sim.breath, eye.x));
    }
}
END_TEST

/* If it climbed too late, the bound would shove it up. */
START_TEST(it_climbs_out_of_the_lane_without_a_jolt) {
    fixture trip;
    set_out(&trip, 20);
    trip.settings.terrain.regions = HC_RING_REGIONS_ON;
    float step = 0;
    for (int i = 0; i < 1200; i++) {
        const float height = trip.sim.flight.position.y;
        fly(&trip, (hc_input){.held = 1 << (i / 300 % 2 ? HC_BUTTON_LEFT : HC_BUTTON_RIGHT)}, 1);
        ck_assert_float_eq_tol(trip.sim.flight.position.y - height, step, 0.08);
        step = trip.sim.flight.position.y - height;
    }
}
END_TEST

START_TEST(the_whole_ship_is_in_a_picture_of_any_shape) {
    static const float aspects[] = {9.0f / 21, 9.0f / 16, 3.0f / 4, 1, 5.0f / 4, 16.0f / 9};
    hc_builder models[HC_RING_MODELS] = {{0}};
    ck_assert(hc_airship_build(models, NULL));
    const hc_builder *body = &models[HC_AIRSHIP_BODY];
    fixture trip;
    set_out(&trip, 20);
    trip.settings.camera = HC_RING_ROAMING;
    trip.settings.terrain.regions = HC_RING_REGIONS_ON;
    float furthest = 0;
    for (uint32_t tick = 1; tick < 240 * HC_TICKS_PER_SECOND; tick++) {
        hc_ring_sim_tick(&trip.sim, &(hc_tick){.number = tick, .idle_ticks = UINT16_MAX});
        if (tick % 120) {
            continue;
        }
        const hc_camera camera = hc_ring_camera_view(&trip.sim, aspects[_i]);
        const hc_mat4 to_clip = hc_camera_matrix(&camera, aspects[_i]);
        const hc_mat4 place = hc_ring_ship_matrix(&trip.sim);
        for (size_t i = 0; i < body->vertex_count; i++) {
            const hc_vec3 at = hc_mat4_point(&place, hc_v3_load(body->positions + 3 * i));
            const hc_vec3 clip = hc_mat4_point(&to_clip, at);
            const float *m = to_clip.m;
            const float w = m[3] * at.x + m[7] * at.y + m[11] * at.z + m[15];
            furthest = hc_maxf(furthest, hc_maxf(fabsf(clip.x), fabsf(clip.y)) / w);
        }
    }
    ck_assert_msg(furthest > 0.3f && furthest < 0.95f, "it reaches %g of the way out", furthest);
    for (int i = 0; i < HC_RING_MODELS; i++) {
        hc_builder_release(&models[i]);
    }
}
END_TEST

static double mean_height_change(const hc_builder *a, const hc_builder *b) {
    double sum = 0;
    for (size_t i = 0; i < a->vertex_count; i++) {
        sum += hc_v3_length(
            hc_v3_sub(hc_v3_load(a->positions + 3 * i), hc_v3_load(b->positions + 3 * i)));
    }
    return sum / a->vertex_count;
}

START_TEST(music_moves_the_land_and_silence_rests_it) {
    hc_world_rig rig;
    hc_builder land[3] = {{0}};
    hc_rig_start(&rig, "ring", "speed=0", 8, 8, 0);
    for (int i = 0; i < 3; i++) {
        hc_rig_play(&rig, i == 1);
        hc_rig_tick(&rig, 200);
        hc_rig_export(&rig, &land[i]);
    }
    ck_assert_double_gt(mean_height_change(&land[0], &land[1]), 0.3);
    ck_assert(mean_height_change(&land[0], &land[2]) == 0);
    for (int i = 0; i < 3; i++) {
        hc_builder_release(&land[i]);
    }
    hc_rig_stop(&rig);
}
END_TEST

static double mean_green(const hc_image *image) {
    double sum = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        sum += image->pixels[i] >> 8 & 255;
    }
    return sum / (image->width * image->height);
}

/* A whole day and night, with no jump where the moon takes over from the sun. */
START_TEST(the_cycle_turns_smoothly) {
    hc_world_rig rig;
    hc_rig_start(&rig, "ring", "lighting=cycle day-seconds=20 speed=0 camera=behind", 64, 36, 0);
    hc_rig_tick(&rig, 180);
    const double noon = mean_green(hc_rig_draw(&rig));
    hc_rig_tick(&rig, 290);
    for (int i = 0; i < 20; i++) {
        ck_assert_double_lt(hc_rig_step_change(&rig), 1.5);
    }
    hc_rig_tick(&rig, 290);
    ck_assert_double_lt(mean_green(hc_rig_draw(&rig)), noon - 5);
    hc_rig_stop(&rig);
}
END_TEST

/* Across the arrival of a new chunk: nothing pops, and nothing stalls. */
START_TEST(it_moves_evenly_at_any_age) {
    hc_world_rig rig;
    hc_rig_start(&rig, "ring", "camera=chase speed=60 breath-rate=0.5", 160, 90, _i * THIRTY_DAYS);
    hc_rig_tick(&rig, 120);
    double last = hc_rig_step_change(&rig);
    for (int i = 0; i < 26; i++) {
        const double change = hc_rig_step_change(&rig);
        ck_assert_msg(change > 0.8 * last && change < 1.25 * last, "%g after %g", change, last);
        last = change;
    }
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(extreme_settings_are_safe) {
    hc_rig_try_extremes("ring", _i, "", "");
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, no_hand_loses_the_ship_from_the_picture, 0, 8);
    tcase_add_loop_test(tests, it_gathers_way_banks_and_coasts_to_rest, 0, 3);
    tcase_add_test(tests, the_camera_pulls_back_with_speed);
    tcase_add_loop_test(tests, no_hand_flies_ship_or_eye_into_the_terrain, 0, 4);
    tcase_add_loop_test(tests, the_whole_ship_is_in_a_picture_of_any_shape, 0, 6);
    tcase_add_test(tests, music_moves_the_land_and_silence_rests_it);
    tcase_add_test(tests, it_climbs_out_of_the_lane_without_a_jolt);
    tcase_add_test(tests, the_cycle_turns_smoothly);
    tcase_add_loop_test(tests, it_moves_evenly_at_any_age, 0, 2);
    tcase_add_loop_test(tests, extreme_settings_are_safe, 0, 10);
    return "ring flight";
}
