#include "base/color.h"
#include "base/memory.h"
#include "geometry/shapes.h"
#include "support/suite.h"

static hc_vec3 corner(const hc_builder *b, size_t index) {
    return hc_v3_load(b->positions + 3 * b->indices[index]);
}

/* Positive only if the faces look outwards. */
static float volume_of(const hc_builder *b) {
    float sum = 0.0f;
    for (size_t i = 0; i < 3 * b->face_count; i += 3) {
        sum += hc_v3_dot(hc_v3_cross(corner(b, i), corner(b, i + 1)), corner(b, i + 2)) / 6.0f;
    }
    return sum;
}

static uint32_t next_index(const hc_builder *b, size_t i) {
    return b->indices[i - i % 3 + (i + 1) % 3];
}

/* Every edge is run the other way by exactly one face. */
static bool is_closed(const hc_builder *b) {
    for (size_t i = 0; i < 3 * b->face_count; i++) {
        int twins = 0;
        for (size_t j = 0; j < 3 * b->face_count; j++) {
            twins += b->indices[j] == next_index(b, i) && next_index(b, j) == b->indices[i];
        }
        if (twins != 1) {
            return false;
        }
    }
    return true;
}

static void expect_solid(hc_builder *b, float volume, float tolerance) {
    ck_assert(hc_builder_ok(b, NULL) && is_closed(b));
    ck_assert_float_eq_tol(volume_of(b), volume, tolerance);
    hc_builder_release(b);
}

START_TEST(icospheres_are_closed_and_near_the_sphere) {
    static const float SHORTFALL[] = {0.395f, 0.127f, 0.034f, 0.009f};
    hc_builder b = {0};
    hc_shape_icosphere(&b, NULL, _i, HC_WHITE);
    ck_assert_uint_eq(b.face_count, 20u << 2 * _i);
    expect_solid(&b, 4.18879f * (1.0f - SHORTFALL[_i]), 0.01f);
}
END_TEST

START_TEST(boxes_and_cones_have_their_volumes_even_when_mirrored) {
    hc_builder b = {0};
    const hc_mat4 place = hc_shape_at(hc_v3(5, 1, 2), hc_v3(_i ? -1 : 1, 2, 3));
    hc_shape_box(&b, &place, HC_WHITE);
    expect_solid(&b, 48.0f, 1e-3f);
    const hc_lathe_point pyramid[] = {{0, 0, HC_WHITE}, {1, 0, HC_WHITE}, {0, 1, HC_WHITE}};
    hc_shape_lathe(&b, &place, pyramid, HC_COUNT(pyramid), 4);
    expect_solid(&b, 4.0f, 1e-3f);
}
END_TEST

START_TEST(lofts_face_outwards_whichever_way_they_run) {
    static const hc_vec3 WAYS[] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                   {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    const hc_section body[] = {{{0, 0, 0}, 2, 1, HC_WHITE, HC_OPAQUE},
                               {WAYS[_i], 2, 1, HC_WHITE, HC_OPAQUE},
                               {hc_v3_scale(WAYS[_i], 4), 0, 0, 0, 0}};
    hc_builder b = {0};
    hc_shape_loft(&b, NULL, body, HC_COUNT(body), 4);
    for (size_t i = 0; i < b.face_count && WAYS[_i].y == 0.0f; i++) {
        const float height =
            corner(&b, 3 * i).y + corner(&b, 3 * i + 1).y + corner(&b, 3 * i + 2).y;
        ck_assert_uint_eq(b.colors[i], height < 0.0f ? HC_OPAQUE : HC_WHITE);
    }
    expect_solid(&b, 8.0f, 1e-3f);
}
END_TEST

START_TEST(a_cleared_builder_keeps_its_memory) {
    hc_builder box = {0};
    hc_builder b = {0};
    hc_shape_box(&box, NULL, HC_WHITE);
    const hc_mesh mesh = hc_builder_mesh(&box);
    const float *positions = NULL;
    for (int round = 0; round < 2; round++) {
        positions = b.positions;
        hc_builder_clear(&b);
        hc_builder_append(&b, &mesh, NULL);
        hc_builder_append(&b, &mesh, NULL);
    }
    ck_assert_ptr_eq(positions, b.positions);
    expect_solid(&b, 16.0f, 1e-3f);
    hc_builder_release(&box);
}
END_TEST

START_TEST(a_failed_builder_is_empty_and_says_so) {
    hc_builder b = {0};
    hc_error error;
    ck_assert(!hc_builder_reserve(&b, SIZE_MAX, 0));
    hc_shape_icosphere(&b, NULL, 1, HC_WHITE);
    ck_assert(!hc_builder_ok(&b, &error) && error.code == HC_ERROR_MEMORY);
    ck_assert_uint_eq(hc_builder_mesh(&b).face_count, 0);
    hc_builder_release(&b);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, icospheres_are_closed_and_near_the_sphere, 0, 4);
    tcase_add_loop_test(tests, boxes_and_cones_have_their_volumes_even_when_mirrored, 0, 2);
    tcase_add_loop_test(tests, lofts_face_outwards_whichever_way_they_run, 0, 6);
    tcase_add_test(tests, a_cleared_builder_keeps_its_memory);
    tcase_add_test(tests, a_failed_builder_is_empty_and_says_so);
    return "shapes";
}
