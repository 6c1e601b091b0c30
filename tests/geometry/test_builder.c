/* The builder, its solids and its marching cubes, through the public headers alone. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "halcyon/halcyon.h"
#include "support/allocations.h"
#include "support/closed_mesh.h"
#include "support/suite.h"

#define RED 0xFFFF0000u
#define BLUE 0xFF0000FFu

/* All different, so that a mistake in the order of the axes shows. */
enum {
    NX = 24,
    NY = 27,
    NZ = 30,
    SAMPLES = NX * NY * NZ
};

static const hc_vec3 CENTRE = {11.3f, 13.1f, 14.6f};
static const hc_vec3 ONE = {1, 1, 1};

static int compare_edges(const void *a, const void *b) {
    return memcmp(a, b, sizeof(uint32_t[2]));
}

/* Every edge, by its vertices' numbers, is run once each way: so vertices are shared, there are no
 * holes, and all faces are wound alike. */
static bool is_closed(const hc_builder *b) {
    const size_t count = 3 * b->face_count;
    uint32_t(*edges)[2] = calloc(count, sizeof *edges);
    ck_assert_ptr_nonnull(edges);
    for (size_t i = 0; i < count; i++) {
        edges[i][0] = b->indices[i];
        edges[i][1] = b->indices[i - i % 3 + (i + 1) % 3];
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    bool closed = true;
    for (size_t i = 0; i < count && closed; i++) {
        const uint32_t twin[2] = {edges[i][1], edges[i][0]};
        closed = bsearch(twin, edges, count, sizeof *edges, compare_edges) &&
                 (i == 0 || compare_edges(edges[i - 1], edges[i]) != 0);
    }
    free(edges);
    return closed;
}

/* The volume is signed: it is negative if the faces look inwards. */
static double closed_volume(const hc_builder *b) {
    ck_assert(hc_builder_ok(b, NULL) && is_closed(b));
    const hc_mesh mesh = hc_builder_mesh(b);
    hc_closure closure = {0};
    hc_closure_add(&closure, &mesh);
    return closure.volume;
}

static hc_vec3 any_point(hc_random *random) {
    const float x = hc_random_range(random, -5, 5);
    const float y = hc_random_range(random, -5, 5);
    return hc_v3(x, y, hc_random_range(random, -5, 5));
}

static hc_vec3 vertex_of(const hc_builder *b, size_t vertex) {
    return hc_v3_load(b->positions + 3 * vertex);
}

static hc_vec3 place_of(int sample) {
    const int y = sample / NX % NY;
    const int z = sample / NX / NY;
    return hc_v3((float)(sample % NX), (float)y, (float)z);
}

/* Each sample is minus its distance from CENTRE, so a level of -r gives a sphere of radius r. */
static void fill_with_distance(float samples[SAMPLES]) {
    for (int i = 0; i < SAMPLES; i++) {
        samples[i] = -hc_v3_length(hc_v3_sub(place_of(i), CENTRE));
    }
}

/* Also checks that the failure is empty, lasts, and is cleared. */
static void expect_failure(hc_builder *b, hc_error_code code, const char *words) {
    hc_builder_box(b, ONE, ONE, RED);
    hc_error error = {0};
    ck_assert(!hc_builder_ok(b, &error));
    ck_assert_msg(error.code == code && strstr(error.message, words), "%s", error.message);
    ck_assert_uint_eq(hc_builder_mesh(b).face_count, 0);
    hc_builder_clear(b);
    hc_builder_box(b, ONE, ONE, RED);
    ck_assert_double_eq_tol(closed_volume(b), 8, 1e-6);
}

START_TEST(boxes_and_balls_of_either_sign_have_their_volumes) {
    hc_random random = {1};
    hc_builder b = {0};
    for (int i = 0; i < 30; i++) {
        const hc_vec3 centre = any_point(&random);
        const hc_vec3 size = any_point(&random);
        const double product = fabs((double)size.x * size.y * size.z);
        hc_builder_clear(&b);
        hc_builder_box(&b, centre, size, RED);
        ck_assert_double_eq_tol(closed_volume(&b) / product, 8, 1e-3);
        hc_builder_clear(&b);
        hc_builder_ball(&b, centre, size, i % 2 ? 99 : -1, RED);
        /* Nearly a sphere; or else an icosahedron, whose edge is 1 / sin(72 degrees). */
        const double icosahedron = 5 * (3 + sqrt(5)) / 12 / pow(sin(HC_TAU / 5), 3);
        ck_assert_double_eq_tol(closed_volume(&b) / product,
                                i % 2 ? 0.991 * 4 * HC_PI / 3 : icosahedron, 5e-3);
        for (size_t v = 0; v < b.vertex_count; v++) {
            const hc_vec3 out = hc_v3_sub(vertex_of(&b, v), centre);
            const hc_vec3 unit = {out.x / size.x, out.y / size.y, out.z / size.z};
            ck_assert_float_eq_tol(hc_v3_length(unit), 1, 1e-4);
        }
    }
    hc_builder_release(&b);
}
END_TEST

START_TEST(cones_are_frustums_whichever_way_they_point) {
    static const hc_vec3 AXES[] = {{2, 0, 0},  {-2, 0, 0}, {0, 2, 0},
                                   {0, -2, 0}, {0, 0, 2},  {0, 0, -2}};
    static const float RADII[][2] = {{1, 1}, {2, 0}, {0, 2}, {0.5f, 3}, {-1, 1}};
    hc_random random = {2};
    hc_builder b = {0};
    for (int i = 0; i < 210; i++) {
        const hc_vec3 from = any_point(&random);
        const hc_vec3 along = i < 30 ? AXES[i % 6] : any_point(&random);
        const int sides = i % 70;
        hc_builder_clear(&b);
        hc_builder_cone(&b, from, hc_v3_add(from, along), RADII[i % 5][0], RADII[i % 5][1], sides,
                        RED);
        const double n = fmin(fmax(sides, 3), 64);
        const double r = fmaxf(RADII[i % 5][0], 0);
        const double s = RADII[i % 5][1];
        const double volume =
            n / 2 * sin(HC_TAU / n) * (r * r + r * s + s * s) * hc_v3_length(along) / 3;
        ck_assert_double_eq_tol(closed_volume(&b) / volume, 1, 1e-4);
    }
    hc_builder_clear(&b);
    hc_builder_cone(&b, ONE, ONE, 1, 1, 8, RED);
    ck_assert(hc_builder_ok(&b, NULL) && b.vertex_count == 0);
    hc_builder_release(&b);
}
END_TEST

START_TEST(a_builder_can_mirror_its_own_recoloured_mesh) {
    hc_builder b = {0};
    hc_builder_box(&b, hc_v3(3, 0, 0), ONE, RED);
    b.colors[11] = BLUE;
    const hc_mat4 mirror = hc_mat4_scaling(hc_v3(-1, 1, 1));
    for (int i = 0; i < 8; i++) {
        const hc_mesh own = hc_builder_mesh(&b);
        hc_builder_append(&b, &own, &mirror);
    }
    ck_assert_double_eq_tol(closed_volume(&b), 8 * 256, 1e-6);
    ck_assert(vertex_of(&b, 8).x == -vertex_of(&b, 0).x);
    for (size_t face = 0; face < b.face_count; face++) {
        ck_assert_uint_eq(b.colors[face], face % 12 == 11 ? BLUE : RED);
    }
    hc_builder_release(&b);
}
END_TEST

START_TEST(a_marched_sphere_is_round_and_follows_what_was_there) {
    static float samples[SAMPLES];
    fill_with_distance(samples);
    const float radius = 7.0f + 1.7f * (float)_i;
    hc_builder b = {0};
    hc_builder_box(&b, ONE, ONE, RED);
    hc_builder_march(&b, samples, NX, NY, NZ, -radius, BLUE);
    /* Its faces are chords of about a unit, so it falls short by under 1 / radius^2. */
    const double share = (closed_volume(&b) - 8) / (4 * HC_PI / 3 * pow(radius, 3));
    ck_assert(share < 1 && share > 1 - 1 / (radius * radius));
    for (size_t v = 8; v < b.vertex_count; v++) {
        ck_assert_float_eq_tol(hc_v3_length(hc_v3_sub(vertex_of(&b, v), CENTRE)), radius, 0.02f);
    }
    ck_assert_uint_eq(2 * b.vertex_count - b.face_count, 8); /* Euler's formula, for two solids */
    ck_assert(b.colors[11] == RED && b.colors[12] == BLUE && b.colors[b.face_count - 1] == BLUE);
    hc_builder_release(&b);
}
END_TEST

START_TEST(any_samples_inside_an_empty_border_give_a_closed_finite_surface) {
    static const float VALUES[] = {NAN, INFINITY, -INFINITY, 3e38f, -3e38f, 0, 1e-45f, 1, 2, -1};
    static float samples[SAMPLES];
    hc_random random = {3};
    for (int i = 0; i < SAMPLES; i++) {
        const hc_vec3 p = place_of(i);
        const bool border = p.x * p.y * p.z * (NX - 1 - p.x) * (NY - 1 - p.y) * (NZ - 1 - p.z) == 0;
        samples[i] = border ? NAN : VALUES[hc_random_below(&random, 10)];
    }
    hc_builder b = {0};
    hc_builder_march(&b, samples, NX, NY, NZ, 0, RED);
    const double volume = closed_volume(&b);
    ck_assert(volume > 0.2 * SAMPLES && volume < 0.5 * SAMPLES);
    hc_builder_release(&b);
}
END_TEST

START_TEST(grids_that_share_a_slice_join_up) {
    static float samples[SAMPLES];
    fill_with_distance(samples);
    hc_builder b = {0};
    hc_builder_march(&b, samples, NX, NY, 13, -9, RED);
    ck_assert(!is_closed(&b));
    const size_t first = b.vertex_count;
    hc_builder_march(&b, samples + (size_t)12 * NX * NY, NX, NY, NZ - 12, -9, RED);
    for (size_t v = first; v < b.vertex_count; v++) {
        b.positions[3 * v + 2] += 12;
    }
    const hc_mesh mesh = hc_builder_mesh(&b);
    hc_closure closure = {0};
    hc_closure_add(&closure, &mesh);
    ck_assert_uint_eq(closure.imbalance, 0);
    ck_assert_double_eq_tol(closure.volume / (4 * HC_PI / 3 * 729), 1, 0.01);
    hc_builder_release(&b);
}
END_TEST

static void build_a_frame(hc_builder *b, const float *samples) {
    hc_builder_clear(b);
    hc_builder_march(b, samples, NX, NY, NZ, -6, RED);
    hc_builder_ball(b, ONE, ONE, 3, RED);
    hc_builder_cone(b, ONE, CENTRE, 1, 2, 40, RED);
}

START_TEST(building_again_allocates_nothing_and_any_allocation_may_fail) {
    static float samples[SAMPLES];
    fill_with_distance(samples);
    hc_builder b = {0};
    hc_allocations = 0;
    build_a_frame(&b, samples);
    const int needed = hc_allocations;
    build_a_frame(&b, samples);
    ck_assert(needed > 0 && hc_allocations == needed);
    for (int doomed = 0; doomed < needed; doomed++) {
        hc_builder_release(&b);
        hc_allocations = 0;
        hc_doomed_allocation = doomed;
        build_a_frame(&b, samples);
        hc_doomed_allocation = -1;
        expect_failure(&b, HC_ERROR_MEMORY, "out of memory");
    }
    hc_builder_release(&b);
}
END_TEST

START_TEST(bad_arguments_are_named) {
    static const float FLOATS[9] = {0};
    static const uint32_t STRAY[] = {0, 1, 3};
    hc_builder b = {0};
    hc_builder_march(&b, NULL, 2, 2, 2, 0, RED);
    hc_builder_march(&b, FLOATS, 5000, 2, 2, 0, RED);
    expect_failure(&b, HC_ERROR_ARGUMENT, "samples are NULL");
    hc_builder_march(&b, FLOATS, 2, 2, 2, NAN, RED);
    expect_failure(&b, HC_ERROR_ARGUMENT, "level");
    hc_builder_march(&b, FLOATS, 2, -2, -2, 0, RED);
    expect_failure(&b, HC_ERROR_ARGUMENT, "at least 2");
    hc_builder_march(&b, FLOATS, INT32_MAX, INT32_MAX, INT32_MAX, 0, RED);
    expect_failure(&b, HC_ERROR_LIMIT, "4096");
    hc_builder_march(&b, FLOATS, 4096, 4096, 65, 0, RED);
    expect_failure(&b, HC_ERROR_LIMIT, "2^30");
    hc_builder_append(&b, NULL, NULL);
    expect_failure(&b, HC_ERROR_ARGUMENT, "NULL");
    hc_builder_append(&b, &(hc_mesh){FLOATS, 3, NULL, NULL, 1}, NULL);
    expect_failure(&b, HC_ERROR_ARGUMENT, "NULL");
    hc_builder_append(&b, &(hc_mesh){FLOATS, 3, STRAY, NULL, 1}, NULL);
    expect_failure(&b, HC_ERROR_ARGUMENT, "names a vertex");
    hc_builder_release(&b);
}
END_TEST

START_TEST(a_null_builder_takes_everything) {
    static const float FLOATS[8] = {1};
    hc_builder_clear(NULL);
    hc_builder_quad(NULL, 0, 1, 2, 3, RED);
    hc_builder_triangle(NULL, ONE, ONE, ONE, RED);
    hc_builder_append(NULL, &(hc_mesh){0}, NULL);
    hc_builder_box(NULL, ONE, ONE, RED);
    hc_builder_ball(NULL, ONE, ONE, 1, RED);
    hc_builder_cone(NULL, ONE, CENTRE, 1, 1, 3, RED);
    hc_builder_march(NULL, FLOATS, 2, 2, 2, 0, RED);
    hc_builder_release(NULL);
    ck_assert(!hc_builder_reserve(NULL, 1, 1) && !hc_builder_ok(NULL, NULL));
    ck_assert_uint_eq(hc_builder_mesh(NULL).face_count, 0);
}
END_TEST

START_TEST(a_normal_faces_the_front_or_is_zero) {
    const float positions[] = {0, 0, 0, 0, 4, 3, 2, 0, 0};
    const uint32_t indices[] = {0, 1, 2, 0, 1, 1, 0, 1, 3};
    const hc_mesh mesh = {positions, 3, indices, NULL, 3};
    const hc_vec3 off = hc_v3_sub(hc_mesh_normal(&mesh, 0), hc_v3(0, 0.6f, -0.8f));
    ck_assert_float_lt(hc_v3_length(off), 1e-6f);
    for (size_t face = 1; face <= 3; face++) {
        ck_assert_float_eq(hc_v3_length(hc_mesh_normal(&mesh, face)), 0);
    }
    ck_assert_float_eq(hc_v3_length(hc_mesh_normal(NULL, 0)), 0);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, a_normal_faces_the_front_or_is_zero);
    tcase_add_test(tests, boxes_and_balls_of_either_sign_have_their_volumes);
    tcase_add_test(tests, cones_are_frustums_whichever_way_they_point);
    tcase_add_test(tests, a_builder_can_mirror_its_own_recoloured_mesh);
    tcase_add_loop_test(tests, a_marched_sphere_is_round_and_follows_what_was_there, 0, 3);
    tcase_add_test(tests, any_samples_inside_an_empty_border_give_a_closed_finite_surface);
    tcase_add_test(tests, grids_that_share_a_slice_join_up);
    tcase_add_test(tests, building_again_allocates_nothing_and_any_allocation_may_fail);
    tcase_add_test(tests, bad_arguments_are_named);
    tcase_add_test(tests, a_null_builder_takes_everything);
    return "builder";
}
