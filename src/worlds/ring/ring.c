/* An airship's flight round the inside of a ring, over land that comes to life as it nears. */
#include "base/memory.h"
#include "worlds/ring/airship.h"
#include "worlds/ring/flight.h"
#include "worlds/ring/hull.h"
#include "worlds/ring/space.h"
#include "worlds/ring/wildlife.h"

#define FIRST_HOUR 0.1 /* the part of the cycle that has passed at the start: early morning */
#define GLITTER_PERIOD_S 3.5
#define FLUTTER_PERIOD_S 0.9

typedef struct ring {
    const hc_ring_settings *settings;
    hc_ring_flight flight;
    hc_ring_breath breath;
    double days;
    hc_ring_wildlife wildlife;
    hc_ring_ground ground;
    hc_ring_hull hull;
    hc_airship ship;
    hc_ring_space space;
    hc_light lamps[HC_RING_LAMPS];
} ring;

static hc_ring_moment moment_of(const ring *world) {
    return (hc_ring_moment){.settings = world->settings,
                            .travel = world->flight.travel,
                            .breath = world->breath,
                            .light =
                                hc_ring_light_at(world->settings, (float)fmod(world->days, 1.0)),
                            .glitter = hc_tick_phase(world->flight.ticks, GLITTER_PERIOD_S),
                            .ship = world->flight.place};
}

static void destroy(void *state) {
    ring *world = state;
    hc_ring_wildlife_release(&world->wildlife);
    hc_ring_ground_release(&world->ground);
    hc_ring_hull_release(&world->hull);
    hc_airship_release(&world->ship);
    hc_ring_space_release(&world->space);
    free(world);
}

static void *create(const hc_world_setup *setup, hc_error *error) {
    ring *world = hc_allocate(1, sizeof *world, error);
    if (!world) {
        return NULL;
    }
    const hc_ring_settings *settings = setup->settings;
    const double age_s = (double)setup->age_ticks / HC_TICKS_PER_SECOND;
    world->settings = settings;
    world->days = FIRST_HOUR + age_s / settings->day_seconds;
    hc_ring_breath_start(&world->breath, settings->breath_rate, age_s);
    hc_ring_flight_start(&world->flight, settings, &world->breath, setup->age_ticks);
    hc_ring_ground_start(&world->ground, setup->seed, setup->simd);
    const hc_ring_moment moment = moment_of(world);
    if (!hc_ring_wildlife_start(&world->wildlife, &moment, setup->seed, error) ||
        !hc_ring_hull_build(&world->hull, error) || !hc_airship_build(&world->ship, error) ||
        !hc_ring_space_start(&world->space, setup->seed, setup->simd, error)) {
        destroy(world);
        return NULL;
    }
    return world;
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    ring *world = state;
    const hc_ring_settings *settings = world->settings;
    world->days += HC_TICK_S / settings->day_seconds;
    hc_ring_breath_tick(&world->breath, settings->breath_rate,
                        0.7f * now->pulse.bass + 0.3f * now->pulse.level);
    hc_ring_flight_tick(&world->flight, settings, &world->breath, now);
    const hc_ring_moment moment = moment_of(world);
    hc_ring_wildlife_tick(&world->wildlife, &moment, world->flight.speed * HC_TICK_S);
    return true;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    ring *world = state;
    const hc_ring_moment moment = moment_of(world);
    const hc_camera camera = hc_ring_camera(&world->flight, world->settings, &world->breath);
    const hc_camera_matrices matrices = hc_view_matrices(view, &camera);
    hc_ring_light_lamps(&moment.light, moment.ship, matrices.eye, world->lamps);
    hc_frame_begin(view->renderer,
                   &(hc_frame_desc){.view_projection = matrices.view_projection,
                                    .background = HC_OPAQUE,
                                    .lights = world->lamps,
                                    .light_count = HC_RING_LAMPS,
                                    .sky = hc_ring_space_sky(&world->space, &moment.light)});
    if (!hc_ring_ground_prepare(&world->ground, &moment, error)) {
        return false;
    }
    const hc_mat4 place = hc_ring_ship_place(&world->flight);
    hc_airship_draw(&world->ship, view->renderer, &place, world->flight.turn,
                    hc_tick_phase(world->flight.ticks, FLUTTER_PERIOD_S));
    hc_ring_ground_draw(&world->ground, &moment, view->renderer, &matrices.frustum);
    hc_ring_hull_draw(&world->hull, view->renderer, &matrices.frustum, moment.travel);
    return hc_ring_wildlife_draw(&world->wildlife, &world->ground, &moment, view->renderer,
                                 &matrices.frustum, error) &&
           hc_ring_space_draw(&world->space, &moment, view, &matrices, error);
}

/* The whole of the ground, as it is bent at this moment. */
static bool export_geometry(void *state, const hc_geometry_sink *sink, hc_error *error) {
    ring *world = state;
    const hc_ring_moment moment = moment_of(world);
    if (!hc_ring_ground_prepare(&world->ground, &moment, error)) {
        return false;
    }
    for (int chunk = 0; chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        const hc_mesh mesh = hc_ring_ground_chunk(&world->ground, &moment, chunk);
        if (!sink->mesh(sink->context, &mesh, error)) {
            return false;
        }
    }
    const hc_mesh plates = hc_builder_mesh(&world->ground.plates);
    return sink->mesh(sink->context, &plates, error);
}

static const hc_control CONTROLS[] = {
    {"Left Right, A D", "Left stick", "Steer"},
    {"W S", "Left stick", "Faster and slower"},
    {"Drag, Up Down", "Right stick", "Look round"},
    {"Wheel", "", "Zoom"},
};

const hc_world_type hc_ring_world = {
    .name = "ring",
    .summary = "An airship over a ring world that comes to life.",
    .settings = {hc_ring_setting_rows, HC_RING_SETTING_COUNT, sizeof(hc_ring_settings)},
    .controls = CONTROLS,
    .control_count = HC_COUNT(CONTROLS),
    .track = "piano",
    .create = create,
    .destroy = destroy,
    .tick = tick,
    .draw = draw,
    .export_geometry = export_geometry,
};
