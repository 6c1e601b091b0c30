/* From a config to the panel's rows. */
#include <inttypes.h>
#include <stdio.h>

#include "app/window/changes.h"
#include "app/window/settings_panel.h"
#include "app/window/shortcuts.h"
#include "base/color.h"
#include "base/memory.h"
#include "base/path.h"
#include "base/text.h"

/* Past the limit the last row is overwritten, so a row always comes back. */
static hc_row *add_row(hc_settings_panel *panel, hc_row_kind kind, const char *name,
                       const char *help, hc_target target) {
    const int index = hc_mini(panel->panel.count, HC_PANEL_MAX_ROWS - 1);
    hc_row *row = &panel->panel.rows[index];
    *row = (hc_row){.kind = kind, .help = help};
    hc_label_of(name, row->label);
    panel->targets[index] = target;
    panel->panel.count = index + 1;
    return row;
}

static void add_channels(hc_settings_panel *panel, const hc_setting *setting, uint32_t color) {
    static const char *const names[] = {"    red", "    green", "    blue"};
    for (size_t i = 0; i < HC_COUNT(names); i++) {
        const int shift = 16 - 8 * (int)i;
        hc_row *row =
            add_row(panel, HC_ROW_SLIDER, names[i], setting->help,
                    (hc_target){.kind = HC_TARGET_CHANNEL, .setting = setting, .shift = shift});
        const unsigned level = color >> shift & 255;
        row->fraction = (float)level / 255.0f;
        row->color = color & ~(255u << shift);
        row->end_color = color | 255u << shift;
        snprintf(row->value, sizeof row->value, "%u", level);
    }
}

/* In about five characters. */
static void print_number(hc_row *row, double number) {
    if (fabs(number) >= 1e6) {
        snprintf(row->value, sizeof row->value, "%.3gM", number / 1e6);
    } else {
        snprintf(row->value, sizeof row->value, fabs(number) >= 1000 ? "%.0f" : "%.3g", number);
    }
}

static void print_text(hc_row *row, const hc_setting *setting, const void *values) {
    char text[HC_TEXT_BYTES];
    hc_setting_print(setting, values, text);
    const char *file = hc_setting_file(setting, values);
    if (file || setting->type == HC_SETTING_TEXT) {
        hc_text_copy(row->value, sizeof row->value,
                     file && *hc_path_name(file) ? hc_path_name(file) : text);
    } else {
        hc_label_of(*text ? text : "none", row->value);
    }
}

static hc_row_kind kind_of(const hc_setting *setting) {
    static const hc_row_kind kinds[] = {
        [HC_SETTING_NUMBER] = HC_ROW_SLIDER, [HC_SETTING_WHOLE] = HC_ROW_SLIDER,
        [HC_SETTING_TOGGLE] = HC_ROW_TOGGLE, [HC_SETTING_CHOICE] = HC_ROW_CHOICE,
        [HC_SETTING_COLOR] = HC_ROW_COLOR,   [HC_SETTING_TEXT] = HC_ROW_TEXT,
        [HC_SETTING_PATH] = HC_ROW_TEXT};
    return setting->choices ? HC_ROW_CHOICE : kinds[setting->type];
}

static bool is_auto(const hc_setting *setting, const void *values) {
    return setting->type == HC_SETTING_CHOICE &&
           strcmp(setting->choices[(size_t)hc_setting_get(setting, values)], "auto") == 0;
}

/* The track and the user's own music take turns, and each row says so when it is not its turn. */
static void describe_music(hc_row *row, const hc_setting *setting, const hc_config *config,
                           bool failed) {
    const hc_scene_settings *settings = hc_config_scene_settings(config);
    const char *track = hc_track_names[settings->track];
    if (strcmp(setting->name, "music") == 0 && !*settings->music && strcmp(track, "none") != 0) {
        hc_label_of("the track", row->value);
    } else if (strcmp(setting->name, "music") == 0 && *settings->music && failed) {
        hc_label_of("unreadable", row->value);
        row->help = "Your music could not be read, so the track plays in its place.";
    } else if (strcmp(setting->name, "track") == 0 && *settings->music && !failed) {
        snprintf(row->value, sizeof row->value, "(%s)", track);
        row->help = "It is not playing, as your own music takes its place.";
    }
}

/* A choice that is left to the tour says both that it is, and what the tour has chosen. */
static void describe_auto(hc_row *row, const hc_setting *setting, const void *on_screen) {
    snprintf(row->value, sizeof row->value, "Auto: %s",
             setting->choices[(size_t)hc_setting_get(setting, on_screen)]);
}

static void add_setting(hc_settings_panel *panel, const hc_setting *setting,
                        const hc_config *config) {
    const void *values = hc_values_of(config, setting);
    const bool touring = panel->touring && values == config->parts[HC_WORLD_SETTINGS].values;
    const bool differs = touring && !hc_setting_equal(setting, values, panel->on_screen);
    const bool stops_tour = setting->displaces && strcmp(setting->displaces, HC_TOUR_KEY) == 0;
    const bool toured = touring && (differs || stops_tour) && !is_auto(setting, values);
    values = toured ? panel->on_screen : values;
    hc_row *row =
        add_row(panel, kind_of(setting), setting->name, setting->help,
                (hc_target){.kind = HC_TARGET_SETTING, .setting = setting, .toured = toured});
    row->opens = setting->type == HC_SETTING_PATH && !panel->restricted;
    if (row->kind == HC_ROW_SLIDER) {
        const double number =
            setting == panel->held ? panel->held_number : hc_setting_get(setting, values);
        const hc_setting slider = hc_slider_of(config->world, setting);
        row->fraction = hc_slider_fraction(&slider, number);
        print_number(row, number);
    } else if (row->kind == HC_ROW_TOGGLE) {
        row->fraction = (float)hc_setting_get(setting, values);
    } else {
        print_text(row, setting, values);
    }
    if (differs && !toured) {
        describe_auto(row, setting, panel->on_screen);
    }
    if (!hc_app_is_game(config->app)) {
        hc_setting_label_of(setting->name, row->label);
        describe_music(row, setting, config, panel->music_failed);
    }
    if (row->kind == HC_ROW_COLOR) {
        row->color = HC_OPAQUE | (uint32_t)hc_setting_get(setting, values);
    }
    if (setting == panel->open_color) {
        add_channels(panel, setting, row->color);
    }
}

/* In a restricted panel the user cannot type, nor switch on the microphone. */
static bool is_shown(const hc_settings_panel *panel, const hc_setting *setting) {
    const bool is_music = setting->type == HC_SETTING_PATH && strcmp(setting->name, "music") == 0;
    return !panel->restricted || (kind_of(setting) != HC_ROW_TEXT && !is_music);
}

static void add_table(hc_settings_panel *panel, const hc_config *config, size_t part,
                      const char *heading) {
    const hc_settings *settings = &config->parts[part];
    for (size_t i = 0; i < settings->table->count; i++) {
        const hc_setting *setting = &settings->table->rows[i];
        heading = setting->group ? setting->group : heading;
        if (is_shown(panel, setting)) {
            if (heading) {
                add_row(panel, HC_ROW_HEADING, heading, NULL, (hc_target){.kind = HC_TARGET_NONE});
            }
            heading = NULL;
            add_setting(panel, setting, config);
        }
    }
}

static void add_scene_rows(hc_settings_panel *panel, const hc_config *config) {
    hc_row *row = NULL;
    if (config->app->world_count > 1) {
        row = add_row(panel, HC_ROW_CHOICE, "world", config->world->summary,
                      (hc_target){.kind = HC_TARGET_WORLD});
        hc_label_of(config->world->name, row->value);
    }
    if (hc_preset_count(config->world)) {
        row = add_row(panel, HC_ROW_CHOICE, "preset", "A ready-made look to start from.",
                      (hc_target){.kind = HC_TARGET_PRESET});
        hc_label_of(*config->preset ? config->preset : "default", row->value);
    }
    row = add_row(panel, HC_ROW_CHOICE, "seed", "Each number makes another world of the same kind.",
                  (hc_target){.kind = HC_TARGET_SEED});
    snprintf(row->value, sizeof row->value, "%" PRIu64, config->seed);
    add_row(panel, HC_ROW_BUTTON, "reset", "Puts this world's settings back to their defaults.",
            (hc_target){.kind = HC_TARGET_RESET});
    if (!panel->restricted) {
        snprintf(panel->save_help, sizeof panel->save_help,
                 "Writes all of this to a new file in the current folder. Open it with: %.64s FILE",
                 config->app->name);
        add_row(panel, HC_ROW_BUTTON, "save scene", panel->save_help,
                (hc_target){.kind = HC_TARGET_SAVE});
    }
}

void hc_settings_panel_fill(hc_settings_panel *panel, const hc_scene *scene, int width,
                            int height) {
    const hc_config *config = hc_scene_config(scene);
    /* A dropped file may have brought in another world, which lacks the picker's setting. */
    const hc_setting *picked = panel->picker.setting;
    if (picked && hc_setting_find(config->parts[HC_WORLD_SETTINGS].table, picked->name) != picked &&
        hc_setting_find(config->parts[HC_SCENE_SETTINGS].table, picked->name) != picked) {
        hc_settings_panel_leave(panel);
    }
    if (panel->picker.setting) {
        hc_file_picker_fill(&panel->picker, &panel->panel);
    } else {
        panel->touring = hc_scene_settings_on_screen(scene, panel->on_screen, HC_ON_SCREEN_BYTES);
        panel->music_failed = hc_mixer_output_of(hc_scene_mixer(scene))->music_failed;
        panel->panel.title = "Settings";
        panel->panel.count = 0;
        add_scene_rows(panel, config);
        add_table(panel, config, HC_WORLD_SETTINGS, config->world->name);
        add_table(panel, config, HC_SCENE_SETTINGS, NULL);
    }
    hc_panel_fit(&panel->panel, width, height);
}
