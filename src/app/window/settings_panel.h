/* The panel for a scene. settings_rows.c makes its rows from the settings tables, afresh before
 * each event and each frame, and settings_panel.c turns events into changes of the scene. The
 * values themselves live only in the scene's config. */
#ifndef HC_APP_WINDOW_SETTINGS_PANEL_H
#define HC_APP_WINDOW_SETTINGS_PANEL_H

#include "app/window/file_picker.h"
#include "platform/event.h"
#include "runtime/scene.h"
#include "ui/panel.h"

#define HC_TOUR_KEY "tour" /* the setting that turns a touring world's tour off */

typedef enum hc_target_kind {
    HC_TARGET_NONE,
    HC_TARGET_WORLD,
    HC_TARGET_PRESET,
    HC_TARGET_SEED,
    HC_TARGET_RESET,
    HC_TARGET_SAVE,
    HC_TARGET_SETTING,
    HC_TARGET_CHANNEL /* the red, green or blue of a colour setting */
} hc_target_kind;

/* What a row controls. */
typedef struct hc_target {
    hc_target_kind kind;
    const hc_setting *setting;
    int shift;   /* of a channel in 0xRRGGBB */
    bool toured; /* it shows the tour's value, not the config's */
} hc_target;

enum {
    HC_ON_SCREEN_BYTES = 256
};

/* Starts as zeros. Call hc_settings_panel_leave when done with it. */
typedef struct hc_settings_panel {
    hc_panel panel;
    hc_target targets[HC_PANEL_MAX_ROWS];
    bool restricted; /* nothing can be typed or saved, and the microphone is not offered */
    const hc_setting *open_color; /* the one whose channels show */
    /* A slider whose setting makes the world anew is applied only when it is let go. */
    const hc_setting *held;
    double held_number;
    char save_help[160]; /* it names the program */
    char typed[HC_TEXT_BYTES];
    hc_file_picker picker;
    int focus_before, top_before; /* of the settings, while the picker has the panel */
    /* While the world is `touring`, a copy of its settings with the values that it has chosen. */
    bool music_failed;
    bool touring;
    _Alignas(max_align_t) unsigned char on_screen[HC_ON_SCREEN_BYTES];
} hc_settings_panel;

typedef enum hc_panel_outcome {
    HC_PANEL_IGNORED, /* the event is for someone else */
    HC_PANEL_USED,
    HC_PANEL_CHANGED, /* the scene */
    HC_PANEL_FAILED,  /* to change it, for the reason in the error */
    HC_PANEL_CLOSE,   /* these two are for the caller to do */
    HC_PANEL_SAVE
} hc_panel_outcome;

/* Brings the rows up to date, for a canvas of that many dots. */
void hc_settings_panel_fill(hc_settings_panel *panel, const hc_scene *scene, int width, int height);

/* The rows must be up to date. `scale` is the canvas's. */
hc_panel_outcome hc_settings_panel_event(hc_settings_panel *panel, hc_scene *scene,
                                         const hc_event *event, int scale, hc_error *error);

/* Drops whatever was half done: typing, or a drag. */
void hc_settings_panel_interrupt(hc_settings_panel *panel);

/* The same, and closes the file picker. */
void hc_settings_panel_leave(hc_settings_panel *panel);

#endif
