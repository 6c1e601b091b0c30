/* An airship's flight round the inside of a ring, over terrain that comes to life as it nears. */
#include "base/memory.h"
#include "worlds/ring/render/render.h"
#include "worlds/ring/sim/sound.h"

typedef struct ring {
    hc_ring_sim sim;
    hc_ring_render *render;
} ring;

static void destroy(void *state) {
    ring *world = state;
    hc_ring_render_destroy(world->render);
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    ring *world = state;
    hc_ring_sim_init(&world->sim, setup);
    world->render = hc_ring_render_create(setup->seed, setup->simd, error);
    return world->render != NULL;
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    ring *world = state;
    hc_ring_sim_tick(&world->sim, now);
    now->cues->ambience = hc_ring_ambience(&world->sim);
    return true;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    ring *world = state;
    return hc_ring_render_draw(world->render, &world->sim, view, error);
}

static bool export_geometry(void *state, const hc_geometry_sink *sink, hc_error *error) {
    ring *world = state;
    return hc_ring_render_export(world->render, &world->sim, sink, error);
}

static const hc_control CONTROLS[] = {
    {"Left Right, A D", "Left stick", "Steer"},
    {"W S", "Left stick", "Faster and slower"},
    {"Drag, Up Down", "Right stick", "Look round"},
    {"Wheel", "", "Zoom"},
};

static bool on_autopilot(const void *state, uint64_t idle_ticks) {
    (void)state;
    return idle_ticks > HC_RING_AUTOPILOT_AFTER_TICKS;
}

static hc_key_colors key_colors(const void *state) {
    const ring *world = state;
    return hc_ring_render_key_colors(world->render, &world->sim);
}

static const hc_world_extras EXTRAS = {.on_autopilot = on_autopilot,
                                       .key_colors = key_colors,
                                       .export_geometry = export_geometry,
                                       .replay_baseline = "regions = off\n"};

const hc_world hc_ring_world = {
    .name = "ring",
    .summary = "An airship over a ring world that comes to life.",
    .settings = {hc_ring_setting_rows, HC_RING_SETTING_COUNT, sizeof(hc_ring_settings)},
    .controls = CONTROLS,
    .control_count = HC_COUNT(CONTROLS),
    .track = "piano",
    .state_size = sizeof(ring),
    .create = create,
    .destroy = destroy,
    .tick = tick,
    .draw = draw,
    .extras = &EXTRAS,
};
