/* Picking, against hc_frame_capture; and rays, against picking and shapes with known answers. */
#include <math.h>

#include "base/random.h"
#include "support/drawing.h"
#include "support/scratch.h"

enum {
    WIDTH = 40,
    HEIGHT = 30,
    ITEMS = 24,
    DRAWS = 6
};

static const hc_mat4 UNMOVED = {{0}};

static float positions[DRAWS][9 * ITEMS];
static uint32_t indices[3 * ITEMS];

static hc_mat4 camera(int seed) {
    const hc_mat4 view = hc_mat4_look_at((hc_vec3){1, 1, 2}, (hc_vec3){0}, (hc_vec3){0, 1, 0});
    return hc_mat4_multiply(seed % 3 == 2 ? hc_mat4_orthographic(-2, 2, -1.5f, 1.5f, 0.1f, 9)
                                          : hc_mat4_perspective(1, 1.3f, 0.5f, seed % 3 ? 0 : 9),
                            view);
}

/* Small faces, and a few that reach behind the camera. */
static void scatter(int seed) {
    for (int i = 0; i < DRAWS * 9 * ITEMS; i++) {
        const float centre = 3 * hc_hash_unit(hc_hash2(seed, i / 9, i % 3)) - 1.5f;
        const float spread = i / 9 % 23 ? 0.9f : 9;
        positions[i / (9 * ITEMS)][i % (9 * ITEMS)] =
            centre + spread * (hc_hash_unit(hc_hash1(seed + 99, i)) - 0.5f);
        indices[i % (3 * ITEMS)] = i % (3 * ITEMS);
    }
}

static hc_mesh mesh_of(int draw) {
    return (hc_mesh){positions[draw], 3 * ITEMS, indices, NULL, ITEMS};
}

START_TEST(a_pick_is_what_the_frame_shows) {
    static float depths[WIDTH * HEIGHT];
    static uint32_t ids[WIDTH * HEIGHT];
    static hc_pick picks[WIDTH * HEIGHT];
    scatter(_i);
    const hc_mesh meshes[] = {mesh_of(0), mesh_of(1), mesh_of(2)};
    hc_renderer *renderer = test_renderer(1, WIDTH, HEIGHT);
    hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = camera(_i), .fog = {1, 5}});
    hc_draw_mesh(renderer, &meshes[0], &(hc_draw_desc){.unfogged = true, .two_sided = true});
    hc_draw_mesh(renderer, &meshes[0], NULL); /* ties with the first, and is painted before it */
    hc_draw_mesh(renderer, &meshes[1], &(hc_draw_desc){.blend = HC_BLEND_ALPHA});
    hc_draw_mesh(renderer, &meshes[2], &(hc_draw_desc){.overlay = true});
    hc_draw_lines(renderer, &(hc_lines){positions[4], NULL, ITEMS}, &(hc_draw_desc){.size = _i});
    hc_draw_points(renderer, &(hc_points){positions[5], NULL, ITEMS}, &(hc_draw_desc){.size = 7});
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        picks[i].depth =
            hc_frame_pick(renderer, i % WIDTH, i / WIDTH, &picks[i]) ? picks[i].depth : -1;
    }
    hc_frame_capture(renderer, depths, ids);
    test_frame_end(renderer);
    int found = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const size_t id = picks[i].depth == -1 ? 0 : 1 + picks[i].draw * ITEMS + picks[i].face;
        ck_assert_msg(id == ids[i] && picks[i].depth == depths[i], "pixel %d", i);
        found += id > 0;
    }
    ck_assert_int_gt(found, WIDTH * HEIGHT / 8);
    hc_renderer_destroy(renderer);
}
END_TEST

static float apart(hc_vec3 a, hc_vec3 b) {
    return fabsf(a.x - b.x) + fabsf(a.y - b.y) + fabsf(a.z - b.z);
}

/* The two share no method. They may differ where a pixel's centre is within rounding of an edge. */
START_TEST(a_ray_finds_what_a_pick_does) {
    scatter(_i);
    const hc_mesh mesh = mesh_of(0);
    const hc_mat4 model = hc_mat4_multiply(hc_mat4_rotation((hc_vec3){1, 2, 3}, 1),
                                           hc_mat4_scaling((hc_vec3){-0.5f, 0.9f, 0.7f}));
    hc_renderer *renderer = test_renderer(1, WIDTH, HEIGHT);
    hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = camera(_i)});
    hc_draw_mesh(renderer, &mesh, &(hc_draw_desc){.model = model, .two_sided = true});
    int agreed = 0;
    int differed = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const hc_ray ray =
                hc_ray_through(camera(_i), ((float)x + 0.5f) / WIDTH, ((float)y + 0.5f) / HEIGHT);
            hc_pick pick;
            hc_hit hit;
            const bool picked = hc_frame_pick(renderer, x, y, &pick);
            const bool same = hc_ray_mesh(ray, &mesh, model, &hit) == picked &&
                              hit.face == pick.face && apart(hit.point, pick.point) < 0.02f &&
                              apart(hit.normal, pick.normal) < 1e-4f;
            agreed += same && picked;
            differed += !same;
        }
    }
    ck_assert_int_gt(agreed, 30);
    ck_assert_int_le(differed, 3);
    hc_renderer_destroy(renderer);
}
END_TEST

static const float OCTAHEDRON[] = {1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1};
static const uint32_t OCTAHEDRON_FACES[] = {0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4,
                                            2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5};
static const hc_mesh SOLID = {OCTAHEDRON, 6, OCTAHEDRON_FACES, NULL, 8};

START_TEST(draws_are_counted_by_name) {
    const hc_draw_desc aside = {.model = hc_mat4_translation((hc_vec3){50, 0, 0})};
    hc_renderer *renderer = test_renderer(1, WIDTH, HEIGHT);
    hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = camera(0)});
    hc_draw_name(renderer, "nothing yet");
    hc_draw_mesh(renderer, &SOLID, &aside);
    hc_draw_mesh(renderer, &SOLID, &aside);
    hc_draw_name(renderer, "pawn");
    hc_draw_mesh(renderer, &(hc_mesh){0}, NULL);
    hc_draw_name(renderer, "pawn");
    hc_draw_mesh(renderer, &SOLID, NULL);
    hc_draw_name(renderer, "pawn");
    hc_draw_text(renderer, 0, 0, "", 0xFFFFFFFF, NULL);
    hc_draw_name(renderer, "an empty label");
    hc_draw_sprite(renderer, &(hc_sprite){0});
    hc_draw_name(renderer, "an empty sprite");
    hc_pick pick;
    ck_assert(hc_frame_pick(renderer, WIDTH / 2, HEIGHT / 2, &pick));
    ck_assert_str_eq(pick.name, "pawn");
    ck_assert_uint_eq(pick.draw, 2);
    ck_assert_uint_eq(pick.face, 0);
    ck_assert(!hc_frame_pick(renderer, WIDTH, 0, NULL) && !hc_frame_pick(renderer, 0, -1, NULL));
    test_frame_end(renderer);
    ck_assert(!hc_frame_pick(renderer, WIDTH / 2, HEIGHT / 2, &pick) && !pick.name);
    ck_assert(!hc_frame_pick(NULL, 0, 0, &pick));

    hc_error error = {0};
    hc_frame_begin(renderer, NULL);
    hc_draw_mesh(renderer, &(hc_mesh){OCTAHEDRON, 5, OCTAHEDRON_FACES, NULL, 8}, NULL);
    ck_assert(!hc_frame_pick(renderer, WIDTH / 2, HEIGHT / 2, NULL));
    ck_assert_ptr_null(hc_frame_end(renderer, &error));
    hc_assert_mentions(error.message, "out of range");
    hc_renderer_destroy(renderer);
}
END_TEST

START_TEST(a_hit_is_the_nearest_and_in_world_units) {
    const hc_ray ray = {.origin = {0.5f, 0.5f, 10}, .direction = {0, 0, -1e-30f}};
    const float third = sqrtf(1.0f / 3);
    hc_hit hit;
    ck_assert(hc_ray_mesh(ray, &SOLID, hc_mat4_scaling((hc_vec3){2, 2, 2}), &hit));
    ck_assert_uint_eq(hit.face, 0);
    ck_assert_float_eq(hit.distance, 9);
    ck_assert(apart(hit.point, (hc_vec3){0.5f, 0.5f, 1}) == 0);
    ck_assert(apart(hit.normal, (hc_vec3){third, third, third}) < 1e-6f);
    ck_assert(!hc_ray_mesh((hc_ray){{0, 0, 2}, {0, 0, 1}}, &SOLID, UNMOVED, &hit));
    ck_assert_float_eq(hit.distance, 0);
}
END_TEST

/* From inside, at points along every edge and at every corner. */
START_TEST(no_ray_leaks_from_a_closed_mesh) {
    int leaks = 0;
    for (int i = 0; i < 24000; i++) {
        const float *a = &OCTAHEDRON[(size_t)3 * OCTAHEDRON_FACES[i % 24]];
        const float *b = &OCTAHEDRON[(size_t)3 * OCTAHEDRON_FACES[i % 24 / 3 * 3 + (i + 1) % 3]];
        const float t = (float)(i / 24 % 17) / 16;
        float from[3];
        float way[3];
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = (float)(hc_hash2(5, i, axis) % 513) / 1024 - 0.25f;
            way[axis] = a[axis] + (b[axis] - a[axis]) * t - from[axis]; /* exact */
        }
        const hc_ray ray = {{from[0], from[1], from[2]}, {way[0], way[1], way[2]}};
        leaks += !hc_ray_mesh(ray, &SOLID, UNMOVED, NULL);
    }
    ck_assert_int_eq(leaks, 0);
}
END_TEST

START_TEST(bad_rays_and_faces_hit_nothing) {
    const hc_ray ray = {{0.1f, 0.1f, 5}, {0, 0, -1}};
    hc_hit hit;
    ck_assert(hc_ray_mesh(ray, &(hc_mesh){OCTAHEDRON, 6, (uint32_t[]){0, 2, 6, 2, 0, 5}, NULL, 2},
                          UNMOVED, &hit));
    ck_assert_uint_eq(hit.face, 1);
    ck_assert(!hc_ray_mesh(ray, NULL, UNMOVED, &hit));
    ck_assert(!hc_ray_mesh(ray, &(hc_mesh){.face_count = 1}, UNMOVED, &hit));
    ck_assert(!hc_ray_mesh(ray, &SOLID, hc_mat4_scaling((hc_vec3){1, INFINITY, 1}), &hit));
    ck_assert(!hc_ray_mesh((hc_ray){{NAN, 0, 0}, {0, 0, 1}}, &SOLID, UNMOVED, &hit));
    ck_assert(!hc_ray_mesh(hc_ray_through(camera(0), NAN, 0), &SOLID, UNMOVED, &hit));
    const hc_ray none = hc_ray_through(hc_mat4_scaling((hc_vec3){1, 0, 1}), 0.5f, 0.5f);
    ck_assert(!hc_ray_mesh(none, &SOLID, UNMOVED, &hit));
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_pick_is_what_the_frame_shows, 0, 12);
    tcase_add_loop_test(tests, a_ray_finds_what_a_pick_does, 0, 6);
    tcase_add_test(tests, draws_are_counted_by_name);
    tcase_add_test(tests, a_hit_is_the_nearest_and_in_world_units);
    tcase_add_test(tests, no_ray_leaks_from_a_closed_mesh);
    tcase_add_test(tests, bad_rays_and_faces_hit_nothing);
    return "picking";
}
