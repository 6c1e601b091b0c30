#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "scenery/detail.h"
#include "support/suite.h"
#include "worlds/dream/render/terrain.h"
#include "worlds/dream/sim/ground.h"

#define SEED 11
#define SIGHT 4500.0f
#define PICTURE 200

static const hc_dream_relief RELIEFS[] = {{6, 2.7f, 62, 1.4f, 6, 0},
                                          {16, 10, 70, 0.3f, -200, 0},
                                          {4, 2, 40, 1, -13, 11},
                                          {16, 10, 70, 1, 0, 1}};

/* A month's flight at full speed is under 2^30 units. */
static const hc_dream_origin ORIGINS[] = {{0, 0}, {-(INT64_C(1) << 33), INT64_C(3) << 31}};

/* Red shows the tone, and green the light. */
static const hc_dream_shading SHADING = {.lands = {{.colors = {{0, 200, 0},
                                                               {40, 200, 0},
                                                               {80, 200, 0},
                                                               {120, 200, 0},
                                                               {160, 200, 0},
                                                               {200, 200, 0},
                                                               {240, 200, 0}},
                                                    .tones = {0, 40, 80, 120, 160, 200, 255}}},
                                         .grain = 25,
                                         .sun = {-0.8f, 0.6f, 0},
                                         .sun_light = {0, 0.8f, 0},
                                         .sky_light = {1, 0.3f, 1},
                                         .bounce_light = {1, 0.3f, 1},
                                         .horizon_shift = HC_DREAM_DAWN_HORIZON,
                                         .sun_height = 60,
                                         .shoulder = 255,
                                         .mist_depth = 1,
                                         .mist_range = 1e9f};

static hc_dream_height_field field;
static hc_dream_terrain terrain;
static hc_dream_swells swells;
static float detail;

static void set_relief(const hc_dream_relief *relief) {
    hc_simd simd;
    ck_assert(hc_simd_choose(NULL, &simd, NULL));
    hc_dream_height_field_init(&field, relief, SEED, simd);
}

/* The strongest that there can be, with the newest that old. */
static void set_swells(float age_s) {
    swells =
        (hc_dream_swells){.count = 2,
                          .accents = {{age_s, HC_GROOVE_MOST}, {age_s + 0.34f, HC_GROOVE_MOST}},
                          .floor = field.relief.water_level};
}

static void set_up(void) {
    swells.count = 0;
    detail = 1;
    ck_assert(hc_dream_terrain_init(&terrain, NULL));
    set_relief(&RELIEFS[0]);
}

static void tear_down(void) {
    hc_dream_terrain_release(&terrain);
}

static const hc_dream_terrain *select_at(hc_dream_origin origin, hc_vec3 eye, float sight,
                                         float breath) {
    hc_dream_terrain_select(&terrain, &(hc_dream_terrain_query){.field = &field,
                                                                .origin = origin,
                                                                .eye = eye,
                                                                .distance = sight,
                                                                .lowest = -FLT_MAX,
                                                                .breath = {breath, breath, 0},
                                                                .swells = swells,
                                                                .shading = &SHADING,
                                                                .detail = detail});
    return &terrain;
}

static hc_vec3 corner_of(const hc_mesh *mesh, size_t face, size_t corner) {
    return hc_v3_load(mesh->positions + 3 * (size_t)mesh->indices[3 * face + corner % 3]);
}

static uint64_t hash_of(hc_vec3 v) {
    return hc_hash3(0, hc_float_bits(v.x + 0.0f), hc_float_bits(v.y + 0.0f),
                    hc_float_bits(v.z + 0.0f));
}

static float level_distance(hc_vec3 a, hc_vec3 b) {
    return hypotf(a.x - b.x, a.z - b.z);
}

/* Every edge in sight must be used once each way, with the very same ends. */
START_TEST(no_seam_is_open) {
    set_relief(&RELIEFS[_i]);
    hc_random random = {(uint64_t)_i};
    for (int try = 0; try < 4; try++) {
        hc_vec3 eye = {0};
        eye.x = hc_random_range(&random, -1024, 1024);
        eye.z = hc_random_range(&random, -1024, 1024);
        set_swells(0.1f * (float)try);
        detail = 1.0f - 0.25f * (float)((try + _i) % 4);
        const hc_dream_terrain *selected =
            select_at(ORIGINS[try % 2], eye, SIGHT, 0.37f * (float)try);
        uint64_t imbalance = 0;
        double area = 0;
        unsigned levels = 0;
        for (size_t p = 0; p < selected->count; p++) {
            const hc_mesh *mesh = &selected->pieces[p].mesh;
            levels |= 1u << selected->pieces[p].chunk->address.level;
            for (size_t k = 0; k < 3 * mesh->face_count; k++) {
                const hc_vec3 a = corner_of(mesh, k / 3, k);
                const hc_vec3 b = corner_of(mesh, k / 3, k + 1);
                if (level_distance(a, eye) < SIGHT - 100 && level_distance(b, eye) < SIGHT - 100) {
                    imbalance += hc_mix64(hash_of(a) + 3 * hash_of(b)) -
                                 hc_mix64(hash_of(b) + 3 * hash_of(a));
                }
                area += ((double)a.z * b.x - (double)a.x * b.z) / 2;
            }
        }
        ck_assert_uint_eq(imbalance, 0);
        ck_assert_uint_eq(levels & 15, 15);
        ck_assert_double_gt(area, HC_PI * SIGHT * SIGHT);
    }
}
END_TEST

/* From straight above, by a camera that stays put wherever the eye is. */
static void photograph(hc_renderer *renderer, const hc_dream_terrain *selected, uint32_t *pixels) {
    const hc_mat4 view = hc_mat4_look_at(hc_v3(0, 3000, 0), hc_v3(0, 0, 0), hc_v3(0, 0, -1));
    const hc_mat4 matrices = hc_mat4_orthographic(-2600, 2600, -2600, 2600, 1, 6000);
    hc_frame_begin(renderer, &(hc_frame_desc){.view_projection = hc_mat4_multiply(matrices, view)});
    for (size_t p = 0; p < selected->count; p++) {
        hc_draw_mesh(renderer, &selected->pieces[p].mesh, NULL);
    }
    const hc_image *image = hc_frame_end(renderer, NULL);
    ck_assert_ptr_nonnull(image);
    memcpy(pixels, image->pixels, sizeof *pixels * PICTURE * PICTURE);
}

static uint64_t selection_of(const hc_dream_terrain *selected) {
    uint64_t sum = 0;
    for (size_t p = 0; p < selected->count; p++) {
        const hc_chunk_address *at = &selected->pieces[p].chunk->address;
        sum += at->level < 2 ? hc_hash3(selected->pieces[p].quarters, at->level, at->x, at->z) : 0;
    }
    return sum;
}

/* Finds the very step at which one chunk replaces another, and compares the pictures either side.
 * A chunk covers a hundred pixels or more; rounding may move an edge across one or two. */
START_TEST(nothing_pops_when_the_lod_changes) {
    static uint32_t before[PICTURE * PICTURE], after[PICTURE * PICTURE];
    hc_renderer *renderer =
        hc_renderer_create(&(hc_renderer_desc){PICTURE, PICTURE, 1, NULL}, NULL);
    for (int try = 0; try < 8; try++) {
        detail = try % 2 ? 0.4f : 1.0f;
        hc_vec3 from = {-70.0f * (float)try, 0, 31.0f * (float)try};
        hc_vec3 to = hc_v3_add(from, hc_v3(-70, 0, 31));
        const uint64_t first = selection_of(select_at(ORIGINS[0], from, 2600, 1));
        for (int halving = 0; halving < 16; halving++) {
            const hc_vec3 middle = hc_v3_lerp(from, to, 0.5f);
            *(selection_of(select_at(ORIGINS[0], middle, 2600, 1)) == first ? &from : &to) = middle;
        }
        photograph(renderer, select_at(ORIGINS[0], from, SIGHT, 1), before);
        const hc_dream_terrain *changed = select_at(ORIGINS[0], to, SIGHT, 1);
        ck_assert_uint_ne(selection_of(changed), first);
        photograph(renderer, changed, after);
        int popped = 0;
        for (size_t i = 0; i < sizeof before; i++) {
            popped += abs(((uint8_t *)before)[i] - ((uint8_t *)after)[i]) > 3;
        }
        ck_assert_int_le(popped, 8);
    }
    hc_renderer_destroy(renderer);
}
END_TEST

static uint64_t fingerprint(const hc_dream_terrain *selected, hc_vec3 eye) {
    uint64_t sum = 0;
    for (size_t p = 0; p < selected->count; p++) {
        const hc_mesh *mesh = &selected->pieces[p].mesh;
        for (size_t face = 0; face < mesh->face_count; face++) {
            const hc_vec3 corner = corner_of(mesh, face, 0);
            if (level_distance(corner, eye) < 600) {
                sum += hc_mix64(hash_of(hc_v3_sub(corner, eye)) + mesh->face_colors[face]);
            }
        }
    }
    return sum;
}

START_TEST(a_place_is_the_same_on_return) {
    const hc_dream_origin home = ORIGINS[_i];
    const hc_vec3 eye = {100, 0, 200};
    const uint64_t first = fingerprint(select_at(home, eye, 1000, 0), eye);
    for (int64_t away = 1; away <= 8; away++) { /* far enough to reuse the slots of every level */
        const hc_dream_origin there = {home.x + 3072 * away, home.z};
        ck_assert_uint_ne(fingerprint(select_at(there, eye, 1000, 0), eye), first);
    }
    ck_assert_uint_eq(fingerprint(select_at(home, eye, 1000, 0), eye), first);

    const hc_vec3 same_eye = {100 - 1024, 0, 200};
    const hc_dream_origin moved = {home.x + 1024, home.z};
    ck_assert_uint_eq(fingerprint(select_at(moved, same_eye, 1000, 0), same_eye), first);

    set_relief(&RELIEFS[2]);
    ck_assert_uint_ne(fingerprint(select_at(home, eye, 1000, 0), eye), first);
}
END_TEST

/* The flight's tests rest on this: the ground that the bird avoids covers the terrain as drawn.
 */
START_TEST(the_ground_is_above_the_drawn_terrain) {
    static hc_dream_ground ground;
    set_relief(&RELIEFS[_i]);
    hc_dream_ground_set(&ground, &(hc_dream_settings){.relief = RELIEFS[_i]}, SEED, field.simd);
    ground.origin = ORIGINS[_i % 2];
    ground.breath = (hc_dream_breath){2, 2, 0};
    hc_random random = {7};
    int faces_near = 0;
    for (int try = 0; try < 100; try++) {
        hc_vec3 at = {0};
        at.x = hc_random_range(&random, -1024, 1024);
        at.z = hc_random_range(&random, -1024, 1024);
        detail = try % 2 ? HC_LEAST_DETAIL : 1.0f;
        /* The eye is as far from the bird as it ever is. */
        const hc_vec3 arm = {hc_cosf((float)try), 0, hc_sinf((float)try)};
        set_swells(hc_random_range(&random, 0, 0.3f));
        const hc_dream_terrain *selected =
            select_at(ground.origin, hc_v3_add_scaled(at, arm, HC_DREAM_SAFE_RADIUS), 140, 2);
        float highest = -FLT_MAX;
        for (size_t p = 0; p < selected->count; p++) {
            const hc_mesh *mesh = &selected->pieces[p].mesh;
            for (size_t k = 0; k < 3 * mesh->face_count; k++) {
                if (level_distance(corner_of(mesh, k / 3, k), at) < HC_DREAM_SAFE_RADIUS) {
                    highest = hc_maxf(highest, hc_maxf(corner_of(mesh, k / 3, k + 1).y,
                                                       corner_of(mesh, k / 3, k + 2).y));
                    faces_near++;
                }
            }
        }
        ck_assert_float_le(highest, hc_dream_ground_around(&ground, at.x, at.z) + 0.01f);
    }
    ck_assert_int_gt(faces_near, 5000);
}
END_TEST

/* The distance from the eye of the land that swells have lifted most. No vertex may leave its
 * piece's box, and none under the water or near the eye may move. */
static float crest_distance(float age_s) {
    static hc_dream_chunk_mesh rest[HC_DREAM_MAX_PIECES];
    const hc_vec3 eye = {0};
    swells.count = 0;
    const size_t count = select_at(ORIGINS[0], eye, SIGHT, 0)->count;
    memcpy(rest, terrain.meshes, count * sizeof *rest);
    set_swells(age_s);
    swells.count = 1;
    ck_assert_uint_eq(select_at(ORIGINS[0], eye, SIGHT, 0)->count, count);
    float most = 0;
    float distance = 0;
    int faults = 0;
    for (size_t p = 0; p < count; p++) {
        const hc_mesh *mesh = &terrain.pieces[p].mesh;
        const size_t slot = p;
        for (size_t k = 0; k < 3 * mesh->face_count; k++) {
            const hc_vec3 at = corner_of(mesh, k / 3, k);
            const float was = rest[slot].positions[mesh->positions - terrain.pieces[p].positions +
                                                   3 * mesh->indices[k] + 1];
            const float away = level_distance(at, eye);
            faults += at.y != was && (was < swells.floor || away < 0.9f * HC_DREAM_SWELL_CALM);
            faults += at.y > terrain.pieces[p].box.high.y;
            distance = at.y - was > most ? away : distance;
            most = hc_maxf(most, at.y - was);
        }
    }
    ck_assert_int_eq(faults, 0);
    ck_assert(most > HC_DREAM_SWELL_HEIGHT / 2 && most < HC_GROOVE_MOST * HC_DREAM_SWELL_HEIGHT);
    return distance;
}

START_TEST(a_swell_rolls_outwards) {
    const float early = crest_distance(0.15f);
    ck_assert_float_gt(crest_distance(0.35f), early + 500);
}
END_TEST

enum {
    LINE = HC_DREAM_MAX_SAMPLES
};

static void sample_line(hc_dream_relief relief, int64_t step, hc_dream_sample samples[LINE]) {
    hc_dream_point points[LINE];
    for (int64_t i = 0; i < LINE; i++) {
        points[i] = (hc_dream_point){i * step, 5};
    }
    set_relief(&relief);
    hc_dream_sample_heights(&field, points, LINE, samples);
}

START_TEST(heights_follow_the_papers_formula) {
    hc_dream_sample plain[LINE], shaped[LINE], terraced[LINE];
    sample_line((hc_dream_relief){8, 4, 10, 1, 0, 0}, 37, plain);
    sample_line((hc_dream_relief){8, 4, 55, 2.5f, 0, 0}, 37, shaped);
    sample_line((hc_dream_relief){8, 4, 30, 1, 0, 7}, 37, terraced);
    for (int i = 0; i < LINE; i++) {
        const double noise = plain[i].height / 100.0;
        ck_assert(noise != 0 && fabs(noise) < 1.4);
        if (fabs(noise) < 1) {
            ck_assert_double_eq_tol(shaped[i].height, copysign(550 * pow(fabs(noise), 2.5), noise),
                                    0.05);
        }
        ck_assert_double_eq_tol(terraced[i].height, 300 * round(noise * 7) / 7, 0.001);
    }
}
END_TEST

static double roughness_of(hc_dream_relief relief, int64_t step) {
    hc_dream_sample samples[LINE];
    sample_line(relief, step, samples);
    double sum = 0;
    for (int i = 2; i < LINE; i++) {
        sum += fabsf(samples[i].height - 2 * samples[i - 1].height + samples[i - 2].height);
    }
    return sum;
}

START_TEST(jaggedness_and_peaks_roughen_the_terrain) {
    const double smooth = roughness_of((hc_dream_relief){1, 2, 50, 1, 0, 0}, 2);
    ck_assert_double_gt(roughness_of((hc_dream_relief){8, 2, 50, 1, 0, 0}, 2), 5 * smooth);
    ck_assert_double_gt(roughness_of((hc_dream_relief){1, 8, 50, 1, 0, 0}, 2), 5 * smooth);
}
END_TEST

/* A slow curve changes little from one point to the next, for its size. */
START_TEST(the_bass_lift_is_broad_and_the_treble_lift_fine) {
    hc_dream_sample samples[LINE];
    sample_line((hc_dream_relief){8, 2, 50, 1, -200, 0}, 3, samples);
    double bass_lift = 0, bass_change = 0, treble_lift = 0, treble_change = 0;
    for (int i = 1; i < LINE; i++) {
        bass_lift += samples[i].bass_lift;
        treble_lift += samples[i].treble_lift;
        bass_change += fabsf(samples[i].bass_lift - samples[i - 1].bass_lift);
        treble_change += fabsf(samples[i].treble_lift - samples[i - 1].treble_lift);
    }
    ck_assert(bass_lift > 0 && treble_lift > 0);
    ck_assert_double_gt(treble_change / treble_lift, 4 * bass_change / bass_lift);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, no_seam_is_open, 0, HC_COUNT(RELIEFS));
    tcase_add_test(tests, nothing_pops_when_the_lod_changes);
    tcase_add_loop_test(tests, a_place_is_the_same_on_return, 0, HC_COUNT(ORIGINS));
    tcase_add_test(tests, a_swell_rolls_outwards);
    tcase_add_loop_test(tests, the_ground_is_above_the_drawn_terrain, 0, HC_COUNT(RELIEFS));
    tcase_add_test(tests, heights_follow_the_papers_formula);
    tcase_add_test(tests, jaggedness_and_peaks_roughen_the_terrain);
    tcase_add_test(tests, the_bass_lift_is_broad_and_the_treble_lift_fine);
    return "dream terrain";
}
