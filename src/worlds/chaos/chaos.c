/* The chaos game, as an exhibit of glowing fractals. */
#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "worlds/chaos/calm.h"
#include "worlds/chaos/glow.h"
#include "worlds/chaos/stage.h"

/* The sum of light, of 255, that the meter aims to put on a usual lit pixel. */
#define USUAL_LIGHT 95.0f
#define BRIGHTEST_POINT 200.0f
#define METERED_SQUARE 4.0f   /* what the meter's blur spans, in hundredths of the height */
#define RAGGEDNESS 1.6f       /* a figure touches more pixels than it fills */
#define FADE_BRIGHTENING 0.7f /* at 1, the total light would stay the same */
#define HEAT 0.5f

#define EXPORT_PRECISION 1e-7f

enum {
    LINES_A_DOT = 720,
    EXPORT_BATCH = 2048
};

typedef struct chaos {
    const hc_chaos_settings *settings;
    uint32_t first_game;
    hc_chaos_tour tour;
    hc_chaos_motion motion;
    hc_chaos_stage stages[2]; /* the act on show, and the one before it */
    hc_chaos_glow glow;
} chaos;

static void *create(const hc_world_setup *setup, hc_error *error) {
    chaos *world = hc_allocate(1, sizeof *world, error);
    if (!world) {
        return NULL;
    }
    const double age_s = (double)setup->age_ticks / HC_TICKS_PER_SECOND;
    world->settings = setup->settings;
    world->first_game = (uint32_t)hc_hash1(setup->seed, 0);
    hc_chaos_tour_start(&world->tour, world->settings, setup->seed, age_s);
    hc_chaos_motion_start(&world->motion, world->settings, &world->tour.now, age_s);
    return world;
}

static void destroy(void *state) {
    chaos *world = state;
    hc_chaos_pieces_release(&world->stages[0].pieces);
    hc_chaos_pieces_release(&world->stages[1].pieces);
    hc_chaos_glow_release(&world->glow);
    free(world);
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    chaos *world = state;
    const hc_chaos_advance advance =
        hc_chaos_motion_tick(&world->motion, world->settings, &world->tour.now, now);
    const int skip =
        (int)(now->pressed >> HC_BUTTON_USE & 1) - (int)(now->pressed >> HC_BUTTON_OTHER & 1);
    hc_chaos_tour_tick(&world->tour, world->settings, advance.seconds, skip);
    hc_chaos_zoom(&world->tour.now, advance.doublings);
    hc_chaos_zoom(&world->tour.before, advance.doublings);
    return true;
}

/* What one point should add. `crowding` is the share of the points in a square a hundredth of the
 * height across. Of the dots in a square, a fractal lights their number across to its dimension. */
static float gain_for(const chaos *world, const hc_view *view, int dot_size, float crowding,
                      float dimension) {
    const float across = METERED_SQUARE * (float)view->height / 100.0f / (float)dot_size;
    const float lit = hc_minf(RAGGEDNESS * hc_powf(across, dimension), across * across);
    const float points =
        crowding * METERED_SQUARE * METERED_SQUARE * (float)world->settings->points;
    /* A fade's first points are brighter, so that they can be seen to arrive. */
    const float few = hc_powf(hc_chaos_shown(&world->motion, world->settings), -FADE_BRIGHTENING);
    return hc_minf(USUAL_LIGHT * few * lit / points, BRIGHTEST_POINT);
}

static hc_chaos_film film_of(const chaos *world, float share) {
    const hc_chaos_settings *settings = world->settings;

    return (hc_chaos_film){.background = settings->background,
                           .tint = settings->color,
                           .halo = settings->glow * sqrtf(hc_chaos_shown(&world->motion, settings)),
                           .heat = HEAT,
                           .contrast = hc_chaos_contrast(settings, world->motion.haste),
                           .by_density = settings->coloring == HC_CHAOS_BY_DENSITY,
                           .palettes = {world->tour.before.palette, world->tour.now.palette},
                           .blend = share};
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    chaos *world = state;
    const hc_camera camera =
        hc_chaos_camera(&world->motion, (float)view->width / (float)view->height);
    const hc_camera_matrices matrices = hc_view_matrices(view, &camera);
    hc_frame_begin(view->renderer, &(hc_frame_desc){.view_projection = matrices.view_projection,
                                                    .background = HC_OPAQUE});
    if (!hc_chaos_glow_begin(&world->glow, view, error)) {
        return false;
    }

    const float arrival = world->tour.arrival;
    const float share = hc_smoothstepf(0.0f, 1.0f, arrival);
    const hc_chaos_cue cues[] = {{&world->tour.now, world->settings, &world->motion, share,
                                  arrival - 1.0f, world->first_game},
                                 {&world->tour.before, world->settings, &world->motion,
                                  1.0f - share, arrival, world->first_game}};
    const size_t acts = arrival < 1.0f ? 2 : 1;
    float dimension = 0.0f;
    for (size_t i = 0; i < acts; i++) {
        hc_chaos_stage *stage = &world->stages[i];
        if (!hc_chaos_stage_set(stage, &cues[i], &matrices, error)) {
            return false;
        }
        hc_chaos_glow_gather(&world->glow, &stage->pieces, &matrices, cues[i].share);
        dimension += cues[i].share * hc_minf(stage->figure.dimension, 2.0f);
    }

    const hc_chaos_film film = film_of(world, share);
    const float crowding = hc_chaos_glow_finish(&world->glow, view->renderer, &film);
    const int dot_size = world->settings->dot_size * hc_maxi(view->height / LINES_A_DOT, 1);
    const float gain = gain_for(world, view, dot_size, crowding, dimension);
    for (size_t i = 0; i < acts; i++) {
        hc_chaos_stage_draw(&world->stages[i], view->renderer, dot_size, gain);
    }
    return true;
}

/* The figure on show, once, unturned, and with sides of the length that was set. */
static bool export_geometry(void *state, const hc_geometry_sink *sink, hc_error *error) {
    chaos *world = state;
    const hc_chaos_game game = hc_chaos_act_game(&world->tour.now);
    hc_chaos_figure *figure = &world->stages[0].figure;
    hc_chaos_figure_build(figure, &game);
    const float scale = world->settings->side / figure->side;
    const size_t total = (size_t)ceil((double)world->settings->points *
                                      hc_chaos_shown(&world->motion, world->settings));
    float positions[3 * EXPORT_BATCH];
    for (size_t done = 0; done < total; done += EXPORT_BATCH) {
        const hc_points points = {positions, NULL,
                                  total - done < EXPORT_BATCH ? total - done : EXPORT_BATCH};
        hc_chaos_play(figure, HC_CHAOS_ANY, world->first_game + (uint32_t)done, points.count,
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
    {"Drag, arrows", "Right stick", "Orbit"},
    {"Wheel, W S", "Left stick", "Zoom"},
    {"Space", "A", "Hold still"},
    {"E C", "X B", "Next or previous figure"},
};

const hc_world_type hc_chaos_world = {
    .name = "chaos",
    .summary = "Glowing fractals from the chaos game.",
    .settings = {hc_chaos_setting_rows, HC_CHAOS_SETTING_COUNT, sizeof(hc_chaos_settings)},
    .controls = CONTROLS,
    .control_count = HC_COUNT(CONTROLS),
    .track = "slow",
    .create = create,
    .destroy = destroy,
    .tick = tick,
    .draw = draw,
    .export_geometry = export_geometry,
};
