#include "worlds/chaos/render/render.h"

#include "scenery/detail.h"

/* These are all chosen by eye. First, what shifts an instance's hue, in loops of the palette. */
#define HISTORY_HUE 0.2f
#define RADIUS_HUE 0.62f
#define SWEEP_HUE 0.06f /* from one side of the screen to the other */
#define DEPTH_HUE 0.8f
#define HUE_PERIOD_S 50.0

#define DEPTH_LIGHT 2.2f
#define VIGNETTE 0.75f /* a picture that fills the screen is brighter towards its middle */

/* A slow ripple of light spreads from the centre. */
#define RIPPLE 0.22f
#define RIPPLE_PERIOD_S 7.0

#define BASS_SWELL 0.035f
#define BAND_LIGHT 0.9f
#define TREBLE_REACH 1.3f /* the square root of the radius at which the highest band lies */

/* On a beat the figure thumps, and a ring of light and another hue spreads from its centre. */
#define BEAT_SWELL 0.012f
#define NO_THUMP_SPEED 0.65f
#define WAVE_LIGHT 1.3f
#define TROUGH_SHADE 0.35f /* the light that is given up between waves, so that they stand out */
#define WAVE_HUE 0.06f
#define WAVE_START 0.25f /* the reach at which a wave starts, and how much farther it goes */
#define WAVE_REACH 1.9f
#define SPARKLE_GRAIN 3.0f
#define SPARKLE                                                                                    \
    0.2f /* the light that snare and hats add to some instances, and take from others              \
          */

/* In a cross-fade one figure bursts outwards while the next gathers from within. */
#define SCATTER_SPREAD 0.55f
#define SCATTER_TURN_RAD 0.5f
#define SCATTER_BLUR 1.1f

/* A channel's rounding is spread over enough draws to give it about this many steps. */
#define COLOR_STEPS 12.0f
#define MOST_RUNS 8.0f
#define FEW_DRAWS                                                                                  \
    4096.0f /* up to which an instance may have more runs, since few instances round badly         \
             */

/* The sum of light, of 255, that auto-exposure aims to put on a usual lit pixel. */
#define USUAL_LIGHT 95.0f
#define BRIGHTEST_POINT 200.0f
#define METERED_SQUARE 4.0f   /* what the meter's blur spans, in hundredths of the height */
#define RAGGEDNESS 1.6f       /* a figure touches more pixels than it fills */
#define FADE_BRIGHTENING 0.7f /* at 1, the total light would stay the same */

#define LINES_A_DOT 720 /* a point grows by its own size for each so many lines of the view */

/* More points than this to a pixel add little but smoothness, so a small picture draws fewer. */
#define POINTS_A_PIXEL 0.5f

/* The limit of the depth cue, ripples to a unit of reach, and the level that a band must exceed. */
static const float MOST_FORWARD = 0.3f, RIPPLES = 1.5f, LEVEL_PART = 0.4f;

enum {
    INSTANCES_A_JOB = 256
};

typedef struct painting {
    hc_chaos_instances *instances;
    const hc_chaos_sim *sim;
    const hc_chaos_slide *slide;
} painting;

hc_chaos_render *hc_chaos_render_create(hc_error *error) {
    hc_chaos_render *render = hc_allocate(1, sizeof *render, error);
    if (!render) {
        return NULL;
    }
    render->font = hc_font_create(error);
    if (!render->font) {
        free(render);
        return NULL;
    }
    return render;
}

void hc_chaos_render_destroy(hc_chaos_render *render) {
    hc_chaos_instances_release(&render->instances[0]);
    hc_chaos_instances_release(&render->instances[1]);
    hc_chaos_bloom_release(&render->bloom);
    hc_font_destroy(render->font);
    free(render);
}

/* From -1 to 1, once for each 1 of x: a smoothed triangle wave, which is near enough to a cosine
 * for far less. */
static float ripple_at(float x) {
    return 2.0f * hc_hermitef(fabsf(2.0f * (x - floorf(x)) - 1.0f)) - 1.0f;
}

/* The spectrum lies along the radius, with the bass at the centre. */
static float band_at(const hc_pulse *music, float reach) {
    const float along = hc_clampf(reach / TREBLE_REACH, 0.0f, 1.0f) * (HC_BAND_COUNT - 1);
    const int32_t band = hc_mini((int32_t)along, HC_BAND_COUNT - 2);
    return hc_lerpf(music->bands[band], music->bands[band + 1], along - (float)band);
}

/* Colours one run of instances. `reach` is the square root of its distance from the centre, which
 * crowds hues and ripples towards the middle, where a zoom's copies are small. The light is the
 * product of the ripple, the music (a band's lead over the general level), the beat, the depth cue
 * and the vignette. */
static void paint(void *context, size_t index, int worker) {
    const painting *job = context;
    const hc_chaos_sim *sim = job->sim;
    const hc_chaos_slide *slide = job->slide;
    const size_t end = hc_min_size((index + 1) * INSTANCES_A_JOB, job->instances->count);
    (void)worker;
    const float hue_now = (float)fmod(sim->flow / HUE_PERIOD_S, 1.0);
    const float ripple_now = (float)fmod(sim->flow / RIPPLE_PERIOD_S, 1.0);
    const float ripple = RIPPLE * hc_minf(sim->settings->flow, 1.0f);
    const bool solid = slide->game.shape != HC_CHAOS_POLYGON;
    const float vignette = slide->layout == HC_CHAOS_SINGLE ? 0.0f : VIGNETTE;
    const float trough = 1.0f - TROUGH_SHADE * sim->groove.sway_weight;
    for (size_t i = index * INSTANCES_A_JOB; i < end; i++) {
        hc_chaos_instance *instance = &job->instances->items[i];
        const hc_vec3 centre = hc_v3_load(instance->place.m + 12);
        const float reach = sqrtf(hc_v3_length(centre));
        /* A solid is see-through, so its far side is dimmed and tinted to show its depth. */
        const float forward =
            solid ? hc_clampf(instance->nearness - 1.0f, -MOST_FORWARD, MOST_FORWARD) : 0.0f;
        const float wave =
            hc_beat_waves_at(&sim->waves, hc_maxf(reach - WAVE_START, 0.0f) / WAVE_REACH);
        const float sparkle = SPARKLE * sim->groove.shimmer *
                              ripple_at(SPARKLE_GRAIN * instance->history + sim->groove.sway);
        const float hue = 0.5f + RADIUS_HUE * reach + HISTORY_HUE * instance->history +
                          SWEEP_HUE * (centre.x + 0.5f * centre.y) + DEPTH_HUE * forward +
                          WAVE_HUE * wave - hue_now;
        const float depth = 1.0f + DEPTH_LIGHT * forward;
        const float music = band_at(&sim->music, reach) - LEVEL_PART * sim->music.level;
        const float light = (1.0f + ripple * ripple_at(RIPPLES * reach - ripple_now)) *
                            (1.0f + BAND_LIGHT * music) * (trough + WAVE_LIGHT * wave) *
                            (1.0f + sparkle) * depth * depth *
                            (1.0f + vignette / (0.35f + reach * reach * reach) - vignette);
        const hc_rgb color = sim->settings->coloring == HC_CHAOS_BY_HISTORY
                                 ? hc_chaos_palette_at(slide->palette, hue)
                                 : (hc_rgb){1, 1, 1};
        instance->color = hc_rgb_scale(color, light);
    }
}

/* A picture that already moves fast thumps less, since the two motions add up to flashes. */
static float thump(const hc_chaos_sim *sim) {
    return BEAT_SWELL * sim->waves.beat * hc_smoothstepf(NO_THUMP_SPEED, 0.0f, sim->screen_speed);
}

/* How many of the `points` a picture of this size draws. Auto-exposure makes up the light. A sparse
 * picture keeps them all, since each can be seen. */
static float points_for(const hc_chaos_settings *settings, const hc_view *view) {
    const float asked = (float)settings->points;
    const float detail = hc_detail(view->height);
    const float room = POINTS_A_PIXEL * (float)view->width * (float)view->height;
    return hc_clampf(room, asked * detail * detail, asked);
}

/* One of the two layers of a cross-fade, in this frame. */
typedef struct layer_shot {
    const hc_chaos_layer *layer;
    float shown;   /* the part of all the points that it draws */
    float scatter; /* 0 when it is whole; it bursts outwards towards 1, and gathers from -1 */
    hc_chaos_figure figure;
    hc_chaos_layout layout;
} layer_shot;

/* Builds the figure and places its copies. */
static void lay_out(layer_shot *shot, const hc_chaos_sim *sim) {
    const hc_chaos_settings *settings = sim->settings;
    const hc_chaos_game game = hc_chaos_layer_game(shot->layer);
    hc_chaos_figure_build(&shot->figure, &game);
    const float flight = shot->scatter * fabsf(shot->scatter);
    const float size = hc_chaos_board_size(shot->layer, &shot->figure) * settings->side /
                       HC_CHAOS_FULL_SIDE * (1.0f + SCATTER_SPREAD * flight) *
                       (1.0f + BASS_SWELL * sim->music.bass + thump(sim));
    /* A game is easier to follow on a flat board that stands still. A solid turns to show its
     * depth. */
    const bool still = shot->layer->slide.round && game.shape == HC_CHAOS_POLYGON;
    hc_chaos_lay_out(&shot->layout, shot->layer, &shot->figure, size,
                     (still ? 0.0 : sim->spin) + SCATTER_TURN_RAD * flight,
                     still || settings->spin == HC_CHAOS_SPIN_OFF);
    hc_chaos_close_in(&shot->layout, shot->layer, &shot->figure, sim->orbit.now.zoom);
}

static bool build_instances(hc_chaos_instances *instances, const layer_shot *shot,
                            const hc_chaos_sim *sim, const hc_camera_matrices *matrices,
                            const hc_view *view, hc_error *error) {
    const hc_chaos_settings *settings = sim->settings;
    if (!hc_chaos_subdivide(instances, &shot->figure, &shot->layout, matrices, settings->points,
                            error)) {
        return false;
    }
    hc_pool_run(hc_renderer_pool(view->renderer),
                (instances->count + INSTANCES_A_JOB - 1) / INSTANCES_A_JOB, paint,
                &(painting){.instances = instances, .sim = sim, .slide = &shot->layer->slide});
    /* Swells each instance about its own centre, until it is only dust. */
    const float swell = 1.0f + SCATTER_BLUR * shot->scatter * shot->scatter;
    for (size_t i = 0; swell > 1.0f && i < instances->count; i++) {
        for (int j = 0; j < 12; j++) {
            instances->items[i].place.m[j] *= swell;
        }
    }
    const double points = (double)points_for(settings, view) * shot->shown;
    return hc_chaos_share_points(instances, &shot->figure, points, sim->first_game, error);
}

/* Auto-exposure: what one point should add to a channel at full colour, of 255. `crowding` is the
 * share of the points in a square a hundredth of the height across. In a square n dots across, a
 * fractal lights about n^dimension of them (box counting), and its points are shared among those.
 */
static float exposure(const hc_chaos_sim *sim, const hc_view *view, int dot_size, float crowding,
                      float dimension, float shown) {
    const float across = METERED_SQUARE * (float)view->height / 100.0f / (float)dot_size;
    const float lit = hc_minf(RAGGEDNESS * hc_powf(across, dimension), across * across);
    const float points =
        crowding * METERED_SQUARE * METERED_SQUARE * points_for(sim->settings, view);
    /* A fade's first points are brighter, so that they can be seen to arrive. */
    const float few = hc_powf(shown, -FADE_BRIGHTENING);
    return hc_minf(USUAL_LIGHT * few * lit / points, BRIGHTEST_POINT);
}

static uint32_t rounded(hc_rgb color, float gain, float threshold) {
    return HC_OPAQUE | hc_channel_round(color.r * gain + threshold - 0.5f) << 16 |
           hc_channel_round(color.g * gain + threshold - 0.5f) << 8 |
           hc_channel_round(color.b * gain + threshold - 0.5f);
}

/* Points are added in 8 bits a channel, and among millions each adds only a level or two, so plain
 * rounding would ruin the hue. An instance is therefore drawn in several runs, each rounded at its
 * own threshold: dithering, across points instead of pixels. */
static void draw_instances(const hc_chaos_instances *instances, hc_renderer *renderer, int dot_size,
                           float gain) {
    const float most = hc_maxf(MOST_RUNS, FEW_DRAWS / (float)(instances->count + 1));
    const size_t runs = (size_t)hc_clampf(COLOR_STEPS / gain + 1.0f, 1.0f, most);
    for (size_t i = 0; i < instances->count; i++) {
        const hc_chaos_instance *instance = &instances->items[i];
        const float *cloud = hc_chaos_cloud(instances, instance);
        hc_draw_desc desc = {.model = instance->place, .blend = HC_BLEND_ADD, .size = dot_size};
        for (size_t run = 0; run < runs; run++) {
            const size_t first = instance->count * run / runs;
            const hc_points points = {.positions = cloud + 3 * first,
                                      .count = instance->count * (run + 1) / runs - first};
            desc.color =
                rounded(instance->color, gain, ((float)run + instance->dither) / (float)runs);
            if (points.count && desc.color != HC_OPAQUE) {
                hc_draw_points_as(renderer, "instance", hc_float_bits(instance->dither), &points,
                                  &desc);
            }
        }
    }
}

/* Meters the light, and draws the points and the effects that finish the picture. */
static void finish(hc_chaos_render *render, const hc_chaos_sim *sim, const hc_view *view,
                   float dimension, float shown) {
    const float crowding = hc_chaos_bloom_finish(&render->bloom, view->renderer, sim,
                                                 hc_hermitef(sim->show.progress), shown);
    const int dot_size = sim->settings->dot_size * hc_maxi(view->height / LINES_A_DOT, 1);
    const float gain = exposure(sim, view, dot_size, crowding, dimension, shown);
    for (size_t i = 0; i < 2; i++) {
        draw_instances(&render->instances[i], view->renderer, dot_size, gain);
    }
    if (render->strokes.dot_count + render->strokes.mark_count > 0) {
        hc_frame_add_effect(view->renderer, HC_EFFECT_POST, hc_chaos_paint_strokes,
                            &render->strokes);
    }
}

bool hc_chaos_render_draw(hc_chaos_render *render, const hc_chaos_sim *sim, const hc_view *view,
                          hc_error *error) {
    const hc_camera camera = hc_chaos_camera(sim, (float)view->width / (float)view->height);
    const hc_camera_matrices matrices = hc_view_matrices(view, &camera);
    hc_frame_begin(view->renderer, &(hc_frame_desc){.view_projection = matrices.view_projection,
                                                    .background = HC_OPAQUE});
    if (!hc_chaos_bloom_begin(&render->bloom, view, error)) {
        return false;
    }

    const float progress = sim->show.progress;
    const float blend = hc_hermitef(progress);
    const hc_chaos_layer *layers[] = {&sim->show.now, &sim->show.before};
    const float shares[] = {blend, 1.0f - blend};
    float parts[2];
    for (size_t i = 0; i < 2; i++) {
        parts[i] =
            shares[i] * (layers[i]->slide.round ? hc_chaos_board_shown(layers[i], sim->settings)
                                                : hc_chaos_shown(sim));
        render->instances[i].count = 0;
    }
    const float whole = hc_maxf(parts[0] + parts[1], 1e-9f);
    hc_chaos_strokes_clear(&render->strokes);
    float dimension = 0.0f;
    for (size_t i = 0; i < (progress < 1.0f ? 2u : 1u); i++) {
        layer_shot shot;
        shot.layer = layers[i];
        shot.shown = parts[i];
        shot.scatter = i == 0 ? progress - 1.0f : progress;
        lay_out(&shot, sim);
        if (shot.layer->slide.round) {
            hc_chaos_board_draw(
                &(hc_chaos_board){.sim = sim,
                                  .layer = shot.layer,
                                  .figure = &shot.figure,
                                  .view = view,
                                  .to_clip = hc_mat4_multiply(matrices.view_projection,
                                                              shot.layout.copies[0].place),
                                  .presence = shares[i],
                                  .strokes = &render->strokes},
                render->font);
        }
        if (parts[i] > 0.0f &&
            !build_instances(&render->instances[i], &shot, sim, &matrices, view, error)) {
            return false;
        }
        hc_chaos_bloom_gather(&render->bloom, &render->instances[i], &matrices, parts[i] / whole);
        dimension += parts[i] / whole * hc_minf(shot.figure.dimension, 2.0f);
    }
    finish(render, sim, view, dimension, whole);
    return true;
}
