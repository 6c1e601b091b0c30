#include "base/matrix.h"
#include "scenery/flock.h"
#include "support/flock_centre.h"
#include "support/suite.h"

static const hc_flock_rules RULES = {.spacing = 2, .speed = 10, .roam = 30, .strokes_hz = 3};

static float mean_nearest_gap(const hc_flock *flock) {
    float sum = 0;
    for (int i = 0; i < flock->count; i++) {
        float nearest = FLT_MAX;
        for (int j = 0; j < flock->count; j++) {
            const hc_vec3 gap = hc_v3_sub(flock->members[i].position, flock->members[j].position);
            nearest = i == j ? nearest : hc_minf(nearest, hc_v3_length(gap));
        }
        sum += nearest;
    }
    return sum / flock->count;
}

/* 1 when all head the same way, and near 0 when they head every way. */
static float order_of(const hc_flock *flock) {
    hc_vec3 sum = {0};
    for (int i = 0; i < flock->count; i++) {
        sum = hc_v3_add(sum, hc_v3_normalize(flock->members[i].velocity));
    }
    return hc_v3_length(sum) / flock->count;
}

static void fly(hc_flock *flock, const hc_flock_rules *rules, hc_vec3 goal, int ticks) {
    for (int i = 0; i < ticks; i++) {
        hc_flock_tick(flock, rules, goal);
    }
}

START_TEST(a_scattering_heap_becomes_a_flock) {
    hc_flock flock;
    hc_flock_start(&flock, &RULES, 24, _i, hc_v3(0, 0, 0), hc_v3(1, 0, 0));
    for (int i = 0; i < flock.count; i++) {
        flock.members[i].position = hc_v3(0, 0, 0);
        flock.members[i].velocity = hc_v3(10 * hc_cosf(i), 0, 10 * hc_sinf(i));
    }
    ck_assert_float_lt(order_of(&flock), 0.2f);
    fly(&flock, &RULES, hc_v3(0, 0, 0), 3600);
    ck_assert_float_gt(order_of(&flock), 0.9f);
    ck_assert_float_gt(mean_nearest_gap(&flock), 0.8f * RULES.spacing);
    ck_assert_float_lt(mean_nearest_gap(&flock), 2.0f * RULES.spacing);
    ck_assert_float_lt(hc_v3_length(hc_flock_centre(&flock)), 1.5f * RULES.roam);
}
END_TEST

START_TEST(it_follows_a_moving_goal) {
    hc_flock flock;
    hc_vec3 goal = {0};
    hc_flock_start(&flock, &RULES, 16, 5, goal, hc_v3(0, 0, 0));
    for (int i = 0; i < 3600; i++) {
        goal.x += 11.0f / 60;
        hc_flock_tick(&flock, &RULES, goal);
    }
    ck_assert_float_lt(hc_v3_length(hc_v3_sub(hc_flock_centre(&flock), goal)), RULES.roam);
}
END_TEST

static float rolling_hills(const void *context, float x, float z) {
    return *(const float *)context * (hc_sinf(x / 15) + hc_sinf(z / 20));
}

START_TEST(it_stays_above_the_floor) {
    const float relief = 3;
    hc_flock_rules rules = RULES;
    rules.floor = rolling_hills;
    rules.context = &relief;
    hc_flock flock;
    hc_flock_start(&flock, &rules, 16, 7, hc_v3(0, 12, 0), hc_v3(0, 0, -1));
    for (int i = 0; i < 1800; i++) {
        hc_flock_tick(&flock, &rules, hc_v3(0, -20, 0));
        const hc_vec3 at = flock.members[i % flock.count].position;
        ck_assert_float_gt(at.y, rolling_hills(&relief, at.x, at.z));
    }
}
END_TEST

START_TEST(it_parts_round_an_obstacle) {
    hc_flock_rules rules = RULES;
    rules.obstacle = hc_v3(0, 0, -40);
    rules.obstacle_radius = 6;
    hc_flock flock;
    hc_flock_start(&flock, &rules, 16, 7, hc_v3(0, 0, 0), hc_v3(0, 0, -1));
    float nearest = FLT_MAX;
    for (int i = 0; i < 900 * flock.count; i++) {
        fly(&flock, &rules, hc_v3(0, 0, -200), i % flock.count == 0);
        const hc_vec3 gap = hc_v3_sub(flock.members[i % flock.count].position, rules.obstacle);
        nearest = hc_minf(nearest, hc_v3_length(gap));
    }
    ck_assert_float_gt(nearest, rules.obstacle_radius);
    ck_assert_float_lt(hc_flock_centre(&flock).z, -60);
}
END_TEST

START_TEST(a_member_faces_its_way_and_leans_into_turns) {
    hc_flock flock;
    hc_flock_start(&flock, &RULES, 1, 3, hc_v3(0, 0, 0), hc_v3(0, 0, -1));
    fly(&flock, &RULES, hc_v3(-100, 0, 0), 30);
    const hc_mat4 place = hc_boid_place(&flock.members[0], 1);
    const hc_vec3 nose = hc_mat4_direction(&place, hc_v3(0, 0, -1));
    ck_assert_float_gt(hc_v3_dot(nose, hc_v3_normalize(flock.members[0].velocity)), 0.9999f);
    ck_assert_float_lt(hc_mat4_direction(&place, hc_v3(0, 1, 0)).x, -0.1f);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_scattering_heap_becomes_a_flock, 0, 3);
    tcase_add_test(tests, it_follows_a_moving_goal);
    tcase_add_test(tests, it_stays_above_the_floor);
    tcase_add_test(tests, it_parts_round_an_obstacle);
    tcase_add_test(tests, a_member_faces_its_way_and_leans_into_turns);
    return "flock";
}
