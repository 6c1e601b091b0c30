#include <stdlib.h>

#include "formats/checksum.h"
#include "support/dig_rig.h"
#include "support/scratch.h"
#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/dig/render/endless/archipelago.h"
#include "worlds/dig/sim/endless/sketch.h"
#include "worlds/dig/sim/save.h"

#define GREAT_AGE (UINT64_C(1200) * 5000000) /* ticks: a billion cells out */
#define DECK 84.0f                           /* above all that plain land has */

/* Plain land is quick to make. */
static hc_dig_rig *start(uint64_t age_ticks) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_world_setup setup = {.seed = 3, .settings = &rig->settings, .age_ticks = age_ticks};
    rig->settings.land = HC_DIG_ENDLESS;
    rig->settings.mesas = rig->settings.arches = rig->settings.isles = 0;
    rig->settings.ruggedness = 0;
    ck_assert(hc_simd_choose(NULL, &setup.simd, NULL));
    ck_assert(hc_dig_sim_generate(&rig->sim, &setup, NULL));
    hc_dig_sim_init(&rig->sim, &setup);
    return rig;
}

static void stop(hc_dig_rig *rig) {
    hc_dig_atlas_destroy(rig->sim.atlas);
    free(rig);
}

static void lay_deck(hc_dig_rig *rig, hc_vec3 from, hc_vec3 to) {
    for (int i = 0; i <= 40; i++) {
        const hc_dig_stroke stroke = {hc_v3_lerp(from, to, (float)i / 40), 5, 50, {100, 10, 100}};
        hc_dig_brush(&rig->sim.field, &stroke);
    }
}

/* Of the samples above the land, in the nearby tiles. */
static uint64_t hash_sky(const hc_dig_field *field, int32_t x, int32_t z) {
    uint64_t hash = 0;
    for (int32_t i = 0; i < 100 * 25 * 100; i++) {
        const int8_t sample = hc_dig_sample(field, x + i % 100, 75 + i / 10000, z + i / 100 % 100);
        hash = hc_mix64(hash + (uint8_t)sample);
    }
    return hash;
}

START_TEST(walking_over_a_border_and_digging_are_the_same_to_the_bit_a_billion_cells_out) {
    hc_dig_rig *rigs[2] = {start(0), start(GREAT_AGE)};
    uint64_t hashes[2];
    ck_assert_int_eq(rigs[1]->sim.atlas->bricks.home.z, -5000000);
    for (int i = 0; i < 2; i++) {
        hc_dig_sim *sim = &rigs[i]->sim;
        const hc_dig_key home = sim->atlas->bricks.home;
        lay_deck(rigs[i], hc_v3(100, DECK - 5, 30), hc_v3(100, DECK - 5, -45));
        sim->player = (hc_dig_player){.eye = {100, DECK + HC_DIG_EYE_HEIGHT, 20}, .pitch = -0.4f};
        hc_dig_rig_play(rigs[i], (hc_input){HC_DIG_HOLD(FORWARD)}, 120);
        ck_assert(sim->player.grounded && sim->atlas->bricks.home.z == home.z - 1);
        ck_assert_float_eq_tol(sim->player.eye.z, 220 - 2 * HC_DIG_RUN_SPEED, 4);
        const uint64_t before = hash_sky(&sim->field, 50, 130);
        hc_dig_rig_play(rigs[i], (hc_input){HC_DIG_HOLD(SECONDARY)}, 10);
        hashes[i] = hash_sky(&sim->field, 50, 130);
        ck_assert(hashes[i] != before);
    }
    ck_assert_uint_eq(hashes[0], hashes[1]);
    ck_assert_mem_eq(&rigs[0]->sim.player.eye, &rigs[1]->sim.player.eye, sizeof(hc_vec3));
    stop(rigs[0]);
    stop(rigs[1]);
}
END_TEST

static void add_above_land(hc_closure *closure, const hc_mesh *mesh, hc_vec3 corner) {
    for (size_t face = 0; face < mesh->face_count; face++) {
        float positions[9];
        for (size_t i = 0; i < 3; i++) {
            const hc_vec3 p = hc_v3_load(mesh->positions + mesh->indices[face * 3 + i] * 3);
            hc_v3_store(positions + i * 3, hc_v3_add(p, corner));
        }
        if (positions[1] > DECK - 14) {
            hc_closure_add(closure, &(hc_mesh){positions, 3, (const uint32_t[]){0, 1, 2}, NULL, 1});
        }
    }
}

/* What would be drawn above the land from there, as the archipelago chooses it. */
static hc_closure measure(hc_dig_isle isles[4], hc_dig_workshop *shop, hc_vec3 eye, int *distant) {
    static const hc_dig_glow no_glows[HC_DIG_MAX_GLOWS];
    const hc_dig_atlas *atlas = shop->sim->atlas;
    hc_closure closure = {0};
    for (hc_dig_isle *isle = isles; isle < isles + 4; isle++) {
        const hc_vec3 corner = hc_dig_corner(isle->key, atlas->bricks.home);
        const hc_dig_lod_ranges ranges = hc_dig_archipelago_ranges(hc_v3_sub(eye, corner), 30, 1);
        if (hc_dig_tile_distance(atlas, isle->key, eye) > ranges.end[1] + 4) {
            for (size_t i = 0; i < HC_DIG_PARTS; i++) {
                const hc_mesh mesh = hc_builder_mesh(&isle->distant[i].mesh);
                add_above_land(&closure, &mesh, corner);
            }
            ++*distant;
            continue;
        }
        ck_assert(hc_dig_isle_focus(isle, shop, &ranges, ranges.eye, NULL));
        ck_assert(hc_dig_terrain_select(isle->terrain, &(hc_frustum){0}, &ranges, no_glows,
                                        shop->pool, NULL));
        for (size_t i = 0; i < isle->terrain->visible_count; i++) {
            add_above_land(&closure, &isle->terrain->visible[i].mesh, corner);
        }
    }
    return closure;
}

/* Where the distant mesh takes over, the terrain would have drawn the very same faces. */
static void assert_same_from_afar(hc_dig_isle *isle, hc_dig_workshop *shop) {
    static const hc_dig_glow no_glows[HC_DIG_MAX_GLOWS];
    hc_dig_lod_ranges ranges = hc_dig_archipelago_ranges(hc_v3(0, 30, 100), 300, 1);
    hc_closure closures[2] = {0};
    uint64_t colors = 0;
    ranges.eye.x = -ranges.end[1] - 4;
    ck_assert(hc_dig_isle_focus(isle, shop, &ranges, ranges.eye, NULL));
    ck_assert(hc_dig_terrain_select(isle->terrain, &(hc_frustum){0}, &ranges, no_glows, shop->pool,
                                    NULL));
    for (size_t i = 0; i < HC_DIG_PARTS + isle->terrain->visible_count; i++) {
        const bool distant = i < HC_DIG_PARTS;
        const hc_mesh mesh = distant ? hc_builder_mesh(&isle->distant[i].mesh)
                                     : isle->terrain->visible[i - HC_DIG_PARTS].mesh;
        hc_closure_add(&closures[distant], &mesh);
        for (size_t face = 0; face < mesh.face_count; face++) {
            colors +=
                distant ? -hc_mix64(mesh.face_colors[face]) : hc_mix64(mesh.face_colors[face]);
        }
    }
    ck_assert(colors == 0 && closures[0].imbalance == closures[1].imbalance);
    ck_assert(closures[0].face_count == closures[1].face_count && closures[0].face_count > 100);
    ck_assert_double_eq_tol(closures[0].volume, closures[1].volume, 0.01);
}

START_TEST(rock_across_four_tiles_is_closed_from_every_distance) {
    hc_dig_rig *rig = start(GREAT_AGE);
    hc_dig_plants plants = {0};
    hc_dig_isle isles[4] = {0};
    hc_dig_workshop *shop = calloc(1, sizeof *shop);
    ck_assert(shop && hc_dig_plants_init(&plants, NULL));
    shop->sim = &rig->sim;
    shop->plants = &plants;
    shop->pool = hc_pool_create(1, NULL);
    shop->settings = rig->settings;
    shop->daylight =
        (hc_daylight){hc_dig_sun_direction(30), {0.7f, 0.6f, 0.5f}, {0.5f, 0.6f, 0.7f}};
    lay_deck(rig, hc_v3(-47, DECK - 3, -52), hc_v3(61, DECK, 63));
    lay_deck(rig, hc_v3(-60, DECK, 4.9f), hc_v3(70, DECK - 2, 4.9f)); /* it grazes a side */
    for (int i = 0; i < 4; i++) {
        const hc_dig_key home = rig->sim.atlas->bricks.home;
        isles[i].key = (hc_dig_key){home.x - i % 2, home.z - i / 2};
        while (!isles[i].baked) {
            ck_assert(hc_dig_isle_advance(&isles[i], shop, NULL));
        }
    }
    int distant = 0;
    const hc_closure close = measure(isles, shop, hc_v3(0, DECK, 0), &distant);
    for (int away = 0; away < 260; away += 20) {
        const hc_closure seen = measure(isles, shop, hc_v3(away, 50, away / 3.0f), &distant);
        ck_assert_uint_eq(seen.imbalance, 0);
        ck_assert_double_eq_tol(seen.volume / close.volume, 1, 0.3);
    }
    ck_assert(distant > 4 && close.volume > 15000);
    for (int i = 0; i < 4; i++) {
        assert_same_from_afar(&isles[i], shop);
        hc_dig_isle_release(&isles[i]);
    }
    hc_dig_plants_release(&plants);
    hc_pool_destroy(shop->pool);
    free(shop);
    stop(rig);
}
END_TEST

START_TEST(edits_outlast_their_islands_and_come_back_from_a_save) {
    hc_dig_rig *rig = start(GREAT_AGE);
    hc_dig_rig *loaded = hc_dig_rig_create();
    hc_dig_atlas *atlas = rig->sim.atlas;
    const hc_dig_key home = atlas->bricks.home;
    hc_buffer bytes = {0};
    lay_deck(rig, hc_v3(-30, DECK, -40), hc_v3(30, DECK, 40));
    const uint64_t built = hash_sky(&rig->sim.field, -50, -50);
    hc_dig_atlas_trim(atlas, hc_v3(5000, 0, 0));
    ck_assert_ptr_null(hc_dig_atlas_find(atlas, home));
    ck_assert(hc_dig_save_encode(&rig->sim, &bytes, NULL));
    ck_assert_uint_lt(bytes.size, 50000);

    /* It has the default settings, so its land can only have come from the file. */
    ck_assert(hc_dig_save_decode(&loaded->sim, bytes.bytes, bytes.size, NULL));
    hc_dig_sim_init(&loaded->sim,
                    &(hc_world_setup){.settings = &loaded->settings, .simd = atlas->simd});
    ck_assert(hc_dig_key_equal(loaded->sim.atlas->bricks.home, home));
    ck_assert_uint_eq(hash_sky(&loaded->sim.field, -50, -50), built);
    ck_assert_float_gt(hc_dig_density(&loaded->sim.field, hc_v3(0, DECK, 0)), 3);
    hc_buffer_free(&bytes);
    stop(loaded);
    stop(rig);
}
END_TEST

START_TEST(at_the_limit_a_stroke_in_a_new_place_is_refused_and_said_to_be) {
    hc_dig_rig *rig = start(0);
    hc_dig_rig *loaded = hc_dig_rig_create();
    hc_dig_sim *sim = &rig->sim;
    hc_buffer bytes = {0};
    for (int32_t i = 0; sim->atlas->bricks.edit_count < HC_DIG_MAX_EDITS; i++) {
        hc_dig_set_sample(&sim->field, i % 75 * 8 - 200, 96 - i / 5625 * 8, i / 75 % 75 * 8 - 200,
                          -9);
    }
    const uint64_t revision = sim->atlas->bricks.revision;
    sim->player.pitch = -1.2f;
    hc_dig_rig_play(rig, (hc_input){HC_DIG_HOLD(SECONDARY)}, 5);
    ck_assert(sim->aiming && sim->atlas->bricks.revision == revision);
    ck_assert_int_gt(sim->feedback.full_ticks, 0);
    ck_assert(hc_dig_brush_has_room(&sim->field, &(hc_dig_stroke){{0, 95, 0}, 3, 1}));

    for (size_t i = 0; i < HC_DIG_MAX_EDITS * HC_DIG_BRICK_SAMPLES; i++) { /* the worst to pack */
        sim->atlas->bricks.edits[i / 512]->samples[i % 512] = (int8_t)(-1 - (int)(i % 7));
    }
    ck_assert(hc_dig_save_encode(sim, &bytes, NULL) && bytes.size <= HC_DIG_SAVE_LIMIT);
    ck_assert(hc_dig_save_decode(&loaded->sim, bytes.bytes, bytes.size, NULL));
    ck_assert_uint_eq(loaded->sim.atlas->bricks.edit_count, HC_DIG_MAX_EDITS);

    /* A file has those same bytes, though they are never all in memory. */
    hc_dig_draft draft = {0};
    hc_buffer file = {0};
    ck_assert(hc_dig_save_draft(sim, &draft, NULL) && hc_dig_save_write(&draft, "full.dig", NULL));
    ck_assert_uint_lt(draft.head.capacity, HC_MEGABYTE);
    ck_assert(hc_file_read("full.dig", HC_DIG_SAVE_LIMIT, &file, NULL));
    ck_assert(file.size == bytes.size && memcmp(file.bytes, bytes.bytes, file.size) == 0);
    hc_buffer_free(&draft.head);
    hc_buffer_free(&file);
    hc_buffer_free(&bytes);
    stop(loaded);
    stop(rig);
}
END_TEST

/* Spelt out from the manual, not by our writer: files like it must open for ever. */
static const char version_2_file[] =
    "HALCYDIG\2\0\0\0\x7A\0\0\0\x2A\0\0\0\0\0\0\0"
    "\0\0\x48\x43\0\0\x48\x42\0\0\x70\x42\0\0\x80\x3F\0\0\0\xBF" /* 200, 50, 60; yaw, pitch */
    "\7\0\0\0\3\0\0\0\2\0\0\0"                                   /* found, best, edits */
    "\5\0\0\0\xF9\xFF\xFF\xFF"                                   /* the tile: 5, -7 */
    "\0\0\x80\x3F\0\0\0\x3F\0\0\x70\x41\4\2\3\6"                 /* the recipe */
    "\5\0\0\0\xF9\xFF\xFF\xFF\xFB\0\3\0\xFF\x81\x7F"             /* brick 251: all rock */
    "\6\0\0\0\xF9\xFF\xFF\xFF\xFA\0\x0B\0"                       /* the next tile's brick 250 */
    "\0\x80\x81\2\0\x10\x20\x30\xFB\x81\x81....";

static bool decode_sealed(hc_dig_rig *rig, uint8_t *bytes, size_t size, hc_error *error) {
    hc_store_le32(bytes + 12, (uint32_t)size);
    hc_store_le32(bytes + size - 4, hc_crc32(bytes, size - 4));
    return hc_dig_save_decode(&rig->sim, bytes, size, error);
}

/* The checksum is of nine islands as version 2 first made them, which its saves rely on. */
START_TEST(a_version_2_file_opens_on_the_same_land) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_world_setup setup = {.settings = &rig->settings};
    uint8_t bytes[sizeof version_2_file - 1];
    memcpy(bytes, version_2_file, sizeof bytes);
    ck_assert(decode_sealed(rig, bytes, sizeof bytes, NULL));
    ck_assert(hc_simd_choose(NULL, &setup.simd, NULL));
    hc_dig_sim_init(&rig->sim, &setup);
    const hc_dig_sim *sim = &rig->sim;
    ck_assert(sim->seed == 42 && sim->player.eye.x == 200 && sim->progress.scores.found == 7);
    ck_assert_int_eq(hc_dig_sample(&sim->field, 15, 87, 7), 127);
    ck_assert_int_eq(hc_dig_sample(&sim->field, 202, 80, 0), 0x20);
    uint32_t sum = 0;
    hc_dig_unpacked *unpacked = calloc(1, sizeof *unpacked);
    for (int32_t i = 0; i < 9; i++) {
        const hc_dig_key key = {4 + i % 3, -8 + i / 3};
        hc_dig_atlas_unpack(sim->atlas, hc_dig_atlas_find(sim->atlas, key), unpacked);
        sum += hc_crc32((const uint8_t *)unpacked->field.samples, HC_DIG_SAMPLES);
    }
    ck_assert_uint_eq(sum, 1747493949u);
    free(unpacked);
    stop(rig);
}
END_TEST

static const struct {
    size_t at;
    uint32_t value;
    const char *cause;
} lies[] = {
    {52, 0xFFFFFFFF, "more edits than it can"},
    {52, 1, "more edits than it counts"},
    {52, 3, "does not fit"},
    {56, 0x80000000, "place is out of range"},
    {64, 0x7FC00000, "settings"},
    {76, 11, "settings"},
    {80, 7, "out of order"},
    {84, 0x7FFFFFFF, "does not fit"},
    {88, 0x00031FBD, "does not fit"}, /* past the last brick */
    {88, 0x00030000, "does not fit"}, /* rock on the floor */
    {88, 0xFFFF00FB, "does not fit"},
};

START_TEST(nonsense_in_version_2_is_refused) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_error error = {0};
    uint8_t bytes[sizeof version_2_file - 1];
    memcpy(bytes, version_2_file, sizeof bytes);
    hc_store_le32(bytes + lies[_i].at, lies[_i].value);
    ck_assert(!decode_sealed(rig, bytes, sizeof bytes, &error));
    ck_assert_msg(strstr(error.message, lies[_i].cause), "%s", error.message);
    stop(rig);
}
END_TEST

/* One is drawn now and then as it builds, digs and glides over a border, and the other only last.
 */
START_TEST(a_frame_does_not_depend_on_those_drawn_before) {
    static const hc_input moves[] = {{HC_DIG_HOLD(PRIMARY), .look_x = 9},
                                     {HC_DIG_HOLD(SECONDARY), .look_x = 13},
                                     {HC_DIG_HOLD(FORWARD) | HC_DIG_HOLD(JUMP)},
                                     {HC_DIG_HOLD(FORWARD) | HC_DIG_HOLD(JUMP)},
                                     {HC_DIG_HOLD(FORWARD) | HC_DIG_HOLD(JUMP), .look_x = 22}};
    uint32_t hashes[2];
    for (int often = 0; often < 2; often++) {
        hc_world_rig rig;
        hc_rig_start(&rig, "dig", "land=endless mesas=1 arches=0 isles=0 ruggedness=0 trees=1", 160,
                     90, 0);
        for (size_t i = 0; i < 6 * HC_COUNT(moves); i++) {
            rig.tick.input = moves[i / 6];
            hc_rig_tick(&rig, 10);
            if (often && i > 3 && i % 2) {
                hc_rig_draw(&rig);
            }
        }
        const hc_image *image = hc_rig_draw(&rig);
        hashes[often] = hc_crc32((const uint8_t *)image->pixels, sizeof(uint32_t[160 * 90]));
        hc_rig_stop(&rig);
    }
    ck_assert_uint_eq(hashes[0], hashes[1]);
}
END_TEST

/* A Catmull-Rom spline is exact for a quadratic, away from the ends and from saturation. */
static int32_t bowl(int32_t x, int32_t y, int32_t z) {
    return (x - 40) * (x - 40) - 3 * (y - 30) + (z - 50) * (z - 50) - (x - 40) * (z - 50) - 60;
}

START_TEST(a_sketch_of_a_quadratic_is_enlarged_exactly) {
    hc_dig_sketch *sketch = malloc(sizeof *sketch);
    hc_dig_field *field = malloc(sizeof *field);
    memset(sketch, HC_DIG_AIR, sizeof *sketch);
    for (int32_t i = 0; i < 7 * 7 * 7; i++) {
        const int32_t x = 17 + i % 7, y = 12 + i / 7 % 7, z = 22 + i / 49;
        sketch->samples[z][y][x] = (int8_t)bowl(2 * x, 2 * y, 2 * z);
    }
    for (int32_t z = 46; z <= 54; z++) {
        hc_dig_sketch_enlarge(sketch, z, field);
        for (int32_t i = 0; i < 9 * 9; i++) {
            const int32_t x = 36 + i % 9, y = 26 + i / 9;
            ck_assert_int_eq(field->samples[hc_dig_index(x, y, z)], bowl(x, y, z));
        }
        ck_assert_int_eq(field->samples[hc_dig_index(40, 60, z)], HC_DIG_AIR);
    }
    free(sketch);
    free(field);
}
END_TEST

START_TEST(the_autopilot_crosses_to_other_islands) {
    hc_dig_rig *rig = start(0);
    int crossings = 0;
    for (int second = 0; second < 90 && crossings < 2; second++) {
        const hc_dig_key home = rig->sim.atlas->bricks.home;
        hc_dig_rig_wait(rig, HC_TICKS_PER_SECOND);
        crossings += !hc_dig_key_equal(home, rig->sim.atlas->bricks.home);
    }
    ck_assert(crossings == 2 && rig->sim.autopilot_scores.found >= 3);
    stop(rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    hc_scratch_use(tests);
    tcase_add_test(tests,
                   walking_over_a_border_and_digging_are_the_same_to_the_bit_a_billion_cells_out);
    tcase_add_test(tests, rock_across_four_tiles_is_closed_from_every_distance);
    tcase_add_test(tests, edits_outlast_their_islands_and_come_back_from_a_save);
    tcase_add_test(tests, at_the_limit_a_stroke_in_a_new_place_is_refused_and_said_to_be);
    tcase_add_test(tests, a_version_2_file_opens_on_the_same_land);
    tcase_add_loop_test(tests, nonsense_in_version_2_is_refused, 0, HC_COUNT(lies));
    tcase_add_test(tests, a_frame_does_not_depend_on_those_drawn_before);
    tcase_add_test(tests, a_sketch_of_a_quadratic_is_enlarged_exactly);
    tcase_add_test(tests, the_autopilot_crosses_to_other_islands);
    return "dig endless";
}
