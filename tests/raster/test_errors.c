/* Bad arguments and shortage of memory. */
#include <stdlib.h>

#include "base/random.h"
#include "simd/path.h"
#include "support/allocations.h"
#include "support/drawing.h"
#include "support/suite.h"

enum {
    FACES = 20000
};

static float positions[9 * FACES];
static uint32_t indices[3 * FACES];

static void scatter(void) {
    for (uint32_t i = 0; i < 9 * FACES; i++) {
        const float centre = 2 * hc_hash_unit(hc_hash2(1, i / 9, i % 3)) - 1;
        positions[i] = centre + 0.03f * hc_hash_unit(hc_hash1(2, i));
        indices[i / 3] = i / 3;
    }
}

/* Some of everything that has memory of its own. */
static const hc_image *draw_everything(hc_renderer *renderer, hc_error *error) {
    static const hc_light LIGHT = {HC_LIGHT_DIRECTIONAL, {1, 1, 1}, .direction = {1, 2, 3}};
    hc_frame_begin(renderer, &(hc_frame_desc){.lights = &LIGHT, .light_count = 1});
    hc_draw_mesh(renderer, &(hc_mesh){positions, 3 * FACES, indices, NULL, FACES}, NULL);
    hc_draw_mesh(renderer, &(hc_mesh){positions, 300, indices, NULL, 100},
                 &(hc_draw_desc){.blend = HC_BLEND_ADD});
    hc_draw_points(renderer, &(hc_points){positions, NULL, FACES}, NULL);
    hc_draw_points(renderer, &(hc_points){positions, NULL, 100}, &(hc_draw_desc){.size = 4});
    hc_draw_lines(renderer, &(hc_lines){positions, NULL, 20}, NULL);
    hc_draw_sprite(renderer, &(hc_sprite){{5, 5, 80, 9}, .color = 0x80FF0000});
    return hc_frame_end(renderer, error);
}

START_TEST(a_steady_frame_allocates_nothing) {
    scatter();
    hc_renderer *renderer = test_renderer(_i, 200, 100);
    ck_assert(draw_everything(renderer, NULL));
    const int after_first = hc_allocations;
    ck_assert_int_gt(after_first, 0);
    for (int i = 0; i < 20; i++) {
        ck_assert(draw_everything(renderer, NULL));
    }
    ck_assert_int_eq(hc_allocations, after_first);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(any_allocation_may_fail_and_the_next_frame_is_right) {
    scatter();
    const hc_renderer_desc desc = {200, 100, 1, _i ? "auto" : "scalar"};
    hc_allocations = 0;
    hc_renderer *renderer = hc_renderer_create(&desc, NULL);
    const uint64_t expected = hc_image_hash(draw_everything(renderer, NULL));
    hc_renderer_destroy(renderer);
    const int total = hc_allocations;
    for (hc_doomed_allocation = 0; hc_doomed_allocation < total; hc_doomed_allocation++) {
        hc_error error = {0};
        hc_allocations = 0;
        renderer = hc_renderer_create(&desc, &error);
        if (renderer) {
            ck_assert_ptr_null(draw_everything(renderer, &error));
            ck_assert_uint_eq(hc_image_hash(draw_everything(renderer, NULL)), expected);
        }
        ck_assert_int_eq(error.code, HC_ERROR_MEMORY);
        hc_renderer_destroy(renderer);
    }
    hc_doomed_allocation = -1;
}
END_TEST

static void expect_refusal(hc_renderer *renderer, const char *words) {
    hc_error error = {0};
    ck_assert_ptr_null(hc_frame_end(renderer, &error));
    ck_assert_int_eq(error.code, HC_ERROR_ARGUMENT);
    ck_assert_msg(strstr(error.message, words), "%s", error.message);
    hc_frame_begin(renderer, NULL);
}

START_TEST(an_index_out_of_range_fails_the_frame_even_out_of_sight) {
    static const uint32_t PLACES[] = {0, 47, 48, 3 * FACES - 1};
    hc_renderer *renderer = test_renderer(_i, 32, 32);
    hc_frame_begin(renderer, NULL);
    for (size_t i = 0; i < 8; i++) {
        scatter();
        indices[PLACES[i / 2]] = i % 2 ? UINT32_MAX : 3 * FACES;
        hc_draw_mesh(renderer, &(hc_mesh){positions, 3 * FACES, indices, NULL, FACES}, NULL);
        expect_refusal(renderer, "out of range");
    }
    hc_draw_mesh(renderer, &(hc_mesh){positions, 5, indices, NULL, 2},
                 &(hc_draw_desc){.model = hc_mat4_translation((hc_vec3){99, 0, 0})});
    expect_refusal(renderer, "face 1 has the index 5");
    hc_draw_mesh(renderer, &(hc_mesh){positions, 0, indices, NULL, 1}, NULL);
    expect_refusal(renderer, "of 0 vertices");
    test_frame_end(renderer);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(bad_calls_are_named) {
    static const hc_sky_stop FALLING[] = {{1, 0}, {0, 0}};
    hc_renderer *renderer = test_renderer(1, 8, 8);
    expect_refusal(renderer, "hc_frame_begin first");
    hc_draw_mesh(renderer, NULL, NULL);
    expect_refusal(renderer, "hc_draw_mesh: mesh is NULL");
    hc_draw_points(renderer, &(hc_points){NULL, NULL, 1}, NULL);
    expect_refusal(renderer, "positions is NULL");
    hc_draw_lines(renderer, &(hc_lines){positions, NULL, 1}, &(hc_draw_desc){.size = 257});
    expect_refusal(renderer, "size");
    hc_draw_sprite(renderer,
                   &(hc_sprite){{0, 0, 1, 1}, 0, &(hc_image){indices, 2, 2}, {1, 0, 2, 2}});
    expect_refusal(renderer, "source");
    hc_frame_begin(renderer, &(hc_frame_desc){.light_count = HC_MAX_LIGHTS + 1});
    expect_refusal(renderer, "HC_MAX_LIGHTS");
    hc_frame_begin(renderer, &(hc_frame_desc){.sky = {FALLING, 2}});
    expect_refusal(renderer, "rising");
    hc_draw_mesh(renderer, &(hc_mesh){0}, NULL); /* nothing to draw is no error */
    test_frame_end(renderer);
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(a_missing_path_lists_those_that_there_are) {
    hc_error error = {0};
    const char *lacking = hc_simd_available(HC_SIMD_NEON) ? "sse2" : "neon";
    ck_assert_ptr_null(hc_renderer_create(&(hc_renderer_desc){.simd = lacking}, &error));
    ck_assert_int_eq(error.code, HC_ERROR_UNSUPPORTED);
    for (hc_simd path = HC_SIMD_SCALAR; path < HC_SIMD_COUNT; path++) {
        const bool listed = strstr(strchr(error.message, ':'), hc_simd_name(path));
        ck_assert(listed == hc_simd_available(path));
    }
    ck_assert_ptr_null(hc_renderer_create(&(hc_renderer_desc){.width = HC_MAX_SIZE + 1}, &error));
    ck_assert(strstr(error.message, "8192x8192"));
    ck_assert_ptr_null(hc_renderer_create(&(hc_renderer_desc){.threads = -1}, NULL));
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_steady_frame_allocates_nothing, 0, 2);
    tcase_add_loop_test(tests, any_allocation_may_fail_and_the_next_frame_is_right, 0, 2);
    tcase_add_loop_test(tests, an_index_out_of_range_fails_the_frame_even_out_of_sight, 0, 2);
    tcase_add_test(tests, bad_calls_are_named);
    tcase_add_test(tests, a_missing_path_lists_those_that_there_are);
    return "raster errors";
}
