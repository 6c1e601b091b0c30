#include "runtime/inspect/inspector.h"

/* All chosen by eye. */
#define RECOUNT_S 1.0
#define TIME_SMOOTHING 0.1 /* the newest frame's weight in the moving average */
#define FLY_SIZES_A_TICK 0.015f
#define TURN_RAD_A_TICK 0.025f
#define TURN_RAD_A_PIXEL 0.004f

const char *const hc_view_names[] = {"off",      "wireframe", "depth",  "normals", "faces",
                                     "overdraw", "tiles",     "chunks", "outside", NULL};

static bool counts_are_due(hc_inspector *inspector) {
    if (!inspector->stopwatch.now_s) {
        return true;
    }
    const double now_s = inspector->stopwatch.now_s();
    if (now_s < inspector->recount_at_s) {
        return false;
    }
    inspector->recount_at_s = now_s + RECOUNT_S;
    return true;
}

/* Rasterises the frame an extra time, through the scalar reference, which alone can count. */
static bool count(hc_inspector *inspector, hc_renderer *renderer, hc_error *error) {
    hc_frame_observe(renderer, hc_counts_observer(&inspector->counts));
    const bool drawn = hc_frame_end(renderer, error) != NULL;
    hc_frame_reopen(renderer);
    return drawn;
}

/* Shows an exponential moving average of each stage's time, which starts at its first sample. */
static void time_stages(hc_inspector *inspector, hc_renderer *renderer) {
    for (int i = 0; i < HC_STAGE_COUNT; i++) {
        double *shown = &inspector->shown_s[i];
        *shown +=
            (inspector->stopwatch.seconds[i] - *shown) * (*shown > 0.0 ? TIME_SMOOTHING : 1.0);
    }
    hc_frame_time(renderer, &inspector->stopwatch);
}

static bool apply_view(hc_inspector *inspector, hc_inspection wanted, hc_renderer *renderer,
                       hc_error *error) {
    if (wanted.view == HC_VIEW_OUTSIDE) {
        return hc_outside_show(&inspector->outside, renderer, error);
    }
    inspector->debug_view.kind = (hc_debug_view_kind)wanted.view;
    inspector->debug_view.stop_after = (uint64_t)wanted.stop_after;
    return (wanted.view == HC_DEBUG_VIEW_PICTURE && !wanted.stop_after) ||
           hc_debug_view_watch(&inspector->debug_view, renderer, error);
}

bool hc_inspector_apply(hc_inspector *inspector, hc_inspection wanted, const hc_canvas *canvas,
                        const hc_mixer_output *sound, hc_error *error) {
    hc_renderer *renderer = canvas->renderer;
    if ((wanted.stats && counts_are_due(inspector) && !count(inspector, renderer, error)) ||
        !apply_view(inspector, wanted, renderer, error)) {
        return false;
    }
    hc_legend_draw(canvas, wanted.view);
    if (wanted.stats) {
        if (inspector->stopwatch.now_s) {
            time_stages(inspector, renderer);
        }
        hc_stats_draw(canvas, inspector, sound);
    }
    return true;
}

/* A notch of the wheel moves as far as eight ticks of holding a key. */
void hc_inspector_fly(hc_inspector *inspector, const hc_input *input) {
    const float right =
        hc_input_steer(input, HC_BUTTON_ARROW_LEFT, HC_BUTTON_ARROW_RIGHT, HC_AXIS_RIGHT_X);
    const float up =
        hc_input_steer(input, HC_BUTTON_ARROW_DOWN, HC_BUTTON_ARROW_UP, HC_AXIS_RIGHT_Y);
    const hc_vec3 move = {
        hc_input_steer(input, HC_BUTTON_LEFT, HC_BUTTON_RIGHT, HC_AXIS_LEFT_X),
        (float)(hc_input_held(input, HC_BUTTON_JUMP) - hc_input_held(input, HC_BUTTON_GRAB)),
        hc_input_steer(input, HC_BUTTON_BACK, HC_BUTTON_FORWARD, HC_AXIS_LEFT_Y) +
            8.0f * (float)input->wheel};
    hc_outside_fly(&inspector->outside,
                   -right * TURN_RAD_A_TICK - (float)input->look_x * TURN_RAD_A_PIXEL,
                   up * TURN_RAD_A_TICK - (float)input->look_y * TURN_RAD_A_PIXEL,
                   hc_v3_scale(move, FLY_SIZES_A_TICK));
}

void hc_inspector_release(hc_inspector *inspector) {
    hc_debug_view_release(&inspector->debug_view);
    hc_outside_release(&inspector->outside);
}
