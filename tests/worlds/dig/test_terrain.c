#include <stdlib.h>

#include "base/color.h"
#include "formats/checksum.h"
#include "support/dig_rig.h"
#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/dig/render/terrain.h"
#include "worlds/dig/sim/brush.h"
#include "worlds/dig/sim/island.h"

static const hc_dig_glow no_glows[HC_DIG_MAX_GLOWS];
static const hc_frustum everywhere; /* planes of zeros shut nothing out */

static hc_dig_terrain *styled_terrain(hc_dig_rig *rig) {
    const hc_daylight day = {
        hc_dig_sun_direction(rig->settings.sun_height), {0.7f, 0.6f, 0.5f}, {0.5f, 0.6f, 0.7f}};
    const hc_grid_box whole = hc_dig_whole_box();
    hc_dig_terrain *terrain = calloc(1, sizeof *terrain);
    ck_assert_ptr_nonnull(terrain);
    hc_dig_field_log_edit(&rig->sim.field, &whole);
    hc_dig_terrain_init(terrain, 1, HC_SIMD_SCALAR);
    rig->sim.settings = &rig->settings;
    hc_dig_terrain_restyle(terrain, &rig->settings, &day);
    return terrain;
}

static void release(hc_dig_terrain *terrain) {
    hc_dig_terrain_release(terrain);
    free(terrain);
}

static void update(hc_dig_terrain *terrain, const hc_dig_rig *rig) {
    hc_pool *pool = hc_pool_create(2, NULL);
    ck_assert(hc_dig_terrain_update(terrain, &rig->sim, pool, NULL));
    hc_pool_destroy(pool);
}

/* All that would be drawn from there, in every direction. */
static hc_closure select_sized(hc_dig_terrain *terrain, hc_dig_rig *rig, hc_vec3 eye,
                               float distance, float detail) {
    const hc_dig_lod_ranges ranges = hc_dig_lod_ranges_at(eye, distance, detail);
    hc_closure closure = {0};
    update(terrain, rig);
    hc_pool *pool = hc_pool_create(2, NULL);
    ck_assert(hc_dig_terrain_select(terrain, &everywhere, &ranges, no_glows, pool, NULL));
    hc_pool_destroy(pool);
    for (size_t i = 0; i < terrain->visible_count; i++) {
        hc_closure_add(&closure, &terrain->visible[i].mesh);
    }
    return closure;
}

static hc_closure select_all(hc_dig_terrain *terrain, hc_dig_rig *rig, hc_vec3 eye,
                             float distance) {
    return select_sized(terrain, rig, eye, distance, 1);
}

/* Updates the terrain, and counts the chunks that it meshed. Meshing measures a chunk's bounds, so
 * it overwrites a mark left in them. */
static size_t count_remeshed(hc_dig_terrain *terrain, const hc_dig_rig *rig) {
    float tops[HC_DIG_CHUNKS];
    size_t count = 0;
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        tops[i] = terrain->chunks[i].high.y;
        terrain->chunks[i].high.y = -1;
    }
    update(terrain, rig);
    for (size_t i = 0; i < HC_DIG_CHUNKS; i++) {
        float *top = &terrain->chunks[i].high.y;
        count += *top != -1;
        *top = *top == -1 ? tops[i] : *top;
    }
    return count;
}

static void stroke(hc_dig_rig *rig, hc_vec3 centre, float radius, float amount, int times) {
    for (int i = 0; i < times; i++) {
        hc_dig_brush(&rig->sim.field, &(hc_dig_stroke){centre, radius, amount, {2, 98, 2}});
    }
}

/* Anywhere, the field's very faces included. */
static void scribble(hc_dig_rig *rig, hc_random *random, int strokes) {
    for (int i = 0; i < strokes; i++) {
        hc_vec3 centre = {hc_clampf(hc_random_range(random, -20, 220), 0, 200)};
        centre.y = hc_clampf(hc_random_range(random, -10, 110), 0, 100);
        centre.z = hc_clampf(hc_random_range(random, -20, 220), 0, 200);
        stroke(rig, centre, hc_random_range(random, HC_DIG_MIN_BRUSH, HC_DIG_MAX_BRUSH),
               i % 2 ? 3 : -3, 3);
    }
}

/* The drawn meshes leave out the bedrock's underside, so to be closed they must have none. */
static void remove_bedrock(hc_dig_rig *rig) {
    for (int z = 0; z <= HC_DIG_WIDTH; z++) {
        memset(rig->sim.field.samples + hc_dig_index(0, 0, z), HC_DIG_AIR, 3 * HC_DIG_Y_STRIDE);
    }
}

START_TEST(the_export_is_closed_and_grassy_where_it_is_level) {
    static const char *const lands[] = {"seed=1",
                                        "seed=77 ruggedness=3 mesas=10 arches=8 caves=10 isles=14",
                                        "seed=5 ruggedness=0 mesas=0"};
    hc_world_rig rig;
    hc_builder geometry = {0};
    hc_closure closure = {0};
    size_t wrong = 0;
    size_t overhangs = 0;
    hc_rig_start(&rig, "dig", lands[_i], 8, 8, 0);
    hc_rig_set(&rig, "grass=#00FF00 dirt=#FF0000 sand=#FF00FF water-level=15");
    hc_rig_tick(&rig, _i == 0 ? 2400 : 0);
    hc_rig_export(&rig, &geometry);
    const hc_mesh mesh = hc_builder_mesh(&geometry);
    hc_closure_add(&closure, &mesh);
    for (size_t face = 0; face < mesh.face_count; face++) {
        const hc_dig_triangle triangle = hc_dig_triangle_of(mesh.positions, mesh.indices, face);
        const bool green = (mesh.face_colors[face] & 0xFF00) != 0;
        wrong += triangle.centre.y > 17 && green != (triangle.normal.y >= 0.6f);
        overhangs += triangle.centre.y > 17 && triangle.normal.y < -0.5f;
    }
    ck_assert_uint_eq(closure.imbalance, 0);
    ck_assert(closure.volume > 200 * 200 * 8 && closure.volume < 200 * 200 * 50);
    ck_assert_uint_eq(wrong, 0);
    ck_assert_uint_gt(overhangs, 2000);
    hc_builder_release(&geometry);
    hc_rig_stop(&rig);
}
END_TEST

/* A replay holds no terrain, so it needs the very island that it was recorded on. These checksums
 * may never change. */
START_TEST(every_simd_path_makes_the_same_islands_as_ever) {
    static const uint32_t checksums[] = {0x663BA39C, 0xFC872942};
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_field *field = &rig->sim.field;
    rig->settings.ruggedness = _i ? 2.5f : 1;
    rig->settings.mesas = 3;
    rig->settings.arches = rig->settings.caves = rig->settings.isles = 2;
    for (hc_simd path = 0; path < HC_SIMD_COUNT; path++) {
        if (hc_simd_available(path)) {
            hc_dig_island_make(field, &rig->settings, 7 + _i, path);
            ck_assert_uint_eq(hc_crc32((const uint8_t *)field->samples, HC_DIG_SAMPLES),
                              checksums[_i]);
        }
    }
    free(rig);
}
END_TEST

START_TEST(a_ball_built_by_the_brush_has_a_spheres_volume) {
    hc_dig_rig *rig = hc_dig_rig_create();
    memset(rig->sim.field.samples, HC_DIG_AIR, HC_DIG_SAMPLES);
    stroke(rig, hc_v3(60.3f, 40.1f, 59.8f), 16, 3, 40);
    const hc_closure ball = hc_dig_rig_measure(rig, (hc_grid_box){{40, 20, 40}, {80, 60, 80}});
    ck_assert_double_eq_tol(ball.volume / (4 * HC_PI / 3 * 16 * 16 * 16), 1, 0.01);
    free(rig);
}
END_TEST

START_TEST(specks_are_removed_and_rocks_are_not) {
    hc_dig_rig *rig = hc_dig_rig_create();
    const hc_grid_box box = {{40, 20, 40}, {80, 60, 80}};
    memset(rig->sim.field.samples, HC_DIG_AIR, HC_DIG_SAMPLES);
    stroke(rig, hc_v3(50, 40, 50), 4, 3, 40);
    const double rock = hc_dig_rig_measure(rig, box).volume;
    stroke(rig, hc_v3(70, 40, 70), 3, 3, 40);
    ck_assert_double_gt(hc_dig_rig_measure(rig, box).volume, rock + 90);
    hc_dig_remove_specks(&rig->sim.field, 0, HC_DIG_WIDTH);
    ck_assert(hc_dig_rig_measure(rig, box).volume == rock);
    free(rig);
}
END_TEST

START_TEST(levels_of_detail_meet_without_cracks_after_any_edits) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_random random = {_i};
    hc_dig_rig_island(rig, 20 + _i);
    scribble(rig, &random, 60);
    ck_assert_uint_eq(hc_dig_rig_measure(rig, hc_dig_whole_box()).imbalance, 0);
    remove_bedrock(rig);
    hc_dig_terrain *terrain = styled_terrain(rig);
    const hc_closure full = select_all(terrain, rig, hc_v3(100, 50, 100), 1000);
    for (int view = 0; view < 4; view++) {
        const hc_closure mixed = select_sized(terrain, rig, hc_v3(10 + 21.3f * view, 30, 17),
                                              (15 + 9 * view) * (1 + _i), _i ? 0.5f : 1);
        ck_assert(terrain->visible[0].lod == 0 &&
                  terrain->visible[terrain->visible_count - 1].lod == 2);
        ck_assert_uint_eq(mixed.imbalance, 0);
        ck_assert_uint_lt(mixed.face_count, full.face_count * 3 / 4);
        ck_assert_double_eq_tol(mixed.volume / full.volume, 1, 0.04);
        stroke(rig, hc_v3(40.0f + 19 * view, 21, 58 + view), 6, view % 2 ? 3 : -3, 4);
    }
    release(terrain);
    free(rig);
}
END_TEST

START_TEST(an_edit_shows_at_every_lod_and_remeshes_only_its_chunks) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_rig_flat(rig);
    remove_bedrock(rig);
    hc_dig_terrain *terrain = styled_terrain(rig);
    const hc_vec3 eyes[HC_DIG_LODS] = {{100, 50, 100}, {100, 800, 100}, {100, 3000, 100}};
    const double before = select_all(terrain, rig, eyes[_i], 400).volume;
    stroke(rig, hc_v3(50, 50, 70), 5, 3, 1);
    ck_assert_uint_eq(count_remeshed(terrain, rig), 1);
    ck_assert_uint_eq(count_remeshed(terrain, rig), 0);
    stroke(rig, hc_v3(60, 60, 80), 12, 3, 40);
    stroke(rig, hc_v3(50, 50, 70), 1, -3, 1);
    ck_assert_uint_eq(count_remeshed(terrain, rig), 8);
    const double ball = select_all(terrain, rig, eyes[_i], 400).volume - before;
    ck_assert_int_eq(terrain->visible[0].lod, _i);
    ck_assert_double_eq_tol(ball / (4 * HC_PI / 3 * 12 * 12 * 12), 1, 0.02 + 0.04 * _i);
    release(terrain);
    free(rig);
}
END_TEST

/* The first edit is pushed just to the end of the log, or just off it, by others far away. */
START_TEST(no_edit_is_missed_however_many_follow_it) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_rig_flat(rig);
    hc_dig_terrain *terrain = styled_terrain(rig);
    count_remeshed(terrain, rig);
    stroke(rig, hc_v3(50, 50, 70), 5, 3, 1);
    for (int i = 1; i < HC_DIG_EDIT_LOG + _i; i++) {
        hc_dig_field_log_edit(&rig->sim.field, &(hc_grid_box){{150, 50, 150}, {150, 50, 150}});
    }
    ck_assert_uint_eq(count_remeshed(terrain, rig), _i ? HC_DIG_CHUNKS : 2);
    release(terrain);
    free(rig);
}
END_TEST

/* The faces that vanish at a change of LOD must by then have no area. */
START_TEST(a_change_of_lod_changes_no_shape) {
    hc_dig_rig *rig = hc_dig_rig_create();
    memset(rig->sim.field.samples, HC_DIG_AIR, HC_DIG_SAMPLES);
    stroke(rig, hc_v3(50, 50, 50), 6, 3, 40);
    hc_dig_terrain *terrain = styled_terrain(rig);
    hc_closure last = select_all(terrain, rig, hc_v3(50, 50, 50), 20);
    int changes = 0;
    for (int step = 0; step < 140; step++) {
        const hc_closure now = select_all(terrain, rig, hc_v3(50, 50, 50 + step), 20);
        if (now.face_count != last.face_count) {
            ck_assert_double_eq_tol(now.volume, last.volume, 1e-3);
            changes++;
        }
        last = now;
    }
    ck_assert_int_eq(changes, HC_DIG_LODS - 1);
    release(terrain);
    free(rig);
}
END_TEST

static uint64_t hash_colors(hc_dig_terrain *terrain, hc_dig_rig *rig) {
    uint64_t hash = 0;
    select_all(terrain, rig, hc_v3(60, 40, 90), 30);
    for (size_t i = 0; i < terrain->visible_count; i++) {
        const hc_mesh *mesh = &terrain->visible[i].mesh;
        for (size_t face = 0; face < mesh->face_count; face++) {
            hash = hc_mix64(hash + mesh->face_colors[face]);
        }
    }
    return hash;
}

/* Shadows, ambient occlusion and meshes are all patched in place, so one stale face anywhere fails
 * this. */
START_TEST(patching_after_each_edit_gives_the_colours_of_starting_afresh) {
    hc_dig_rig *rig = hc_dig_rig_create();
    const hc_dig_env env = {&rig->sim.field, 15};
    hc_random random = {_i};
    rig->settings.sun_height = _i ? 12 : 50;
    rig->settings.trees = 1;
    hc_dig_rig_island(rig, 3);
    hc_dig_terrain *patched = styled_terrain(rig);
    const uint64_t before = hash_colors(patched, rig);
    for (int step = 0; step < 30; step++) {
        const hc_dig_tree *tree = &rig->sim.forest.trees[hc_random_below(&random, 100)];
        const float lift = step % 3 == 0 ? hc_random_range(&random, 0, 40) : 0;
        stroke(rig, hc_v3_add(tree->foot, hc_v3(0, lift, 0)), 3 + step % 7, step % 2 ? 3 : -3, 3);
        for (int tick = 0; tick < 9; tick++) {
            hc_dig_forest_tick(&rig->sim.forest, &env, tick);
        }
        select_all(patched, rig, hc_v3(60, 40, 90), step % 2 ? 30 : 60);
    }
    const uint64_t after = hash_colors(patched, rig);
    hc_dig_terrain *fresh = styled_terrain(rig);
    ck_assert(after == hash_colors(fresh, rig) && after != before);
    release(patched);
    release(fresh);
    free(rig);
}
END_TEST

START_TEST(a_frame_after_edits_is_the_same_alone_and_in_sequence) {
    uint64_t hashes[2];
    for (int in_sequence = 0; in_sequence < 2; in_sequence++) {
        hc_world_rig rig;
        hc_rig_start(&rig, "dig", "trees=1 brush=9", 256, 144, 0);
        for (int step = 0; step < 30; step++) {
            rig.tick.input = (hc_input){step % 3 ? HC_DIG_HOLD(SECONDARY) : HC_DIG_HOLD(PRIMARY),
                                        .look_x = step < 10 ? 4 : -4, .look_y = step < 3 ? 4 : 0};
            hc_rig_tick(&rig, 5);
            hashes[in_sequence] = in_sequence || step == 29 ? hc_image_hash(hc_rig_draw(&rig)) : 0;
        }
        hc_rig_stop(&rig);
    }
    ck_assert_uint_eq(hashes[0], hashes[1]);
}
END_TEST

/* The colour of a small white face there that looks straight up. */
static uint32_t lit_white(const hc_dig_terrain *terrain, hc_vec3 place) {
    hc_builder mesh = {0};
    hc_builder_triangle(&mesh, place, hc_v3_add(place, hc_v3(0, 0, 0.1f)),
                        hc_v3_add(place, hc_v3(0.1f, 0, 0)), HC_WHITE);
    ck_assert(hc_dig_pad_mesh(&mesh));
    HC_LANES_PICK(hc_dig_light_faces, terrain->simd)
    (&terrain->light, &mesh, &(hc_dig_lighting){.albedos = mesh.colors});
    const uint32_t color = mesh.colors[0];
    hc_builder_release(&mesh);
    return color;
}

START_TEST(rock_casts_a_shadow_and_digging_it_away_lifts_it) {
    hc_dig_rig *rig = hc_dig_rig_create();
    const hc_vec3 ground = {80, HC_DIG_FLAT_FLOOR + 1.5f, 80};
    const hc_vec3 ball =
        hc_v3_add_scaled(ground, hc_dig_sun_direction(rig->settings.sun_height), 60);
    hc_dig_rig_flat(rig);
    hc_dig_terrain *terrain = styled_terrain(rig);
    update(terrain, rig);
    const uint32_t sunlit = lit_white(terrain, ground);
    for (int round = 0; round < 2; round++) {
        stroke(rig, ball, 4 + 3 * round, round ? -3 : 3, 20);
        update(terrain, rig);
        const uint32_t under = lit_white(terrain, ground);
        const uint32_t beside = lit_white(terrain, hc_v3_add(ground, hc_v3(0, 0, 9)));
        ck_assert(round ? under == sunlit : (under >> 16 & 255) < (sunlit >> 16 & 255) * 3 / 4);
        ck_assert_uint_eq(beside, sunlit);
    }
    release(terrain);
    free(rig);
}
END_TEST

START_TEST(extreme_settings_are_safe) {
    hc_rig_try_extremes("dig", _i, "", "");
}
END_TEST

START_TEST(a_month_of_age_leaves_it_as_smooth) {
    double changes[2];
    for (int old = 0; old < 2; old++) {
        hc_world_rig rig;
        hc_rig_start(&rig, "dig", "", 160, 90,
                     old * UINT64_C(30) * 24 * 3600 * HC_TICKS_PER_SECOND);
        hc_rig_tick(&rig, 60);
        changes[old] = hc_rig_step_change(&rig);
        hc_rig_stop(&rig);
    }
    ck_assert_double_gt(changes[0], 0);
    ck_assert_double_eq_tol(changes[1] / changes[0], 1, 0.2);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_export_is_closed_and_grassy_where_it_is_level, 0, 3);
    tcase_add_loop_test(tests, every_simd_path_makes_the_same_islands_as_ever, 0, 2);
    tcase_add_test(tests, a_ball_built_by_the_brush_has_a_spheres_volume);
    tcase_add_loop_test(tests, levels_of_detail_meet_without_cracks_after_any_edits, 0, 2);
    tcase_add_loop_test(tests, an_edit_shows_at_every_lod_and_remeshes_only_its_chunks, 0,
                        HC_DIG_LODS);
    tcase_add_loop_test(tests, no_edit_is_missed_however_many_follow_it, 0, 2);
    tcase_add_test(tests, a_change_of_lod_changes_no_shape);
    tcase_add_loop_test(tests, patching_after_each_edit_gives_the_colours_of_starting_afresh, 0, 2);
    tcase_add_test(tests, a_frame_after_edits_is_the_same_alone_and_in_sequence);
    tcase_add_test(tests, rock_casts_a_shadow_and_digging_it_away_lifts_it);
    tcase_add_loop_test(tests, extreme_settings_are_safe, 0, 2);
    tcase_add_test(tests, a_month_of_age_leaves_it_as_smooth);
    tcase_add_test(tests, specks_are_removed_and_rocks_are_not);
    return "dig terrain";
}
