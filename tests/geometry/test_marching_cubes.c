#include <stdlib.h>

#include "base/random.h"
#include "base/vec.h"
#include "geometry/marching_cubes.h"
#include "support/closed_mesh.h"
#include "support/suite.h"

#define SIDE 48

typedef struct fixture {
    int8_t samples[SIDE][SIDE][SIDE];
    hc_marcher marcher;
} fixture;

static fixture *make_air(void) {
    fixture *f = malloc(sizeof *f);
    ck_assert_ptr_nonnull(f);
    memset(f->samples, -1, sizeof f->samples);
    hc_marcher_init(&f->marcher);
    return f;
}

static void release(fixture *f) {
    hc_marcher_release(&f->marcher);
    free(f);
}

static void march(fixture *f, hc_grid_box box, hc_closure *closure) {
    const hc_volume volume = {(const int8_t *)f->samples, SIDE, SIDE * SIDE};
    const hc_marcher *m = &f->marcher;
    ck_assert(hc_march(&f->marcher, &volume, &box, NULL));
    hc_closure_add(closure,
                   &(hc_mesh){m->positions, m->vertex_count, m->indices, NULL, m->face_count});
}

static void fill_with_static(fixture *f, int side, uint64_t seed) {
    for (int z = 1; z < side; z++) {
        for (int y = 1; y < side; y++) {
            for (int x = 1; x < side; x++) {
                f->samples[z][y][x] = (int8_t)((int)(hc_hash3(seed, x, y, z) >> 56) - 128);
            }
        }
    }
}

START_TEST(a_case_uses_just_the_edges_that_the_surface_crosses) {
    for (unsigned solid = 0; solid < HC_CUBE_CASES; solid++) {
        const hc_cube_case cube = hc_cube_case_derive(solid);
        uint32_t used = 0;
        uint32_t crossed = 0;
        for (int i = 0; i < cube.triangle_count * 3; i++) {
            used |= 1u << cube.edges[i];
        }
        for (unsigned edge = 0; edge < HC_CUBE_EDGE_NAMES; edge++) {
            crossed |= ((solid >> edge / 3 ^ solid >> (edge / 3 | 1u << edge % 3)) & 1) << edge;
        }
        ck_assert_uint_eq(used, crossed);
    }
}
END_TEST

START_TEST(every_case_closes_round_its_solid_corners) {
    fixture *f = make_air();
    for (unsigned solid = 1; solid < HC_CUBE_CASES; solid++) {
        for (unsigned c = 0; c < 8; c++) {
            f->samples[1 + (c >> 2)][1 + (c >> 1 & 1)][1 + (c & 1)] = solid >> c & 1 ? 2 : -1;
        }
        hc_closure closure = {0};
        march(f, (hc_grid_box){{0, 0, 0}, {3, 3, 3}}, &closure);
        ck_assert(closure.imbalance == 0 && closure.volume > 0);
    }
    release(f);
}
END_TEST

START_TEST(a_sphere_has_the_volume_and_topology_of_one) {
    const float radius = 14.0f + 4.3f * (float)_i;
    fixture *f = make_air();
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
        const int x = i % SIDE;
        const int y = i / SIDE % SIDE;
        const int z = i / SIDE / SIDE;
        const float depth = radius - hc_v3_length(hc_v3(x - 23.3f, y - 23.5f, z - 23.6f));
        f->samples[z][y][x] = (int8_t)ceilf(hc_clampf(depth * 32, -127, 127));
    }
    hc_closure closure = {0};
    march(f, (hc_grid_box){{0, 0, 0}, {SIDE - 1, SIDE - 1, SIDE - 1}}, &closure);
    ck_assert_uint_eq(closure.imbalance, 0);
    ck_assert_double_eq_tol(closure.volume / (4 * HC_PI / 3 * pow(radius, 3)), 1, 0.01);
    /* Euler's V - E + F = 2, which holds only if the vertices are shared. */
    ck_assert_uint_eq(f->marcher.vertex_count, closure.face_count / 2 + 2);
    release(f);
}
END_TEST

START_TEST(boxes_join_without_cracks_where_faces_are_ambiguous) {
    fixture *f = make_air();
    fill_with_static(f, 20, _i);
    hc_closure whole = {0};
    hc_closure parts = {0};
    march(f, (hc_grid_box){{0, 0, 0}, {20, 20, 20}}, &whole);
    for (int i = 0; i < 8; i++) {
        const int x = i % 2 * 10;
        const int y = i / 2 % 2 * 10;
        const int z = i / 4 * 10;
        march(f, (hc_grid_box){{x, y, z}, {x + 10, y + 10, z + 10}}, &parts);
        ck_assert((parts.imbalance == 0) == (i == 7));
    }
    ck_assert_uint_eq(whole.imbalance, 0);
    ck_assert_uint_eq(parts.face_count, whole.face_count);
    ck_assert_double_eq_tol(parts.volume, whole.volume, 1e-6);
    release(f);
}
END_TEST

static int compare_edges(const void *a, const void *b) {
    return memcmp(a, b, sizeof(uint64_t));
}

START_TEST(no_edge_has_more_than_two_faces) {
    fixture *f = make_air();
    fill_with_static(f, 24, 9);
    hc_closure closure = {0};
    march(f, (hc_grid_box){{0, 0, 0}, {24, 24, 24}}, &closure);
    const size_t count = closure.face_count * 3;
    uint64_t *edges = calloc(count, sizeof *edges);
    ck_assert_ptr_nonnull(edges);
    for (size_t i = 0; i < count; i++) {
        const uint32_t *indices = f->marcher.indices;
        edges[i] = (uint64_t)indices[i] << 32 | indices[i - i % 3 + (i + 1) % 3];
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    size_t repeats = 0;
    for (size_t i = 1; i < count; i++) {
        repeats += edges[i] == edges[i - 1];
    }
    ck_assert_uint_eq(repeats, 0);
    free(edges);
    release(f);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, a_case_uses_just_the_edges_that_the_surface_crosses);
    tcase_add_test(tests, every_case_closes_round_its_solid_corners);
    tcase_add_loop_test(tests, a_sphere_has_the_volume_and_topology_of_one, 0, 3);
    tcase_add_loop_test(tests, boxes_join_without_cracks_where_faces_are_ambiguous, 0, 4);
    tcase_add_test(tests, no_edge_has_more_than_two_faces);
    return "marching cubes";
}
