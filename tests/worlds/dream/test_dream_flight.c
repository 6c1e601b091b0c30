#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "runtime/config/config.h"
#include "runtime/config/load.h"
#include "support/drum_kit.h"
#include "support/flock_centre.h"
#include "support/suite.h"
#include "worlds/dream/sim/sim.h"
#include "worlds/list.h"

#define SECOND HC_TICKS_PER_SECOND
#define MONTH (UINT64_C(30) * 24 * 3600 * SECOND)
#define BEAT_S 1.3f

#define W (1u << HC_BUTTON_FORWARD)
#define S (1u << HC_BUTTON_BACK)
#define A (1u << HC_BUTTON_LEFT)
#define D (1u << HC_BUTTON_RIGHT)

static const char *const PRESETS[] = {"", "sunset-peaks", "ice-world", "natural-terraces", "mars"};

static hc_config config;
static hc_dream_settings *settings;
static hc_dream_sim sim;
static hc_dream_flight *const flight = &sim.flight;
static hc_tick tick;

static void set_up(void) {
    ck_assert(hc_config_load(&config, &hc_built_in_app, "dream", NULL));
    settings = config.parts[HC_WORLD_SETTINGS].values;
}

static void tear_down(void) {
    hc_config_free(&config);
}

static void use_preset(const char *name) {
    ck_assert(hc_config_set(&config, "preset", name, NULL, NULL));
    settings = config.parts[HC_WORLD_SETTINGS].values;
}

static void start(uint64_t seed, uint64_t age) {
    hc_world_setup setup = {.seed = seed, .settings = settings, .age_ticks = age};
    ck_assert(hc_simd_choose(NULL, &setup.simd, NULL));
    memset(&sim, 0, sizeof sim);
    hc_dream_sim_init(&sim, &setup);
    tick = (hc_tick){.number = age};
}

/* High over a plain, with no autopilot. */
static void start_in_the_clear(void) {
    settings->relief.exaggeration = 0;
    settings->autopilot = false;
    start(1, 0);
    flight->position.y = 700;
}

static void fly(uint32_t held, int ticks) {
    for (int i = 0; i < ticks; i++) {
        tick.number++;
        tick.pressed = held & ~tick.input.held;
        tick.input.held = held;
        hc_dream_sim_tick(&sim, &tick, BEAT_S);
    }
}

static hc_camera camera_now(void) {
    return hc_dream_camera_view(&sim.camera, flight, 16.0f / 9);
}

START_TEST(tilts_stop_at_half_a_radian_and_level_after_a_second) {
    const float up = _i & 1 ? 1 : -1;
    const float left = _i & 2 ? 1 : -1;
    start_in_the_clear();
    const float yaw = flight->yaw;
    for (int i = 0; i < 2 * SECOND; i++) {
        fly((up > 0 ? W : S) | (left > 0 ? A : D), 1);
        ck_assert(fabsf(flight->pitch.angle) <= 0.5f && fabsf(flight->bank.angle) <= 0.5f);
    }
    ck_assert_float_gt(up * (flight->position.y - 700), 50);
    ck_assert_float_gt(left * hc_wrap_angle(flight->yaw - yaw), 0.8f);
    fly(0, SECOND - 1);
    ck_assert_float_eq_tol(flight->pitch.angle, 0.5f * up, 0.002f);
    ck_assert_float_eq_tol(flight->bank.angle, 0.5f * left, 0.002f);
    fly(0, SECOND / 2);
    ck_assert_float_eq_tol(flight->pitch.angle, 0.25f * up, 0.1f);
    ck_assert_float_eq_tol(flight->bank.angle, 0.25f * left, 0.1f);
    fly(0, 3 * SECOND);
    ck_assert(flight->pitch.angle == 0 && flight->bank.angle == 0);
}
END_TEST

START_TEST(a_stick_steers_by_degrees) {
    start_in_the_clear();
    tick.input.axes[HC_AXIS_LEFT_X] = HC_AXIS_FULL / 2;
    tick.input.axes[HC_AXIS_LEFT_Y] = HC_AXIS_FULL / 4;
    fly(0, 2 * SECOND);
    ck_assert_float_eq_tol(flight->bank.angle, -0.25f, 0.01f);
    ck_assert_float_eq_tol(flight->pitch.angle, 0.125f, 0.01f);
}
END_TEST

static float beats_a_second(float velocity, uint32_t held) {
    settings->velocity = velocity;
    start_in_the_clear();
    fly(held, 2 * SECOND);
    const float before = flight->stroke;
    fly(held, 1);
    return fmodf(flight->stroke - before + 1, 1) * SECOND;
}

START_TEST(wings_beat_by_velocity_and_climb) {
    static const float PACES[][2] = {{0, 2}, {1, 2}, {2, 2}, {3, 3}, {4, 4}, {5, 4}};
    for (size_t i = 0; i < HC_COUNT(PACES); i++) {
        ck_assert_float_eq_tol(beats_a_second(PACES[i][0], 0), PACES[i][1] / 1.8f / BEAT_S, 0.001f);
    }
    const float level = beats_a_second(2, 0);
    ck_assert_float_gt(beats_a_second(2, W), 1.4f * level);
    ck_assert(flight->effort == 1);
    ck_assert_float_lt(beats_a_second(2, S), 0.7f * level);
    ck_assert(flight->effort == 0);
}
END_TEST

/* A stroke takes 1.17 s by itself, and so one, two or four beats, whichever is nearest. */
START_TEST(wings_fall_in_with_the_tempo) {
    static const struct {
        double bpm;
        int beats;
    } SONGS[] = {{60, 1}, {85, 2}, {128, 2}, {175, 4}};
    start_in_the_clear();
    double strokes = 0;
    for (int i = 0; i < 20 * SECOND; i++) {
        const float before = flight->stroke;
        tick.pulse = hc_drum_pulse(i, SONGS[_i].bpm, 1, 1);
        fly(0, 1);
        const double step = remainder(flight->stroke - before, 1);
        ck_assert(step > 0 && step < 0.03);
        if (i >= 10 * SECOND) {
            const double lead = flight->stroke * SONGS[_i].beats - tick.pulse.rhythm.phase;
            ck_assert_double_lt(fabs(remainder(lead, 1)), 0.02);
            strokes += step;
        }
    }
    ck_assert_double_eq_tol(strokes * SONGS[_i].beats, SONGS[_i].bpm / 6, 0.05);
}
END_TEST

START_TEST(the_autopilot_flies_whenever_nobody_does) {
    start(1, 0);
    fly(1u << HC_BUTTON_ARROW_LEFT, 1);
    ck_assert(sim.pilot.planned);
    fly(A, 1);
    fly(0, HC_DREAM_PATIENCE_TICKS - 1);
    ck_assert(!sim.pilot.planned);
    fly(0, 1);
    ck_assert(sim.pilot.planned);
}
END_TEST

START_TEST(arrows_swing_the_camera_round) {
    static const struct {
        hc_button key;
        float ahead, left;
    } VIEWS[] = {{HC_BUTTON_ARROW_LEFT, 0, 1},
                 {HC_BUTTON_ARROW_UP, 1, 0},
                 {HC_BUTTON_ARROW_RIGHT, 0, -1},
                 {HC_BUTTON_ARROW_DOWN, -1, 0}};
    start_in_the_clear();
    const hc_vec3 ahead = hc_dream_heading(flight->yaw);
    const hc_vec3 left = hc_v3_cross(hc_v3(0, 1, 0), ahead);
    hc_vec3 offset = hc_v3_sub(camera_now().eye, flight->position);
    for (size_t v = 0; v < HC_COUNT(VIEWS); v++) {
        for (int i = 0; i < 3 * SECOND; i++) {
            fly(i == 0 ? 1u << VIEWS[v].key : 0, 1);
            const hc_vec3 next = hc_v3_sub(camera_now().eye, flight->position);
            ck_assert_float_lt(hc_v3_length(hc_v3_sub(next, offset)), 3);
            offset = next;
        }
        const hc_vec3 way =
            hc_v3_add_scaled(hc_v3_scale(ahead, VIEWS[v].ahead), left, VIEWS[v].left);
        ck_assert_float_gt(hc_v3_dot(hc_v3_normalize(offset), way), 0.8f);
    }
}
END_TEST

/* Dives and swerves at random over the roughest terrain, which heaves and is reshaped meanwhile. */
START_TEST(neither_bird_nor_camera_enters_the_ground) {
    hc_random random = {(uint64_t)_i};
    settings->velocity = _i % 2 ? 5 : 1;
    settings->water = settings->trees = _i >= 2;
    start((uint64_t)_i, 0);
    int breaches = 0;
    float lowest = FLT_MAX;
    for (int spell = 0; spell < 100; spell++) {
        const uint32_t held = (uint32_t)hc_random_next(&random) & 0xFC;
        tick.pulse.bass = tick.pulse.treble = spell % 4 < 2 ? 4 : 0;
        tick.input.look_y = (int16_t)(spell % 3 * 20 - 20);
        settings->relief = (hc_dream_relief){16, 10, spell % 20 < 10 ? 70 : 20, 0.5f, 0, _i % 3};
        for (int i = 0; i < SECOND; i++) {
            tick.settings_changed = i == 0;
            fly(held | S, 1);
            const hc_vec3 at = flight->position;
            const float room = at.y - hc_dream_ground_around(&sim.ground, at.x, at.z);
            const hc_vec3 arm = hc_v3_sub(camera_now().eye, at);
            const bool open_water = hc_dream_ground_skims(&sim.ground, at.y - room - 0.01f);
            const hc_vec3 eye = camera_now().eye;
            breaches += !(room > (open_water ? 0.99f : HC_DREAM_CLEARANCE - 0.01f) && arm.y >= 0 &&
                          (hc_v3_length(arm) <= HC_DREAM_SAFE_RADIUS ||
                           eye.y > hc_dream_ground_at(&sim.ground, eye.x, eye.z)));
            lowest = hc_minf(lowest, room);
        }
    }
    ck_assert_int_eq(breaches, 0);
    ck_assert_float_lt(lowest, 40);
}
END_TEST

START_TEST(a_climb_ends_at_the_ceiling) {
    start_in_the_clear();
    fly(W, 40 * SECOND);
    ck_assert_float_eq_tol(flight->position.y, HC_DREAM_CEILING, 20);
}
END_TEST

/* The greatest change of the camera's velocity in a tick, over two minutes. */
static float worst_jolt(uint32_t held) {
    double place[3][3] = {{0}};
    float worst = 0;
    for (int i = 0; i < 120 * SECOND; i++) {
        fly(held, 1);
        const hc_vec3 eye = camera_now().eye;
        double *now = place[i % 3];
        now[0] = (double)sim.ground.origin.x + eye.x;
        now[1] = eye.y;
        now[2] = (double)sim.ground.origin.z + eye.z;
        for (int axis = 0; axis < 3 && i >= 2; axis++) {
            const double jolt = now[axis] - 2 * place[(i + 2) % 3][axis] + place[(i + 1) % 3][axis];
            worst = hc_maxf(worst, (float)fabs(jolt));
        }
    }
    return worst;
}

START_TEST(the_ride_is_smooth_at_any_age) {
    use_preset(PRESETS[_i]);
    start(3, 0);
    ck_assert_float_lt(worst_jolt(0), 0.25f);
    start(3, MONTH);
    ck_assert_int_gt(llabs(sim.ground.origin.x), 100000000);
    ck_assert_float_lt(worst_jolt(0), 0.25f);
    ck_assert_float_lt(fabsf(flight->position.x) + fabsf(flight->position.z), 2050);
}
END_TEST

START_TEST(a_held_dive_is_turned_aside_gently) {
    use_preset(PRESETS[_i]);
    start(4, 0);
    ck_assert_float_lt(worst_jolt(S), 0.25f);
}
END_TEST

START_TEST(flocks_keep_company_above_the_ground) {
    start(2, 0);
    int buried = 0;
    float farthest = 0;
    for (int i = 0; i < 1800; i++) {
        fly(0, 6);
        for (int f = 0; f < HC_DREAM_FLOCKS; f++) {
            const hc_flock *flock = &sim.flocks[f];
            farthest = hc_maxf(farthest,
                               hc_v3_length(hc_v3_sub(hc_flock_centre(flock), flight->position)));
            for (int m = 0; m < flock->count; m++) {
                const hc_vec3 at = flock->members[m].position;
                buried += at.y < hc_dream_ground_at(&sim.ground, at.x, at.z) - HC_DREAM_TREE_HEIGHT;
            }
        }
    }
    ck_assert_int_eq(buried, 0);
    ck_assert_float_lt(farthest, 1800);
}
END_TEST

START_TEST(the_sun_goes_round_in_a_day) {
    settings->sun_angle = 30;
    settings->sun_moves = true;
    settings->day_length = 20;
    start(1, MONTH);
    fly(0, 5 * SECOND);
    ck_assert_float_eq_tol(hc_wrap_angle(hc_dream_sim_hour(&sim).sun), HC_TAU_F / 3, 1e-4f);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, tilts_stop_at_half_a_radian_and_level_after_a_second, 0, 4);
    tcase_add_test(tests, a_stick_steers_by_degrees);
    tcase_add_test(tests, wings_beat_by_velocity_and_climb);
    tcase_add_loop_test(tests, wings_fall_in_with_the_tempo, 0, 4);
    tcase_add_test(tests, the_autopilot_flies_whenever_nobody_does);
    tcase_add_test(tests, arrows_swing_the_camera_round);
    tcase_add_loop_test(tests, neither_bird_nor_camera_enters_the_ground, 0, 4);
    tcase_add_test(tests, a_climb_ends_at_the_ceiling);
    tcase_add_loop_test(tests, the_ride_is_smooth_at_any_age, 0, HC_COUNT(PRESETS));
    tcase_add_loop_test(tests, a_held_dive_is_turned_aside_gently, 0, HC_COUNT(PRESETS));
    tcase_add_test(tests, flocks_keep_company_above_the_ground);
    tcase_add_test(tests, the_sun_goes_round_in_a_day);
    return "dream flight";
}
