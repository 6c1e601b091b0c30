/* The chaos game, as an exhibit of glowing fractals. */
#include "audio/controls.h"
#include "base/memory.h"
#include "worlds/chaos/render/render.h"
#include "worlds/chaos/render/retro.h"

#define EXPORT_PRECISION 1e-7f /* of the figure's radius: about all that a float holds */
#define EXPORT_BATCH ((size_t)2048)

/* A low wind rises as the figure moves, up to a speed in half heights of the screen a second. */
static const float STILL_WIND = 0.45f, STIRRED_WIND = 0.7f, STIRRING_SPEED = 1.5f;

typedef struct chaos {
    hc_chaos_sim sim;
    hc_chaos_render *render;
} chaos;

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    chaos *world = state;
    hc_chaos_sim_init(&world->sim, setup);
    world->render = hc_chaos_render_create(error);
    return world->render != NULL;
}

static void destroy(void *state) {
    chaos *world = state;
    if (world->render) {
        hc_chaos_render_destroy(world->render);
    }
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    hc_chaos_sim *sim = &((chaos *)state)->sim;
    hc_chaos_sim_tick(sim, now);
    const float stir = hc_minf(sim->screen_speed / STIRRING_SPEED, 1.0f);
    now->cues->ambience =
        (hc_ambience_cue){.wind = hc_lerpf(STILL_WIND, STIRRED_WIND, stir), .airspeed = stir};
    return true;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    const chaos *world = state;
    return hc_chaos_render_draw(world->render, &world->sim, view, error);
}

/* The figure on show, once, unturned, and with sides of the length that was set. */
static bool export_geometry(void *state, const hc_geometry_sink *sink, hc_error *error) {
    const hc_chaos_sim *sim = &((const chaos *)state)->sim;
    const hc_chaos_game game = hc_chaos_layer_game(&sim->show.now);
    hc_chaos_figure figure;
    hc_chaos_figure_build(&figure, &game);
    const float scale = sim->settings->side / figure.side;
    const size_t total = (size_t)ceil((double)sim->settings->points * hc_chaos_shown(sim));
    float positions[3 * EXPORT_BATCH];
    for (size_t done = 0; done < total; done += EXPORT_BATCH) {
        const hc_points points = {.positions = positions,
                                  .count = hc_min_size(total - done, EXPORT_BATCH)};
        hc_chaos_play(&figure, HC_CHAOS_ANY, sim->first_game + (uint32_t)done, points.count,
                      EXPORT_PRECISION, positions);
        for (size_t i = 0; i < 3 * points.count; i++) {
            positions[i] *= scale;
        }
        if (!sink->points(sink->context, &points, error)) {
            return false;
        }
    }
    return true;
}

static const hc_control CONTROLS[] = {
    {"Drag, arrows", "Right stick", "Orbit"},  {"Wheel, W S", "Left stick", "Zoom"},
    {"Space", "A", "Stop or go on"},           {"E C", "X B", "Next or previous figure"},
    {"Q", "Y", "Watch the game being played"},
};

static const hc_slider_travel TRAVELS[] = {
    {"ratio", 0.3, 0.8}, {"points", 20000, 5000000}, {"dot-size", 1, 4}, {0}};

static bool settings_on_screen(const void *state, void *settings) {
    return hc_chaos_slideshow_describe(&((const chaos *)state)->sim.show, settings);
}

static bool is_held(const void *state) {
    const hc_chaos_sim *sim = &((const chaos *)state)->sim;
    return sim->held || sim->settings->pause;
}

static hc_key_colors key_colors(const void *state) {
    const chaos *world = state;
    return hc_chaos_key_colors(&world->sim);
}

/* The last control does nothing while games are off. */
static size_t control_count(const void *state) {
    return HC_COUNT(CONTROLS) -
           (((const chaos *)state)->sim.settings->show_game == HC_CHAOS_TOUR_OFF);
}

/* The music of the animation on show. A lively camera outweighs the layout. */
static int32_t own_track(const void *state) {
    static const int32_t BY_CAMERA[] = {[HC_CHAOS_ROTATE] = HC_TRACK_WALTZ,
                                        [HC_CHAOS_BOUNCE] = HC_TRACK_SKA,
                                        [HC_CHAOS_RAVE] = HC_TRACK_DANCE};
    static const int32_t BY_LAYOUT[] = {[HC_CHAOS_SINGLE] = HC_TRACK_SLOW,
                                        [HC_CHAOS_TILES] = HC_TRACK_MOSAIC,
                                        [HC_CHAOS_TUNNEL] = HC_TRACK_ARPEGGIO,
                                        [HC_CHAOS_DIVE] = HC_TRACK_DESCENT};
    const hc_chaos_sim *sim = &((const chaos *)state)->sim;
    const hc_chaos_slide *slide = &sim->show.now.slide;
    if (!sim->settings->music_follows) {
        return HC_TRACK_SLOW;
    }
    if (slide->round) {
        return HC_TRACK_DRONE;
    }
    if (sim->settings->camera >= HC_CHAOS_ROTATE) {
        return BY_CAMERA[sim->settings->camera];
    }
    return slide->game.shape == HC_CHAOS_POLYGON ? BY_LAYOUT[slide->layout] : HC_TRACK_CRYSTAL;
}

static const hc_world_extras EXTRAS = {.replay_baseline = "show-game = off\nmusic-follows = off\n",
                                       .control_count = control_count,
                                       .own_track = own_track,
                                       .is_held = is_held,
                                       .key_colors = key_colors,
                                       .settings_on_screen = settings_on_screen,
                                       .export_geometry = export_geometry,
                                       .travels = TRAVELS};

const hc_world hc_chaos_world = {
    .name = "chaos",
    .summary = "Glowing fractals from the chaos game.",
    .settings = {hc_chaos_setting_rows, HC_CHAOS_SETTING_COUNT, sizeof(hc_chaos_settings)},
    .controls = CONTROLS,
    .control_count = HC_COUNT(CONTROLS),
    .track = "auto",
    .state_size = sizeof(chaos),
    .create = create,
    .destroy = destroy,
    .tick = tick,
    .draw = draw,
    .extras = &EXTRAS,
};
