/* The colour within a face: it covers the face, runs on to the next, and repeats far away. */
#include <stdlib.h>

#include "support/dig_rig.h"
#include "support/suite.h"
#include "worlds/dig/render/close/markings.h"

enum {
    TRIALS = 400,
    BARE = -1 /* the layer where no marking is */
};

static hc_dig_albedo albedo;
static hc_dig_markings one, other;

static void set_up(void) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_albedo_init(&albedo, 1, HC_SIMD_SCALAR);
    hc_dig_albedo_set_colors(&albedo, &rig->settings);
    free(rig);
}

/* A corner of a cell in a wall that faces +z, from under the beach to well over it. */
static hc_vec3 somewhere(hc_random *random) {
    const float x = (float)hc_random_below(random, 190);
    const float y = floorf(albedo.beach_top) - 1 + (float)hc_random_below(random, 6);
    return hc_v3(x, y, 0.125f * (float)hc_random_below(random, 1500));
}

/* The lower right or the upper left half of that cell. The ground grows more level along x. */
static void mark_half(hc_dig_markings *out, hc_vec3 at, bool upper, float up) {
    const hc_vec3 across = hc_v3_add(at, hc_v3(1, 1, 0));
    const hc_vec3 corners[2][3] = {{at, hc_v3_add(at, hc_v3(1, 0, 0)), across},
                                   {at, across, hc_v3_add(at, hc_v3(0, 1, 0))}};
    const float ups[3] = {up, up * 1.4f, upper ? up : up * 1.4f};
    hc_dig_mark_face(out, &albedo, corners[upper], ups, true);
    ck_assert_uint_lt(out->count, HC_DIG_MAX_MARKINGS);
}

/* Twice the signed area of a triangle in the wall. */
static float turn(hc_vec3 a, hc_vec3 b, hc_vec3 c) {
    return hc_v3_cross(hc_v3_sub(b, a), hc_v3_sub(c, a)).z;
}

/* The top layer at a point, under the grains, which only a face of one material has. */
static int layer_at(const hc_dig_markings *markings, hc_vec3 point) {
    int top = BARE;
    for (const hc_dig_marking *m = markings->list; m < markings->list + markings->count; m++) {
        bool inside = m->layer != HC_DIG_LAYER_GRAINS;
        for (uint32_t i = 0; i < m->count; i++) {
            inside &= turn(m->corners[i], m->corners[(i + 1) % m->count], point) >= 0;
        }
        top = inside ? hc_maxi(top, (int)m->layer) : top;
    }
    return top;
}

START_TEST(beds_tile_a_face_of_rock_and_are_wound_as_it_is) {
    hc_random random = {1};
    for (int trial = 0; trial < TRIALS; trial++) {
        mark_half(&one, hc_dig_raised(somewhere(&random), 10), trial % 2, 0);
        float area = 0;
        int beds = 0;
        for (const hc_dig_marking *m = one.list; m < one.list + one.count; m++) {
            for (uint32_t i = 2; i < m->count && m->layer == HC_DIG_LAYER_BEDS; i++) {
                area += turn(m->corners[0], m->corners[i - 1], m->corners[i]) / 2;
            }
            beds += m->layer == HC_DIG_LAYER_BEDS;
        }
        ck_assert_float_eq_tol(area, 0.5f, 1e-3f);
        ck_assert_int_ge(beds, 2);
    }
}
END_TEST

/* The two points are a hair apart, so a shape's edge seldom passes between them. */
START_TEST(markings_run_on_across_the_edge_between_two_faces) {
    hc_random random = {2};
    int differ = 0;
    uint32_t seen = 0;
    for (int trial = 0; trial < 10 * TRIALS; trial++) {
        const hc_vec3 at = somewhere(&random);
        const float along = hc_random_range(&random, 0.01f, 0.99f);
        mark_half(&one, at, false, 0.48f);
        mark_half(&other, at, true, 0.48f);
        const int layer = layer_at(&one, hc_v3_add(at, hc_v3(along + 2e-4f, along, 0)));
        const int beyond = layer_at(&other, hc_v3_add(at, hc_v3(along - 2e-4f, along, 0)));
        /* A face that is all sand needs no marking to say so, and only such a face has ripples. */
        const bool sand = at.y < albedo.beach_top &&
                          (layer == BARE || beyond == BARE || layer == HC_DIG_LAYER_RIPPLES ||
                           beyond == HC_DIG_LAYER_RIPPLES);
        differ += layer != beyond && !sand;
        seen |= 1u << (layer + 1);
    }
    ck_assert_int_le(differ, TRIALS / 20);
    ck_assert_uint_eq(seen >> 1, (1u << HC_DIG_LAYER_GRAINS) - 1);
}
END_TEST

START_TEST(the_pattern_repeats_after_its_period_either_way) {
    const hc_vec3 shift = hc_v3(-HC_DIG_PATTERN_PERIOD, 0, HC_DIG_PATTERN_PERIOD);
    hc_random random = {3};
    int differ = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const hc_vec3 at = somewhere(&random);
        const float up = trial % 2 ? 0.48f : 0;
        mark_half(&one, at, false, up);
        mark_half(&other, hc_v3_add(at, shift), false, up);
        bool same = one.count == other.count && one.plain == other.plain;
        for (size_t i = 0; same && i < one.count; i++) {
            same = one.list[i].albedo == other.list[i].albedo &&
                   hc_dig_distance(hc_v3_add(one.list[i].corners[0], shift),
                                   other.list[i].corners[0]) < 0.01f;
        }
        differ += !same; /* rounding may add or drop a sliver */
    }
    ck_assert_int_le(differ, TRIALS / 50);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, beds_tile_a_face_of_rock_and_are_wound_as_it_is);
    tcase_add_test(tests, markings_run_on_across_the_edge_between_two_faces);
    tcase_add_test(tests, the_pattern_repeats_after_its_period_either_way);
    return "dig markings";
}
