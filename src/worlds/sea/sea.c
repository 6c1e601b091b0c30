/* The sea world as the runtime sees it: a simulation (sim/), and what draws it (render/). */
#include "base/file.h"
#include "base/memory.h"
#include "worlds/sea/render/render.h"
#include "worlds/sea/sim/sound.h"

typedef struct sea_world {
    hc_sea_sim sim; /* first, so that a test may take the world for its simulation */
    hc_sea_render *render;
    hc_simd simd;
} sea_world;

static void destroy(void *state) {
    sea_world *sea = state;
    hc_sea_render_destroy(sea->render);
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    sea_world *sea = state;
    sea->simd = setup->simd;
    if (hc_sea_sim_init(&sea->sim, setup, error)) {
        sea->render = hc_sea_render_create(&sea->sim, error);
    }
    return sea->render != NULL;
}

static bool advance(void *world, const hc_tick *tick, hc_error *error) {
    (void)error;
    sea_world *sea = world;
    hc_sea_sim_tick(&sea->sim, tick);
    tick->cues->ambience = hc_sea_ambience(&sea->sim);
    return true;
}

static bool draw(void *world, const hc_view *view, hc_error *error) {
    const sea_world *sea = world;
    return hc_sea_render_draw(sea->render, &sea->sim, view, error);
}

static bool export_geometry(void *world, const hc_geometry_sink *sink, hc_error *error) {
    const sea_world *sea = world;
    return hc_sea_render_export(sea->render, &sea->sim, sink, error);
}

static bool can_read_again(const char *path, hc_error *error) {
    return hc_file_kind_of(path) != HC_FILE_SPECIAL ||
           hc_fail(error, HC_ERROR_UNSUPPORTED,
                   "%s: exporting heights reads this twice, so it must be a file, not a pipe",
                   path);
}

/* Synthesised afresh at the mask's own size, because the world is made from a resampled mask. */
static bool export_heights(void *world, hc_height_grid *grid, hc_error *error) {
    const sea_world *sea = world;
    const hc_sea_settings *settings = sea->sim.settings;
    hc_sea_height_field field = {0};
    const bool ok =
        can_read_again(settings->mask, error) && can_read_again(settings->heightmap, error) &&
        hc_sea_height_field_make(&field, settings, sea->sim.terrain.seed, sea->simd, 0, error) &&
        hc_sea_height_field_export(&field, grid, error);
    hc_sea_height_field_release(&field);
    return ok;
}

static const char *warning(void *world, size_t index) {
    const hc_error *about_heights = &((const sea_world *)world)->sim.terrain.warning;
    return index == 0 && about_heights->code != HC_OK ? about_heights->message : NULL;
}

/* Keyboard and mouse, gamepad, action. */
static const hc_control CONTROLS[] = {{"W or click", "Right trigger", "Swim or walk"},
                                      {"Mouse, arrows", "D-pad", "Aim and dive"},
                                      {"E", "X", "Buoy course"},
                                      {"Q", "Y", "Top-down view"},
                                      {"A D", "One stick", "Turn"},
                                      {"Shift", "Shoulder", "Swim fast or run"},
                                      {"Space", "A", "Kick, jump; hold to climb"},
                                      {"S", "Left trigger", "Back-paddle"},
                                      {"", "Both sticks", "Move the hands: pull to swim"}};

static const hc_slider_travel TRAVELS[] = {{"mass", 62, 69.5}, {"visibility", 25, 70}, {0}};

static bool on_autopilot(const void *state, uint64_t idle_ticks) {
    return hc_sea_on_autopilot(((const sea_world *)state)->sim.settings, idle_ticks);
}

static hc_key_colors key_colors(const void *state) {
    const sea_world *world = state;
    return hc_sea_render_key_colors(world->render, &world->sim);
}

static const hc_world_extras EXTRAS = {.on_autopilot = on_autopilot,
                                       .key_colors = key_colors,
                                       .export_geometry = export_geometry,
                                       .export_heights = export_heights,
                                       .warning = warning,
                                       .travels = TRAVELS,
                                       .replay_baseline = "walking = off\ncourse = never\n"};

const hc_world hc_sea_world = {
    .name = "sea",
    .summary = "Raise any coastline by tectonics, then swim round it.",
    .settings = {hc_sea_setting_rows, HC_SEA_SETTING_COUNT, sizeof(hc_sea_settings)},
    .controls = CONTROLS,
    .control_count = HC_COUNT(CONTROLS),
    .track = "slow",
    .locks_mouse = true,
    .state_size = sizeof(sea_world),
    .create = create,
    .destroy = destroy,
    .tick = advance,
    .draw = draw,
    .extras = &EXTRAS,
};
