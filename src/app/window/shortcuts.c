#include "app/window/shortcuts.h"

#include <inttypes.h>
#include <stdio.h>

#include "app/window/changes.h"
#include "app/window/live.h"
#include "app/window/probe.h"
#include "base/file.h"
#include "base/memory.h"
#include "halcyon/png.h"
#include "runtime/config/scene_file.h"

enum {
    VOLUME_STEPS = 5,
    ESCAPE_TICKS = 2 * HC_TICKS_PER_SECOND
};

typedef bool action(hc_live *live, const hc_event *event, hc_error *error);

static int way_of(const hc_event *event) {
    return event->modifiers & HC_WITH_SHIFT || event->key == '-' || event->key == HC_KEY_PAGE_UP
               ? -1
               : 1;
}

static const hc_scene_settings *settings_of(const hc_live *live) {
    return hc_config_scene_settings(hc_scene_config(live->scene));
}

/* The scene --------------------------------------------------------------------------------- */

static void announce(hc_live *live, const char *what, const char *name) {
    char label[HC_ROW_TEXT_BYTES];
    hc_label_of(name, label);
    hc_overlay_notice(&live->overlay, "%s: %s", what, label);
}

static bool change_world(hc_live *live, const hc_event *event, hc_error *error) {
    const hc_world_type *named =
        event->key == 'n'
            ? NULL
            : hc_playable_world(hc_scene_config(live->scene)->worlds, (size_t)(event->key - '1'));
    if (event->key != 'n' && (!named || named == hc_scene_config(live->scene)->world)) {
        return true;
    }
    const bool changed = named ? hc_scene_set(live->scene, "world", named->name, error)
                               : hc_step_world(live->scene, way_of(event), error);
    announce(live, "World", hc_scene_config(live->scene)->world->name);
    return changed;
}

static bool change_preset(hc_live *live, const hc_event *event, hc_error *error) {
    const bool changed = hc_step_preset(live->scene, way_of(event), error);
    const char *preset = hc_scene_config(live->scene)->preset;
    announce(live, "Preset", *preset ? preset : "default");
    return changed;
}

static bool step(hc_live *live, const char *name, int steps, hc_error *error) {
    return hc_step_setting(live->scene, hc_setting_find(&hc_scene_setting_table, name), steps,
                           error);
}

static bool pause_music(hc_live *live, const hc_event *event, hc_error *error) {
    const bool changed = step(live, "playing", way_of(event), error);
    announce(live, "Music", settings_of(live)->playing ? "playing" : "paused");
    return changed;
}

static bool change_track(hc_live *live, const hc_event *event, hc_error *error) {
    if (*settings_of(live)->music) {
        hc_overlay_notice(&live->overlay, "Your own music is playing, in place of the tracks");
        return true;
    }
    const bool changed = step(live, "track", way_of(event), error);
    announce(live, "Track", hc_track_names[settings_of(live)->track]);
    return changed;
}

static bool change_volume(hc_live *live, const hc_event *event, hc_error *error) {
    const bool changed =
        step(live, "volume", event->key == '-' ? -VOLUME_STEPS : VOLUME_STEPS, error);
    hc_overlay_notice(&live->overlay, "Volume: %.0f%%", (double)settings_of(live)->volume * 100);
    return changed;
}

static bool change_quote(hc_live *live, const hc_event *event, hc_error *error) {
    return strcmp(settings_of(live)->quotes, "off") == 0
               ? hc_scene_set(live->scene, "quotes", "on", error)
               : step(live, "quote", way_of(event), error);
}

/* Files ------------------------------------------------------------------------------------ */

/* A name in the current folder that nothing has yet. */
static void unused_path(char path[HC_PATH_BYTES], const char *stem, const char *extension) {
    snprintf(path, HC_PATH_BYTES, "%s.%s", stem, extension);
    for (int copy = 2; hc_file_kind_of(path) != HC_FILE_MISSING; copy++) {
        snprintf(path, HC_PATH_BYTES, "%s-%d.%s", stem, copy, extension);
    }
}

static bool tell_saved(hc_live *live, const char *path) {
    hc_overlay_notice(&live->overlay, "Saved %s", path);
    fprintf(stderr, "halcyon: saved %s\n", path);
    return true;
}

/* The frame as `render` would write it, with nothing of ours over it. */
static bool save_screenshot(hc_live *live, const hc_event *event, hc_error *error) {
    (void)event;
    char stem[96];
    char path[HC_PATH_BYTES];
    snprintf(stem, sizeof stem, "halcyon-%.32s-%06" PRIu64, live->world->name,
             hc_scene_frame(live->scene));
    unused_path(path, stem, "png");
    const hc_image *picture =
        hc_scene_draw(live->scene, live->display->width, live->display->height, error);
    return picture && hc_png_write(path, picture, error) && tell_saved(live, path);
}

static bool save_scene(hc_live *live, const hc_event *event, hc_error *error) {
    (void)event;
    const hc_config *config = hc_scene_config(live->scene);
    char stem[96];
    char path[HC_PATH_BYTES];
    snprintf(stem, sizeof stem, "halcyon-%.32s", config->world->name);
    unused_path(path, stem, "ini");
    return hc_scene_file_write(config, path, error) && tell_saved(live, path);
}

/* The window ------------------------------------------------------------------------------- */

static void toggle_help(hc_live *live) {
    hc_overlay_toggle(&live->overlay, HC_PAGE_HELP);
}

static void toggle_panel(hc_live *live) {
    hc_overlay_toggle(&live->overlay, HC_PAGE_PANEL);
}

static void toggle_fullscreen(hc_live *live) {
    if (live->display->set_fullscreen) {
        live->display->set_fullscreen(live->display, !live->display->fullscreen);
    }
}

static void toggle_pause(hc_live *live) {
    live->paused = !live->paused;
    live->overlay.notice_ticks = 0;
    if (live->paused) {
        hc_overlay_notice(&live->overlay, "Paused at frame %" PRIu64 "; F2 goes on",
                          hc_scene_frame(live->scene));
    } else if (settings_of(live)->inspection.stop_after) {
        hc_scene_set(live->scene, "stop-after", "0", NULL);
    }
}

static void quit(hc_live *live) {
    live->quitting = true;
}

/* Backs out of one thing at a time. The overlay has had its turn already. */
static void escape(hc_live *live) {
    if (live->controls.locked || live->tour) {
        hc_live_lock_pointer(live, false);
    } else if (live->display->fullscreen && live->display->set_fullscreen) {
        toggle_fullscreen(live);
    } else if (live->escape_ticks) {
        quit(live);
    } else {
        live->escape_ticks = ESCAPE_TICKS;
        hc_overlay_notice(&live->overlay, "Press Esc again to quit");
    }
}

/* The table -------------------------------------------------------------------------------- */

enum {
    FOR_VISITORS = 1, /* it works in a kiosk too */
    CHANGES = 2,      /* the scene, which a paused window then ticks once to show */
    REPEATS = 4,
    PROBES = 8 /* the renderer */
};

static const struct shortcut {
    int keys[10];
    unsigned modifiers; /* Shift aside */
    unsigned flags;
    const char *name, *pad_name, *help; /* NULL names are left out of the help */
    void (*act)(hc_live *live);
    action *attempt; /* in place of `act`, if it can fail */
} shortcuts[] = {
    {{'h', HC_KEY_F1, HC_KEY_PAD_BACK},
     0,
     FOR_VISITORS,
     "H",
     "Back",
     "This help",
     .act = toggle_help},
    {{HC_KEY_TAB, HC_KEY_PAD_START},
     0,
     FOR_VISITORS,
     "Tab",
     "Start",
     "Settings",
     .act = toggle_panel},
    {{'n', '1', '2', '3', '4', '5', '6', '7', '8', '9'},
     0,
     FOR_VISITORS | CHANGES,
     "N",
     NULL,
     "Next world; 1, 2, 3… pick one",
     .attempt = change_world},
    {{'r'},
     0,
     FOR_VISITORS | CHANGES,
     "R",
     NULL,
     "Next preset (Shift goes back)",
     .attempt = change_preset},
    {{'t'}, 0, FOR_VISITORS | CHANGES, "T", NULL, "Next music track", .attempt = change_track},
    {{'p'}, 0, FOR_VISITORS | CHANGES, "P", NULL, "Pause the music", .attempt = pause_music},
    {{'-', '='},
     0,
     FOR_VISITORS | CHANGES | REPEATS,
     "−  +",
     NULL,
     "Volume",
     .attempt = change_volume},
    {{HC_KEY_PAGE_UP, HC_KEY_PAGE_DOWN},
     0,
     FOR_VISITORS | CHANGES,
     "PgUp PgDn",
     NULL,
     "Previous and next quote",
     .attempt = change_quote},
    {{'f', HC_KEY_F11}, 0, 0, "F", NULL, "Fullscreen", .act = toggle_fullscreen},
    {{HC_KEY_F2, HC_KEY_PAUSE}, 0, 0, "F2", NULL, "Pause everything", .act = toggle_pause},
    {{'.'}, 0, PROBES | REPEATS, ".", NULL, "Step one tick", .attempt = hc_probe_step},
    {{HC_KEY_F3},
     0,
     PROBES,
     "F3",
     NULL,
     "Counts, times and spectrum",
     .attempt = hc_probe_toggle_stats},
    {{HC_KEY_F4},
     0,
     PROBES,
     "F4",
     NULL,
     "Next view: wireframe, depth…",
     .attempt = hc_probe_next_view},
    {{HC_KEY_F5},
     0,
     PROBES,
     "F5",
     NULL,
     "Fly outside the camera",
     .attempt = hc_probe_toggle_outside},
    {{'[', ']'},
     0,
     PROBES | REPEATS,
     "[  ]",
     NULL,
     "Draw triangle by triangle",
     .attempt = hc_probe_scrub},
    {{0}, 0, PROBES, "Ctrl+click", NULL, "Explain a pixel", .act = NULL}, /* hc_probe_click */
    {{HC_KEY_F12}, 0, 0, "F12", NULL, "Save a screenshot", .attempt = save_screenshot},
    {{'s'}, HC_WITH_CONTROL, 0, "Ctrl+S", NULL, "Save the scene", .attempt = save_scene},
    {{HC_KEY_ESCAPE}, 0, FOR_VISITORS, "Esc", "B", "Close this; free the mouse", .act = escape},
    {{'q', 'c'}, HC_WITH_CONTROL, 0, "Ctrl+Q", NULL, "Quit", .act = quit},
    /* The one way out of a kiosk, which its help keeps quiet about. */
    {{'q'}, HC_WITH_CONTROL | HC_WITH_ALT, FOR_VISITORS, NULL, NULL, NULL, .act = quit},
};

static const struct shortcut *find(const hc_event *event) {
    for (const struct shortcut *row = shortcuts; row < shortcuts + HC_COUNT(shortcuts); row++) {
        for (size_t i = 0; i < HC_COUNT(row->keys) && row->keys[i]; i++) {
            if (row->keys[i] == event->key &&
                row->modifiers == (event->modifiers & ~(unsigned)HC_WITH_SHIFT)) {
                return row;
            }
        }
    }
    return NULL;
}

bool hc_shortcuts_handle(hc_live *live, hc_event *event) {
    const struct shortcut *row = event->kind == HC_EVENT_KEY_DOWN ? find(event) : NULL;
    if (!row || (live->tour && !(row->flags & FOR_VISITORS))) {
        return false;
    }
    if (event->repeat && !(row->flags & REPEATS)) {
        return true;
    }
    hc_error error = {0};
    if (row->act) {
        row->act(live);
    } else if (!row->attempt(live, event, &error)) {
        hc_live_report(live, error.message);
    } else if (row->flags & CHANGES) {
        live->owed_ticks = hc_maxi(live->owed_ticks, 1);
    }
    return true;
}

void hc_shortcuts_list(hc_key_list *general, hc_key_list *probes, bool for_gamepad,
                       bool for_visitors) {
    for (const struct shortcut *row = shortcuts; row < shortcuts + HC_COUNT(shortcuts); row++) {
        if (!for_visitors || row->flags & FOR_VISITORS) {
            hc_key_list_add(row->flags & PROBES ? probes : general,
                            for_gamepad ? row->pad_name : row->name, row->help);
        }
    }
}
