#include "app/window/actions.h"

#include <inttypes.h>
#include <stdio.h>

#include "app/window/changes.h"
#include "app/window/inspect_keys.h"
#include "app/window/shortcuts.h"
#include "base/file.h"
#include "halcyon/png.h"
#include "runtime/config/scene_file.h"

enum {
    VOLUME_STEPS = 5, /* of its slider, at each press */
    ESCAPE_TICKS = 2 * HC_TICKS_PER_SECOND
};

/* The scene --------------------------------------------------------------------------------- */

static void announce(hc_window *window, const char *what, const char *name) {
    char label[HC_ROW_TEXT_BYTES];
    hc_label_of(name, label);
    hc_overlay_notice(&window->overlay, "%s: %s", what, label);
}

/* N steps through the worlds, and a digit picks one. */
static bool change_world(hc_window *window, int key, int direction, hc_error *error) {
    const hc_config *config = hc_scene_config(window->scene);
    const hc_world_type *named =
        key == 'n' ? NULL : hc_playable_world(config->worlds, (size_t)(key - '1'));
    if (key != 'n' && (!named || named == config->world)) {
        return true;
    }
    const bool changed = named ? hc_scene_set(window->scene, "world", named->name, error)
                               : hc_step_world(window->scene, direction, error);
    announce(window, "World", hc_scene_config(window->scene)->world->name);
    return changed;
}

static bool change_preset(hc_window *window, int direction, hc_error *error) {
    const bool changed = hc_step_preset(window->scene, direction, error);
    const char *preset = hc_scene_config(window->scene)->preset;
    announce(window, "Preset", *preset ? preset : "default");
    return changed;
}

static bool step(hc_window *window, const char *name, int steps, hc_error *error) {
    return hc_step_setting(window->scene, hc_setting_find(&hc_scene_setting_table, name), steps,
                           error);
}

static bool pause_music(hc_window *window, hc_error *error) {
    const bool changed = step(window, "playing", 1, error);
    announce(window, "Music", hc_window_settings(window)->playing ? "playing" : "paused");
    return changed;
}

static bool change_track(hc_window *window, int direction, hc_error *error) {
    if (*hc_window_settings(window)->music) {
        hc_overlay_notice(&window->overlay, "Your own music is playing, in place of the tracks");
        return true;
    }
    const bool changed = step(window, "track", direction, error);
    announce(window, "Track", hc_track_names[hc_window_settings(window)->track]);
    return changed;
}

static bool change_volume(hc_window *window, int direction, hc_error *error) {
    const bool changed = step(window, "volume", direction * VOLUME_STEPS, error);
    hc_overlay_notice(&window->overlay, "Volume: %.0f%%",
                      (double)hc_window_settings(window)->volume * 100);
    return changed;
}

static bool change_quote(hc_window *window, int direction, hc_error *error) {
    return strcmp(hc_window_settings(window)->quotes, "off") == 0
               ? hc_scene_set(window->scene, "quotes", "on", error)
               : step(window, "quote", direction, error);
}

/* Files ------------------------------------------------------------------------------------ */

/* A name in the current folder that nothing has yet. */
static void unused_path(char path[HC_PATH_BYTES], const char *stem, const char *extension) {
    snprintf(path, HC_PATH_BYTES, "%s.%s", stem, extension);
    for (int copy = 2; hc_file_kind_of(path) != HC_FILE_MISSING; copy++) {
        snprintf(path, HC_PATH_BYTES, "%s-%d.%s", stem, copy, extension);
    }
}

static bool report_saved(hc_window *window, const char *path) {
    hc_overlay_notice(&window->overlay, "Saved %s", path);
    fprintf(stderr, "halcyon: saved %s\n", path);
    return true;
}

/* The frame as `render` would write it, with nothing of ours over it. */
static bool save_screenshot(hc_window *window, hc_error *error) {
    char stem[96];
    char path[HC_PATH_BYTES];
    snprintf(stem, sizeof stem, "halcyon-%.32s-%06" PRIu64, window->world->name,
             hc_scene_frame(window->scene));
    unused_path(path, stem, "png");
    const hc_image *picture =
        hc_scene_draw(window->scene, window->display->width, window->display->height, error);
    return picture && hc_png_write(path, picture, error) && report_saved(window, path);
}

static bool save_scene(hc_window *window, hc_error *error) {
    const hc_config *config = hc_scene_config(window->scene);
    char stem[96];
    char path[HC_PATH_BYTES];
    snprintf(stem, sizeof stem, "halcyon-%.32s", config->world->name);
    unused_path(path, stem, "ini");
    return hc_scene_file_write(config, path, error) && report_saved(window, path);
}

/* The window ------------------------------------------------------------------------------- */

static void toggle_fullscreen(hc_display *display) {
    if (display->set_fullscreen) {
        display->set_fullscreen(display, !display->fullscreen);
    }
}

static void toggle_pause(hc_window *window) {
    window->paused = !window->paused;
    window->overlay.notice_ticks = 0;
    if (window->paused) {
        hc_overlay_notice(&window->overlay, "Paused at frame %" PRIu64 "; F2 goes on",
                          hc_scene_frame(window->scene));
    } else if (hc_window_settings(window)->inspection.stop_after) {
        hc_scene_set(window->scene, "stop-after", "0", NULL);
    }
}

/* Backs out of one thing at a time. The overlay has had its turn already. */
static void escape(hc_window *window) {
    if (window->controls.locked || window->restricted) {
        hc_window_lock_pointer(window, false);
    } else if (window->display->fullscreen && window->display->set_fullscreen) {
        toggle_fullscreen(window->display);
    } else if (window->escape_ticks) {
        window->quitting = true;
    } else {
        window->escape_ticks = ESCAPE_TICKS;
        hc_overlay_notice(&window->overlay, "Press Esc again to quit");
    }
}

/* Dispatch --------------------------------------------------------------------------------- */

/* A paused window ticks once to show a change to the scene. */
static bool show_change(hc_window *window, bool changed) {
    window->owed_ticks = hc_maxi(window->owed_ticks, changed);
    return changed;
}

static bool perform(hc_window *window, hc_action action, const hc_event *event, hc_error *error) {
    const int direction = event->modifiers & HC_WITH_SHIFT || event->key == HC_KEY_PAGE_UP ? -1 : 1;
    switch (action) {
    case HC_ACTION_WORLD:
        return show_change(window, change_world(window, event->key, direction, error));
    case HC_ACTION_PRESET:
        return show_change(window, change_preset(window, direction, error));
    case HC_ACTION_TRACK:
        return show_change(window, change_track(window, direction, error));
    case HC_ACTION_PAUSE_MUSIC:
        return show_change(window, pause_music(window, error));
    case HC_ACTION_VOLUME:
        return show_change(window, change_volume(window, event->key == '-' ? -1 : 1, error));
    case HC_ACTION_QUOTE:
        return show_change(window, change_quote(window, direction, error));
    case HC_ACTION_SCREENSHOT:
        return save_screenshot(window, error);
    case HC_ACTION_SAVE_SCENE:
        return save_scene(window, error);
    case HC_ACTION_HELP:
    case HC_ACTION_PANEL:
        hc_overlay_toggle(&window->overlay,
                          action == HC_ACTION_HELP ? HC_PAGE_HELP : HC_PAGE_PANEL);
        return true;
    case HC_ACTION_FULLSCREEN:
        toggle_fullscreen(window->display);
        return true;
    case HC_ACTION_PAUSE:
        toggle_pause(window);
        return true;
    case HC_ACTION_ESCAPE:
        escape(window);
        return true;
    case HC_ACTION_QUIT:
        window->quitting = true;
        return true;
    default:
        return hc_inspect_keys_perform(window, action, event, error);
    }
}

bool hc_actions_handle(hc_window *window, const hc_event *event) {
    const hc_action action = hc_shortcuts_find(event, window->restricted);
    hc_error error = {0};
    if (!perform(window, action, event, &error)) {
        hc_window_report(window, error.message);
    }
    return action != HC_ACTION_NONE;
}
