#include "app/window/probe.h"

#include <inttypes.h>

#include "app/console.h"
#include "runtime/inspect/story.h"

enum {
    COARSE_SCRUB_STEPS = 40 /* with Shift, from the first triangle to the last */
};

static hc_inspection inspection_of(const hc_live *live) {
    return hc_config_scene_settings(hc_scene_config(live->scene))->inspection;
}

static bool put(hc_live *live, const char *name, int32_t value, hc_error *error) {
    return hc_scene_put(live->scene, hc_setting_find(&hc_scene_setting_table, name), value, error);
}

bool hc_probe_toggle_stats(hc_live *live, const hc_event *event, hc_error *error) {
    (void)event;
    return put(live, "stats", !inspection_of(live).stats, error);
}

bool hc_probe_next_view(hc_live *live, const hc_event *event, hc_error *error) {
    const int32_t step = event->modifiers & HC_WITH_SHIFT ? HC_DEBUG_VIEW_COUNT - 1 : 1;
    const int32_t view = (inspection_of(live).view + step) % HC_DEBUG_VIEW_COUNT;
    hc_overlay_notice(&live->overlay, "View: %s", hc_view_names[view]);
    return put(live, "view", view, error);
}

bool hc_probe_toggle_outside(hc_live *live, const hc_event *event, hc_error *error) {
    (void)event;
    const bool leaving = inspection_of(live).view != HC_VIEW_OUTSIDE;
    live->paused = leaving;
    hc_scene_inspector(live->scene)->outside.vantage = (hc_vantage){0};
    hc_overlay_notice(&live->overlay, "%s",
                      leaving ? "Frozen. W A S D, Space and Shift fly; drag to look; F5 goes back"
                              : "Back in the camera");
    return put(live, "view", leaving ? HC_VIEW_OUTSIDE : HC_DEBUG_VIEW_PICTURE, error);
}

bool hc_probe_step(hc_live *live, const hc_event *event, hc_error *error) {
    (void)event;
    (void)error;
    live->owed_ticks += live->paused;
    live->paused = true;
    hc_overlay_notice(&live->overlay, "Paused at frame %" PRIu64 "; F2 goes on",
                      hc_scene_frame(live->scene) + (uint64_t)live->owed_ticks);
    return true;
}

/* A held key moves ever faster. Going past either end shows the whole frame again. */
bool hc_probe_scrub(hc_live *live, const hc_event *event, hc_error *error) {
    const int32_t from = inspection_of(live).stop_after;
    /* A frame's triangles are counted only when it is drawn with a stop. */
    if (from == 0 &&
        (!put(live, "stop-after", 1, error) ||
         !hc_scene_draw(live->scene, live->display->width, live->display->height, error))) {
        return false;
    }
    const uint64_t kept = hc_scene_inspector(live->scene)->debug_view.kept;
    const int32_t total = kept < HC_MOST_STOP_AFTER ? (int32_t)kept : HC_MOST_STOP_AFTER;
    const int32_t coarse = 1 + total / COARSE_SCRUB_STEPS;
    live->scrub_step =
        event->repeat ? hc_mini(live->scrub_step + 1 + live->scrub_step / 8, coarse) : 1;
    const int32_t step = event->modifiers & HC_WITH_SHIFT ? coarse : live->scrub_step;
    int32_t to = event->key == ']' ? from + step : (from ? from : total + 1) - step;
    if (event->repeat) {
        to = from ? hc_clampi(to, 1, total) : 0;
    }
    to = to < 1 || to > total ? 0 : to;
    live->paused = true;
    if (to) {
        hc_overlay_notice(&live->overlay, "Drawn %" PRId32 " of %" PRId32 "; Shift goes faster", to,
                          total);
    } else {
        hc_overlay_notice(&live->overlay, "The whole frame; F2 goes on");
    }
    return put(live, "stop-after", to, error);
}

static void summarise(hc_live *live, const hc_trace *trace) {
    const char *last = trace->has_sky ? "sky" : "background";
    for (size_t i = 0; i < trace->touch_count; i++) {
        last = trace->touches[i].verdict == HC_OUTCOME_DRAWN ? hc_touch_name(&trace->touches[i])
                                                             : last;
    }
    hc_overlay_notice(&live->overlay,
                      "Pixel %d,%d is #%06" PRIX32 " (%s). The terminal has its story; F2 goes on",
                      trace->x, trace->y, trace->color & 0xFFFFFFu, last);
}

static bool explain(hc_live *live, hc_trace *trace, hc_error *error) {
    if (!hc_scene_trace(live->scene, live->display->width, live->display->height, trace, error)) {
        return false;
    }
    summarise(live, trace);
    hc_string story = {0};
    hc_string_format(&story, "Frame %" PRIu64 " at %dx%d. ", hc_scene_frame(live->scene),
                     live->display->width, live->display->height);
    hc_story_text(&story, trace);
    return hc_stdout_send(&story, error);
}

bool hc_probe_click(hc_live *live, hc_event *event) {
    if (live->tour || event->kind != HC_EVENT_POINTER_DOWN ||
        !(event->modifiers & HC_WITH_CONTROL)) {
        return false;
    }
    const int width = live->display->width;
    const int height = live->display->height;
    const bool aimed = live->controls.locked; /* there is no pointer, only the middle */
    hc_trace trace = {.x = aimed ? width / 2 : hc_clampi(event->x, 0, width - 1),
                      .y = aimed ? height / 2 : hc_clampi(event->y, 0, height - 1)};
    hc_error error = {0};
    live->paused = true;
    if (!explain(live, &trace, &error)) {
        hc_live_report(live, error.message);
    }
    hc_trace_release(&trace);
    return true;
}

void hc_probe_fly(hc_live *live, const hc_input *input) {
    if (inspection_of(live).view == HC_VIEW_OUTSIDE && !hc_input_idle(input)) {
        hc_inspector_fly(hc_scene_inspector(live->scene), input);
        live->stale = true;
    }
}
