/* The overlay and its panel over a real scene, worked by every device. */
#include <stdio.h>
#include <stdlib.h>

#include "app/window/changes.h"
#include "app/window/overlay.h"
#include "base/random.h"
#include "runtime/config/load.h"
#include "support/scratch.h"
#include "ui/panel.h"
#include "worlds/chaos/art/art.h"
#include "worlds/list.h"

enum {
    WIDTH = 1280,
    HEIGHT = 720,
    SCALE = 2
};

static hc_scene *scene;
static hc_overlay overlay;

static void start(const char *world, bool restricted) {
    hc_config config;
    overlay = (hc_overlay){.restricted = restricted};
    ck_assert(hc_config_load(&config, &hc_built_in_app, world, NULL));
    scene = hc_scene_create(&config, &(hc_scene_desc){.threads = 1}, NULL);
    hc_config_free(&config);
    ck_assert(scene && hc_overlay_open(&overlay, &(hc_options){0}, "panel", NULL));
    overlay.renderer_desc.threads = 1;
}

static void tear_down(void) {
    hc_overlay_close(&overlay);
    hc_scene_destroy(scene);
}

static hc_event give(hc_event event) {
    hc_overlay_event(&overlay, scene, &event, WIDTH, HEIGHT);
    return event;
}

static hc_event press(int key) {
    const hc_event became = give((hc_event){.kind = HC_EVENT_KEY_DOWN, .key = key});
    give((hc_event){.kind = HC_EVENT_KEY_UP, .key = key});
    return became;
}

static hc_event point(hc_event_kind kind, hc_pointer_kind pointer, int x, int y) {
    return give((hc_event){.kind = kind, .pointer = pointer, .x = x * SCALE, .y = y * SCALE});
}

static bool go_to(const char *name) {
    char label[HC_ROW_TEXT_BYTES];
    hc_setting_label_of(name, label);
    const hc_panel *panel = &overlay.settings.panel;
    for (int i = 0; i < HC_PANEL_MAX_ROWS; i++) {
        press(HC_KEY_PAD_DOWN);
        if (strcmp(panel->rows[panel->focus].label, label) == 0) {
            return true;
        }
    }
    return false;
}

static hc_rect focused_track(void) {
    return hc_row_track_box(
        hc_panel_row_box(&overlay.settings.panel, overlay.settings.panel.focus));
}

static double value_of(const hc_setting *row) {
    return hc_setting_get(row, hc_values_of(hc_scene_config(scene), row));
}

static const hc_scene_settings *scene_settings(void) {
    return hc_config_scene_settings(hc_scene_config(scene));
}

/* NULL if the world has none. */
static const hc_setting *first_of(hc_setting_type type, uint32_t flags) {
    const hc_setting_table *table = &hc_scene_config(scene)->world->settings;
    for (const hc_setting *row = table->rows; row < table->rows + table->count; row++) {
        if (row->type == type && (row->flags & HC_SETTING_RESTARTS) == flags) {
            return row;
        }
    }
    return NULL;
}

START_TEST(every_setting_has_a_row_that_a_gamepad_can_change) {
    start(hc_playable_world(&hc_built_in_app, _i)->name, false);
    for (size_t part = 0; part < HC_SETTINGS_PARTS; part++) {
        const hc_setting_table *table = hc_scene_config(scene)->parts[part].table;
        for (const hc_setting *row = table->rows; row < table->rows + table->count; row++) {
            ck_assert_msg(go_to(row->name), "%s has no row", row->name);
            if (row->type > HC_SETTING_CHOICE || row->flags & HC_SETTING_RESTARTS) {
                continue;
            }
            const double before = value_of(row);
            press(row->type <= HC_SETTING_WHOLE && before >= (float)row->max ? HC_KEY_PAD_LEFT
                                                                             : HC_KEY_PAD_RIGHT);
            ck_assert_msg(value_of(row) != before, "%s did not change", row->name);
        }
    }
    ck_assert_int_lt(overlay.settings.panel.count, HC_PANEL_MAX_ROWS);
    press(HC_KEY_PAD_B);
    ck_assert_int_eq(overlay.page, HC_PAGE_NONE);
}
END_TEST

START_TEST(the_help_fits_the_smallest_common_screen) {
    uint32_t white = 0xFFFFFFFFu;
    start(hc_playable_world(&hc_built_in_app, _i)->name, false);
    overlay.page = HC_PAGE_HELP;
    const hc_image *image = hc_overlay_draw(&overlay, scene, &(hc_image){&white, 1, 1},
                                            (hc_image){NULL, 640, 360}, NULL);
    ck_assert_uint_ne(image->pixels[180 * 640 + 320], white);
    ck_assert_uint_eq(image->pixels[359 * 640 + 320], white);
}
END_TEST

START_TEST(a_slider_follows_a_mouse_or_a_finger_live) {
    const hc_pointer_kind pointer = _i ? HC_POINTER_FINGER : HC_POINTER_LEFT;
    start("chaos", false);
    go_to("volume");
    const hc_rect track = focused_track();
    point(HC_EVENT_POINTER_DOWN, pointer, track.x + track.width, track.y);
    point(HC_EVENT_POINTER_MOVE, pointer, track.x + track.width / 4, track.y + 2);
    ck_assert_float_eq(scene_settings()->volume, 0.25f);
    point(HC_EVENT_POINTER_UP, pointer, 0, 0);
    ck_assert_float_eq(scene_settings()->volume, 0);
}
END_TEST

START_TEST(a_slider_stops_short_of_a_blank_picture_but_a_file_need_not) {
    start("chaos", false);
    const hc_setting *ratio = hc_setting_find(&hc_scene_config(scene)->world->settings, "ratio");
    go_to("ratio");
    const hc_rect track = focused_track();
    point(HC_EVENT_POINTER_DOWN, HC_POINTER_LEFT, track.x, track.y);
    point(HC_EVENT_POINTER_MOVE, HC_POINTER_HOVER, track.x - 20, track.y);
    ck_assert_float_eq(value_of(ratio), 0.3f);
    point(HC_EVENT_POINTER_UP, HC_POINTER_LEFT, track.x + 200, track.y);
    press(HC_KEY_RIGHT);
    ck_assert_float_eq(value_of(ratio), 0.8f);
    ck_assert(hc_scene_set(scene, "ratio", "0.95", NULL));
    press(HC_KEY_RIGHT);
    ck_assert_float_eq(value_of(ratio), 0.95f);
    ck_assert_float_eq(overlay.settings.panel.rows[overlay.settings.panel.focus].fraction, 1);
    press(HC_KEY_LEFT);
    ck_assert_float_eq(value_of(ratio), 0.945f);
}
END_TEST

START_TEST(a_shortened_slider_is_within_its_range_and_reaches_every_preset) {
    start(hc_playable_world(&hc_built_in_app, _i)->name, false);
    const hc_world *world = hc_scene_config(scene)->world;
    for (size_t i = 0; i <= hc_preset_count(world); i++) {
        hc_config config;
        hc_preset preset;
        ck_assert(hc_config_load(&config, &hc_built_in_app, world->name, NULL));
        ck_assert(!hc_preset_at(world, i, &preset) ||
                  hc_config_set(&config, "preset", preset.name, "", NULL));
        for (const hc_slider_travel *travel = hc_world_extras_of(world)->travels;
             travel && travel->name; travel++) {
            const hc_setting *row = hc_setting_find(&world->settings, travel->name);
            ck_assert(row && row->min <= travel->min && travel->max <= row->max);
            const double number = hc_setting_get(row, hc_values_of(&config, row));
            ck_assert_msg(travel->min <= number && number <= travel->max, "%s", row->name);
        }
        hc_config_free(&config);
    }
}
END_TEST

START_TEST(a_swipe_that_starts_on_a_slider_scrolls_and_changes_nothing) {
    start("chaos", false);
    go_to("volume");
    const hc_rect track = focused_track();
    const int top = overlay.settings.panel.top;
    point(HC_EVENT_POINTER_DOWN, HC_POINTER_FINGER, track.x, track.y);
    point(HC_EVENT_POINTER_MOVE, HC_POINTER_FINGER, track.x + 4, track.y + 2 * HC_ROW_HEIGHT);
    point(HC_EVENT_POINTER_UP, HC_POINTER_FINGER, track.x + 4, track.y + 2 * HC_ROW_HEIGHT);
    ck_assert_int_eq(overlay.settings.panel.top, top - 2);
    ck_assert_float_eq(scene_settings()->volume, 0.8f);
}
END_TEST

START_TEST(a_slider_that_remakes_the_world_waits_to_be_let_go) {
    start("sea", false);
    const hc_setting *row = first_of(HC_SETTING_NUMBER, HC_SETTING_RESTARTS);
    const double before = value_of(row);
    go_to(row->name);
    const hc_rect track = focused_track();
    point(HC_EVENT_POINTER_DOWN, HC_POINTER_LEFT, track.x, track.y);
    point(HC_EVENT_POINTER_MOVE, HC_POINTER_HOVER, track.x + 200, track.y);
    ck_assert_double_eq(value_of(row), before);
    point(HC_EVENT_POINTER_UP, HC_POINTER_LEFT, track.x + 200, track.y);
    ck_assert_float_eq(value_of(row), row->max);
}
END_TEST

START_TEST(a_colour_opens_into_channels_and_reset_undoes_it) {
    start("dream", false);
    const hc_setting *row = first_of(HC_SETTING_COLOR, 0);
    const uint32_t before = (uint32_t)value_of(row);
    go_to(row->name);
    press(HC_KEY_ENTER);
    press(HC_KEY_DOWN);
    press(HC_KEY_DOWN);
    give((hc_event){.kind = HC_EVENT_KEY_DOWN, .key = HC_KEY_PAD_RIGHT});
    hc_event repeat;
    for (int tick = 0; tick < 300; tick++) {
        if (hc_overlay_tick(&overlay, &repeat)) {
            give(repeat);
        }
    }
    ck_assert_uint_eq((uint32_t)value_of(row), before | 0x00FF00);
    go_to("reset");
    press(HC_KEY_PAD_A);
    ck_assert_uint_eq((uint32_t)value_of(row), before);
}
END_TEST

START_TEST(a_typed_value_is_kept_or_explained) {
    start("chaos", false);
    go_to("volume");
    for (int i = 0; i < 2; i++) {
        press(HC_KEY_ENTER);
        give(i ? (hc_event){.kind = HC_EVENT_TEXT, .text = "7é"}
               : (hc_event){.kind = HC_EVENT_TEXT, .text = "0,125é"});
        press(HC_KEY_BACKSPACE);
        press(HC_KEY_ENTER);
        ck_assert_float_eq(scene_settings()->volume, 0.125f);
    }
    ck_assert_ptr_nonnull(strstr(overlay.notice, "0 to 1"));
}
END_TEST

START_TEST(a_typed_path_may_start_at_home) {
    start("chaos", false);
    setenv("HOME", "/home/me", 1);
    go_to("music");
    press(HC_KEY_ENTER);
    give((hc_event){.kind = HC_EVENT_TEXT, .text = "~/Music"});
    press(HC_KEY_ENTER);
    ck_assert_str_eq(scene_settings()->music, "/home/me/Music");
}
END_TEST

START_TEST(a_restricted_panel_can_neither_save_nor_type) {
    start("chaos", _i);
    ck_assert(go_to("save scene") == !_i && go_to("music") == !_i);
    go_to("quotes");
    press(HC_KEY_ENTER);
    ck_assert((overlay.settings.picker.setting != NULL) == !_i);
    ck_assert_ptr_null(overlay.settings.panel.typing);
}
END_TEST

static const hc_row *focused_row(void) {
    give((hc_event){.kind = HC_EVENT_REDRAW});
    return &overlay.settings.panel.rows[overlay.settings.panel.focus];
}

static const char *shown_for(const char *name) {
    ck_assert_msg(go_to(name), "%s has no row", name);
    return focused_row()->value;
}

START_TEST(the_panel_shows_the_tours_figure_and_a_change_starts_from_it) {
    start("chaos", false);
    ck_assert(hc_scene_set(scene, "seed", "4", NULL) && hc_scene_tick(scene, NULL, NULL));
    ck_assert_int_eq(hc_chaos_slides[3].game.shape, HC_CHAOS_TETRAHEDRON);
    ck_assert_str_eq(shown_for("tour"), "Auto");
    ck_assert_str_eq(shown_for("shape"), "Tetrahedron");
    ck_assert_str_eq(shown_for("colors"), "Auto: aurora");
    ck_assert_str_eq(shown_for("ratio"), "0.5");
    press(HC_KEY_RIGHT);
    ck_assert(hc_scene_tick(scene, NULL, NULL));
    const hc_chaos_settings *kept = hc_scene_config(scene)->parts[HC_WORLD_SETTINGS].values;
    ck_assert_int_eq(kept->tour, HC_CHAOS_TOUR_OFF);
    ck_assert_str_eq(shown_for("show-game"), "Auto");
    ck_assert_int_eq(kept->game.shape, HC_CHAOS_TETRAHEDRON);
    ck_assert_float_eq_tol(kept->game.ratio, 0.505f, 1e-6f);
    ck_assert(kept->layout == HC_CHAOS_TUNNEL && kept->palette == HC_CHAOS_AURORA);
}
END_TEST

START_TEST(a_change_that_is_not_to_the_figure_lets_the_tour_go_on) {
    start("chaos", false);
    go_to("glow");
    press(HC_KEY_RIGHT);
    go_to("tour-seconds");
    press(HC_KEY_RIGHT);
    ck_assert_str_eq(shown_for("tour"), "Auto");
    ck_assert_str_eq(shown_for("vertices"), "12");
}
END_TEST

START_TEST(the_music_rows_say_what_plays) {
    start("chaos", false);
    ck_assert_str_eq(shown_for("music"), "The track");
    hc_scene_set(scene, "track", "none", NULL);
    ck_assert_str_eq(shown_for("music"), "None");
    hc_scene_set(scene, "track", "jazz", NULL);
    hc_scene_set(scene, "music", "mine.wav", NULL);
    ck_assert_str_eq(shown_for("music"), "mine.wav");
    ck_assert_str_eq(shown_for("track"), "(jazz)");
}
END_TEST

START_TEST(colour_has_one_spelling) {
    start(hc_playable_world(&hc_built_in_app, _i)->name, false);
    focused_row();
    const hc_panel *panel = &overlay.settings.panel;
    for (const hc_row *row = panel->rows; row < panel->rows + panel->count; row++) {
        ck_assert_msg(!strstr(row->label, "olor") && !strstr(row->value, "olor") &&
                          !(row->help && strstr(row->help, "olor")),
                      "%s", row->label);
    }
}
END_TEST

START_TEST(a_file_is_picked_from_a_list) {
    ck_assert(hc_folder_make("words", NULL));
    hc_scratch_put("words/Empty.txt", "");
    hc_scratch_put("words/calm.txt", "Be still.");
    start("chaos", false);
    go_to("quotes");
    press(HC_KEY_PAD_A);
    ck_assert_str_eq(focused_row()->label, "Type a path…");
    give((hc_event){.kind = HC_EVENT_TEXT, .text = "W"});
    press(HC_KEY_PAD_A);
    ck_assert_str_eq(focused_row()->label, "calm.txt");
    press(HC_KEY_PAD_DOWN);
    press(HC_KEY_PAD_A);
    hc_assert_mentions(overlay.notice, "no quotes in it");
    press(HC_KEY_PAD_LEFT);
    ck_assert_str_eq(focused_row()->label, "words");
    press(HC_KEY_PAD_A);
    press(HC_KEY_PAD_A);
    hc_assert_mentions(scene_settings()->quotes, "/words/calm.txt");
    ck_assert_str_eq(focused_row()->value, "calm.txt");
}
END_TEST

START_TEST(the_picker_reaches_every_song_of_a_large_folder_and_nothing_else) {
    char name[32];
    for (int i = 0; i < 2 * HC_PANEL_MAX_ROWS; i++) {
        snprintf(name, sizeof name, "a%03d.mp3", i);
        hc_scratch_put(name, "");
    }
    hc_scratch_put("zither.txt", "");
    hc_scratch_put("zulu.ogg", "");
    start("chaos", false);
    go_to("music");
    press(HC_KEY_ENTER);
    hc_event letter = hc_key_event('n', true);
    ck_assert_int_eq(hc_overlay_event(&overlay, scene, &letter, WIDTH, HEIGHT), HC_PANEL_USED);
    ck_assert(go_to("More of this folder"));
    press(HC_KEY_ENTER);
    ck_assert(go_to("Use this folder"));
    press(HC_KEY_END);
    ck_assert_str_eq(focused_row()->label, "a305.mp3");
    give((hc_event){.kind = HC_EVENT_TEXT, .text = "z"});
    ck_assert_str_eq(focused_row()->label, "zulu.ogg");
    press(HC_KEY_ESCAPE);
    ck_assert_str_eq(focused_row()->label, "Music");
    ck_assert_int_eq(overlay.page, HC_PAGE_PANEL);
}
END_TEST

START_TEST(the_music_row_says_when_its_file_cannot_be_read) {
    start("chaos", false);
    hc_scratch_put("broken.wav", "not sound");
    ck_assert(hc_scene_set(scene, "music", "broken.wav", NULL));
    ck_assert(!hc_scene_tick(scene, NULL, NULL) && go_to("music"));
    ck_assert_str_eq(focused_row()->value, "Unreadable");
    ck_assert(go_to("track") && *focused_row()->value != '(');
}
END_TEST

/* No text may reach the last rows, as it would if it ran off the foot. */
START_TEST(on_a_small_screen_the_help_has_pages_that_fit) {
    const int height = _i % 2 ? 200 : 180;
    uint32_t black = 0xFF000000u;
    start(hc_playable_world(&hc_built_in_app, _i / 2)->name, false);
    hc_overlay_toggle(&overlay, HC_PAGE_HELP);
    int pages = 0;
    for (; overlay.page == HC_PAGE_HELP; pages++) {
        const hc_image *image = hc_overlay_draw(&overlay, scene, &(hc_image){&black, 1, 1},
                                                (hc_image){NULL, 320, height}, NULL);
        for (int i = 320 * (height - 3); i < 320 * height; i++) {
            ck_assert(image->pixels[i] == black);
        }
        point(HC_EVENT_POINTER_DOWN, HC_POINTER_LEFT, 9, 9);
    }
    ck_assert(pages > 1 && pages == overlay.help_pages);
}
END_TEST

START_TEST(a_quote_has_arrows_while_the_buttons_show) {
    start("dream", false);
    hc_overlay_clear(&overlay);
    ck_assert_int_eq(point(HC_EVENT_POINTER_DOWN, HC_POINTER_LEFT, 554, 344).key, HC_KEY_NONE);
    point(HC_EVENT_POINTER_MOVE, HC_POINTER_HOVER, 554, 344);
    ck_assert_int_eq(point(HC_EVENT_POINTER_DOWN, HC_POINTER_LEFT, 554, 344).key, HC_KEY_PAGE_DOWN);
    ck_assert_int_eq(point(HC_EVENT_POINTER_DOWN, HC_POINTER_FINGER, 86, 344).key, HC_KEY_PAGE_UP);
    hc_scene_set(scene, "quotes", "off", NULL);
    ck_assert_int_eq(point(HC_EVENT_POINTER_DOWN, HC_POINTER_LEFT, 554, 344).key, HC_KEY_NONE);
}
END_TEST

START_TEST(a_touch_wakes_the_hints_and_the_next_one_presses_them) {
    start("chaos", true);
    hc_overlay_clear(&overlay);
    hc_scene_set(scene, "quotes", "off", NULL);
    ck_assert_int_eq(point(HC_EVENT_POINTER_DOWN, HC_POINTER_FINGER, 280, 345).kind,
                     HC_EVENT_POINTER_DOWN);
    ck_assert_int_eq(point(HC_EVENT_POINTER_DOWN, HC_POINTER_FINGER, 280, 345).key, HC_KEY_TAB);
    ck_assert_int_eq(point(HC_EVENT_POINTER_DOWN, HC_POINTER_FINGER, 280, 200).kind,
                     HC_EVENT_POINTER_DOWN);
}
END_TEST

/* For the sanitizers, and to show that the focus always stays on a control. */
START_TEST(random_events_at_any_size_do_no_harm) {
    static const int keys[] = {HC_KEY_UP,     HC_KEY_DOWN,     HC_KEY_DOWN, HC_KEY_LEFT,
                               HC_KEY_RIGHT,  HC_KEY_ENTER,    HC_KEY_END,  HC_KEY_PAGE_UP,
                               HC_KEY_ESCAPE, HC_KEY_BACKSPACE};
    static const hc_extent sizes[] = {{1, 1}, {240, 130}, {300, 400}};
    const hc_extent size = sizes[_i];
    hc_random random = {(uint64_t)_i};
    uint32_t black = 0xFF000000u;
    start("chaos", false);
    for (int i = 0; i < 500; i++) {
        hc_event event = {
            .kind = (hc_event_kind)hc_random_range(&random, HC_EVENT_RELEASE, HC_EVENT_STICK),
            .text = "1"};
        event.key = keys[(int)hc_random_range(&random, 0, 9.99f)];
        event.x = (int)hc_random_range(&random, -9, (float)size.width + 9);
        event.y = (int)hc_random_range(&random, -9, (float)size.height + 9);
        event.amount = (int)hc_random_range(&random, -4, 4);
        overlay.page = i % 50 ? HC_PAGE_PANEL : HC_PAGE_HELP;
        hc_overlay_event(&overlay, scene, &event, size.width, size.height);
        if (overlay.settings.picker.entries.count) {
            hc_settings_panel_leave(&overlay.settings); /* it has left the test's empty folder */
        }
        if (i % 10 == 0) {
            ck_assert(hc_overlay_draw(&overlay, scene, &(hc_image){&black, 1, 1},
                                      (hc_image){NULL, size.width, size.height}, NULL));
        }
        const hc_panel *panel = &overlay.settings.panel;
        ck_assert(!panel->count || (panel->focus < panel->count &&
                                    panel->rows[panel->focus].kind != HC_ROW_HEADING));
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    int worlds = 0;
    while (hc_playable_world(&hc_built_in_app, worlds)) {
        worlds++;
    }
    hc_scratch_use(tests);
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, the_panel_shows_the_tours_figure_and_a_change_starts_from_it);
    tcase_add_test(tests, a_change_that_is_not_to_the_figure_lets_the_tour_go_on);
    tcase_add_test(tests, the_music_rows_say_what_plays);
    tcase_add_loop_test(tests, colour_has_one_spelling, 0, worlds);
    tcase_add_test(tests, a_file_is_picked_from_a_list);
    tcase_add_test(tests, the_picker_reaches_every_song_of_a_large_folder_and_nothing_else);
    tcase_add_loop_test(tests, on_a_small_screen_the_help_has_pages_that_fit, 0, 4);
    tcase_add_test(tests, the_music_row_says_when_its_file_cannot_be_read);
    tcase_add_test(tests, a_quote_has_arrows_while_the_buttons_show);
    tcase_add_loop_test(tests, every_setting_has_a_row_that_a_gamepad_can_change, 0, worlds);
    tcase_add_loop_test(tests, the_help_fits_the_smallest_common_screen, 0, worlds);
    tcase_add_loop_test(tests, a_slider_follows_a_mouse_or_a_finger_live, 0, 2);
    tcase_add_test(tests, a_slider_stops_short_of_a_blank_picture_but_a_file_need_not);
    tcase_add_loop_test(tests, a_shortened_slider_is_within_its_range_and_reaches_every_preset, 0,
                        5);
    tcase_add_test(tests, a_swipe_that_starts_on_a_slider_scrolls_and_changes_nothing);
    tcase_add_test(tests, a_slider_that_remakes_the_world_waits_to_be_let_go);
    tcase_add_test(tests, a_colour_opens_into_channels_and_reset_undoes_it);
    tcase_add_test(tests, a_typed_value_is_kept_or_explained);
    tcase_add_test(tests, a_typed_path_may_start_at_home);
    tcase_add_loop_test(tests, a_restricted_panel_can_neither_save_nor_type, 0, 2);
    tcase_add_test(tests, a_touch_wakes_the_hints_and_the_next_one_presses_them);
    tcase_add_loop_test(tests, random_events_at_any_size_do_no_harm, 0, 3);
    return "panel";
}
