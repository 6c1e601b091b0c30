/* Wading out, walking the land, and getting back into the sea. */
#include <stdio.h>

#include "base/memory.h"
#include "runtime/config/load.h"
#include "runtime/scene.h"
#include "support/scratch.h"
#include "support/sea_rig.h"
#include "support/world_rig.h"
#include "worlds/list.h"
#include "worlds/sea/render/camera.h"

enum {
    SECOND = HC_TICKS_PER_SECOND,
    W = 1 << HC_BUTTON_FORWARD,
    SHIFT = 1 << HC_BUTTON_GRAB,
    SPACE = 1 << HC_BUTTON_JUMP
};

static hc_world_rig rig;
static hc_sea_sim *sea;

/* The last two are a user's: a lake and a pond in land that the picture's edge cuts off in cliffs,
 * and the same over a height map of pits and spikes. */
static const char *const COASTS[] = {
    "preset=barbados",
    "preset=taiwan seed=2",
    "preset=new-zealand seed=3",
    "preset=japan-korea seed=4",
    "mask=lakes.pgm land-height=200 margin=30 sharpness=4",
    "mask=lakes.pgm heightmap=spikes.pgm land-height=200 sea-depth=5 palms=off"};

static void put_pictures(void) {
    char mask[4096] = "P2 24 24 9\n";
    char heights[4096] = "P2 24 24 9\n";
    for (int i = 0; i < 24 * 24; i++) {
        const bool water = (i % 24 > 11 && i % 24 < 20 && i / 24 > 9 && i / 24 < 18) || i == 100;
        sprintf(mask + strlen(mask), "%d\n", water ? 0 : 9);
        sprintf(heights + strlen(heights), "%d\n", (int)(hc_hash1(1, i) % 10));
    }
    hc_scratch_put("lakes.pgm", mask);
    hc_scratch_put("spikes.pgm", heights);
}

static void start(const char *settings) {
    char all[160];
    snprintf(all, sizeof all, "%s opening=off", settings);
    put_pictures();
    hc_rig_start(&rig, "sea", all, 16, 9, 0);
    sea = rig.world;
}

static void stand_at(hc_vec3 at, float yaw) {
    at.y = hc_sea_footing(&sea->land, at);
    sea->walker = (hc_sea_walker){.stance = HC_SEA_AFOOT, .feet_m = at.y};
    sea->swimmer = hc_sea_swimmer_afloat(at, yaw, sea->settings);
    sea->swimmer.position.y = at.y + HC_SEA_STANDING_M;
    sea->swimmer.upright = 1.0f;
    sea->camera.sunk = 0.0f;
}

static hc_vec3 eye(void) {
    return hc_sea_shot_of(sea, 1.78f).camera.eye;
}

static int heard[HC_SOUND_COUNT];

/* Ticks with those buttons held, and returns the greatest change in the eye's velocity, in m/s. */
static float hold(uint32_t buttons, int ticks) {
    float jolt = 0.0f;
    hc_vec3 was = eye();
    hc_vec3 step = {0};
    for (int i = 0; i < ticks; i++) {
        hc_cues cues = {0};
        hc_sea_sim_tick(sea,
                        &(hc_tick){.number = sea->tick + 1, .input.held = buttons, .cues = &cues});
        for (size_t c = 0; c < cues.count; c++) {
            heard[cues.items[c].sound]++;
        }
        const hc_vec3 now = eye();
        jolt = i ? hc_maxf(jolt, SECOND * hc_v3_length(hc_v3_sub(hc_v3_sub(now, was), step))) : 0;
        step = hc_v3_sub(now, was);
        was = now;
    }
    return jolt;
}

/* Level ground at `south_m`, which steps to `north_m` between z = 0 and z = -4; and no trees. */
static void make_step(float south_m, float north_m) {
    start("");
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        sea->terrain.after[i] = hc_sea_grid_point(i).z < 0.0f ? north_m : south_m;
    }
    sea->land = (hc_sea_land){.terrain = &sea->terrain, .walkable = true};
}

START_TEST(one_key_swims_wades_and_walks_with_no_jolt_of_the_eye) {
    make_step(0, 0);
    for (int i = 0; i < HC_SEA_POINTS; i++) {
        sea->terrain.after[i] = hc_clampf(-0.15f * hc_sea_grid_point(i).z, -2.4f, 3.0f);
    }
    sea->swimmer = hc_sea_swimmer_afloat(hc_v3(0, 0, 12), 0, sea->settings);
    memset(heard, 0, sizeof heard);
    ck_assert_float_lt(hold(W, 32 * SECOND), 0.5f);
    ck_assert(sea->walker.stance == HC_SEA_AFOOT && heard[HC_SOUND_SPLASH] && heard[HC_SOUND_STEP]);
    ck_assert_float_eq_tol(eye().y, 3.0f + 1.7f, 0.06f);
    sea->swimmer.yaw = HC_PI_F;
    ck_assert_float_lt(hold(W, 36 * SECOND), 0.5f);
    ck_assert(sea->walker.stance == HC_SEA_AFLOAT && sea->swimmer.position.z > 12.0f);
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(a_cliff_stops_a_walker_until_space_is_held) {
    make_step(_i ? -2.0f : 1.0f, 14.0f);
    stand_at(hc_v3(2, 0, 5), 0);
    hold(SHIFT, 8 * SECOND);
    ck_assert(sea->swimmer.position.y < 4.0f && sea->walker.stopped_s > 1.0f);
    ck_assert_float_lt(hold(W | SPACE, 18 * SECOND), 2.0f);
    ck_assert_float_eq_tol(sea->walker.feet_m, 14.0f, 1e-3f);
    hc_rig_stop(&rig);
}
END_TEST

/* A jump of v lasts 2 v / g, and rises v^2 / 2 g. */
START_TEST(a_jump_is_a_parabola) {
    make_step(1, 1);
    stand_at(hc_v3(0, 0, 0), 0);
    hold(SPACE, 1);
    float top = 0.0f;
    int ticks = 0;
    for (; sea->walker.stance == HC_SEA_ALOFT; ticks++) {
        hold(SPACE, 1);
        top = hc_maxf(top, sea->walker.feet_m - 1.0f);
    }
    const float half_s = 0.5f * (float)ticks / SECOND;
    ck_assert_float_gt(top, 0.5f);
    ck_assert_float_eq_tol(top, 0.5f * 9.8f * half_s * half_s, 0.04f);
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(a_swimmer_climbs_a_ledge_and_dives_from_it) {
    start(COASTS[_i]);
    ck_assert_int_gt(sea->land.ledge_count, 2);
    const hc_sea_ledge *ledge = &sea->land.ledges[0];
    const hc_vec3 tip = ledge->rocks[ledge->count - 1].top;
    const float seaward = hc_sea_yaw_of(ledge->seaward);
    sea->swimmer = hc_sea_swimmer_afloat(hc_v3_add_scaled(tip, ledge->seaward, 5.0f),
                                         seaward + HC_PI_F, sea->settings);
    hold(W, 4 * SECOND);
    ck_assert(sea->walker.stance == HC_SEA_AFLOAT && sea->walker.stopped_s > 0.0f);
    hold(W | SPACE, 4 * SECOND);
    ck_assert_float_gt(sea->walker.feet_m, 1.0f);
    stand_at(tip, seaward);
    memset(heard, 0, sizeof heard);
    hold(SHIFT, SECOND / 3);
    hold(SHIFT | SPACE, 2 * SECOND);
    ck_assert(heard[HC_SOUND_PLUNGE] == 1 && sea->swimmer.under && sea->swimmer.pitch < -0.5f);
    hc_rig_stop(&rig);
}
END_TEST

/* The trunk is found in the mesh that is drawn: where its edges cross the height of the chest. */
START_TEST(a_walker_goes_round_the_trunk_that_is_drawn) {
    start(COASTS[2 * _i]);
    hc_trees *models = hc_trees_create(NULL);
    int tried = 0;
    for (int point = 0; point < HC_SEA_POINTS; point += 17) {
        hc_tree tree;
        if (!hc_sea_tree_in(&sea->land, hc_sea_grid_point(point), &tree) ||
            tree.position.y > 4.0f) {
            continue;
        }
        hc_builder mesh = {0};
        hc_trees_plant(models, &mesh, &tree);
        const hc_trunk trunk = hc_tree_trunk(&tree, 1.4f);
        for (size_t i = 0; i < 3 * mesh.face_count; i++) {
            const hc_vec3 a = hc_v3_load(mesh.positions + 3 * mesh.indices[i]);
            const hc_vec3 b =
                hc_v3_load(mesh.positions + 3 * mesh.indices[i / 3 * 3 + (i + 1) % 3]);
            const bool bark = (mesh.colors[i / 3] >> 16 & 255) > (mesh.colors[i / 3] >> 8 & 255);
            if (bark && a.y < trunk.centre.y && b.y > trunk.centre.y) {
                const hc_vec3 on = hc_v3_lerp(a, b, (trunk.centre.y - a.y) / (b.y - a.y));
                ck_assert_float_lt(hc_sea_level_distance(on, trunk.centre), trunk.radius + 0.15f);
            }
        }
        hc_builder_release(&mesh);
        stand_at(hc_v3_add(trunk.centre, hc_v3(0.1f, 0, 1.2f)), 0);
        for (int i = 0; i < SECOND; i++) {
            hold(SHIFT, 1);
            ck_assert_float_gt(hc_sea_level_distance(eye(), trunk.centre), trunk.radius + 0.15f);
        }
        tried++;
    }
    ck_assert_int_gt(tried, 5);
    hc_trees_destroy(models);
    hc_rig_stop(&rig);
}
END_TEST

static hc_vec3 somewhere_on_land(hc_random *random) {
    for (;;) {
        const hc_vec3 at = hc_sea_grid_point((int)hc_random_below(random, HC_SEA_POINTS));
        if (hc_sea_ground_height(&sea->terrain, at) > 0.0f) {
            return at;
        }
    }
}

START_TEST(random_keys_never_put_the_eye_in_the_ground) {
    start(COASTS[_i]);
    hc_random random = {(uint64_t)_i};
    float least_gap = FLT_MAX;
    for (int round = 0; round < 160; round++) {
        if (round % 20 == 0) {
            const hc_sea_ledge *ledge = &sea->land.ledges[0];
            stand_at(round % 40 || !ledge->count ? somewhere_on_land(&random) : ledge->rocks[3].top,
                     0);
        }
        const uint32_t keys = hc_random_below(&random, 1u << HC_BUTTON_MAP);
        for (int i = 0; i < SECOND / 2; i++) {
            hold(keys, 1);
            least_gap = hc_minf(least_gap, eye().y - hc_sea_footing(&sea->land, eye()));
        }
    }
    ck_assert_float_gt(least_gap, 0.1f);
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(the_autopilot_gets_back_to_deep_water_from_anywhere) {
    start(COASTS[_i]);
    hc_random random = {(uint64_t)_i};
    for (int round = 0; round < 4; round++) {
        const hc_vec3 from = somewhere_on_land(&random);
        stand_at(from, (float)round);
        sea->pilot = (hc_sea_pilot){0};
        int seconds = 0;
        do {
            hc_sea_rig_idle(sea, SECOND);
            ck_assert_msg(++seconds < 900, "from %g, %g", from.x, from.z);
        } while (sea->pilot.errand.count);
        ck_assert_float_lt(hc_sea_footing(&sea->land, sea->swimmer.position), -1.3f);
    }
    hc_rig_stop(&rig);
}
END_TEST

START_TEST(the_autopilot_visits_a_beach_and_dives_back_in) {
    start(COASTS[_i]);
    bool ashore = false;
    bool dived = false;
    for (int i = 0; i < 400 * 4 && !(dived && sea->swimmer.under); i++) {
        hc_sea_rig_idle(sea, SECOND / 4);
        ashore |= sea->walker.stance == HC_SEA_AFOOT && sea->walker.feet_m > 0.5f;
        dived |= sea->walker.gait == HC_SEA_GAIT_DIVE;
    }
    ck_assert(ashore && dived && sea->swimmer.under);
    hc_rig_stop(&rig);
}
END_TEST

/* The undergrowth is cached by place, and the cache wraps round. */
START_TEST(the_land_looks_the_same_whatever_was_drawn_before) {
    hc_rig_start(&rig, "sea", "opening=off", 160, 90, 0);
    sea = rig.world;
    const hc_sea_ledge *ledge = &sea->land.ledges[0];
    const hc_vec3 inland = hc_v3_add_scaled(ledge->rocks[0].top, ledge->seaward, -12.0f);
    stand_at(inland, 0);
    const uint64_t first = hc_image_hash(hc_rig_draw(&rig));
    stand_at(hc_v3_add(inland, hc_v3(0, 0, -128.0f)), 0);
    ck_assert_uint_ne(hc_image_hash(hc_rig_draw(&rig)), first);
    stand_at(inland, 0);
    ck_assert_uint_eq(hc_image_hash(hc_rig_draw(&rig)), first);
    hc_rig_stop(&rig);
}
END_TEST

/* The places are those that the simulation gave before anyone could walk: against the beach after a
 * minute, and after three more on autopilot. */
START_TEST(an_old_replay_keeps_its_wall_and_lays_no_buoys) {
    hc_config config;
    hc_error error = {0};
    hc_scratch_put("old.replay", "halcyon replay 1\nworld = sea\nseed = 1\nopening = off\n"
                                 "track = none\n1 hold grab use jump\n3601 hold\n14400 end\n");
    hc_assert_ok(hc_config_load(&config, &hc_built_in_app, "old.replay", &error), error);
    hc_scene *scene = hc_scene_create(&config, &(hc_scene_desc){.threads = 1}, &error);
    hc_assert_ok(scene, error);
    const hc_world *type = NULL;
    const hc_vec3 *at = &((hc_sea_sim *)hc_scene_world(scene, &type))->swimmer.position;
    bool ok = true;
    for (int tick = 1; ok && tick <= 14400; tick++) {
        ok = hc_scene_tick(scene, &(hc_input){0}, &error);
        ok = ok && (tick != 3600 || (at->x == -0x1.df3d7ap+4f && at->z == 0x1.0ce964p+8f));
    }
    ck_assert(ok && at->x == 0x1.b41c3cp+5f && at->y == -0x1.67ec7ap+0f && at->z == 0x1.3bc554p+8f);
    hc_scene_destroy(scene);
    hc_config_free(&config);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    hc_scratch_use(tests);
    tcase_add_test(tests, one_key_swims_wades_and_walks_with_no_jolt_of_the_eye);
    tcase_add_loop_test(tests, a_cliff_stops_a_walker_until_space_is_held, 0, 2);
    tcase_add_test(tests, a_jump_is_a_parabola);
    tcase_add_loop_test(tests, a_swimmer_climbs_a_ledge_and_dives_from_it, 0, 2);
    tcase_add_loop_test(tests, a_walker_goes_round_the_trunk_that_is_drawn, 0, 2);
    tcase_add_loop_test(tests, random_keys_never_put_the_eye_in_the_ground, 3, HC_COUNT(COASTS));
    tcase_add_loop_test(tests, the_autopilot_gets_back_to_deep_water_from_anywhere, 0,
                        HC_COUNT(COASTS));
    tcase_add_loop_test(tests, the_autopilot_visits_a_beach_and_dives_back_in, 0, 4);
    tcase_add_test(tests, the_land_looks_the_same_whatever_was_drawn_before);
    tcase_add_test(tests, an_old_replay_keeps_its_wall_and_lays_no_buoys);
    return "sea: ashore";
}
