#include "app/window/live.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/window/changes.h"
#include "app/window/probe.h"
#include "app/window/shortcuts.h"
#include "platform/clock.h"
#include "platform/signals.h"

/* With nothing moving, events are still looked for this often. */
#define RESTING_SLEEP_S 0.05

void hc_live_report(hc_live *live, const char *line) {
    fprintf(stderr, "halcyon: %s\n", line);
    if (!live->tour) {
        hc_overlay_notice(&live->overlay, "%s", line);
    }
}

void hc_live_lock_pointer(hc_live *live, bool lock) {
    hc_display *display = live->display;
    if (lock != live->controls.locked) {
        live->controls.locked = display->lock_pointer ? display->lock_pointer(display, lock) : lock;
    }
}

/* Events. A handler returns whether it has taken the event; it may also rewrite it. -------------
 */

static bool is_pointer(const hc_event *event) {
    return event->kind == HC_EVENT_POINTER_DOWN || event->kind == HC_EVENT_POINTER_UP ||
           event->kind == HC_EVENT_POINTER_MOVE;
}

/* A key that sticks, a stick that drifts or a mouse that is jogged is not a visitor. */
static bool is_deliberate(const hc_live *live, const hc_event *event) {
    const bool dragging = event->kind == HC_EVENT_POINTER_MOVE && hc_tour_has_visitor(live->tour);
    return (event->kind == HC_EVENT_KEY_DOWN && !event->repeat) ||
           event->kind == HC_EVENT_POINTER_DOWN || event->kind == HC_EVENT_WHEEL || dragging ||
           (event->kind == HC_EVENT_STICK && abs(event->amount) > HC_STICK_FULL / 2);
}

static bool handle_visitor(hc_live *live, hc_event *event) {
    if (!live->tour) {
        return false;
    }
    if (is_deliberate(live, event)) {
        /* The hints come at the next tick, so the touch that wakes them cannot land on one. */
        live->world = hc_tour_has_visitor(live->tour) ? live->world : NULL;
        hc_tour_visit(live->tour);
    }
    return event->kind == HC_EVENT_QUIT;
}

static bool handle_overlay(hc_live *live, hc_event *event) {
    if (live->controls.locked && is_pointer(event) && event->pointer != HC_POINTER_FINGER) {
        return false;
    }
    const hc_panel_outcome outcome = hc_overlay_event(&live->overlay, live->scene, event,
                                                      live->display->width, live->display->height);
    live->owed_ticks = hc_maxi(live->owed_ticks, outcome == HC_PANEL_CHANGED);
    /* Whoever saw a button go down must see it come up. */
    return outcome != HC_PANEL_IGNORED && event->kind != HC_EVENT_POINTER_UP;
}

/* The click that takes the mouse does nothing else. If the system refuses, dragging still looks. */
static bool handle_capture(hc_live *live, hc_event *event) {
    if (event->kind == HC_EVENT_RELEASE) {
        hc_live_lock_pointer(live, false);
    }
    if (event->kind != HC_EVENT_POINTER_DOWN || event->pointer == HC_POINTER_FINGER ||
        live->controls.locked || !live->controls.first_person ||
        live->overlay.page != HC_PAGE_NONE || live->paused) {
        return false;
    }
    hc_live_lock_pointer(live, true);
    if (live->controls.locked) {
        hc_overlay_notice(&live->overlay, "Esc frees the mouse");
    }
    return live->controls.locked;
}

static bool handle_controls(hc_live *live, hc_event *event) {
    live->quitting |= event->kind == HC_EVENT_QUIT;
    hc_controls_event(&live->controls, event);
    return true;
}

static void handle(hc_live *live, hc_event *event) {
    static bool (*const handlers[])(hc_live *, hc_event *) = {handle_visitor, hc_probe_click,
                                                              handle_overlay, hc_shortcuts_handle,
                                                              handle_capture, handle_controls};
    live->controls.width = live->display->width;
    live->controls.height = live->display->height;
    live->stale = true;
    for (size_t i = 0; !handlers[i](live, event); i++) {
    }
    if (live->overlay.page != HC_PAGE_NONE || !live->controls.first_person || live->paused) {
        hc_live_lock_pointer(live, false);
    }
}

static void take_signals(hc_live *live) {
    live->quitting |= hc_signals_take_quit();
    if (!hc_signals_take_hangup()) {
        return;
    }
    hc_error error = {0};
    if (!live->tour) {
        live->quitting = true;
    } else if (hc_tour_reload(live->tour, live->playlist, &error)) {
        hc_live_report(live, "read the playlist again");
    } else {
        hc_error_prefix(&error, "kept the old playlist: ");
        hc_live_report(live, error.message);
    }
}

/* Ticks ------------------------------------------------------------------------------------ */

static void tend_sound(hc_live *live, double now_s) {
    hc_mixer *mixer = hc_scene_mixer(live->scene);
    const char *notice = hc_sound_device_tend(live->sound, hc_mixer_wants_microphone(mixer), now_s);
    if (notice) {
        hc_live_report(live, notice);
    }
    int16_t heard[HC_TICK_FRAMES];
    for (size_t count = 0; (count = hc_sound_device_hear(live->sound, heard, HC_TICK_FRAMES));) {
        hc_mixer_hear(mixer, heard, count);
    }
    if (live->paused) {
        hc_sound_device_play(live->sound, NULL);
    }
}

static void tick_tour(hc_live *live, const hc_input *input) {
    const bool had_visitor = hc_tour_has_visitor(live->tour);
    hc_tour_tick(live->tour, input);
    live->scene = hc_tour_scene(live->tour);
    hc_sound_device_play(live->sound, hc_tour_samples(live->tour));
    if (had_visitor && !hc_tour_has_visitor(live->tour)) {
        hc_overlay_clear(&live->overlay);
        hc_live_lock_pointer(live, false);
        hc_controls_event(&live->controls, &(hc_event){.kind = HC_EVENT_RELEASE});
    }
}

/* One failure is reported and passed over, as when music cannot be read. Two running end the run.
 */
static bool tick_scene(hc_live *live, const hc_input *input, hc_error *error) {
    hc_error cause = {0};
    const bool was_failing = live->failing;
    live->failing = !hc_scene_tick(live->scene, input, &cause);
    if (live->failing && was_failing) {
        return hc_fail(error, cause.code, "%s", cause.message);
    }
    if (live->failing) {
        hc_live_report(live, cause.message);
    }
    if (hc_scene_save_notice(live->scene)) {
        hc_live_report(live, hc_scene_save_notice(live->scene));
    }
    if (!live->paused) {
        hc_sound_device_play(live->sound, hc_mixer_output_of(hc_scene_mixer(live->scene))->samples);
    }
    return true;
}

static void follow_world(hc_live *live) {
    const hc_world_type *world = hc_scene_config(live->scene)->world;
    if (world != live->world && (!live->tour || hc_tour_has_visitor(live->tour))) {
        hc_overlay_hint(&live->overlay);
    }
    live->world = world;
    live->controls.first_person = world->locks_mouse;
}

static bool overlay_is_fading(const hc_overlay *overlay) {
    return overlay->button_ticks || overlay->notice_ticks;
}

static bool tick(hc_live *live, hc_error *error) {
    hc_event repeat;
    live->stale |= overlay_is_fading(&live->overlay);
    live->escape_ticks = hc_maxi(live->escape_ticks - 1, 0);
    if (hc_overlay_tick(&live->overlay, &repeat)) {
        handle(live, &repeat);
    }
    const hc_input input = hc_controls_take(&live->controls);
    if (live->paused && !live->owed_ticks) {
        hc_probe_fly(live, &input);
        return true;
    }
    live->owed_ticks = hc_maxi(live->owed_ticks - 1, 0);
    live->stale = true;
    if (live->tour) {
        tick_tour(live, &input);
    } else if (!tick_scene(live, &input, error)) {
        return false;
    }
    const char *notice = hc_mixer_output_of(hc_scene_mixer(live->scene))->notice;
    if (notice) {
        hc_live_report(live, notice);
    }
    follow_world(live);
    return true;
}

/* Frames ----------------------------------------------------------------------------------- */

static void update_title(hc_live *live) {
    char title[sizeof live->title];
    const int length =
        snprintf(title, sizeof title, "Halcyon - %.32s", hc_scene_config(live->scene)->world->name);
    if (live->paused) {
        snprintf(title + length, sizeof title - (size_t)length, " - paused at frame %" PRIu64,
                 hc_scene_frame(live->scene));
    }
    if (live->display->set_title && strcmp(title, live->title) != 0) {
        memcpy(live->title, title, sizeof title);
        live->display->set_title(live->display, title);
    }
}

/* The largest picture of the display's shape that is allowed. */
static hc_extent full_size(const hc_live *live) {
    hc_extent size = {live->display->width, live->display->height};
    if (live->widest && size.width > live->widest) {
        size = (hc_extent){live->widest, hc_maxi(size.height * live->widest / size.width, 1)};
    }
    if (live->tallest && size.height > live->tallest) {
        size = (hc_extent){hc_maxi(size.width * live->tallest / size.height, 1), live->tallest};
    }
    return size;
}

/* A cross-fade draws two worlds and is soon over, so it is no guide. */
static void govern(hc_live *live, double cost_s, hc_extent full) {
    if (!live->governed || (live->tour && hc_tour_fading(live->tour))) {
        return;
    }
    /* Stretching by a fraction would smear large pixels, dither and scanlines. */
    const hc_scene_settings *settings = hc_config_scene_settings(hc_scene_config(live->scene));
    hc_governor *governor = &live->governor;
    governor->whole_steps = settings->look.pixel > 1 || settings->look.scanlines ||
                            strcmp(settings->palette, "off") != 0;
    if (hc_governor_note(governor, cost_s, full.height / settings->look.pixel)) {
        fprintf(stderr, "halcyon: drawing at %dx%d for %d frames a second\n",
                hc_governor_side(governor, full.width), hc_governor_side(governor, full.height),
                live->fps);
    }
}

static bool draw(hc_live *live, hc_error *error) {
    hc_display *display = live->display;
    const double started_s = hc_clock_now_s();
    hc_scene_inspector(live->scene)->stopwatch.now_s = hc_clock_now_s;
    const hc_extent full = full_size(live);
    const int width = hc_governor_side(&live->governor, full.width);
    const int height = hc_governor_side(&live->governor, full.height);
    const hc_image *picture = live->tour ? hc_tour_draw(live->tour, width, height, error)
                                         : hc_scene_draw(live->scene, width, height, error);
    if (picture) {
        picture = hc_overlay_draw(&live->overlay, live->scene, picture, display->width,
                                  display->height, error);
    }
    if (!picture || !display->present(display, picture, error)) {
        return false;
    }
    live->stale = false;
    govern(live, hc_clock_now_s() - started_s, full);
    return true;
}

static bool take_turn(hc_live *live, hc_error *error) {
    hc_event event;
    while (!live->quitting && live->display->poll(live->display, &event)) {
        handle(live, &event);
    }
    take_signals(live);
    tend_sound(live, hc_clock_now_s());
    const hc_pace pace = hc_pacer_take(&live->pacer, hc_clock_now_s());
    for (int i = 0; i < pace.ticks; i++) {
        if (!tick(live, error)) {
            return false;
        }
    }
    if (pace.draw && live->stale && !live->display->hidden && !draw(live, error)) {
        return false;
    }
    update_title(live);
    const bool resting = live->paused && !live->stale && !overlay_is_fading(&live->overlay);
    hc_clock_sleep(resting ? RESTING_SLEEP_S : live->pacer.next_tick_s - hc_clock_now_s());
    return true;
}

bool hc_live_run(hc_live *live, hc_error *error) {
    hc_signals_catch();
    live->display = hc_display_open(&live->display_desc, error);
    if (!live->display) {
        return false;
    }
    live->world = hc_scene_config(live->scene)->world;
    follow_world(live);
    live->governor = hc_governor_start(live->fps);
    live->pacer = hc_pacer_start(live->fps, hc_clock_now_s());
    live->stale = true;
    while (!live->quitting) {
        if (!take_turn(live, error)) {
            return false;
        }
    }
    return true;
}
