#include "app/window/actions.h"

#include <inttypes.h>
#include <stdio.h>

#include "app/console.h"
#include "app/window/changes.h"
#include "app/window/drop.h"
#include "app/window/shortcuts.h"
#include "base/file.h"
#include "halcyon/png.h"
#include "runtime/inspect/pixel_history.h"

enum {
    VOLUME_STEPS = 5,        /* of its slider, at each press */
    COARSE_SCRUB_STEPS = 40, /* with Shift, from the first triangle to the last */
    ESCAPE_TICKS = 2 * HC_TICKS_PER_SECOND
};

/* The scene --------------------------------------------------------------------------------- */

static const hc_setting *scene_setting(const hc_window *window, const char *name) {
    return hc_setting_find(hc_scene_config(window->scene)->parts[HC_SCENE_SETTINGS].table, name);
}

/* For notices that say which key to press next. */
static const char *key_for(const hc_window *window, hc_action action) {
    return hc_shortcuts_name(window->app, action, false);
}

static void announce(hc_window *window, const char *what, const char *name) {
    char label[HC_ROW_TEXT_BYTES];
    hc_label_of(name, label);
    hc_overlay_notice(&window->overlay, "%s: %s", what, label);
}

/* N steps through the worlds, and a digit picks one. */
static bool change_world(hc_window *window, int key, int direction, hc_error *error) {
    const hc_config *config = hc_scene_config(window->scene);
    const hc_world *named =
        key == 'n' ? NULL : hc_reachable_world(window->scene, (size_t)(key - '1'));
    if (key != 'n' && (!named || named == config->world)) {
        return true;
    }
    const bool changed = named ? hc_scene_go_to_world(window->scene, named, error)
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
    return hc_step_setting(window->scene, scene_setting(window, name), steps, error);
}

static bool change_look(hc_window *window, int direction, hc_error *error) {
    const bool changed = step(window, "look", direction, error);
    announce(window, "Look", hc_look_names[hc_window_settings(window)->named_look]);
    return changed;
}

static bool pause_music(hc_window *window, hc_error *error) {
    const bool changed = step(window, "playing", 1, error);
    announce(window, "Music", hc_window_settings(window)->playing ? "playing" : "paused");
    return changed;
}

static bool change_track(hc_window *window, int direction, hc_error *error) {
    if (hc_mixer_output_of(hc_scene_mixer(window->scene))->song) {
        return step(window, "song", direction, error);
    }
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
    fprintf(stderr, "%s: saved %s\n", window->app->name, path);
    return true;
}

static void frame_path(const hc_window *window, char path[HC_PATH_BYTES], const char *extension) {
    char name[HC_WINDOW_NAME_BYTES];
    char stem[HC_WINDOW_NAME_BYTES + 24];
    hc_window_name(window, window->app->name, "-", name);
    snprintf(stem, sizeof stem, "%s-%06" PRIu64, name, hc_scene_frame(window->scene));
    unused_path(path, stem, extension);
}

static bool toggle_video(hc_window *window, hc_error *error) {
    if (window->video) {
        hc_video_stop(window->video);
        return true;
    }
    char path[HC_PATH_BYTES];
    frame_path(window, path, "mp4");
    window->video =
        hc_video_start(path, (hc_extent){window->display->width, window->display->height},
                       window->lead.ticks, error);
    return window->video != NULL;
}

/* The frame as `render` would write it, with nothing of ours over it. */
static bool save_screenshot(hc_window *window, hc_error *error) {
    char path[HC_PATH_BYTES];
    frame_path(window, path, "png");
    const hc_image *picture =
        hc_scene_draw(window->scene, window->display->width, window->display->height, error);
    return picture && hc_png_write(path, picture, error) && report_saved(window, path);
}

static bool save_scene(hc_window *window, hc_error *error) {
    char stem[HC_WINDOW_NAME_BYTES];
    char path[HC_PATH_BYTES];
    char save[HC_PATH_BYTES];
    hc_window_name(window, window->app->name, "-", stem);
    unused_path(path, stem, "ini");
    char save_stem[HC_WINDOW_NAME_BYTES + 24];
    snprintf(save_stem, sizeof save_stem, "%.*s", (int)(hc_path_extension(path) - path), path);
    unused_path(save, save_stem, "save");
    if (!hc_scene_write(window->scene, path, save, error)) {
        return false;
    }
    report_saved(window, path);
    if (hc_file_kind_of(save) != HC_FILE_MISSING) {
        hc_overlay_notice(&window->overlay, "Saved %s and %s", path, save);
    }
    return true;
}

/* The window ------------------------------------------------------------------------------- */

static void toggle_fullscreen(hc_display *display) {
    if (display->set_fullscreen) {
        display->set_fullscreen(display, !display->fullscreen);
    }
}

static void toggle_pause(hc_window *window) {
    window->paused = !window->paused;
    window->paused_to_inspect = false;
    window->overlay.notice_ticks = 0;
    if (window->paused) {
        hc_overlay_notice(&window->overlay, "Paused at frame %" PRIu64 "; %s goes on",
                          hc_scene_frame(window->scene), key_for(window, HC_ACTION_PAUSE));
    } else if (hc_window_settings(window)->inspection.stop_after) {
        hc_scene_set(window->scene, "stop-after", "0", NULL);
    }
}

/* Leaves every way of looking inside at once. A pause that the user asked for stays. */
static bool stop_inspecting(hc_window *window, hc_error *error) {
    window->paused &= !window->paused_to_inspect;
    window->paused_to_inspect = window->overlay.story.told = false;
    window->overlay.notice_ticks = 0;
    return hc_scene_set(window->scene, "view", "off", error) &&
           hc_scene_set(window->scene, "stats", "off", error) &&
           hc_scene_set(window->scene, "stop-after", "0", error);
}

/* Backs out of one thing at a time. The overlay has had its turn already. */
static bool escape(hc_window *window, hc_error *error) {
    if (!window->controls.locked && hc_window_is_inspecting(window)) {
        return stop_inspecting(window, error);
    }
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
    return true;
}

/* Inside the renderer (docs/inspecting.md) ------------------------------------------------- */

static bool put(hc_window *window, const char *name, int32_t value, hc_error *error) {
    return hc_scene_put(window->scene, scene_setting(window, name), value, error);
}

static void pause_to_inspect(hc_window *window) {
    window->paused_to_inspect |= !window->paused;
    window->paused = true;
}

static bool next_view(hc_window *window, int direction, hc_error *error) {
    const int32_t view =
        (hc_window_settings(window)->inspection.view + direction + HC_DEBUG_VIEW_COUNT) %
        HC_DEBUG_VIEW_COUNT;
    hc_overlay_notice(&window->overlay, "View: %s", hc_view_names[view]);
    return put(window, "view", view, error);
}

static bool toggle_outside(hc_window *window, hc_error *error) {
    const bool leaving = hc_window_settings(window)->inspection.view != HC_VIEW_OUTSIDE;
    pause_to_inspect(window);
    window->paused = leaving;
    window->overlay.story.told = false;
    hc_scene_inspector(window->scene)->outside.vantage = (hc_vantage){0};
    if (leaving) {
        hc_overlay_notice(&window->overlay,
                          "Frozen. W A S D, Space and Shift fly; drag to look; %s goes back",
                          key_for(window, HC_ACTION_OUTSIDE));
    } else {
        hc_overlay_notice(&window->overlay, "Back in the camera");
    }
    return put(window, "view", leaving ? HC_VIEW_OUTSIDE : HC_DEBUG_VIEW_PICTURE, error);
}

/* The first press only pauses. */
static void step_one_tick(hc_window *window) {
    window->owed_ticks += window->paused;
    pause_to_inspect(window);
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
    pause_to_inspect(window);
    if (to) {
        hc_overlay_notice(&window->overlay, "Drawn %" PRId32 " of %" PRId32 "; Shift goes faster",
                          to, total);
    } else {
        hc_overlay_notice(&window->overlay, "The whole frame; F2 goes on");
    }
    return put(window, "stop-after", to, error);
}

/* Puts a short story on the screen, and the whole account on standard output. */
static bool explain(hc_window *window, int width, int height, hc_trace *trace, hc_error *error) {
    if (!hc_scene_trace(window->scene, width, height, trace, error)) {
        return false;
    }
    hc_story_tell(&window->overlay.story, trace);
    /* The trace is of the plain frame, whose triangles these two show in other places. */
    const hc_scene_settings *settings = hc_window_settings(window);
    window->overlay.story.outlined &= settings->inspection.view != HC_VIEW_OUTSIDE &&
                                      settings->look.stereo != HC_STEREO_SIDE_BY_SIDE;
    hc_overlay_clear(&window->overlay);
    hc_string story = {0};
    hc_string_format(&story, "Frame %" PRIu64 " at %dx%d. ", hc_scene_frame(window->scene), width,
                     height);
    hc_pixel_history_text(&story, trace);
    return hc_stdout_send(&story, error);
}

bool hc_actions_explain_click(hc_window *window, const hc_event *event) {
    if (window->restricted || hc_app_is_game(window->app) || event->kind != HC_EVENT_POINTER_DOWN ||
        !(event->modifiers & HC_WITH_CONTROL)) {
        return false;
    }
    const int width = window->display->width;
    const int height = window->display->height;
    const bool aimed = window->controls.locked; /* there is no pointer, only the middle */
    hc_trace trace = {.x = aimed ? width / 2 : hc_clampi(event->x, 0, width - 1),
                      .y = aimed ? height / 2 : hc_clampi(event->y, 0, height - 1)};
    hc_error error = {0};
    pause_to_inspect(window);
    if (!explain(window, width, height, &trace, &error)) {
        hc_window_report(window, error.message);
    }
    hc_trace_release(&trace);
    return true;
}

void hc_actions_fly(hc_window *window, const hc_input *input) {
    if (hc_window_settings(window)->inspection.view == HC_VIEW_OUTSIDE && !hc_input_idle(input)) {
        hc_inspector_fly(hc_scene_inspector(window->scene), input);
        window->stale = true;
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
    case HC_ACTION_LOOK:
        return show_change(window, change_look(window, direction, error));
    case HC_ACTION_TRACK:
        return show_change(window, change_track(window, direction, error));
    case HC_ACTION_PAUSE_MUSIC:
        return show_change(window, pause_music(window, error));
    case HC_ACTION_VOLUME:
        return show_change(
            window,
            change_volume(window, event->key == '-' || event->key == HC_KEY_KEYPAD_MINUS ? -1 : 1,
                          error));
    case HC_ACTION_QUOTE:
        return show_change(window, change_quote(window, direction, error));
    case HC_ACTION_SCREENSHOT:
        return save_screenshot(window, error);
    case HC_ACTION_VIDEO:
        return toggle_video(window, error);
    case HC_ACTION_SAVE_SCENE:
        return save_scene(window, error);
    case HC_ACTION_LAST_LAND:
        window->overlay.notice_ticks = 0; /* or the offer of this key would join the land's news */
        return show_change(window, hc_scene_go_to_last_land(window->scene, error));
    case HC_ACTION_STATS:
        hc_overlay_clear_hints(&window->overlay); /* they would lie over the figures */
        return put(window, "stats", !hc_window_settings(window)->inspection.stats, error);
    case HC_ACTION_VIEW:
        return next_view(window, direction, error);
    case HC_ACTION_OUTSIDE:
        return toggle_outside(window, error);
    case HC_ACTION_SCRUB:
        return scrub(window, event, error);
    case HC_ACTION_STEP:
        step_one_tick(window);
        break;
    case HC_ACTION_HELP:
    case HC_ACTION_PANEL:
        hc_overlay_toggle(&window->overlay,
                          action == HC_ACTION_HELP ? HC_PAGE_HELP : HC_PAGE_PANEL);
        break;
    case HC_ACTION_FULLSCREEN:
        toggle_fullscreen(window->display);
        break;
    case HC_ACTION_PAUSE:
        toggle_pause(window);
        break;
    case HC_ACTION_ESCAPE:
        return escape(window, error);
    case HC_ACTION_QUIT:
        window->quitting |= !window->no_quit_key;
        break;
    case HC_ACTION_NONE:
    case HC_ACTION_IGNORED_REPEAT:
        break;
    }
    return true;
}

static void take_drop(hc_window *window, const char *path) {
    hc_error error = {0};
    if (window->restricted) {
        return;
    }
    if (show_change(window, hc_drop_file(window->scene, path, &error))) {
        hc_overlay_notice(&window->overlay, "Opened %s", hc_path_name(path));
    } else {
        hc_window_report(window, error.message);
    }
}

bool hc_actions_handle(hc_window *window, const hc_event *event) {
    if (event->kind == HC_EVENT_DROP) {
        take_drop(window, event->path);
        return true;
    }
    const hc_action action = hc_shortcuts_find(window->app, event, window->restricted);
    if (action == HC_ACTION_ESCAPE && hc_app_is_game(window->app) && !window->controls.locked &&
        !hc_window_is_inspecting(window)) {
        return false; /* with nothing to back out of, it is the game's */
    }
    hc_error error = {0};
    if (!perform(window, action, event, &error)) {
        hc_window_report(window, error.message);
    }
    return action != HC_ACTION_NONE;
}
