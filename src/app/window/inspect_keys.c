#include "app/window/inspect_keys.h"

#include <inttypes.h>

#include "app/console.h"
#include "runtime/inspect/story.h"

enum {
    COARSE_SCRUB_STEPS = 40 /* with Shift, from the first triangle to the last */
};

static bool put(hc_window *window, const char *name, int32_t value, hc_error *error) {
    return hc_scene_put(window->scene, hc_setting_find(&hc_scene_setting_table, name), value,
                        error);
}

static bool next_view(hc_window *window, const hc_event *event, hc_error *error) {
    const int32_t step = event->modifiers & HC_WITH_SHIFT ? HC_DEBUG_VIEW_COUNT - 1 : 1;
    const int32_t view = (hc_window_settings(window)->inspection.view + step) % HC_DEBUG_VIEW_COUNT;
    hc_overlay_notice(&window->overlay, "View: %s", hc_view_names[view]);
    return put(window, "view", view, error);
}

static bool toggle_outside(hc_window *window, hc_error *error) {
    const bool leaving = hc_window_settings(window)->inspection.view != HC_VIEW_OUTSIDE;
    window->paused = leaving;
    hc_scene_inspector(window->scene)->outside.vantage = (hc_vantage){0};
    hc_overlay_notice(&window->overlay, "%s",
                      leaving ? "Frozen. W A S D, Space and Shift fly; drag to look; F5 goes back"
                              : "Back in the camera");
    return put(window, "view", leaving ? HC_VIEW_OUTSIDE : HC_DEBUG_VIEW_PICTURE, error);
}

/* The first press only pauses. */
static void step_one_tick(hc_window *window) {
    window->owed_ticks += window->paused;
    window->paused = true;
    hc_overlay_notice(&window->overlay, "Paused at frame %" PRIu64 "; F2 goes on",
                      hc_scene_frame(window->scene) + (uint64_t)window->owed_ticks);
}

/* Moves the triangle at which drawing stops. A held key moves ever faster. Going past either end
 * shows the whole frame again. */
static bool scrub(hc_window *window, const hc_event *event, hc_error *error) {
    const int32_t from = hc_window_settings(window)->inspection.stop_after;
    /* A frame's triangles are counted only when it is drawn with a stop. */
    if (from == 0 &&
        (!put(window, "stop-after", 1, error) ||
         !hc_scene_draw(window->scene, window->display->width, window->display->height, error))) {
        return false;
    }
    const uint64_t kept = hc_scene_inspector(window->scene)->debug_view.kept;
    const int32_t total = kept < HC_MOST_STOP_AFTER ? (int32_t)kept : HC_MOST_STOP_AFTER;
    const int32_t coarse = 1 + total / COARSE_SCRUB_STEPS;
    window->scrub_step =
        event->repeat ? hc_mini(window->scrub_step + 1 + window->scrub_step / 8, coarse) : 1;
    const int32_t step = event->modifiers & HC_WITH_SHIFT ? coarse : window->scrub_step;
    int32_t to = event->key == ']' ? from + step : (from ? from : total + 1) - step;
    if (event->repeat) {
        to = from ? hc_clampi(to, 1, total) : 0;
    }
    to = to < 1 || to > total ? 0 : to;
    window->paused = true;
    if (to) {
        hc_overlay_notice(&window->overlay, "Drawn %" PRId32 " of %" PRId32 "; Shift goes faster",
                          to, total);
    } else {
        hc_overlay_notice(&window->overlay, "The whole frame; F2 goes on");
    }
    return put(window, "stop-after", to, error);
}

bool hc_inspect_keys_perform(hc_window *window, hc_action action, const hc_event *event,
                             hc_error *error) {
    switch (action) {
    case HC_ACTION_STEP:
        step_one_tick(window);
        return true;
    case HC_ACTION_STATS:
        return put(window, "stats", !hc_window_settings(window)->inspection.stats, error);
    case HC_ACTION_VIEW:
        return next_view(window, event, error);
    case HC_ACTION_OUTSIDE:
        return toggle_outside(window, error);
    case HC_ACTION_SCRUB:
        return scrub(window, event, error);
    default:
        return true;
    }
}

/* Explaining a pixel ----------------------------------------------------------------------- */

static void summarise(hc_window *window, const hc_trace *trace) {
    const char *last = trace->has_sky ? "sky" : "background";
    for (size_t i = 0; i < trace->touch_count; i++) {
        last = trace->touches[i].verdict == HC_OUTCOME_DRAWN ? hc_touch_name(&trace->touches[i])
                                                             : last;
    }
    hc_overlay_notice(&window->overlay,
                      "Pixel %d,%d is #%06" PRIX32 " (%s). The terminal has its story; F2 goes on",
                      trace->x, trace->y, trace->color & 0xFFFFFFu, last);
}

static bool explain(hc_window *window, hc_trace *trace, hc_error *error) {
    if (!hc_scene_trace(window->scene, window->display->width, window->display->height, trace,
                        error)) {
        return false;
    }
    summarise(window, trace);
    hc_string story = {0};
    hc_string_format(&story, "Frame %" PRIu64 " at %dx%d. ", hc_scene_frame(window->scene),
                     window->display->width, window->display->height);
    hc_story_text(&story, trace);
    return hc_stdout_send(&story, error);
}

bool hc_inspect_keys_click(hc_window *window, const hc_event *event) {
    if (window->restricted || event->kind != HC_EVENT_POINTER_DOWN ||
        !(event->modifiers & HC_WITH_CONTROL)) {
        return false;
    }
    const int width = window->display->width;
    const int height = window->display->height;
    const bool aimed = window->controls.locked; /* there is no pointer, only the middle */
    hc_trace trace = {.x = aimed ? width / 2 : hc_clampi(event->x, 0, width - 1),
                      .y = aimed ? height / 2 : hc_clampi(event->y, 0, height - 1)};
    hc_error error = {0};
    window->paused = true;
    if (!explain(window, &trace, &error)) {
        hc_window_report(window, error.message);
    }
    hc_trace_release(&trace);
    return true;
}

void hc_inspect_keys_fly(hc_window *window, const hc_input *input) {
    if (hc_window_settings(window)->inspection.view == HC_VIEW_OUTSIDE && !hc_input_idle(input)) {
        hc_inspector_fly(hc_scene_inspector(window->scene), input);
        window->stale = true;
    }
}
