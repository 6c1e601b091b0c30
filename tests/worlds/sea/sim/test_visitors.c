/* Set HALCYON_EVERY_SEED to try 12 seeds, and print what was met in each. */
#include <stdio.h>
#include <stdlib.h>

#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/sea/art/giants.h"
#include "worlds/sea/render/camera.h"

enum {
    SECOND = HC_TICKS_PER_SECOND,
    LOOK_TICKS = SECOND / 4
};

/* An animal is met while it is in view and this near: it is then a sixth of the view's width. */
static const float MET_M[HC_SEA_VISITOR_KINDS] = {5.0f, 12.0f};

static hc_world_rig rig;

typedef struct diary {
    float first_s[HC_SEA_VISITOR_KINDS], met_s[HC_SEA_VISITOR_KINDS];
    float last_s, longest_gap_s;
    float least_clearance_m, highest_m, nearest_m; /* of any vertex: to rock, surface and eye */
} diary;

static bool in_view(const hc_sea_sim *sea, hc_vec3 at, float radius) {
    const hc_camera camera = hc_sea_shot_of(sea, 16.0f / 9).camera;
    const hc_camera_matrices matrices = hc_view_matrices(&rig.view, &camera);
    return hc_frustum_sees_sphere(&matrices.frustum, at, radius);
}

static float distance_of(const hc_sea_sim *sea, const hc_sea_visitor *animal) {
    return hc_v3_length(hc_v3_sub(animal->position, sea->swimmer.position));
}

static void measure_body(diary *d, const hc_sea_sim *sea, int kind, hc_builder *mesh) {
    const hc_sea_visitor *animal = &sea->visitors.animals[kind];
    const hc_mat4 place = hc_sea_visitor_place(animal);
    hc_builder_clear(mesh);
    if (kind == HC_SEA_TURTLE) {
        hc_sea_turtle_build(mesh, &place, animal->beat, animal->look);
    } else {
        hc_sea_manta_build(mesh, &place, animal->beat);
    }
    ck_assert(mesh->face_count <= HC_SEA_GIANT_MAX_FACES &&
              mesh->vertex_count <= HC_SEA_GIANT_MAX_FACES);
    for (size_t i = 0; i < mesh->vertex_count; i += 5) {
        const hc_vec3 p = hc_v3_load(mesh->positions + 3 * i);
        d->least_clearance_m =
            hc_minf(d->least_clearance_m, p.y - hc_sea_solid_height(&sea->terrain, p));
        d->highest_m = hc_maxf(d->highest_m, p.y);
        d->nearest_m = hc_minf(d->nearest_m, hc_v3_length(hc_v3_sub(p, sea->swimmer.position)));
    }
}

/* Whatever comes or goes must do so out of view, or where the haze is complete. */
static void check_unseen(const hc_sea_sim *sea, const hc_sea_visitor *animal) {
    if (distance_of(sea, animal) < sea->settings->visibility - 0.5f &&
        in_view(sea, animal->position, 1.3f * animal->size_m)) {
        ck_abort_msg("it popped at tick %d, %g m away", (int)sea->tick, distance_of(sea, animal));
    }
}

static diary watch(const char *settings, int seconds) {
    hc_rig_start(&rig, "sea", settings, 160, 90, 0);
    const hc_sea_sim *sea = rig.world;
    diary d = {.least_clearance_m = 99.0f, .highest_m = -99.0f, .nearest_m = 99.0f};
    hc_builder mesh = {0};
    for (int tick = 0; tick < seconds * SECOND; tick++) {
        const hc_sea_visitors before = sea->visitors;
        const float now_s = (float)tick / SECOND;
        hc_rig_tick(&rig, 1);
        for (int kind = 0; kind < HC_SEA_VISITOR_KINDS; kind++) {
            const hc_sea_visitor *animal = &sea->visitors.animals[kind];
            if (animal->present != before.animals[kind].present) {
                check_unseen(sea, animal);
            }
            if (tick % LOOK_TICKS || !animal->present || distance_of(sea, animal) > 20.0f) {
                continue;
            }
            measure_body(&d, sea, kind, &mesh);
            if (distance_of(sea, animal) < MET_M[kind] && in_view(sea, animal->position, 0.0f)) {
                d.first_s[kind] = d.first_s[kind] > 0.0f ? d.first_s[kind] : now_s;
                d.met_s[kind] += (float)LOOK_TICKS / SECOND;
                d.last_s = now_s;
            }
        }
        d.longest_gap_s = hc_maxf(d.longest_gap_s, now_s - d.last_s);
    }
    hc_builder_release(&mesh);
    hc_rig_stop(&rig);
    if (getenv("HALCYON_EVERY_SEED")) {
        printf("%s: turtle at %.0f s for %.0f, manta at %.0f s for %.0f, longest gap %.0f; "
               "rock %.2f m, top %.2f, eye %.2f\n",
               settings, d.first_s[0], d.met_s[0], d.first_s[1], d.met_s[1], d.longest_gap_s,
               d.least_clearance_m, d.highest_m, d.nearest_m);
        fflush(stdout);
    }
    return d;
}

static void check_manners(const diary *d) {
    ck_assert_float_gt(d->least_clearance_m, 0.0f);
    ck_assert_float_lt(d->highest_m, 0.0f);
    ck_assert_float_gt(d->nearest_m, 0.25f);
}

START_TEST(the_autopilot_meets_both_soon_and_often) {
    char settings[64];
    snprintf(settings, sizeof settings, "preset=%s seed=%d", hc_sea_coasts[_i % 4], _i + 1);
    const diary d = watch(settings, getenv("HALCYON_EVERY_SEED") ? 600 : 300);
    ck_assert(d.first_s[HC_SEA_TURTLE] < 120.0f && d.first_s[HC_SEA_MANTA] < 120.0f);
    ck_assert_float_lt(d.longest_gap_s, 150.0f); /* which may include a walk ashore */
    ck_assert(d.met_s[HC_SEA_TURTLE] > 10.0f && d.met_s[HC_SEA_MANTA] > 10.0f);
    check_manners(&d);
}
END_TEST

START_TEST(they_come_to_a_player_who_only_floats) {
    const diary d = watch("opening=off autopilot=off", 200);
    ck_assert(d.met_s[HC_SEA_TURTLE] > 3.0f && d.met_s[HC_SEA_MANTA] > 3.0f);
    check_manners(&d);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_autopilot_meets_both_soon_and_often, 0,
                        getenv("HALCYON_EVERY_SEED") ? 12 : 2);
    tcase_add_test(tests, they_come_to_a_player_who_only_floats);
    return "sea: the turtle and the manta";
}
