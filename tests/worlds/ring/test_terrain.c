/* The terrain by itself: its seams, its shape, its life and its shadows. */
#include <stdlib.h>

#include "base/memory.h"
#include "runtime/config/config.h"
#include "runtime/config/load.h"
#include "support/suite.h"
#include "worlds/list.h"
#include "worlds/ring/render/standing.h"

#define THIRTY_DAYS_FLAT_OUT (30 * 86400 * 300.0)

typedef struct fixture {
    hc_config config;
    hc_ring_settings *settings;
    hc_ring_terrain terrain;
    hc_ring_sim sim;
} fixture;

static fixture *fixture_create(uint64_t seed) {
    fixture *f = calloc(1, sizeof *f);
    hc_simd path = HC_SIMD_SCALAR;
    ck_assert(f && hc_config_load(&f->config, &hc_built_in_app, "ring", NULL) &&
              hc_simd_choose(NULL, &path, NULL));
    f->settings = f->config.parts[HC_WORLD_SETTINGS].values;
    f->settings->terrain.regions = HC_RING_REGIONS_OFF;
    f->sim = (hc_ring_sim){.settings = f->settings, .flight.position = {-900, 1, 0}};
    ck_assert(hc_ring_terrain_init(&f->terrain, seed, path, NULL));
    return f;
}

static void fixture_destroy(fixture *f) {
    hc_ring_terrain_release(&f->terrain);
    hc_config_free(&f->config);
    free(f);
}

static void go_to(fixture *f, double travel) {
    f->sim.flight.travel = travel;
    ck_assert(hc_ring_terrain_update(&f->terrain, &f->sim, NULL, NULL));
}

/* A frustum of zeros sees everything. */
static void look_from(fixture *f, hc_vec3 eye, int height) {
    const hc_camera_matrices matrices = {.eye = eye,
                                         .projection = hc_mat4_perspective(1.0f, 1, 1, 0)};
    ck_assert(
        hc_ring_terrain_update(&f->terrain, &f->sim, &(hc_ring_sight){&matrices, height}, NULL));
}

static float height_at(const fixture *f, int row, int column) {
    return f->terrain.fields.heights[hc_ring_field_row(row) + column];
}

enum {
    WIDTH = 256,
    HEIGHT = 192,
    BACKGROUND = 0x00FF00FF
};

/* Whether a ray from inside the ring leaves through its floor, and so must have met the terrain. */
static bool meets_floor(hc_vec3 eye, hc_vec3 way) {
    const double y = eye.y - HC_RING_RADIUS;
    const double a = way.y * way.y + way.z * way.z;
    const double b = y * way.y + eye.z * way.z;
    const double c = y * y + eye.z * eye.z - HC_RING_RADIUS * HC_RING_RADIUS;
    return fabs(eye.x + way.x * (sqrt(b * b - a * c) - b) / a) < HC_RING_HALF_WIDTH - 0.5;
}

/* With no hull behind it, and the eye turning to look all the way round the ring. */
START_TEST(no_background_shows_through_in_a_whole_revolution) {
    enum {
        STEPS = 173
    };
    fixture *f = fixture_create(3);
    f->settings->terrain.regions = HC_RING_REGIONS_ON;
    hc_renderer *renderer = hc_renderer_create(&(hc_renderer_desc){WIDTH, HEIGHT, 1}, NULL);
    long covered = 0;
    long holes = 0;
    for (int step = 0; step <= STEPS; step++) {
        hc_ring_breath_init(&f->sim.breath, 1, step);
        f->sim.flight.travel = (double)HC_RING_LENGTH * step / STEPS;
        const hc_vec3 eye = {30 * hc_sinf(step), 110, 0};
        const hc_mat4 facing = hc_mat4_place(eye, 0, step % 2 ? 0.1f : step * 0.37f, step, 1);
        const hc_mat4 view = hc_mat4_look_at(eye, hc_mat4_point(&facing, hc_v3(0, 0, -99)),
                                             hc_v3_load(facing.m + 4));
        const hc_mat4 lens = hc_mat4_perspective(1.2f, (float)WIDTH / HEIGHT, 1, 0);
        const hc_mat4 camera = hc_mat4_multiply(lens, view);
        const hc_camera_matrices matrices = {
            .eye = eye, .projection = lens, .frustum = hc_frustum_from(&camera)};
        const hc_ring_sight sight = {&matrices, step % 3 ? HEIGHT : 1080};
        ck_assert(hc_ring_terrain_update(&f->terrain, &f->sim, &sight, NULL));
        hc_frame_begin(renderer, &(hc_frame_desc){camera, BACKGROUND});
        ck_assert(hc_ring_draw_land(&f->terrain, renderer, NULL));
        const uint32_t *pixels = hc_frame_end(renderer, NULL)->pixels;
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            const int y = i / WIDTH;
            const hc_vec3 way = {i % WIDTH + 0.5f - WIDTH / 2.0f, HEIGHT / 2.0f - y - 0.5f,
                                 -HEIGHT / 2.0f / tanf(0.6f)};
            const bool terrain = meets_floor(eye, hc_mat4_direction(&facing, way));
            covered += terrain;
            holes += terrain && pixels[i] == BACKGROUND;
        }
    }
    ck_assert_int_eq(holes, 0);
    ck_assert_int_gt(covered, STEPS * WIDTH * HEIGHT / 5);
    hc_renderer_destroy(renderer);
    fixture_destroy(f);
}
END_TEST

typedef struct edge {
    float ends[2][3];
} edge;

static int compare_edges(const void *a, const void *b) {
    return memcmp(a, b, sizeof(edge));
}

/* Of the faces that have not shrunk to a line. */
static size_t list_edges(edge *edges, hc_mesh mesh) {
    size_t count = 0;
    for (size_t face = 0; face < mesh.face_count; face++) {
        bool whole = true;
        for (size_t k = 0; k < 3; k++) {
            const float *from = mesh.positions + 3 * (size_t)mesh.indices[3 * face + k];
            const float *to = mesh.positions + 3 * (size_t)mesh.indices[3 * face + (k + 1) % 3];
            edges[count + k] = (edge){{{from[0], from[1], from[2]}, {to[0], to[1], to[2]}}};
            whole &= from[0] != to[0] || from[1] != to[1] || from[2] != to[2];
        }
        count += whole ? 3 : 0;
    }
    return count;
}

/* Stronger than any picture: each edge has a twin with the very same bits, except along the rims.
 */
START_TEST(every_edge_is_shared_exactly) {
    fixture *f = fixture_create(5);
    f->settings->terrain.regions = _i % 3 ? HC_RING_REGIONS_ON : HC_RING_REGIONS_OFF;
    hc_ring_breath_init(&f->sim.breath, 1, 1);
    go_to(f, _i % 2 ? THIRTY_DAYS_FLAT_OUT : 23.999);
    static const int HEIGHTS[] = {1080, 720, 360, 180, 20};
    if (_i > 0) {
        look_from(f, hc_v3(0, 15.0f * (float)(6 - _i), 9.0f * (float)_i), HEIGHTS[_i - 1]);
    }
    edge *edges =
        calloc(3 * (size_t)(HC_RING_NEAR_CHUNKS + 1) * HC_RING_CHUNK_FACES, sizeof *edges);
    size_t count = list_edges(edges, hc_builder_mesh(&f->terrain.plates));
    for (int chunk = 0; chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        count += list_edges(edges + count, hc_ring_terrain_chunk(&f->terrain, chunk));
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    double rims = 0;
    for (size_t i = 0; i < count; i++) {
        const hc_vec3 from = hc_v3_load(edges[i].ends[0]);
        const hc_vec3 to = hc_v3_load(edges[i].ends[1]);
        const edge twin = {{{to.x, to.y, to.z}, {from.x, from.y, from.z}}};
        if (!bsearch(&twin, edges, count, sizeof *edges, compare_edges)) {
            ck_assert(fabsf(from.x) == HC_RING_HALF_WIDTH && to.x == from.x);
            ck_assert_float_eq_tol(hc_ring_unbend(from).y, 0,
                                   0.02); /* a sliding vertex cuts the arc */
            rims += hc_v3_length(hc_v3_sub(to, from));
        }
    }
    ck_assert_double_eq_tol(rims, 2 * HC_RING_LENGTH, 1);
    free(edges);
    fixture_destroy(f);
}
END_TEST

/* The sums, over a chunk's faces, of their areas and of their areas times their greens. */
static void weigh(hc_mesh mesh, double sums[2]) {
    sums[0] = sums[1] = 0;
    for (size_t face = 0; face < mesh.face_count; face++) {
        hc_vec3 at[3];
        for (size_t k = 0; k < 3; k++) {
            at[k] = hc_v3_load(mesh.positions + 3 * (size_t)mesh.indices[3 * face + k]);
        }
        const double area =
            hc_v3_length(hc_v3_cross(hc_v3_sub(at[1], at[0]), hc_v3_sub(at[2], at[0])));
        sums[0] += area;
        sums[1] += area * (mesh.face_colors[face] >> 8 & 255);
    }
}

/* Finds the very place of the eye at which a chunk changes level, and compares it either side. */
START_TEST(nothing_pops_when_the_lod_changes) {
    const int chunk = HC_RING_BEHIND + 3;
    const size_t fine_faces = HC_RING_CHUNK_FACES >> 2 * _i;
    fixture *f = fixture_create(7);
    float behind[2] = {0, 700};
    double sums[2][2];
    size_t faces[2] = {0};
    for (int halving = 0; halving < 18; halving++) {
        const float middle = (behind[0] + behind[1]) / 2;
        look_from(f, hc_ring_bend(hc_v3(0, 9, middle - 3 * HC_RING_CHUNK_LENGTH)), 180);
        const hc_mesh mesh = hc_ring_terrain_chunk(&f->terrain, chunk);
        const int side = mesh.face_count < fine_faces;
        behind[side] = middle;
        faces[side] = mesh.face_count;
        weigh(mesh, sums[side]);
    }
    ck_assert(faces[0] == fine_faces && 4 * faces[1] == fine_faces);
    ck_assert_double_eq_tol(sums[0][0] / sums[1][0], 1, 1e-5);
    ck_assert_double_eq_tol(sums[0][1] / sums[1][1], 1, 1e-5);
    fixture_destroy(f);
}
END_TEST

static const hc_ring_chunk *chunk_at(fixture *f, int64_t number) {
    const hc_ring_fields *fields = &f->terrain.fields;
    return hc_chunk_cache_fetch(fields->cache, (hc_chunk_address){.z = number},
                                &f->settings->terrain, &fields->source);
}

START_TEST(the_terrain_is_a_wet_valley_that_never_repeats) {
    fixture *f = fixture_create(_i);
    const hc_ring_terrain_settings *terrain = &f->settings->terrain;
    double middle = 0;
    double side = 0;
    int wet = 0;
    int strays = 0;
    for (int64_t number = 0; number < 60; number++) {
        const hc_ring_chunk *chunk = chunk_at(f, 7 * number);
        const float *heights = chunk->heights[3];
        for (int i = 0; i <= HC_RING_COLUMNS; i++) {
            strays += heights[i] * f->settings->height_scale >
                      hc_ring_max_height(f->settings, &f->sim.breath, hc_ring_column_x(i));
            strays += i > 20 && i < 108 && heights[i] < terrain->water_level;
        }
        middle += heights[64];
        side += heights[20];
        wet += heights[64] == terrain->water_level;
        const float hill = heights[20] + heights[108];
        heights = chunk_at(f, 7 * number + HC_RING_CHUNKS)->heights[3];
        strays += heights[20] + heights[108] == hill;
    }
    ck_assert_int_eq(strays, 0);
    ck_assert_double_gt(side, 1.5 * middle);
    ck_assert(wet > 3 && wet < 40);
    fixture_destroy(f);
}
END_TEST

START_TEST(colours_follow_height) {
    const hc_ring_terrain_settings terrain = {.water_level = 0.25f,
                                              .water = 0xFF0000FF,
                                              .beach = 0xFFFFFF00,
                                              .grass = 0xFF00FF00,
                                              .cliff = 0xFF000080,
                                              .snow = 0xFFFFFFFF};
    ck_assert_uint_eq(hc_ring_height_color(&terrain, 0.25f), terrain.water);
    ck_assert_uint_eq(hc_ring_height_color(&terrain, 0.26f), terrain.beach);
    ck_assert_uint_eq(hc_ring_height_color(&terrain, 0.4f), terrain.grass);
    ck_assert_uint_eq(hc_ring_height_color(&terrain, 0.51f), 0xFF008040);
    ck_assert_uint_eq(hc_ring_height_color(&terrain, 0.65f), terrain.cliff);
    ck_assert_uint_eq(hc_ring_height_color(&terrain, 0.9f), terrain.snow);
}
END_TEST

typedef struct growth {
    float height;
    int greens;
} growth;

static growth growth_at(fixture *f, int chunks_ahead) {
    const int chunk = HC_RING_BEHIND + chunks_ahead;
    const hc_mesh mesh = hc_ring_terrain_chunk(&f->terrain, chunk);
    growth found = {0};
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        found.height = hc_maxf(found.height, hc_ring_unbend(hc_v3_load(mesh.positions + 3 * i)).y);
    }
    for (size_t i = 0; i < mesh.face_count; i++) {
        found.greens += (mesh.face_colors[i] >> 8 & 255) > (mesh.face_colors[i] & 255) + 12;
    }
    return found;
}

START_TEST(height_then_colour_then_trees_come_with_nearness) {
    fixture *f = fixture_create(1);
    go_to(f, 0);
    ck_assert(growth_at(f, 27).height < 0.01f && growth_at(f, 27).greens == 0);
    ck_assert(growth_at(f, 21).height > 8 && growth_at(f, 21).greens == 0);
    ck_assert(growth_at(f, 14).height > 30 && growth_at(f, 14).greens > 200);
    ck_assert(hc_ring_life_at(14 * HC_RING_CHUNK_LENGTH).trees == 0);
    ck_assert(hc_ring_life_at(290).trees > 0 && hc_ring_life_at(290).trees < 0.2f);
    ck_assert(hc_ring_life_at(100).trees == 1);
    fixture_destroy(f);
}
END_TEST

START_TEST(breathing_is_the_papers_formula) {
    enum {
        ROW = HC_RING_BEHIND * HC_RING_ROWS + 30
    };
    fixture *f = fixture_create(2);
    const double water = f->settings->height_scale * f->settings->terrain.water_level;
    float rest[HC_RING_COLUMNS];
    go_to(f, 0);
    for (int i = 0; i < HC_RING_COLUMNS; i++) {
        rest[i] = height_at(f, ROW, i);
    }
    hc_ring_breath_init(&f->sim.breath, 1.5f, 2.0);
    go_to(f, 0);
    const double time = 2000.0 / (10 * 60) * 1.5;
    const double x = 30 * HC_RING_CELL;
    double most = 0;
    for (int i = 20; i < 108; i++) {
        const double y = hc_ring_column_x(i);
        const double breath =
            1 - sin(time) * sin((x + time) / 63) * sin(x / 29) * sin((y + time) / 45) * sin(y / 75);
        ck_assert_double_eq_tol(height_at(f, ROW, i), water + (rest[i] - water) * breath, 1e-3);
        most = fmax(most, fabsf(height_at(f, ROW, i) - rest[i]));
    }
    ck_assert_double_gt(most, 3);
    fixture_destroy(f);
}
END_TEST

/* How far the straight line from a vertex to the light passes under the terrain, at its deepest. */
static float depth_of_ray(const fixture *f, int row, int column) {
    const float first_ahead = f->terrain.fields.rows[0].ahead;
    const hc_vec3 start = hc_ring_bend(hc_v3(hc_ring_column_x(column), height_at(f, row, column),
                                             -f->terrain.fields.rows[row].ahead));
    const hc_vec3 way = hc_v3_normalize(hc_v3_sub(f->terrain.fields.light.source, start));
    float deepest = -FLT_MAX;
    for (int step = 3; step < 190; step++) {
        const hc_vec3 at = hc_ring_unbend(hc_v3_add_scaled(start, way, step));
        const int r = (int)lround((-at.z - first_ahead) / HC_RING_CELL);
        const int c = (int)lround((at.x + HC_RING_HALF_WIDTH) / HC_RING_CELL);
        if (c >= 0 && c <= HC_RING_COLUMNS) {
            deepest = hc_maxf(deepest, height_at(f, r, c) - at.y);
        }
    }
    return deepest;
}

/* Under the star, and a morning, an evening and a moonlit sky. */
START_TEST(shadows_fall_where_rays_are_blocked) {
    static const float HOURS[] = {0, 0.07f, 0.42f, 0.58f};
    fixture *f = fixture_create(4);
    f->settings->terrain.forest = 0;
    f->settings->animals = false;
    f->settings->lighting = _i ? HC_RING_CYCLE : HC_RING_STAR;
    f->sim.days = HOURS[_i];
    go_to(f, 500);
    int counts[2][2] = {{0}};
    for (int row = 180; row < 400; row += 5) {
        for (int column = 1; column < HC_RING_COLUMNS; column += 3) {
            const float depth = depth_of_ray(f, row, column);
            const float shadow = f->terrain.fields.shadows[hc_ring_field_row(row) + column];
            const bool shaded = shadow - height_at(f, row, column) > HC_RING_PENUMBRA / 2;
            counts[depth > 0][shaded] += depth > 4 || depth < -0.7f; /* all but the soft edges */
        }
    }
    ck_assert(counts[0][0] > 100 && counts[1][1] > 100);
    ck_assert_int_lt(counts[0][1], counts[0][0] / 25);
    ck_assert_int_lt(counts[1][0], counts[1][1] / 25);
    fixture_destroy(f);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, no_background_shows_through_in_a_whole_revolution);
    tcase_add_loop_test(tests, every_edge_is_shared_exactly, 0, 6);
    tcase_add_loop_test(tests, the_terrain_is_a_wet_valley_that_never_repeats, 0, 2);
    tcase_add_loop_test(tests, nothing_pops_when_the_lod_changes, 0, HC_RING_LEVELS - 1);
    tcase_add_test(tests, colours_follow_height);
    tcase_add_test(tests, height_then_colour_then_trees_come_with_nearness);
    tcase_add_test(tests, breathing_is_the_papers_formula);
    tcase_add_loop_test(tests, shadows_fall_where_rays_are_blocked, 0, 4);
    return "ring terrain";
}
