#include "worlds/chaos/stage.h"

#include "raster/effects.h"
#include "worlds/chaos/palette.h"

/* Colour, in loops of the palette. */
#define HISTORY_HUE 0.2f
#define RADIUS_HUE 0.62f
#define SWEEP_HUE 0.06f /* from one side of the screen to the other */
#define DEPTH_HUE 0.8f
#define HUE_PERIOD_S 50.0

#define DEPTH_LIGHT 2.2f
#define HEART_LIGHT 0.75f /* a picture that fills the screen is brighter towards its middle */

/* A slow ripple of light spreads from the centre. */
#define RIPPLE 0.22f
#define RIPPLE_PERIOD_S 7.0

#define BASS_SWELL 0.035f
#define BAND_LIGHT 0.9f

#define SCATTER_SPREAD 0.55f
#define SCATTER_TURN_RAD 0.5f
#define SCATTER_BLUR 1.1f

/* A channel's rounding is spread over enough draws to give it about this many steps. */
#define COLOR_STEPS 12.0f
#define MOST_RUNS 8.0f

/* From -1 to 1, once for each 1 of x: near enough to a sine, for far less. */
static float ripple_at(float x) {
    const float t = fabsf(2.0f * (x - floorf(x)) - 1.0f);
    return 2.0f * t * t * (3.0f - 2.0f * t) - 1.0f;
}

/* The spectrum lies along the radius, with the bass at the centre. */
static float band_at(const hc_pulse *music, float reach) {
    const float along = hc_clampf(reach / 1.3f, 0.0f, 1.0f) * (HC_BAND_COUNT - 1);
    const int32_t band = hc_mini((int32_t)along, HC_BAND_COUNT - 2);
    return hc_lerpf(music->bands[band], music->bands[band + 1], along - (float)band);
}

static void paint(hc_chaos_pieces *pieces, const hc_chaos_cue *cue) {
    const hc_chaos_motion *motion = cue->motion;
    const float hue_now = (float)fmod(motion->flow / HUE_PERIOD_S, 1.0);
    const float ripple_now = (float)fmod(motion->flow / RIPPLE_PERIOD_S, 1.0);
    const float ripple = RIPPLE * hc_minf(cue->settings->flow, 1.0f);
    const bool solid = cue->act->game.shape != HC_CHAOS_POLYGON;
    const float heart = cue->act->layout == HC_CHAOS_SINGLE ? 0.0f : HEART_LIGHT;
    for (size_t i = 0; i < pieces->count; i++) {
        hc_chaos_piece *piece = &pieces->items[i];
        const hc_vec3 centre = hc_v3_load(piece->place.m + 12);
        const float reach = sqrtf(hc_v3_length(centre));
        /* A solid is see-through, so its far side is dimmed and tinted to show its depth. */
        const float forward = solid ? hc_clampf(piece->nearness - 1.0f, -0.3f, 0.3f) : 0.0f;
        const float hue = 0.5f + RADIUS_HUE * reach + HISTORY_HUE * piece->history +
                          SWEEP_HUE * (centre.x + 0.5f * centre.y) + DEPTH_HUE * forward - hue_now;
        const float depth = 1.0f + DEPTH_LIGHT * forward;
        const float music = band_at(&motion->music, reach) - 0.4f * motion->music.level;
        const float light = (1.0f + ripple * ripple_at(1.5f * reach - ripple_now)) *
                            (1.0f + BAND_LIGHT * music) * depth * depth *
                            (1.0f + heart / (0.35f + reach * reach * reach) - heart);
        const hc_rgb color = cue->settings->coloring == HC_CHAOS_BY_HISTORY
                                 ? hc_chaos_palette_at(cue->act->palette, hue)
                                 : (hc_rgb){1, 1, 1};
        piece->color = hc_rgb_add_scaled((hc_rgb){0}, color, light);
    }
}

/* Swells each piece until it is only dust. */
static void blur(hc_chaos_pieces *pieces, float scatter) {
    const float swell = 1.0f + SCATTER_BLUR * scatter * scatter;
    for (size_t i = 0; i < pieces->count; i++) {
        for (int j = 0; j < 12; j++) {
            pieces->items[i].place.m[j] *= swell;
        }
    }
}

bool hc_chaos_stage_set(hc_chaos_stage *stage, const hc_chaos_cue *cue,
                        const hc_camera_matrices *matrices, hc_error *error) {
    const hc_chaos_settings *settings = cue->settings;
    const hc_chaos_game game = hc_chaos_act_game(cue->act);
    const float flight = cue->scatter * fabsf(cue->scatter);
    const hc_chaos_stance stance = {.size = settings->side / HC_CHAOS_FULL_SIDE *
                                            (1.0f + SCATTER_SPREAD * flight) *
                                            (1.0f + BASS_SWELL * cue->motion->music.bass),
                                    .spin = cue->motion->spin + SCATTER_TURN_RAD * flight,
                                    .upright = settings->spin == HC_CHAOS_SPIN_OFF};
    hc_chaos_figure_build(&stage->figure, &game);
    hc_chaos_lay_out(&stage->layout, cue->act, &stage->figure, stance);
    if (!hc_chaos_cut(&stage->pieces, &stage->figure, &stage->layout, matrices, settings->points,
                      error)) {
        return false;
    }
    paint(&stage->pieces, cue);
    blur(&stage->pieces, cue->scatter);
    const double points =
        (double)settings->points * cue->share * hc_chaos_shown(cue->motion, settings);
    return hc_chaos_deal(&stage->pieces, &stage->figure, points, cue->first_game, error);
}

static uint32_t rounded(hc_rgb color, float gain, float threshold) {
    return HC_OPAQUE | hc_channel_round(color.r * gain + threshold - 0.5f) << 16 |
           hc_channel_round(color.g * gain + threshold - 0.5f) << 8 |
           hc_channel_round(color.b * gain + threshold - 0.5f);
}

void hc_chaos_stage_draw(const hc_chaos_stage *stage, hc_renderer *renderer, int dot_size,
                         float gain) {
    const size_t runs = (size_t)hc_clampf(COLOR_STEPS / gain + 1.0f, 1.0f, MOST_RUNS);
    for (size_t i = 0; i < stage->pieces.count; i++) {
        const hc_chaos_piece *piece = &stage->pieces.items[i];
        const float *cloud = hc_chaos_cloud(&stage->pieces, piece);
        hc_draw_desc desc = {.model = piece->place, .blend = HC_BLEND_ADD, .size = dot_size};
        for (size_t run = 0; run < runs; run++) {
            const size_t first = piece->count * run / runs;
            const hc_points points = {cloud + 3 * first, NULL,
                                      piece->count * (run + 1) / runs - first};
            desc.color = rounded(piece->color, gain, ((float)run + piece->luck) / (float)runs);
            if (points.count && desc.color != HC_OPAQUE) {
                hc_draw_points_as(renderer, "piece", hc_float_bits(piece->luck), &points, &desc);
            }
        }
    }
}
