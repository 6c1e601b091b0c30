/* From keys, pointers and gamepads to changes of the scene. */
#include "app/window/settings_panel.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/window/changes.h"
#include "base/text.h"

enum {
    PAGE_ROWS = 10,
    WHEEL_ROWS = 2,
    SHIFTED_STEPS = 10,
    CHANNEL_STEP = 5
};

static hc_panel_outcome outcome_of(bool changed) {
    return changed ? HC_PANEL_CHANGED : HC_PANEL_FAILED;
}

static const hc_target *focused(const hc_settings_panel *panel) {
    return &panel->targets[panel->panel.focus];
}

void hc_settings_panel_interrupt(hc_settings_panel *panel) {
    panel->panel.typing = NULL;
    panel->panel.gesture = HC_GESTURE_NONE;
    panel->held = NULL;
}

void hc_settings_panel_leave(hc_settings_panel *panel) {
    hc_settings_panel_interrupt(panel);
    if (panel->picker.setting) {
        hc_file_picker_close(&panel->picker);
        panel->panel.count = 0; /* until it is filled with the settings again */
        panel->panel.focus = panel->focus_before;
        panel->panel.top = panel->top_before;
    }
}

/* Requests --------------------------------------------------------------------------------- */

static uint32_t color_of(const hc_scene *scene, const hc_setting *setting) {
    return (uint32_t)hc_setting_get(setting, hc_values_of(hc_scene_config(scene), setting));
}

static bool put_channel(hc_scene *scene, const hc_target *target, int level, hc_error *error) {
    const uint32_t others = color_of(scene, target->setting) & ~(255u << target->shift);
    return hc_scene_put(scene, target->setting,
                        others | (uint32_t)hc_clampi(level, 0, 255) << target->shift, error);
}

static bool step_seed(hc_scene *scene, int steps, hc_error *error) {
    const uint64_t seed = hc_scene_config(scene)->seed;
    char text[24];
    snprintf(text, sizeof text, "%" PRIu64, steps < 0 && seed == 0 ? 0 : seed + (uint64_t)steps);
    return hc_scene_set(scene, "seed", text, error);
}

/* Before a change to a row that shows the tour's value: the tour stops, and all that it had chosen
 * becomes the user's own, so that the change starts from what is on the screen. */
static bool take_over(const hc_settings_panel *panel, hc_scene *scene, hc_error *error) {
    if (!focused(panel)->toured) {
        return true;
    }
    hc_config config;
    if (!hc_config_copy(&config, hc_scene_config(scene), error)) {
        return false;
    }
    const hc_setting_table *table = &config.world->settings;
    memcpy(config.parts[HC_WORLD_SETTINGS].values, panel->on_screen, table->struct_size);
    const bool taken = hc_config_set(&config, HC_TOUR_KEY, "off", NULL, error) &&
                       hc_scene_change(scene, &config, error);
    hc_config_free(&config);
    return taken;
}

static hc_panel_outcome step(const hc_settings_panel *panel, hc_scene *scene, int steps,
                             hc_error *error) {
    const hc_target *target = focused(panel);
    switch (target->kind) {
    case HC_TARGET_WORLD:
        return outcome_of(hc_step_world(scene, steps, error));
    case HC_TARGET_PRESET:
        return outcome_of(hc_step_preset(scene, steps, error));
    case HC_TARGET_SEED:
        return outcome_of(step_seed(scene, steps, error));
    case HC_TARGET_SETTING:
        return outcome_of(take_over(panel, scene, error) &&
                          hc_step_setting(scene, target->setting, steps, error));
    case HC_TARGET_CHANNEL: {
        const int level = (int)(color_of(scene, target->setting) >> target->shift & 255);
        return outcome_of(put_channel(scene, target, level + steps * CHANNEL_STEP, error));
    }
    default:
        return HC_PANEL_USED;
    }
}

static hc_panel_outcome slide(hc_settings_panel *panel, hc_scene *scene, hc_request request,
                              hc_error *error) {
    const hc_target *target = focused(panel);
    panel->held = NULL;
    if (panel->panel.rows[panel->panel.focus].kind != HC_ROW_SLIDER) {
        return HC_PANEL_USED; /* the world was changed in mid-drag */
    }
    if (target->kind == HC_TARGET_CHANNEL) {
        return outcome_of(put_channel(scene, target, (int)(request.fraction * 255 + 0.5f), error));
    }
    const hc_setting slider = hc_slider_of(hc_scene_config(scene)->world, target->setting);
    const double number = hc_slider_number(&slider, request.fraction);
    if (request.kind == HC_REQUEST_SLIDE && target->setting->flags & HC_SETTING_RESTARTS) {
        panel->held = target->setting;
        panel->held_number = number;
        return HC_PANEL_USED;
    }
    return outcome_of(take_over(panel, scene, error) &&
                      hc_scene_put(scene, target->setting, number, error));
}

/* Opening a colour closes the last one, which may move its row. */
static void toggle_color(hc_settings_panel *panel, const hc_scene *scene,
                         const hc_setting *setting) {
    panel->open_color = panel->open_color == setting ? NULL : setting;
    hc_settings_panel_fill(panel, scene, panel->panel.canvas_width, panel->panel.canvas_height);
    int row = 0;
    while (row + 1 < panel->panel.count && panel->targets[row].setting != setting) {
        row++;
    }
    panel->panel.focus = row;
    if (panel->open_color) {
        hc_panel_move(&panel->panel, 2); /* brings the channels into view */
        panel->panel.focus = row;
    }
}

static bool can_be_typed(const hc_target *target) {
    return target->kind == HC_TARGET_SEED ||
           (target->kind == HC_TARGET_SETTING && target->setting->type != HC_SETTING_TOGGLE &&
            target->setting->type != HC_SETTING_CHOICE);
}

/* A number starts empty, to be typed afresh; a text or a file's path is there to be edited. */
static void start_typing(hc_settings_panel *panel, const hc_scene *scene) {
    const hc_setting *setting = focused(panel)->setting;
    const void *values = setting ? hc_values_of(hc_scene_config(scene), setting) : NULL;
    panel->typed[0] = '\0';
    if (setting && (setting->type == HC_SETTING_TEXT || hc_setting_file(setting, values))) {
        hc_setting_print(setting, values, panel->typed);
    }
    panel->panel.typing = panel->typed;
}

static hc_panel_outcome open_picker(hc_settings_panel *panel, const hc_scene *scene,
                                    hc_error *error) {
    const hc_setting *setting = focused(panel)->setting;
    const char *file = hc_setting_file(setting, hc_values_of(hc_scene_config(scene), setting));
    if (!hc_file_picker_open(&panel->picker, setting, file, error)) {
        start_typing(panel, scene);
        return HC_PANEL_FAILED;
    }
    panel->focus_before = panel->panel.focus;
    panel->top_before = panel->panel.top;
    panel->panel.focus = panel->panel.top = 0;
    return HC_PANEL_USED;
}

/* The picker stays open after a file that is refused, for another try. */
static hc_panel_outcome pick(hc_settings_panel *panel, hc_scene *scene, hc_error *error) {
    char path[HC_PATH_BYTES];
    const hc_picking picked = hc_file_picker_press(&panel->picker, &panel->panel, path, error);
    if (picked == HC_PICKING_BROWSING) {
        return HC_PANEL_USED;
    }
    if (picked == HC_PICKING_TYPE) {
        hc_settings_panel_leave(panel);
        start_typing(panel, scene);
        return HC_PANEL_USED;
    }
    if (picked == HC_PICKING_FAILED ||
        !hc_scene_set(scene, panel->picker.setting->name, path, error)) {
        return HC_PANEL_FAILED;
    }
    hc_settings_panel_leave(panel);
    return HC_PANEL_CHANGED;
}

static hc_panel_outcome press(hc_settings_panel *panel, hc_scene *scene, bool may_type,
                              hc_error *error) {
    if (panel->picker.setting) {
        return pick(panel, scene, error);
    }
    if (panel->panel.rows[panel->panel.focus].opens) {
        return open_picker(panel, scene, error);
    }
    const hc_target *target = focused(panel);
    const hc_row_kind kind = panel->panel.rows[panel->panel.focus].kind;
    if (kind == HC_ROW_BUTTON) {
        return target->kind == HC_TARGET_SAVE ? HC_PANEL_SAVE
                                              : outcome_of(hc_scene_go_to_preset(scene, "", error));
    }
    if (kind == HC_ROW_COLOR) {
        toggle_color(panel, scene, target->setting);
    } else if (may_type && !panel->restricted && can_be_typed(target)) {
        start_typing(panel, scene);
    } else if (kind != HC_ROW_SLIDER) {
        return step(panel, scene, 1, error);
    }
    return HC_PANEL_USED;
}

/* Events ----------------------------------------------------------------------------------- */

/* Steps back over UTF-8 continuation bytes (10xxxxxx), so that a whole character goes. */
static void erase_last(char *text) {
    size_t length = strlen(text);
    while (length && (text[--length] & 0xC0) == 0x80) {
    }
    text[length] = '\0';
}

static hc_panel_outcome finish_typing(hc_settings_panel *panel, hc_scene *scene, hc_error *error) {
    const hc_setting *setting = focused(panel)->setting;
    const bool is_text =
        setting && (setting->type == HC_SETTING_TEXT || setting->type == HC_SETTING_PATH);
    panel->panel.typing = NULL;
    if (!is_text && !*panel->typed) {
        return HC_PANEL_USED;
    }
    const char *value = hc_text_trim(panel->typed);
    return outcome_of(take_over(panel, scene, error) &&
                      hc_scene_set(scene, setting ? setting->name : "seed", value, error));
}

static hc_panel_outcome typing_event(hc_settings_panel *panel, hc_scene *scene,
                                     const hc_event *event, hc_error *error) {
    if (event->kind == HC_EVENT_TEXT) {
        const size_t length = strlen(panel->typed);
        hc_text_copy(panel->typed + length, sizeof panel->typed - length, event->text);
    } else if (event->key == HC_KEY_BACKSPACE) {
        erase_last(panel->typed);
    } else if (event->key == HC_KEY_ENTER && !event->repeat) {
        return finish_typing(panel, scene, error);
    } else if (event->key == HC_KEY_ESCAPE || event->key == HC_KEY_TAB ||
               event->key >= HC_KEY_PAD_A) {
        panel->panel.typing = NULL;
    }
    return HC_PANEL_USED;
}

static int rows_moved_by(int key) {
    static const int rows[HC_KEY_COUNT] = {
        /* clang-format off */
        [HC_KEY_UP] = -1,                   [HC_KEY_PAD_UP] = -1,
        [HC_KEY_DOWN] = 1,                  [HC_KEY_PAD_DOWN] = 1,
        [HC_KEY_PAGE_UP] = -PAGE_ROWS,      [HC_KEY_PAD_LEFT_SHOULDER] = -PAGE_ROWS,
        [HC_KEY_PAGE_DOWN] = PAGE_ROWS,     [HC_KEY_PAD_RIGHT_SHOULDER] = PAGE_ROWS,
        [HC_KEY_HOME] = -HC_PANEL_MAX_ROWS,
        [HC_KEY_END] = HC_PANEL_MAX_ROWS,
        /* clang-format on */
    };
    return rows[key];
}

static hc_panel_outcome key_event(hc_settings_panel *panel, hc_scene *scene, const hc_event *event,
                                  hc_error *error) {
    const int key = event->key;
    const bool on_slider = panel->panel.rows[panel->panel.focus].kind == HC_ROW_SLIDER;
    const int direction = (key == HC_KEY_RIGHT || key == HC_KEY_PAD_RIGHT) -
                          (key == HC_KEY_LEFT || key == HC_KEY_PAD_LEFT);
    const bool pressing = key == HC_KEY_ENTER || key == HC_KEY_PAD_A;
    if (rows_moved_by(key)) {
        hc_settings_panel_interrupt(panel);
        hc_panel_move(&panel->panel, rows_moved_by(key));
        return HC_PANEL_USED;
    }
    /* Only sliders repeat: a held key must not make the picture flash. */
    if (direction && (on_slider || !event->repeat)) {
        const bool far = on_slider && event->modifiers & HC_WITH_SHIFT;
        return step(panel, scene, far ? direction * SHIFTED_STEPS : direction, error);
    }
    if (pressing && !event->repeat) {
        return press(panel, scene, key == HC_KEY_ENTER, error);
    }
    return direction || pressing ? HC_PANEL_USED : HC_PANEL_IGNORED;
}

/* The keys that print seek among the names, so none may reach the shortcuts. What starts a path
 * starts to type one. */
static hc_panel_outcome picker_event(hc_settings_panel *panel, hc_scene *scene,
                                     const hc_event *event, hc_error *error) {
    const int key = event->key;
    if (event->kind == HC_EVENT_TEXT && strchr("/~.", *event->text)) {
        hc_settings_panel_leave(panel);
        hc_text_copy(panel->typed, sizeof panel->typed, event->text);
        panel->panel.typing = panel->typed;
    } else if (event->kind == HC_EVENT_TEXT) {
        hc_file_picker_seek(&panel->picker, &panel->panel, event->text);
    } else if (key == HC_KEY_ESCAPE || key == HC_KEY_PAD_B) {
        hc_settings_panel_leave(panel);
    } else if (key == HC_KEY_LEFT || key == HC_KEY_PAD_LEFT || key == HC_KEY_BACKSPACE) {
        return event->repeat || hc_file_picker_climb(&panel->picker, &panel->panel, error)
                   ? HC_PANEL_USED
                   : HC_PANEL_FAILED;
    } else if (key != HC_KEY_RIGHT && key != HC_KEY_PAD_RIGHT &&
               (key < ' ' || key > '~' || event->modifiers & HC_WITH_CONTROL)) {
        return key_event(panel, scene, event, error);
    }
    return HC_PANEL_USED;
}

static hc_panel_outcome pointer_event(hc_settings_panel *panel, hc_scene *scene,
                                      const hc_event *event, int scale, hc_error *error) {
    const int x = event->x / scale;
    const int y = event->y / scale;
    if (event->kind == HC_EVENT_POINTER_DOWN) {
        hc_settings_panel_interrupt(panel);
        if (!hc_panel_contains(&panel->panel, x, y)) {
            return HC_PANEL_IGNORED;
        }
        hc_panel_pointer_down(&panel->panel, x, y);
        return HC_PANEL_USED;
    }
    const bool ours = panel->panel.gesture != HC_GESTURE_NONE;
    const hc_request request = event->kind == HC_EVENT_POINTER_UP
                                   ? hc_panel_pointer_up(&panel->panel, x)
                                   : hc_panel_pointer_move(&panel->panel, x, y);
    switch (request.kind) {
    case HC_REQUEST_CLOSE:
        return HC_PANEL_CLOSE;
    case HC_REQUEST_PRESS:
        return press(panel, scene, event->pointer != HC_POINTER_FINGER, error);
    case HC_REQUEST_STEP:
        return step(panel, scene, request.steps, error);
    case HC_REQUEST_SLIDE:
    case HC_REQUEST_SLIDE_END:
        return slide(panel, scene, request, error);
    default:
        return ours ? HC_PANEL_USED : HC_PANEL_IGNORED;
    }
}

hc_panel_outcome hc_settings_panel_event(hc_settings_panel *panel, hc_scene *scene,
                                         const hc_event *event, int scale, hc_error *error) {
    if (panel->panel.typing && (event->kind == HC_EVENT_TEXT || event->kind == HC_EVENT_KEY_DOWN)) {
        return typing_event(panel, scene, event, error);
    }
    if (panel->picker.setting &&
        (event->kind == HC_EVENT_TEXT || event->kind == HC_EVENT_KEY_DOWN)) {
        return picker_event(panel, scene, event, error);
    }
    switch (event->kind) {
    case HC_EVENT_KEY_DOWN:
        return key_event(panel, scene, event, error);
    case HC_EVENT_POINTER_DOWN:
    case HC_EVENT_POINTER_UP:
    case HC_EVENT_POINTER_MOVE:
        return pointer_event(panel, scene, event, scale, error);
    case HC_EVENT_WHEEL:
        hc_panel_scroll(&panel->panel,
                        -hc_clampi(event->amount, -PAGE_ROWS, PAGE_ROWS) * WHEEL_ROWS);
        return HC_PANEL_USED;
    default:
        return HC_PANEL_IGNORED;
    }
}
