#include "app/window/window.h"

#include <stdio.h>

#include "app/window/shortcuts.h"
#include "base/suggest.h"

#define MOST_SOUND_DELAY_MS 600

bool hc_window_open(hc_window *window, const hc_options *options, hc_error *error) {
    static const char *const displays[] = {[HC_DISPLAY_AUTO] = "auto",
                                           [HC_DISPLAY_SDL] = "sdl",
                                           [HC_DISPLAY_DRM] = "drm",
                                           [HC_DISPLAY_FBDEV] = "fbdev",
                                           NULL};
    static const char *const angles[] = {"0", "90", "180", "270", NULL};
    static const char *const switches[] = {"off", "on", NULL};
    int display = HC_DISPLAY_AUTO;
    int governed = window->governed || hc_options_value(options, "--fps");
    window->app = options->app;
    window->controls.game = hc_app_is_game(window->app);
    window->display_desc.name = window->app->name;
    window->display_desc.title = window->controls.game ? window->app->name : "Halcyon";
    window->display_desc.first_world = window->app->worlds[0]->name;
    window->overlay.restricted = window->restricted;
    if (!hc_choice_parse(hc_options_value(options, "--display"), "--display", displays, &display,
                         error) ||
        !hc_choice_parse(hc_options_value(options, "--rotate"), "--rotate", angles,
                         &window->display_desc.quarter_turns, error) ||
        !hc_choice_parse(hc_options_value(options, "--governor"), "--governor", switches, &governed,
                         error) ||
        !hc_options_whole(options, "--fps", 1, HC_TICKS_PER_SECOND, &window->fps, error) ||
        !hc_options_whole(options, "--sound-delay", 0, MOST_SOUND_DELAY_MS, &window->sound_delay_ms,
                          error) ||
        !hc_overlay_open(&window->overlay, options, "hints", error)) {
        return false;
    }
    window->governed = governed;
    window->display_desc.kind = (hc_display_kind)display;
    window->sound = hc_sound_device_create(error);
    if (window->sound) {
        hc_sound_device_choose(window->sound, hc_options_value(options, "--speaker"),
                               hc_options_value(options, "--microphone"));
    }
    return window->sound != NULL;
}

void hc_window_finish_video(hc_window *window) {
    if (!window->video) {
        return;
    }
    hc_error error = {0};
    char path[HC_PATH_BYTES];
    if (hc_video_close(window->video, path, &error)) {
        hc_overlay_notice(&window->overlay, "Saved %s", path);
        fprintf(stderr, "%s: saved %s\n", window->app->name, path);
    } else {
        hc_window_report(window, error.message);
    }
    window->video = NULL;
}

void hc_window_close(hc_window *window) {
    hc_sound_device_destroy(window->sound);
    if (window->display) {
        window->display->close(window->display);
    }
    hc_window_finish_video(window);
    hc_overlay_close(&window->overlay);
}

void hc_window_report(hc_window *window, const char *line) {
    if (!line) {
        return;
    }
    fprintf(stderr, "%s: %s\n", window->app->name, line);
    if (!window->restricted) {
        hc_overlay_notice(&window->overlay, "%s", line);
    }
}

void hc_window_name(const hc_window *window, const char *app_name, const char *separator,
                    char name[HC_WINDOW_NAME_BYTES]) {
    const bool several = window->app->world_count > 1;
    snprintf(name, HC_WINDOW_NAME_BYTES, "%.64s%.3s%.32s", app_name, several ? separator : "",
             several ? hc_scene_config(window->scene)->world->name : "");
}

void hc_window_lock_pointer(hc_window *window, bool lock) {
    hc_display *display = window->display;
    if (lock != window->controls.locked) {
        window->controls.locked =
            display->lock_pointer ? display->lock_pointer(display, lock) : lock;
        window->overlay.mouse_taken = window->controls.locked;
    }
}

bool hc_window_is_inspecting(const hc_window *window) {
    const hc_inspection inspection = hc_window_settings(window)->inspection;
    return inspection.view != HC_DEBUG_VIEW_PICTURE || inspection.stats || inspection.stop_after ||
           window->overlay.story.told || (window->paused && window->paused_to_inspect);
}

static void add_status(char *status, size_t room, const char *words) {
    const size_t length = strlen(status);
    snprintf(status + length, room - length, "%s%s", length ? "  ·  " : "", words);
}

/* A first-person world is a game, and invites a player here, so that no rendered picture does. */
static const char *autopilot_words(const hc_window *window) {
    static const char *const invitations[] = {[HC_DEVICE_KEYBOARD] = "Autopilot; click to play",
                                              [HC_DEVICE_GAMEPAD] = "Autopilot; press A to play",
                                              [HC_DEVICE_TOUCH] = "Autopilot; touch to play"};
    return hc_scene_config(window->scene)->world->locks_mouse ? invitations[window->overlay.device]
                                                              : "Autopilot";
}

static void print_status(const hc_window *window, char *status, size_t room) {
    if (window->paused) {
        add_status(status, room, "Paused");
    } else if (hc_scene_is_held(window->scene)) {
        add_status(status, room, "Held still");
    } else if (hc_scene_on_autopilot(window->scene)) {
        add_status(status, room, autopilot_words(window));
    }
    if (!hc_app_is_game(window->app) && !hc_window_settings(window)->playing) {
        add_status(status, room, "Music paused");
    }
    if (window->video && hc_video_is_stopped(window->video)) {
        add_status(status, room, "Saving the video…");
    } else if (window->video) {
        char words[48];
        const int seconds = hc_video_seconds(window->video);
        snprintf(words, sizeof words, "Recording %d:%02d; F9 stops", seconds / 60, seconds % 60);
        add_status(status, room, words);
    }
    if (hc_window_is_inspecting(window)) {
        add_status(status, room, "Inspecting; Esc leaves");
    }
}

void hc_window_update_status(hc_window *window) {
    char status[sizeof window->overlay.status] = "";
    if (!window->overlay.quiet && !window->unattended) {
        print_status(window, status, sizeof status);
    }
    window->stale |= strcmp(status, window->overlay.status) != 0;
    memcpy(window->overlay.status, status, sizeof status);
}
