#include "base/memory.h"
#include "support/suite.h"
#include "worlds/sea/sim/wake.h"

enum {
    SECOND = HC_TICKS_PER_SECOND
};

static hc_sea_terrain *terrain;
static hc_sea_settings settings;
static hc_sea_swimmer swimmer;

/* Open water, 200 m deep. */
static void set_up(void) {
    terrain = hc_allocate(1, sizeof *terrain, NULL);
    ck_assert(terrain);
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        terrain->after[i] = -200.0f;
    }
    settings = (hc_sea_settings){.mass = 67, .breath = 20};
    swimmer = hc_sea_swimmer_afloat(hc_v3(0, 0, 0), 0, &settings);
}

static void tear_down(void) {
    free(terrain);
}

static void swim(hc_sea_controls controls, int ticks) {
    for (int i = 0; i < ticks; i++) {
        hc_sea_swimmer_tick(&swimmer, &controls, terrain, &settings);
    }
}

START_TEST(a_hand_drags_by_equation_6) {
    const hc_vec3 palm = {0, 0, 1};
    const hc_vec3 face_on = hc_sea_hand_drag(palm, palm);
    ck_assert(face_on.x == 0 && face_on.y == 0);
    ck_assert_float_eq_tol(face_on.z, -57.5f, 1e-4f);
    /* 2 m/s at 60 degrees: four times the force, halved, against the motion. */
    const hc_vec3 velocity = {sqrtf(3), 0, 1};
    const hc_vec3 slanted = hc_sea_hand_drag(velocity, palm);
    ck_assert_float_eq_tol(hc_v3_length(slanted), 115.0f, 1e-3f);
    ck_assert_float_eq_tol(hc_v3_dot(slanted, velocity), -230.0f, 1e-3f);
    ck_assert_float_eq(hc_v3_length(hc_sea_hand_drag(hc_v3(3, 0, 0), palm)), 0);
    ck_assert_float_eq(hc_v3_length(hc_sea_hand_drag(hc_v3(0, 1, -3), palm)), 0);
    ck_assert_float_eq(hc_v3_length(hc_sea_hand_drag(hc_v3(0, 0, 0), palm)), 0);
}
END_TEST

START_TEST(buoyancy_follows_equation_7) {
    ck_assert_float_eq_tol(hc_sea_buoyancy(0), 686.0f, 1e-3f);
    ck_assert_float_eq_tol(hc_sea_buoyancy(-40), 686.0f, 1e-3f);
    ck_assert_float_eq_tol(hc_sea_buoyancy(0.875f), 343.0f, 1e-3f);
    ck_assert_float_eq(hc_sea_buoyancy(2), 0);
}
END_TEST

START_TEST(a_resting_swimmer_settles_where_weight_meets_buoyancy) {
    settings.mass = 60.0f + 3.0f * (float)_i;
    swimmer.position.y = _i % 2 ? -2.0f : 1.0f;
    swim((hc_sea_controls){0}, 90 * SECOND);
    ck_assert_float_eq_tol(swimmer.position.y, 1.75f * (1.0f - settings.mass / 70.0f), 1e-3f);
    ck_assert_float_lt(hc_v3_length(swimmer.velocity), 1e-3f);
}
END_TEST

START_TEST(looking_about_gives_no_thrust) {
    swim((hc_sea_controls){.turn = 0.01f, .tilt = -0.002f}, 10 * SECOND);
    ck_assert_float_lt(hc_v3_length(swimmer.velocity), 1e-3f);
}
END_TEST

/* The speed ahead, after ten seconds. */
static const struct {
    hc_sea_controls controls;
    float least, most;
} PACES[] = {{{.stroke = HC_SEA_STROKE_BREAST}, 0.7f, 0.95f},
             {{.stroke = HC_SEA_STROKE_BREAST, .kick = true}, 0.95f, 1.2f},
             {{.stroke = HC_SEA_STROKE_CRAWL}, 1.2f, 1.7f},
             {{.stroke = HC_SEA_STROKE_BACK}, -0.6f, -0.2f},
             {{.kick = true}, 0.5f, 0.9f}};

START_TEST(strokes_go_straight_at_a_human_pace) {
    swim(PACES[_i].controls, 10 * SECOND);
    const float from = swimmer.position.z;
    swim(PACES[_i].controls, 10 * SECOND);
    const float speed = (from - swimmer.position.z) / 10.0f;
    ck_assert_msg(speed > PACES[_i].least && speed < PACES[_i].most, "%g m/s", speed);
    ck_assert_float_lt(fabsf(swimmer.yaw), 0.3f);
    ck_assert(!swimmer.under);
}
END_TEST

START_TEST(one_arm_turns_away_from_its_side) {
    const float steer = _i ? 1.0f : -1.0f;
    for (int i = 0; i < 3 * SECOND; i++) {
        swim((hc_sea_controls){.steer = steer}, 1);
        ck_assert_float_eq(hc_v3_length(swimmer.limbs.arms[_i].hand.velocity), 0);
    }
    ck_assert_float_lt(swimmer.yaw * steer, -0.5f);
}
END_TEST

START_TEST(sticks_place_the_hands_and_only_their_motion_propels) {
    swim((hc_sea_controls){.sticks = {{-1, 0}, {0, 1}}}, 60 * SECOND);
    const hc_sea_arm *arms = swimmer.limbs.arms;
    ck_assert(arms[HC_SEA_LEFT].hand.position.x < -0.45f &&
              arms[HC_SEA_RIGHT].hand.position.z < -0.55f);
    ck_assert_float_lt(hc_v3_length(swimmer.velocity), 0.01f);
    swimmer.position = hc_v3(0, swimmer.position.y, 0);
    swimmer.yaw = 0;
    for (int i = 0; i < 20; i++) {
        const float way = i % 2 ? -1.0f : 1.0f;
        swim((hc_sea_controls){.sticks = {{0, way}, {0, way}}}, SECOND / 2);
    }
    ck_assert_float_lt(swimmer.position.z, -5.0f);
}
END_TEST

/* Down into a bed that shelves up to a beach at z = -60, and on against that. */
START_TEST(the_bed_and_the_beach_stop_the_swimmer) {
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        terrain->after[i] = hc_maxf(-0.15f * (hc_sea_grid_m(i / HC_SEA_SIDE) + 60.0f), -9.0f);
    }
    terrain->seed = _i;
    swimmer.pitch = -0.9f;
    swimmer.yaw = 0.2f * (float)_i;
    float least_gap = 9.0f;
    for (int i = 0; i < 240 * SECOND; i++) {
        swim((hc_sea_controls){.stroke = HC_SEA_STROKE_CRAWL}, 1);
        const hc_vec3 at = swimmer.position;
        least_gap = hc_minf(least_gap, at.y - hc_sea_solid_height(terrain, at));
    }
    ck_assert_float_eq_tol(least_gap, HC_SEA_SWIMMER_CLEARANCE_M, 0.05f);
    ck_assert_float_eq_tol(swimmer.position.z, -55.0f, 0.5f);
}
END_TEST

static unsigned sounds_of(hc_sea_wake *wake, hc_sea_controls controls, int ticks) {
    unsigned heard = 0;
    for (int i = 0; i < ticks; i++) {
        hc_cues cues = {0};
        swim(controls, 1);
        hc_sea_wake_tick(wake, &swimmer, &cues);
        for (size_t c = 0; c < cues.count; c++) {
            heard |= 1u << cues.items[c].sound;
        }
    }
    return heard;
}

START_TEST(a_dive_is_heard_and_seen_and_costs_air) {
    static hc_sea_wake wake;
    const hc_sea_controls stroke = {.stroke = HC_SEA_STROKE_BREAST};
    ck_assert_uint_eq(sounds_of(&wake, (hc_sea_controls){0}, SECOND), 0);
    ck_assert_uint_eq(sounds_of(&wake, stroke, 3 * SECOND) & ~(1u << HC_SOUND_SPLASH),
                      1u << HC_SOUND_SLOSH);
    swimmer.pitch = -0.8f;
    unsigned heard = 0;
    while (!swimmer.under) {
        heard = sounds_of(&wake, stroke, 1);
    }
    ck_assert(heard >> HC_SOUND_SPLASH & 1);
    ck_assert(sounds_of(&wake, stroke, 10 * SECOND) >> HC_SOUND_BUBBLES & 1);
    ck_assert_float_eq_tol(swimmer.air, 0.5f, 0.01f);
    int bubbles = 0;
    for (int i = 0; i < HC_SEA_MAX_BUBBLES; i++) {
        bubbles += wake.bubbles[i].radius > 0.0f && wake.bubbles[i].position.y < 0.0f;
    }
    ck_assert_int_gt(bubbles, 5);
    swimmer.pitch = 0.8f;
    while (swimmer.under) {
        heard = sounds_of(&wake, stroke, 1);
    }
    ck_assert(heard >> HC_SOUND_GASP & 1);
    const hc_water_ring *ring = &wake.rings[(wake.next_ring - 1) % HC_MAX_WATER_RINGS];
    ck_assert(ring->strength > 0.5f && fabsf(ring->z - swimmer.position.z) < 1.2f);
    swim(stroke, 3 * SECOND);
    ck_assert_float_eq(swimmer.air, 1.0f);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_hand_drags_by_equation_6);
    tcase_add_test(tests, buoyancy_follows_equation_7);
    tcase_add_loop_test(tests, a_resting_swimmer_settles_where_weight_meets_buoyancy, 0, 4);
    tcase_add_test(tests, looking_about_gives_no_thrust);
    tcase_add_loop_test(tests, strokes_go_straight_at_a_human_pace, 0, HC_COUNT(PACES));
    tcase_add_loop_test(tests, one_arm_turns_away_from_its_side, 0, HC_SEA_SIDES);
    tcase_add_test(tests, sticks_place_the_hands_and_only_their_motion_propels);
    tcase_add_loop_test(tests, the_bed_and_the_beach_stop_the_swimmer, 0, 4);
    tcase_add_test(tests, a_dive_is_heard_and_seen_and_costs_air);
    return "sea: swimming";
}
