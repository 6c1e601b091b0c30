#include "app/window/loop.h"

#include <inttypes.h>
#include <stdio.h>

#include "app/window/actions.h"
#include "base/color.h"
#include "platform/clock.h"
#include "platform/signals.h"
#include "platform/watchdog.h"

/* With nothing moving, events are still looked for this often. */
#define IDLE_SLEEP_S 0.05
#define ASLEEP_S 0.25

/* Events ----------------------------------------------------------------------------------- */

static bool is_pointer(const hc_event *event) {
    return event->kind == HC_EVENT_POINTER_DOWN || event->kind == HC_EVENT_POINTER_UP ||
           event->kind == HC_EVENT_POINTER_MOVE;
}

static bool handle_overlay(hc_window *window, hc_event *event) {
    if (event->kind == HC_EVENT_DROP ||
        (window->controls.locked && is_pointer(event) && event->pointer != HC_POINTER_FINGER)) {
        return false;
    }
    const hc_panel_outcome outcome = hc_overlay_event(
        &window->overlay, window->scene, event, window->display->width, window->display->height);
    window->owed_ticks = hc_maxi(window->owed_ticks, outcome == HC_PANEL_CHANGED);
    /* Whoever saw a button go down must see it come up. */
    return outcome != HC_PANEL_IGNORED && event->kind != HC_EVENT_POINTER_UP;
}

/* The click that takes the mouse builds nothing. A built-in world feels it as a look of one pixel,
 * which is enough to stop its autopilot, and which a replay can hold. If the system refuses the
 * mouse, dragging still looks. */
static bool handle_capture(hc_window *window, const hc_event *event) {
    if (event->kind == HC_EVENT_RELEASE) {
        hc_window_lock_pointer(window, false);
    }
    if (event->kind != HC_EVENT_POINTER_DOWN || event->pointer == HC_POINTER_FINGER ||
        window->controls.locked || !window->controls.first_person ||
        window->overlay.page != HC_PAGE_NONE || window->paused) {
        return false;
    }
    hc_window_lock_pointer(window, true);
    if (window->controls.locked) {
        hc_overlay_notice(&window->overlay, "Esc frees the mouse");
        window->controls.look_x += !window->controls.game;
    }
    return window->controls.locked;
}

/* The event goes down a chain of handlers until one takes it; the overlay may rewrite it on the
 * way. What none takes is input for the world, as the middle button always is. */
static void handle(hc_window *window, const hc_window_driver *driver, hc_event *event) {
    /* A story's outline is right only at the size that was traced. */
    window->overlay.story.told &= window->controls.width == window->display->width &&
                                  window->controls.height == window->display->height;
    window->controls.width = window->display->width;
    window->controls.height = window->display->height;
    window->stale = true;
    if (event->kind == HC_EVENT_NOTICE) { /* the log is hidden behind a console's picture */
        hc_overlay_notice(&window->overlay, "%s", event->notice);
        return;
    }
    const bool taken = (driver->filter_event && driver->filter_event(window, event)) ||
                       (event->pointer != HC_POINTER_MIDDLE &&
                        (hc_actions_explain_click(window, event) || handle_overlay(window, event) ||
                         hc_actions_handle(window, event) || handle_capture(window, event)));
    if (!taken) {
        window->quitting |= event->kind == HC_EVENT_QUIT;
        hc_controls_event(&window->controls, event);
    }
    if (window->overlay.page != HC_PAGE_NONE || !window->controls.first_person || window->paused) {
        hc_window_lock_pointer(window, false);
    }
}

static void take_signals(hc_window *window, const hc_window_driver *driver) {
    const bool hung_up = hc_signals_take_hangup();
    window->quitting |= hc_signals_take_quit() || (hung_up && !driver->hang_up);
    if (hung_up && driver->hang_up) {
        driver->hang_up(window);
    }
}

/* Ticks ------------------------------------------------------------------------------------ */

static void update_sound(hc_window *window, double now_s) {
    hc_mixer *mixer = hc_scene_mixer(window->scene);
    hc_window_report(
        window, hc_sound_device_update(window->sound, hc_mixer_wants_microphone(mixer), now_s));
    hc_mixer_lead(mixer, window->lead.ticks);
    int16_t captured[HC_TICK_FRAMES];
    for (size_t count = 0;
         (count = hc_sound_device_capture(window->sound, captured, HC_TICK_FRAMES));) {
        hc_mixer_hear(mixer, captured, count);
    }
    if (window->paused) {
        hc_sound_device_play(window->sound, NULL);
    }
}

static void follow_world(hc_window *window) {
    const hc_world *world = hc_scene_config(window->scene)->world;
    if (world != window->world && !window->unattended) {
        hc_overlay_hint(&window->overlay);
    }
    window->world = world;
    window->controls.first_person = world->locks_mouse;
}

static void follow_song(hc_window *window) {
    const char *song = hc_mixer_output_of(hc_scene_mixer(window->scene))->song;
    if (song && !window->unattended && strcmp(song, window->song) != 0) {
        hc_overlay_notice(&window->overlay, "Song: %s", song);
    }
    snprintf(window->song, sizeof window->song, "%s", song ? song : "");
}

static bool tick(hc_window *window, const hc_window_driver *driver, hc_error *error) {
    hc_event repeat;
    window->stale |= hc_overlay_is_fading(&window->overlay);
    window->escape_ticks = hc_maxi(window->escape_ticks - 1, 0);
    if (hc_overlay_tick(&window->overlay, &repeat)) {
        handle(window, driver, &repeat);
    }
    const hc_input input = hc_controls_take(&window->controls);
    if (window->paused && !window->owed_ticks) {
        hc_actions_fly(window, &input);
        return true;
    }
    window->owed_ticks = hc_maxi(window->owed_ticks - 1, 0);
    window->stale = true;
    if (!driver->tick(window, &input, error)) {
        return false;
    }
    window->overlay.story.told = false;
    if (window->video && !window->paused) {
        hc_video_add_tick(window->video,
                          hc_mixer_output_of(hc_scene_mixer(window->scene))->samples);
    }
    follow_song(window);
    hc_window_report(window, hc_mixer_output_of(hc_scene_mixer(window->scene))->notice);
    follow_world(window);
    return true;
}

/* Frames ----------------------------------------------------------------------------------- */

static void update_title(hc_window *window) {
    char title[sizeof window->title];
    hc_window_name(window, window->display_desc.title, " - ", title);
    const size_t length = strlen(title);
    if (window->paused) {
        snprintf(title + length, sizeof title - length, " - paused at frame %" PRIu64,
                 hc_scene_frame(window->scene));
    }
    if (window->display->set_title && strcmp(title, window->title) != 0) {
        memcpy(window->title, title, sizeof title);
        window->display->set_title(window->display, title);
    }
}

/* The largest picture of the display's shape that is allowed. */
static hc_extent full_size(const hc_window *window) {
    hc_extent size = {window->display->width, window->display->height};
    if (window->max_width && size.width > window->max_width) {
        size = (hc_extent){window->max_width,
                           hc_maxi(size.height * window->max_width / size.width, 1)};
    }
    if (window->max_height && size.height > window->max_height) {
        size = (hc_extent){hc_maxi(size.width * window->max_height / size.height, 1),
                           window->max_height};
    }
    return size;
}

static void govern(hc_window *window, double cost_s, hc_extent full) {
    if (!window->governed || hc_governor_glide(&window->governor, cost_s) ||
        window->cost_atypical) {
        return;
    }
    /* Stretching by a fraction would smear large pixels, dither and scanlines. */
    const hc_scene_settings *settings = hc_window_settings(window);
    hc_governor *governor = &window->governor;
    const hc_look look = hc_scene_look(settings, full.width, full.height);
    governor->whole_steps =
        look.pixel > 1 || look.scanlines || strcmp(hc_scene_palette_name(settings), "off") != 0;
    if (hc_governor_note(governor, cost_s, full.height / look.pixel)) {
        fprintf(stderr, "%s: drawing at %dx%d for %d frames a second\n", window->app->name,
                hc_governor_side(governor, full.width), hc_governor_side(governor, full.height),
                window->fps);
    }
}

bool hc_loop_draw(hc_window *window, const hc_window_driver *driver, hc_error *error) {
    hc_display *display = window->display;
    const double started_s = hc_clock_now_s();
    hc_scene_inspector(window->scene)->stopwatch.now_s = hc_clock_now_s;
    const hc_extent full = full_size(window);
    hc_image screen = {display->lend ? display->lend(display) : NULL, display->width,
                       display->height};
    hc_image target = {.width = hc_governor_side_now(&window->governor, full.width),
                       .height = hc_governor_side_now(&window->governor, full.height)};
    window->overlay.with_words =
        hc_scene_stretch(window->scene, (hc_extent){target.width, target.height},
                         (hc_extent){screen.width, screen.height});
    if (!hc_overlay_lend(&window->overlay, &screen, error)) {
        return false;
    }
    /* The scene paints in the display's own memory, and the overlay over it there. */
    if (target.width == screen.width && target.height == screen.height) {
        target.pixels = screen.pixels;
    }
    const hc_image *picture = driver->draw(window, target, error);
    if (picture && window->video) {
        hc_video_add_picture(window->video, picture);
    }
    if (picture) {
        picture = hc_overlay_draw(&window->overlay, window->scene, picture, screen, error);
    }
    if (!picture || !display->present(display, picture, error)) {
        return false;
    }
    window->stale = false;
    govern(window, hc_clock_now_s() - started_s, full);
    if (!window->paused) {
        hc_sound_lead_note(&window->lead, hc_sound_device_latency_s(window->sound) +
                                              window->sound_delay_ms / 1000.0);
    }
    return true;
}

/* Sleep ------------------------------------------------------------------------------------ */

static void follow_sleep(hc_window *window, const hc_window_driver *driver) {
    if (driver->should_sleep && driver->should_sleep(window) != window->asleep) {
        window->asleep = !window->asleep;
        window->stale = true;
        hc_controls_event(&window->controls, &(hc_event){.kind = HC_EVENT_RELEASE});
    }
}

/* A display that cannot switch its monitor off is shown black. */
static bool doze(hc_window *window, hc_error *error) {
    hc_display *display = window->display;
    uint32_t black = HC_OPAQUE;
    if (window->stale && !display->hidden) {
        window->stale = false;
        if (display->sleep) {
            display->sleep(display);
        } else if (!display->present(
                       display, &(hc_image){.pixels = &black, .width = 1, .height = 1}, error)) {
            return false;
        }
    }
    hc_sound_device_play(window->sound, NULL);
    hc_clock_sleep(window->quitting ? 0.0 : ASLEEP_S);
    return true;
}

/* The loop --------------------------------------------------------------------------------- */

/* The simulation has a fixed time step: the pacer says how many ticks have fallen due, and at most
 * one frame is drawn after them. */
bool hc_loop_turn(hc_window *window, const hc_window_driver *driver, double *wait_s,
                  hc_error *error) {
    hc_event event;
    while (!window->quitting && window->display->poll(window->display, &event)) {
        handle(window, driver, &event);
    }
    take_signals(window, driver);
    follow_sleep(window, driver);
    if (window->asleep) {
        return doze(window, error);
    }
    update_sound(window, hc_clock_now_s());
    const hc_pace pace = hc_pacer_take(&window->pacer, hc_clock_now_s());
    for (int i = 0; i < pace.ticks; i++) {
        if (!tick(window, driver, error)) {
            return false;
        }
    }
    if (window->video && hc_video_has_ended(window->video)) {
        hc_window_finish_video(window);
    }
    hc_window_update_status(window);
    if (pace.draw && window->stale && !window->display->hidden &&
        !hc_loop_draw(window, driver, error)) {
        return false;
    }
    update_title(window);
    const bool idle = window->paused && !window->stale && !hc_overlay_is_fading(&window->overlay);
    *wait_s = idle ? IDLE_SLEEP_S : window->pacer.next_tick_s - hc_clock_now_s();
    return true;
}

bool hc_loop_start(hc_window *window, hc_error *error) {
    window->display = hc_display_open(&window->display_desc, error);
    if (!window->display) {
        return false;
    }
    follow_world(window);
    window->governor = hc_governor_start(window->fps);
    window->pacer = hc_pacer_start(window->fps, hc_clock_now_s());
    window->stale = true;
    return true;
}

#ifndef __wasi__ /* a page cannot wait, so it has its own: app/web/run.c */
bool hc_loop_run(hc_window *window, const hc_window_driver *driver, hc_error *error) {
    hc_signals_catch();
    if (!hc_loop_start(window, error)) {
        return false;
    }
    hc_watchdog watchdog = {0};
    while (!window->quitting) {
        double wait_s = 0;
        if (!hc_loop_turn(window, driver, &wait_s, error)) {
            return false;
        }
        hc_clock_sleep(wait_s);
        hc_error trouble;
        if (!hc_watchdog_feed(&watchdog, hc_clock_now_s(), &trouble)) {
            hc_window_report(window, trouble.message);
        }
    }
    return true;
}
#endif
