/* The regions and their setting, the herds, the shadows on the ship, and the night. */
#include <stdlib.h>

#include "runtime/config/load.h"
#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/list.h"
#include "worlds/ring/render/herds.h"
#include "worlds/ring/render/ship.h"
#include "worlds/ring/render/standing.h"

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
    hc_ring_sim_init(&f->sim, &(hc_world_setup){.seed = seed, .settings = f->settings});
    ck_assert(hc_ring_terrain_init(&f->terrain, seed, path, NULL));
    return f;
}

static void fixture_destroy(fixture *f) {
    hc_ring_terrain_release(&f->terrain);
    hc_config_free(&f->config);
    free(f);
}

/* A frustum of zeros sees everything. */
static void look(fixture *f, int height) {
    const hc_camera_matrices matrices = {.eye = {0, 50, 40},
                                         .projection = hc_mat4_perspective(1.0f, 1, 1, 0)};
    ck_assert(
        hc_ring_terrain_update(&f->terrain, &f->sim, &(hc_ring_sight){&matrices, height}, NULL));
}

START_TEST(regions_pass_unless_the_land_was_chosen) {
    static const struct {
        const char *first, *second;
        bool regions;
    } CASES[] = {
        {"speed=20", "lighting=cycle", true},      {"speed=30", "grass-color=#C89C3C", false},
        {"speed=30", "tree-color=#2E7A48", false}, /* the default, asked for by name */
        {"speed=30", "height-scale=42", false},    {"regions=on", "water-level=0.4", true},
        {"speed=30", "regions=off", false}};
    hc_config config;
    ck_assert(hc_config_load(&config, &hc_built_in_app, "ring", NULL) &&
              hc_config_assign(&config, CASES[_i].first, NULL) &&
              hc_config_assign(&config, CASES[_i].second, NULL));
    ck_assert(hc_ring_has_regions(config.parts[HC_WORLD_SETTINGS].values) == CASES[_i].regions);
    hc_config_free(&config);
}
END_TEST

/* The figures are those of 0.1.0's flight, after a minute on autopilot. */
START_TEST(an_old_replay_flies_its_old_course) {
    fixture *f = fixture_create(1);
    ck_assert(hc_config_apply_replay_baseline(&f->config, NULL, NULL));
    hc_ring_sim_init(&f->sim, &(hc_world_setup){.seed = 1, .settings = f->settings});
    for (uint64_t tick = 1; tick <= 3600; tick++) {
        hc_ring_sim_tick(&f->sim, &(hc_tick){.number = tick, .idle_ticks = UINT64_MAX});
    }
    ck_assert_float_eq(f->sim.flight.position.x, -2.49693584f);
    ck_assert_float_eq(f->sim.flight.position.y, 51.4328918f);
    fixture_destroy(f);
}
END_TEST

START_TEST(every_four_regions_differ_and_their_order_changes) {
    unsigned orders[64] = {0}, kinds = 0;
    for (int round = 0; round < 40; round++) {
        unsigned seen = 0, order = 0;
        for (int i = 0; i < HC_RING_REGIONS; i++) {
            const double along = (4 * round + i + 0.5) * HC_RING_REGION_LENGTH;
            const hc_ring_border border = hc_ring_border_near(9, along);
            ck_assert_int_eq(border.after,
                             hc_ring_border_near(9, along + HC_RING_REGION_LENGTH).before);
            seen |= 1u << border.before;
            order = 4 * order + border.before;
        }
        ck_assert_uint_eq(seen, 15);
        kinds += orders[order]++ == 0;
    }
    ck_assert_uint_eq(kinds, 6);
}
END_TEST

/* The ship and the eye keep above this bound, as test_flight.c shows. */
START_TEST(no_region_rises_above_the_bound) {
    fixture *f = fixture_create(_i);
    f->settings->terrain.regions = HC_RING_REGIONS_ON;
    f->settings->terrain.water_level = 0.3f * (float)_i;
    float nearest = FLT_MAX;
    for (int row = 0; row < 4000; row += 5) {
        hc_ring_row_samples samples;
        hc_ring_sample_row(&samples, &f->terrain.fields.source, &f->settings->terrain, row);
        for (int i = 0; i <= HC_RING_COLUMNS; i++) {
            nearest = hc_minf(nearest,
                              hc_ring_max_height(f->settings, &f->sim.breath, hc_ring_column_x(i)) -
                                  f->settings->height_scale * samples.heights[i]);
        }
    }
    ck_assert_msg(nearest > 3 && nearest < 6, "the land comes within %g", nearest);
    fixture_destroy(f);
}
END_TEST

/* Through every shot of the roaming camera, the line of sight passes over all that could be land.
 */
START_TEST(no_peak_hides_the_ship_from_the_roaming_camera) {
    fixture *f = fixture_create(1);
    for (uint64_t tick = 1; tick <= 210 * HC_TICKS_PER_SECOND; tick++) {
        hc_ring_sim_tick(&f->sim, &(hc_tick){.number = tick, .idle_ticks = UINT64_MAX});
        for (int step = 0; step <= 20 && tick % 60 == 0; step++) {
            const hc_vec3 eye = hc_ring_camera_view(&f->sim, 16.0f / 9).eye;
            const hc_vec3 at =
                hc_ring_unbend(hc_v3_lerp(f->sim.flight.position, eye, (float)step / 20));
            const float land = f->settings->height_scale *
                               (f->settings->terrain.water_level + hc_ring_region_ceiling(at.x));
            ck_assert_msg(at.y > land, "%g under the ceiling at tick %d", land - at.y, (int)tick);
        }
    }
    fixture_destroy(f);
}
END_TEST

/* Tries a line straight down against every face, by Moeller and Trumbore's method. */
static float height_by_ray(const hc_mesh *mesh, float x, float ahead) {
    const hc_vec3 from = hc_ring_bend(hc_v3(x, 0, -ahead)), up = hc_ring_basis_at(ahead).up;
    for (size_t face = 0; face < mesh->face_count; face++) {
        hc_vec3 p[3];
        for (size_t k = 0; k < 3; k++) {
            p[k] = hc_v3_load(mesh->positions + 3 * (size_t)mesh->indices[3 * face + k]);
        }
        const hc_vec3 a = hc_v3_sub(p[1], p[0]), b = hc_v3_sub(p[2], p[0]),
                      s = hc_v3_sub(from, p[0]);
        const hc_vec3 h = hc_v3_cross(up, b), q = hc_v3_cross(s, a);
        const float whole = hc_v3_dot(a, h);
        if (whole < -1e-3f) {
            const float u = hc_v3_dot(s, h) / whole, v = hc_v3_dot(up, q) / whole;
            if (u >= -1e-4f && v >= -1e-4f && u + v <= 1.0001f) {
                return hc_v3_dot(b, q) / whole;
            }
        }
    }
    return -1;
}

/* At every level of detail, over all four regions. */
START_TEST(walkers_stand_on_the_drawn_land_and_whales_swim) {
    fixture *f = fixture_create(2);
    const float water = f->settings->height_scale * f->settings->terrain.water_level;
    int counts[HC_RING_SPECIES] = {0};
    for (int stop = 0; stop < 8; stop++) {
        f->sim.flight.travel = 384.0 * stop;
        f->sim.flight.ticks += 777;
        look(f, _i ? 180 : 720);
        for (int chunk = HC_RING_BEHIND - 4; chunk < HC_RING_BEHIND + 12; chunk++) {
            const hc_ring_herd *herd = &f->terrain.fields.chunks[chunk]->herd;
            const hc_mesh mesh = hc_ring_terrain_chunk(&f->terrain, chunk);
            const float start = hc_ring_fields_ahead(&f->terrain.fields, chunk * HC_RING_ROWS);
            for (int i = 0; i < herd->count; i++) {
                const hc_ring_spot at = hc_ring_gait_of(herd, i, f->sim.flight.ticks).place;
                const float height = hc_ring_drawn_height(&f->terrain, chunk, &mesh, at);
                ck_assert_float_eq_tol(height, height_by_ray(&mesh, at.x, start + at.ahead), 0.02);
                ck_assert(_i || (height < water + 0.05f) == (herd->species == HC_RING_WHALE));
                counts[herd->species]++;
            }
        }
    }
    for (int species = 0; species < HC_RING_SPECIES; species++) {
        ck_assert_msg(counts[species] >= 6, "%d of species %d", counts[species], species);
    }
    fixture_destroy(f);
}
END_TEST

/* Also after a month. */
START_TEST(an_animal_walks_forwards_and_feeds_standing_still) {
    const hc_ring_herd herd = {.species = _i % HC_RING_WHALE, .count = 1, .variety = 12345 + _i};
    const uint64_t start = _i / HC_RING_WHALE * UINT64_C(30) * 86400 * HC_TICKS_PER_SECOND;
    hc_ring_gait last = hc_ring_gait_of(&herd, 0, start);
    int striding = 0, feeding = 0;
    for (uint64_t tick = start + 1; tick < start + 1000; tick++) {
        const hc_ring_gait now = hc_ring_gait_of(&herd, 0, tick);
        const float x = now.place.x - last.place.x, ahead = now.place.ahead - last.place.ahead;
        const float step = sqrtf(x * x + ahead * ahead);
        ck_assert_float_eq_tol(x * now.heading.x + ahead * now.heading.ahead, step, 1e-3);
        ck_assert(step < 0.08f && fabsf(now.swing - last.swing) < 0.2f &&
                  fabsf(now.feeding - last.feeding) < 0.05f);
        ck_assert(now.feeding < 0.9f || (step == 0 && now.swing == 0));
        striding += fabsf(now.swing) > 0.5f;
        feeding += now.feeding > 0.9f;
        last = now;
    }
    ck_assert(striding > 200 && feeding > 150);
}
END_TEST

START_TEST(the_envelope_shades_what_is_behind_it) {
    const hc_vec3 deck = {0, -7, 0}, fin = {3, 0, 10}, top = {0, 4.1f, 0};
    ck_assert(hc_ring_past_envelope(deck, hc_v3(0, 1, 0)) == 0);
    ck_assert(hc_ring_past_envelope(deck, hc_v3(0.8f, 0.6f, 0)) == 1);
    ck_assert(hc_ring_past_envelope(fin, hc_v3(-0.6f, 0, -0.8f)) == 0);
    ck_assert(hc_ring_past_envelope(fin, hc_v3(0.6f, 0, -0.8f)) == 1);
    ck_assert(hc_ring_past_envelope(top, hc_v3(0, 1, 0)) == 1);
}
END_TEST

/* On autopilot under the usual star: it flies into shade and out again, and never at a stroke. */
START_TEST(mountains_shade_the_ship_as_it_passes) {
    fixture *f = fixture_create(1);
    int shaded = 0, sunlit = 0;
    float last = -1, greatest_step = 0;
    for (uint64_t tick = 1; tick <= 80 * HC_TICKS_PER_SECOND; tick++) {
        hc_ring_sim_tick(&f->sim, &(hc_tick){.number = tick, .idle_ticks = UINT64_MAX});
        const bool changing = last > 0 && last < 1;
        if (tick % 30 == 0 || changing) {
            hc_ring_fields_begin(&f->terrain.fields, &f->sim);
            hc_ring_fields_fill(&f->terrain.fields,
                                (hc_ring_span){HC_RING_BEHIND * HC_RING_ROWS,
                                               (HC_RING_BEHIND + 1) * HC_RING_ROWS + 2},
                                1);
            const float open = hc_ring_past_mountains(&f->terrain.fields, f->sim.flight.position);
            greatest_step = hc_maxf(greatest_step, changing ? fabsf(open - last) : 0);
            shaded += tick % 30 == 0 && open < 0.5f;
            sunlit += tick % 30 == 0 && open >= 0.5f;
            last = open;
        }
    }
    ck_assert(shaded > 5 && sunlit > shaded && greatest_step > 0 && greatest_step < 0.2f);
    fixture_destroy(f);
}
END_TEST

/* Of the middle tenth of the columns, between two rows. */
static hc_rgb mean_color(const hc_image *image, int from, int to) {
    hc_rgb sum = {0};
    const int width = image->width / 10;
    for (int i = 0; i < (to - from) * width; i++) {
        const uint32_t pixel = image->pixels[(from + i / width) * image->width +
                                             (image->width - width) / 2 + i % width];
        sum = hc_rgb_add_scaled(sum, hc_rgb_of(pixel, 255), 1.0f / (float)((to - from) * width));
    }
    return sum;
}

START_TEST(at_midnight_the_land_is_dark_blue_and_the_arch_is_sunlit) {
    hc_world_rig rig;
    hc_rig_start(&rig, "ring", "lighting=cycle day-seconds=10 speed=0 camera=behind", 160, 90, 0);
    hc_rig_tick(&rig, 390);
    const hc_image *image = hc_rig_draw(&rig);
    const hc_rgb land = mean_color(image, 80, 90), arch = mean_color(image, 0, 5);
    ck_assert_msg(land.b > 55 && land.b < 130 && land.b > 1.3f * land.g && land.g > land.r,
                  "%g %g %g", land.r, land.g, land.b);
    ck_assert_msg(arch.r > 190 && arch.r > 1.2f * arch.b, "%g %g %g", arch.r, arch.g, arch.b);
    hc_rig_stop(&rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, regions_pass_unless_the_land_was_chosen, 0, 6);
    tcase_add_test(tests, an_old_replay_flies_its_old_course);
    tcase_add_test(tests, every_four_regions_differ_and_their_order_changes);
    tcase_add_loop_test(tests, no_region_rises_above_the_bound, 0, 3);
    tcase_add_test(tests, no_peak_hides_the_ship_from_the_roaming_camera);
    tcase_add_loop_test(tests, walkers_stand_on_the_drawn_land_and_whales_swim, 0, 2);
    tcase_add_loop_test(tests, an_animal_walks_forwards_and_feeds_standing_still, 0, 6);
    tcase_add_test(tests, the_envelope_shades_what_is_behind_it);
    tcase_add_test(tests, mountains_shade_the_ship_as_it_passes);
    tcase_add_test(tests, at_midnight_the_land_is_dark_blue_and_the_arch_is_sunlit);
    return "ring regions";
}
