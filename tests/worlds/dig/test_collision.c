#include <stdlib.h>

#include "support/dig_rig.h"
#include "support/suite.h"

#define PLAYS 10000
#define ISLANDS 4
#define PLAY_TICKS 36

/* By the drawn mesh, not by the field that collision uses: going up from a point in the air, one
 * meets as many ceilings as floors. */
static bool inside_mesh(hc_marcher *m, const hc_dig_field *field, hc_vec3 p) {
    const hc_volume volume = hc_dig_volume(field);
    const hc_grid_box column = {{(int)p.x, (int)p.y, (int)p.z},
                                {(int)p.x + 1, HC_DIG_HEIGHT, (int)p.z + 1}};
    /* Nudged off the lattice, on which the borders put players. */
    const double x = floorf(p.x) + 1e-4 + (p.x - floorf(p.x)) * 0.999;
    const double z = floorf(p.z) + 3e-4 + (p.z - floorf(p.z)) * 0.999;
    int floors = 0;
    if (!hc_march(m, &volume, &column, NULL)) {
        return true;
    }
    for (size_t face = 0; face < m->face_count; face++) {
        double area[3];
        double height = 0;
        for (size_t i = 0; i < 3; i++) {
            const float *a = m->positions + m->indices[face * 3 + (i + 1) % 3] * 3;
            const float *b = m->positions + m->indices[face * 3 + (i + 2) % 3] * 3;
            area[i] = (a[2] - z) * (b[0] - x) - (a[0] - x) * (b[2] - z);
            height += area[i] * m->positions[m->indices[face * 3 + i] * 3 + 1];
        }
        if ((area[0] > 0) == (area[1] > 0) && (area[1] > 0) == (area[2] > 0) &&
            height / (area[0] + area[1] + area[2]) > p.y) {
            floors += area[0] > 0 ? 1 : -1;
        }
    }
    return floors != 0;
}

static bool in_world(hc_vec3 p) {
    return p.x > 0 && p.x < HC_DIG_WIDTH && p.y > HC_DIG_BEDROCK && p.y < HC_DIG_HEIGHT &&
           p.z > 0 && p.z < HC_DIG_WIDTH;
}

static hc_vec3 random_point(hc_random *random) {
    hc_vec3 p = {hc_random_range(random, 0, HC_DIG_WIDTH)};
    p.y = hc_random_range(random, 0, HC_DIG_HEIGHT);
    p.z = hc_random_range(random, 0, HC_DIG_WIDTH);
    return hc_dig_body_confine(p);
}

/* Mostly close to rock, and half of the time at the very top speed. */
static void throw_player(hc_dig_sim *sim, hc_random *random) {
    hc_dig_player player = {0};
    do {
        player.eye = random_point(random);
    } while (!hc_dig_body_fits(&sim->field, player.eye) ||
             (hc_dig_density(&sim->field, player.eye) < -3.9f && hc_random_below(random, 16) != 0));
    player.yaw = hc_random_range(random, -HC_PI_F, HC_PI_F);
    player.pitch = hc_random_range(random, -1.5f, 1.5f);
    const float speed = hc_minf(hc_random_range(random, 0, 2), 1) * HC_DIG_TOP_SPEED;
    const hc_vec3 from = random_point(random);
    player.velocity = hc_v3_scale(hc_v3_normalize(hc_v3_sub(random_point(random), from)), speed);
    sim->player = player;
}

static hc_input random_input(hc_random *random) {
    hc_input input = {.held = (uint32_t)hc_random_next(random) & ((1u << HC_BUTTON_MAP) - 1)};
    const uint32_t tool = hc_random_below(random, 24);
    input.held |= tool == 0 ? HC_DIG_HOLD(PRIMARY) : tool == 1 ? HC_DIG_HOLD(SECONDARY) : 0;
    input.look_x = (int16_t)((int)hc_random_below(random, 81) - 40);
    input.look_y = (int16_t)((int)hc_random_below(random, 81) - 40);
    return input;
}

START_TEST(random_plays_never_end_in_rock_or_out_of_the_world) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_sim *sim = &rig->sim;
    hc_random random = {_i};
    hc_marcher marcher;
    int crashes = 0;
    int failures = 0;
    rig->settings.ruggedness = 1 + 0.6f * _i;
    hc_dig_rig_island(rig, 100 + _i);
    hc_marcher_init(&marcher);
    for (int play = 0; play < PLAYS / ISLANDS; play++) {
        hc_input input = {0};
        throw_player(sim, &random);
        for (int tick = 0; tick < PLAY_TICKS; tick++) {
            input = tick % 12 ? input : random_input(&random);
            hc_dig_rig_play(rig, input, 1);
            crashes += sim->player.impact > HC_DIG_TOP_SPEED / 2;
            failures +=
                !in_world(sim->player.eye) || hc_dig_density(&sim->field, sim->player.eye) >= 0;
        }
        failures += !hc_dig_body_fits(&sim->field, sim->player.eye) ||
                    inside_mesh(&marcher, &sim->field, sim->player.eye);
    }
    ck_assert_int_eq(failures, 0);
    ck_assert_int_gt(crashes, PLAYS / ISLANDS / 10);
    ck_assert(inside_mesh(&marcher, &sim->field, hc_v3(100.3f, 2.5f, 100.6f)));
    ck_assert_uint_eq(hc_dig_rig_measure(rig, hc_dig_whole_box()).imbalance, 0);
    hc_marcher_release(&marcher);
    free(rig);
}
END_TEST

/* One sample of the least solid value, among the emptiest: a sheet under a hundredth of a cell. */
START_TEST(the_thinnest_wall_floor_or_ceiling_stops_any_speed) {
    const int axis = _i / 2;
    const float side = _i % 2 ? 1 : -1;
    hc_dig_field *field = calloc(1, sizeof *field);
    ck_assert_ptr_nonnull(field);
    memset(field->samples, HC_DIG_AIR, sizeof field->samples);
    for (int u = 0; u <= HC_DIG_WIDTH; u++) {
        for (int v = 0; v <= (axis == 1 ? HC_DIG_WIDTH : HC_DIG_HEIGHT); v++) {
            field->samples[axis == 0   ? hc_dig_index(50, v, u)
                           : axis == 1 ? hc_dig_index(u, 50, v)
                                       : hc_dig_index(u, v, 50)] = 1;
        }
    }
    hc_random random = {_i};
    for (int i = 0; i < 60; i++) {
        float start[3] = {50.2f, 50.4f, 50.6f};
        float way[3] = {0.2f, -0.1f, 0.15f};
        start[axis] = 50 + side * hc_random_range(&random, 3, 9);
        way[axis] = -side;
        hc_vec3 velocity = hc_v3_scale(hc_v3_load(way), 10.0f + (float)(i * i) / 10);
        hc_v3_store(start, hc_dig_body_move(field, hc_v3_load(start), velocity, &velocity));
        hc_v3_store(way, velocity);
        ck_assert_float_gt((start[axis] - 50) * side, 1);
        ck_assert_float_lt((start[axis] - 50) * side, 3.5f);
        ck_assert_float_eq_tol(way[axis], 0, 0.01f);
    }
    free(field);
}
END_TEST

START_TEST(a_wall_is_slid_along) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_rig_flat(rig);
    hc_dig_rig_block(rig, hc_v3(5, 10, 80), hc_v3(195, 40, 95));
    hc_dig_rig_play(rig, (hc_input){.held = HC_DIG_HOLD(FORWARD) | HC_DIG_HOLD(RIGHT)}, 180);
    ck_assert_float_eq_tol(rig->sim.player.eye.z, 96.3f, 0.3f);
    ck_assert_float_eq_tol(rig->sim.player.velocity.x, HC_DIG_RUN_SPEED * sqrtf(0.5f), 0.2f);
    free(rig);
}
END_TEST

START_TEST(the_borders_hold) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_rig_flat(rig);
    rig->sim.player.yaw = HC_PI_F / 4 + HC_PI_F / 2 * _i;
    hc_dig_rig_play(rig, (hc_input){.held = HC_DIG_HOLD(FORWARD)}, 700);
    ck_assert_float_eq(fabsf(rig->sim.player.eye.x - 100), 98);
    ck_assert_float_eq(fabsf(rig->sim.player.eye.z - 100), 98);
    free(rig);
}
END_TEST

START_TEST(building_underfoot_lifts_the_player_to_the_top_and_no_further) {
    hc_dig_rig *rig = hc_dig_rig_create();
    const hc_dig_player *player = &rig->sim.player;
    rig->settings.brush = _i == 0 ? HC_DIG_MIN_BRUSH : _i == 1 ? 5 : HC_DIG_MAX_BRUSH;
    hc_dig_rig_flat(rig);
    hc_dig_rig_play(rig, (hc_input){.look_y = 2000}, 1);
    hc_dig_rig_play(rig, (hc_input){.held = HC_DIG_HOLD(PRIMARY)}, 120);
    ck_assert_float_gt(player->eye.y, HC_DIG_FLAT_FLOOR + 16);
    hc_dig_rig_play(rig, (hc_input){.held = HC_DIG_HOLD(PRIMARY)}, 700);
    ck_assert_float_eq_tol(player->eye.y, HC_DIG_HEIGHT - HC_DIG_HEADROOM + HC_DIG_EYE_HEIGHT,
                           0.3f);
    ck_assert(player->grounded);
    ck_assert_uint_eq(hc_dig_rig_measure(rig, hc_dig_whole_box()).imbalance, 0);
    free(rig);
}
END_TEST

START_TEST(building_under_a_ceiling_does_not_crush) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_rig_flat(rig);
    hc_dig_rig_block(rig, hc_v3(80, 30, 80), hc_v3(120, 36, 120));
    hc_dig_rig_play(rig, (hc_input){.look_y = 2000, .held = HC_DIG_HOLD(PRIMARY)}, 300);
    ck_assert_float_eq_tol(rig->sim.player.eye.y, 28.5f, 0.5f);
    ck_assert(hc_dig_body_fits(&rig->sim.field, rig->sim.player.eye));
    free(rig);
}
END_TEST

START_TEST(digging_stops_at_the_bedrock) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_rig_flat(rig);
    hc_dig_rig_play(rig, (hc_input){.look_y = 2000, .held = HC_DIG_HOLD(SECONDARY)}, 400);
    ck_assert(rig->sim.aiming && rig->sim.player.swimming);
    ck_assert_float_eq_tol(rig->sim.aim.y, HC_DIG_BEDROCK + 0.5f, 0.5f);
    free(rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, random_plays_never_end_in_rock_or_out_of_the_world, 0, ISLANDS);
    tcase_add_loop_test(tests, the_thinnest_wall_floor_or_ceiling_stops_any_speed, 0, 6);
    tcase_add_test(tests, a_wall_is_slid_along);
    tcase_add_loop_test(tests, the_borders_hold, 0, 4);
    tcase_add_loop_test(tests, building_underfoot_lifts_the_player_to_the_top_and_no_further, 0, 3);
    tcase_add_test(tests, building_under_a_ceiling_does_not_crush);
    tcase_add_test(tests, digging_stops_at_the_bedrock);
    return "dig collision";
}
