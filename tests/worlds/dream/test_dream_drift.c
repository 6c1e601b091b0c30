/* Lands and hours that drift, skimming, and shadows. */
#include <stdlib.h>

#include "base/memory.h"
#include "runtime/config/load.h"
#include "runtime/replay/playback.h"
#include "support/suite.h"
#include "worlds/dream/render/bird_shadow.h"
#include "worlds/dream/render/light.h"
#include "worlds/dream/render/wake.h"
#include "worlds/list.h"

#define SECOND HC_TICKS_PER_SECOND
#define SIDE 128 /* of pictures, in pixels */

static hc_config config;
static hc_dream_sim sim;
static hc_dream_terrain terrain;
static hc_tick tick;

static void set_up(void) {
    ck_assert(hc_config_load(&config, &hc_built_in_app, "dream", NULL));
    ck_assert(hc_dream_terrain_init(&terrain, NULL));
}

static void tear_down(void) {
    hc_dream_terrain_release(&terrain);
    hc_config_free(&config);
}

static void start(uint64_t seed) {
    hc_world_setup setup = {.seed = seed, .settings = config.parts[HC_WORLD_SETTINGS].values};
    ck_assert(hc_simd_choose(NULL, &setup.simd, NULL));
    memset(&sim, 0, sizeof sim);
    hc_dream_sim_init(&sim, &setup);
    tick = (hc_tick){0};
}

static void fly(uint32_t held) {
    tick.number++;
    tick.input.held = held;
    hc_dream_sim_tick(&sim, &tick, 1.3f);
}

static const struct {
    const char *first, *second;
    bool lands, hours;
} ASKED[] = {{"bird=parrot", "clouds=off", true, true}, {"sky=blue", NULL, true, false},
             {"sky=dusk", NULL, true, false},           {"sun-moves=on", NULL, true, false},
             {"peaks=2.7", NULL, false, false},         {"bank-color=#FF0000", NULL, false, false},
             {"preset=mars", NULL, false, false},       {"preset=mars", "drift=on", true, false},
             {"preset=mars", "hours=on", false, true},  {"drift=off", NULL, false, false}};

START_TEST(what_was_asked_for_does_not_drift) {
    ck_assert(hc_config_assign(&config, ASKED[_i].first, NULL));
    ck_assert(!ASKED[_i].second || hc_config_assign(&config, ASKED[_i].second, NULL));
    const hc_dream_settings *settings = config.parts[HC_WORLD_SETTINGS].values;
    ck_assert(hc_dream_lands_drift(settings) == ASKED[_i].lands);
    ck_assert(hc_dream_hours_pass(settings) == ASKED[_i].hours);
}
END_TEST

/* The figures are from the code as it was before anything drifted or skimmed. */
START_TEST(an_old_replay_takes_its_old_path) {
    hc_string text = {0}; /* the replay takes it over */
    hc_string_format(&text, "halcyon replay 1\nworld = dream\n6000 end\n");
    hc_replay replay;
    hc_config_free(&config);
    ck_assert(hc_replay_parse(&replay, text.bytes, "old", NULL));
    ck_assert(hc_config_from_replay(&config, &hc_built_in_app, &replay, "old", NULL));
    hc_replay_free(&replay);
    start(2);
    for (int i = 1; i <= 6000; i++) {
        fly(i % 2000 < 500 ? 1u << HC_BUTTON_BACK : 0);
    }
    const hc_vec3 at = sim.flight.position;
    ck_assert(sim.ground.origin.x == -4096 && sim.ground.origin.z == -14336);
    ck_assert(at.x == -1005.56921f && at.y == 561.609619f && at.z == -557.97644f);
}
END_TEST

/* Along twenty minutes' flight towards the sunrise, and as far across that way. */
START_TEST(lands_follow_each_other_without_a_step) {
    start((uint64_t)_i / 2);
    hc_dream_point point = hc_dream_point_near(sim.ground.origin, 0, 0);
    unsigned met = 0;
    double last = 0;
    double worst = 0;
    for (int step = 0; step < 4500; step++) {
        hc_dream_sample sample;
        hc_dream_sample_heights(&sim.ground.field, &point, 1, &sample);
        met |= 1u << hc_dream_land_at(&sim.ground.field, (int)sample.land);
        worst = fmax(worst, step ? fabs(remainder(sample.land - last, HC_DREAM_LANDS)) : 0);
        last = sample.land;
        point.i -= _i % 2 ? 1 : 2;
        point.j += _i % 2 ? 2 : 0;
    }
    ck_assert_int_ge(__builtin_popcount(met), _i % 2 ? 2 : HC_DREAM_LANDS);
    ck_assert_double_lt(worst, 0.04);
}
END_TEST

START_TEST(the_light_never_jumps_and_nights_are_short) {
    hc_skyscape *sky = hc_skyscape_create(1, NULL);
    hc_rgb last = {0};
    float worst = 0;
    int dark = 0;
    int longest = 0;
    for (int second = 0; second <= 1300; second++) {
        const hc_dream_hour hour = hc_dream_hour_at(1, (uint64_t)second * SECOND);
        const hc_vec3 sun = hc_sun_direction(hour.sun, HC_DREAM_SUN_BEARING);
        hc_skyscape_set(sky, &(hc_skyscape_desc){.kind = hour.sky,
                                                 .next = hour.next,
                                                 .change = hour.change,
                                                 .moonlight = hour.moonlight,
                                                 .sun = sun});
        const hc_rgb light = hc_skyscape_daylight(sky)->ambient;
        worst = hc_maxf(worst, second ? fabsf(light.r - last.r) + fabsf(light.b - last.b) : 0);
        last = light;
        dark = sun.y < -0.1f ? dark + 1 : 0;
        longest = hc_maxi(longest, dark);
    }
    ck_assert_float_lt(worst, 0.06f);
    ck_assert(longest > 60 && longest < 130);
    hc_skyscape_destroy(sky);
}
END_TEST

START_TEST(the_autopilot_skims_and_only_then_leaves_a_wake) {
    start(1);
    hc_builder mesh = {0};
    int skimming = 0;
    int since = 1000;
    int faults = 0;
    for (int i = 0; i < 130 * SECOND; i++) {
        fly(0);
        const float height = sim.flight.position.y - sim.settings->relief.water_level;
        skimming = height < 4 ? skimming + 1 : skimming;
        since = height < 7 ? 0 : since + 1;
        if (i % 30 == 0) {
            hc_dream_wake_build(&mesh, &sim, &(hc_daylight){0}, &(hc_camera_matrices){0});
            faults += (height < 4 && !mesh.face_count) || (since > 2 * SECOND && mesh.face_count);
            faults += mesh.vertex_count > HC_DREAM_WAKE_VERTICES;
        }
    }
    ck_assert_int_eq(faults, 0);
    ck_assert(skimming > 5 * SECOND && skimming < 40 * SECOND);
    hc_builder_release(&mesh);
}
END_TEST

/* The middle of what is darker than white, in units, on a white floor seen from straight above. */
START_TEST(the_birds_shadow_lies_along_the_suns_rays) {
    const hc_vec3 sun = hc_v3_normalize(hc_v3(_i ? 0.5f : -1.0f, 1, 0.25f));
    const hc_vec3 bird_at = {0, 40, 0};
    hc_dream_bird bird = {0};
    ck_assert(hc_dream_bird_choose(&bird, "parrot", NULL));
    hc_dream_bird_pose(&bird, &(hc_dream_flight){.position = bird_at});
    const hc_view view = {hc_renderer_create(&(hc_renderer_desc){SIDE, SIDE, 1, NULL}, NULL), SIDE,
                          SIDE, 0};
    /* A unit of the floor is a pixel. */
    const hc_camera_matrices matrices = hc_view_matrices(
        &view,
        &(hc_camera){.eye = {0, 64, 0}, .up = {0, 0, -1}, .fov_y = HC_PI_F / 2, .z_near = 4});
    static const float CORNERS[] = {-300, 0, -200, 0, 0, 300, 300, 0, -200};
    hc_frame_begin(view.renderer, &(hc_frame_desc){.view_projection = matrices.view_projection});
    hc_draw_mesh(view.renderer, &(hc_mesh){CORNERS, 3, (const uint32_t[]){0, 1, 2}, NULL, 1}, NULL);
    hc_dream_bird_shadow shadow = {0};
    const hc_dream_shading shading = {.bird_sun = sun, .shining = 1};
    ck_assert(hc_dream_bird_shadow_cast(&shadow, &bird, bird_at, 0, &terrain,
                                        &(hc_dream_terrain_query){.shading = &shading}, &view,
                                        &matrices, NULL));
    const hc_image *image = hc_frame_end(view.renderer, NULL);
    double sum = 0, x = 0, z = 0;
    uint32_t darkest = 0xFFFFFFFFu;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int dark = 255 - (int)(image->pixels[i] & 255);
        const int row = i / SIDE;
        sum += dark;
        x += dark * (i % SIDE + 0.5 - SIDE / 2.0);
        z += dark * (row + 0.5 - SIDE / 2.0);
        darkest = image->pixels[i] < darkest ? image->pixels[i] : darkest;
    }
    ck_assert_double_eq_tol(x / sum, -40 * sun.x / sun.y, 2);
    ck_assert_double_eq_tol(z / sum, -40 * sun.z / sun.y, 2);
    ck_assert((darkest >> 16 & 255) > 100 && (darkest >> 16 & 255) + 20 < (darkest & 255));
    hc_renderer_destroy(shadow.renderer);
    hc_renderer_destroy(view.renderer);
    hc_dream_bird_release(&bird);
}
END_TEST

/* The terrain round the start, with or without the faces that cannot be seen. */
static void photograph(const hc_dream_shading *shading, bool culled, uint32_t pixels[SIDE * SIDE]) {
    const hc_view view = {hc_renderer_create(&(hc_renderer_desc){SIDE, SIDE, 1, NULL}, NULL), SIDE,
                          SIDE, 0};
    const hc_camera camera = hc_dream_camera_view(&sim.camera, &sim.flight, 1);
    const hc_camera_matrices matrices = hc_view_matrices(&view, &camera);
    hc_dream_terrain_select(&terrain,
                            &(hc_dream_terrain_query){.field = &sim.ground.field,
                                                      .origin = sim.ground.origin,
                                                      .eye = camera.eye,
                                                      .distance = 2000,
                                                      .frustum = culled ? &matrices.frustum : NULL,
                                                      .lowest = -FLT_MAX,
                                                      .shading = shading,
                                                      .detail = 0.4f});
    hc_frame_begin(view.renderer, &(hc_frame_desc){.view_projection = matrices.view_projection});
    for (size_t i = 0; i < terrain.count; i++) {
        hc_draw_mesh(view.renderer, &terrain.pieces[i].mesh, NULL);
    }
    memcpy(pixels, hc_frame_end(view.renderer, NULL)->pixels, sizeof(uint32_t[SIDE * SIDE]));
    hc_renderer_destroy(view.renderer);
}

START_TEST(culling_changes_no_pixel_and_a_cloud_darkens_some) {
    static uint32_t whole[SIDE * SIDE], other[SIDE * SIDE];
    start((uint64_t)_i);
    const hc_daylight noon = {
        .direction = {0, 1, 0}, .direct = {0.7f, 0.6f, 0.5f}, .ambient = {0.5f, 0.5f, 0.6f}};
    hc_dream_shading shading = hc_dream_shading_of(sim.settings, &sim.ground.field, &noon, 0);
    photograph(&shading, false, whole);
    photograph(&shading, true, other);
    ck_assert_mem_eq(whole, other, sizeof whole);

    const hc_vec3 ahead =
        hc_v3_add_scaled(sim.flight.position, hc_dream_heading(sim.flight.yaw), 800);
    shading.clouds = (hc_dream_cloud_shade){.count = 1, .blots = {{ahead.x, ahead.z, 300, 1}}};
    photograph(&shading, true, other);
    int darker = 0;
    int lighter = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        darker += (other[i] >> 8 & 255) + 10 < (whole[i] >> 8 & 255);
        lighter += (other[i] >> 8 & 255) > (whole[i] >> 8 & 255);
    }
    ck_assert(darker > SIDE * SIDE / 100 && darker < SIDE * SIDE / 3 && lighter == 0);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, what_was_asked_for_does_not_drift, 0, HC_COUNT(ASKED));
    tcase_add_test(tests, an_old_replay_takes_its_old_path);
    tcase_add_loop_test(tests, lands_follow_each_other_without_a_step, 0, 6);
    tcase_add_test(tests, the_light_never_jumps_and_nights_are_short);
    tcase_add_test(tests, the_autopilot_skims_and_only_then_leaves_a_wake);
    tcase_add_loop_test(tests, the_birds_shadow_lies_along_the_suns_rays, 0, 2);
    tcase_add_loop_test(tests, culling_changes_no_pixel_and_a_cloud_darkens_some, 1, 4);
    return "dream's drift";
}
