/* Dream: a bird over endless land that breathes with the music. sim/sim.h is what ticks,
 * render/render.h draws it, and art/ holds the shapes and colours. The bird is kept here because
 * both need it: the simulation for the length of its wing beat, and the drawing for its mesh. */
#include "base/memory.h"
#include "formats/model/model.h"
#include "worlds/dream/render/render.h"
#include "worlds/dream/sim/sound.h"

typedef struct dream {
    hc_dream_sim sim;
    hc_dream_bird bird;
    hc_dream_render *render;
} dream;

static const hc_control CONTROLS[] = {
    {"W / S", "Left stick", "Climb, dive"},
    {"A / D", "Left stick", "Turn"},
    {"Arrows", "D-pad", "Camera"},
    {"Drag", "Right stick", "Look round"},
};

static void destroy(void *state) {
    dream *world = state;
    hc_dream_bird_release(&world->bird);
    hc_dream_render_destroy(world->render);
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    dream *world = state;
    hc_dream_sim_init(&world->sim, setup);
    world->render = hc_dream_render_create(setup->seed, error);
    return world->render && hc_dream_bird_choose(&world->bird, world->sim.settings->bird, error);
}

static bool advance(void *state, const hc_tick *tick, hc_error *error) {
    dream *world = state;
    /* A bird that cannot be loaded is reported, and the old one flies on. */
    const bool ok = !tick->settings_changed ||
                    hc_dream_bird_choose(&world->bird, world->sim.settings->bird, error);
    hc_dream_sim_tick(&world->sim, tick, hc_dream_bird_beat_s(&world->bird));
    tick->cues->ambience = hc_dream_ambience(&world->sim);
    return ok;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    dream *world = state;
    return hc_dream_render_draw(world->render, &world->sim, &world->bird, view, error);
}

static bool export_geometry(void *state, const hc_geometry_sink *sink, hc_error *error) {
    dream *world = state;
    return hc_dream_render_export(world->render, &world->sim, sink, error);
}

static const char *warning(void *state, size_t index) {
    const dream *world = state;
    return world->bird.model ? hc_model_warning(world->bird.model, index) : NULL;
}

static bool has_read(void *state, const char *path) {
    const dream *world = state;
    return world->bird.model && hc_model_has_read(world->bird.model, path);
}

static const hc_slider_travel TRAVELS[] = {
    {"exaggeration", 10, 70}, {"valleys", 0.5, 5}, {"distance", 2000, 7500}, {0}};

static bool on_autopilot(const void *state, uint64_t idle_ticks) {
    (void)idle_ticks; /* looking round does not take the controls */
    const hc_dream_sim *sim = &((const dream *)state)->sim;
    return sim->settings->autopilot && sim->unsteered_ticks >= HC_DREAM_PATIENCE_TICKS;
}

static hc_key_colors key_colors(const void *state) {
    const dream *world = state;
    return hc_dream_render_key_colors(world->render, &world->sim);
}

static const hc_world_extras EXTRAS = {.on_autopilot = on_autopilot,
                                       .key_colors = key_colors,
                                       .quotes = true,
                                       .export_geometry = export_geometry,
                                       .warning = warning,
                                       .has_read = has_read,
                                       .travels = TRAVELS,
                                       .replay_baseline = "drift = off\nskim = off\n"};

const hc_world hc_dream_world = {
    .name = "dream",
    .summary = "A bird over endless land that breathes with the music.",
    .settings = {hc_dream_setting_rows, HC_DREAM_SETTING_COUNT, sizeof(hc_dream_settings)},
    .controls = CONTROLS,
    .control_count = HC_COUNT(CONTROLS),
    .track = "meditation",
    .state_size = sizeof(dream),
    .create = create,
    .destroy = destroy,
    .tick = advance,
    .draw = draw,
    .extras = &EXTRAS,
};
