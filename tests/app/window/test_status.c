/* What the window says of its own state, and its ways into and out of the renderer. */
#include <stdio.h>
#include <stdlib.h>

#include "app/window/actions.h"
#include "app/window/loop.h"
#include "runtime/config/load.h"
#include "support/scratch.h"
#include "worlds/list.h"

enum {
    WIDTH = 320,
    HEIGHT = 180
};

static hc_window window;
static hc_display display;
static uint32_t seen[4 * WIDTH * HEIGHT];

static bool present(hc_display *on, const hc_image *picture, hc_error *error) {
    (void)error;
    for (int i = 0; i < on->width * on->height; i++) {
        const int x = i % on->width * picture->width / on->width;
        const int y = i / on->width * picture->height / on->height;
        seen[i] = picture->pixels[y * picture->width + x];
    }
    return true;
}

static const hc_image *draw_scene(hc_window *of, hc_image target, hc_error *error) {
    return hc_scene_draw_in(of->scene, target, error);
}

static void show(void) {
    ck_assert(hc_loop_draw(&window, &(hc_window_driver){.draw = draw_scene}, NULL));
}

static void start(const char *world) {
    hc_config config;
    display = (hc_display){.width = WIDTH, .height = HEIGHT, .present = present};
    window = (hc_window){.app = &hc_built_in_app, .display = &display, .paused = true};
    ck_assert(hc_config_load(&config, window.app, world, NULL));
    window.scene = hc_scene_create(&config, &(hc_scene_desc){.threads = 1}, NULL);
    hc_config_free(&config);
    window.sound = hc_sound_device_create(NULL);
    ck_assert(window.scene && hc_overlay_open(&window.overlay, &(hc_options){0}, "hints", NULL));
    window.overlay.renderer_desc.threads = 1;
    hc_overlay_clear(&window.overlay);
}

static void tear_down(void) {
    window.display = NULL;
    hc_window_close(&window);
    hc_scene_destroy(window.scene);
}

static const char *status(void) {
    hc_window_update_status(&window);
    return window.overlay.status;
}

static void press(int key) {
    const hc_event event = hc_key_event(key, true);
    ck_assert(hc_actions_handle(&window, &event));
}

static void set(const char *name, const char *value) {
    ck_assert(hc_scene_set(window.scene, name, value, NULL) &&
              hc_scene_tick(window.scene, NULL, NULL));
}

static void explain(int x, int y) {
    const hc_event click = {
        .kind = HC_EVENT_POINTER_DOWN, .modifiers = HC_WITH_CONTROL, .x = x, .y = y};
    ck_assert(freopen("story.txt", "w", stdout) && hc_actions_explain_click(&window, &click));
}

START_TEST(autopilot_and_paused_show_while_they_hold) {
    static const char *const worlds[] = {"dream", "ring", "sea", "dig"};
    start(worlds[_i]);
    ck_assert_str_eq(status(), "Paused");
    press(HC_KEY_F2);
    ck_assert_str_eq(status(), _i < 2 ? "Autopilot" : "Autopilot; click to play");
    ck_assert(hc_overlay_shows(&window.overlay));
    window.overlay.quiet = true;
    ck_assert(!*status() && !hc_overlay_shows(&window.overlay));
    window.overlay.quiet = false;
    hc_controls_event(&window.controls, &(hc_event){.kind = HC_EVENT_KEY_DOWN, .key = 'w'});
    const hc_input input = hc_controls_take(&window.controls);
    ck_assert(hc_scene_tick(window.scene, &input, NULL));
    ck_assert_str_eq(status(), "");
}
END_TEST

START_TEST(the_lesser_pauses_show_too) {
    start("chaos");
    press(HC_KEY_F2);
    ck_assert_str_eq(status(), "");
    set("pause", "on");
    ck_assert_str_eq(status(), "Held still");
    set("pause", "off");
    press('p');
    ck_assert_str_eq(status(), "Music paused");
}
END_TEST

START_TEST(escape_leaves_every_way_of_looking_inside) {
    static const int keys[] = {HC_KEY_F3, HC_KEY_F4, HC_KEY_F5, '.', '[', ']', HC_KEY_NONE};
    start("model");
    for (size_t i = 0; i < 2 * sizeof keys / sizeof *keys; i++) {
        const bool paused = window.paused = i % 2;
        if (keys[i / 2] == '.' && paused) {
            continue; /* it only steps */
        }
        if (keys[i / 2]) {
            press(keys[i / 2]);
        } else {
            explain(WIDTH / 2, HEIGHT / 2);
        }
        hc_assert_mentions(status(), "Esc leaves");
        press(HC_KEY_ESCAPE);
        ck_assert_str_eq(status(), paused ? "Paused" : "");
        ck_assert(hc_scene_is_plain(window.scene) && !window.overlay.story.told);
        ck_assert(!window.escape_ticks && !window.quitting);
    }
}
END_TEST

START_TEST(stepping_back_one_triangle_keeps_the_water) {
    start("dream");
    show();
    press('[');
    const hc_image *after = hc_scene_draw(window.scene, WIDTH, HEIGHT, NULL);
    int changed = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        changed += after->pixels[i] != seen[i];
    }
    ck_assert_int_gt(hc_window_settings(&window)->inspection.stop_after, 100);
    ck_assert_int_lt(changed, WIDTH * HEIGHT / 50);
}
END_TEST

START_TEST(a_story_outlines_the_triangle_round_its_pixel) {
    start("model");
    const int x = WIDTH / 2;
    const int y = HEIGHT * 5 / 8;
    show();
    const uint32_t color = seen[y * WIDTH + x];
    explain(x, y);
    const hc_story *story = &window.overlay.story;
    ck_assert(story->outlined && story->color == color && story->step_count > 0);
    show();
    int turns = 0;
    for (int i = 0; i < 3; i++) {
        const hc_vertex a = story->corners[i];
        const hc_vertex b = story->corners[(i + 1) % 3];
        const double side = (double)(b.x - a.x) * ((y + 0.5) * HC_PIXEL - a.y) -
                            (double)(b.y - a.y) * ((x + 0.5) * HC_PIXEL - a.x);
        turns += side < 0 ? -1 : 1;
        ck_assert_uint_eq(seen[a.y / HC_PIXEL * WIDTH + a.x / HC_PIXEL], 0xFFFFE040u);
    }
    ck_assert_int_eq(abs(turns), 3);
}
END_TEST

/* The first row in which the picture differs with quotes on and off. */
static int top_of_quote(void) {
    static uint32_t bare[4 * WIDTH * HEIGHT];
    set("quotes", "off");
    show();
    memcpy(bare, seen, sizeof bare);
    set("quotes", "on");
    show();
    int i = 0;
    while (i < 4 * WIDTH * HEIGHT && bare[i] == seen[i]) {
        i++;
    }
    return i / display.width;
}

START_TEST(a_quote_keeps_its_size_under_large_pixels_and_in_a_stretched_picture) {
    start("chaos");
    set("pause", "on");
    set("points", "1");
    set("stereo", _i & 4 ? "side-by-side" : "off");
    display.width = 2 * WIDTH;
    display.height = 2 * HEIGHT;
    const int top = top_of_quote();
    ck_assert(top > display.height * 4 / 5 && top < display.height);
    set("pixel", _i & 1 ? "4" : "1");
    window.max_height = _i & 2 ? HEIGHT : 0;
    ck_assert_int_eq(top_of_quote(), top);
    int letters = 0;
    for (int i = top * 2 * WIDTH; _i & 4 && i < 4 * WIDTH * HEIGHT - WIDTH; i++) {
        const bool left = i % (2 * WIDTH) < WIDTH && seen[i] == 0xFFFFF8ECu;
        letters += left && seen[i + WIDTH] == seen[i];
    }
    ck_assert(!(_i & 4) || letters > 100);
}
END_TEST

static uint32_t lent[WIDTH * HEIGHT];

static uint32_t *lend(hc_display *on) {
    (void)on;
    return lent;
}

/* Its pixels have no alpha, which a pass that blended the whole screen would turn black. */
static const hc_image *draw_marks(hc_window *of, hc_image target, hc_error *error) {
    static hc_image picture;
    (void)of;
    (void)error;
    ck_assert_ptr_nonnull(target.pixels);
    for (int i = 0; i < target.width * target.height; i++) {
        target.pixels[i] = (uint32_t)i;
    }
    picture = target;
    return &picture;
}

START_TEST(a_sign_is_painted_where_the_scene_lies_and_touches_only_its_own_tiles) {
    start("model");
    display.lend = _i ? lend : NULL;
    ck_assert_str_eq(status(), "Paused");
    ck_assert(hc_loop_draw(&window, &(hc_window_driver){.draw = draw_marks}, NULL));
    int changed = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        changed += seen[i] != (uint32_t)i;
        if (seen[i] != (uint32_t)i && (i % WIDTH < 192 || i / WIDTH >= 64)) {
            ck_abort_msg("pixel %d, %d was painted", i % WIDTH, i / WIDTH);
        }
    }
    ck_assert_int_gt(changed, 400);
}
END_TEST

START_TEST(the_overlay_is_the_same_by_the_reference_at_a_size_that_cuts_tiles) {
    static uint32_t tiled[WIDTH * HEIGHT];
    start("model");
    display.width = WIDTH - 3;
    window.max_height = _i ? HEIGHT / 2 : 0;
    hc_overlay_toggle(&window.overlay, HC_PAGE_PANEL);
    show();
    memcpy(tiled, seen, sizeof tiled);
    hc_overlay_toggle(&window.overlay, HC_PAGE_PANEL);
    show();
    ck_assert(memcmp(tiled, seen, sizeof tiled) != 0);
    window.overlay.renderer_desc.simd = "scalar";
    hc_overlay_toggle(&window.overlay, HC_PAGE_PANEL);
    show();
    ck_assert(memcmp(tiled, seen, sizeof tiled) == 0);
}
END_TEST

static int changed_in(const uint32_t *before, int top, int bottom) {
    int count = 0;
    for (int i = top * WIDTH; i < bottom * WIDTH; i++) {
        count += seen[i] != before[i];
    }
    return count;
}

START_TEST(hints_leave_dreams_bird_in_sight) {
    start("dream");
    show();
    memcpy(lent, seen, sizeof lent);
    hc_overlay_hint(&window.overlay);
    show();
    ck_assert_int_gt(changed_in(lent, 0, HEIGHT / 2), 1000);
    ck_assert_int_eq(changed_in(lent, HEIGHT / 2, HEIGHT * 5 / 6), 0);
}
END_TEST

START_TEST(hints_offer_only_what_can_be_done) {
    start("model");
    const size_t all = hc_scene_config(window.scene)->world->control_count;
    ck_assert_uint_eq(hc_scene_control_count(window.scene), all - 1);
    set("world", "dig");
    hc_overlay_hint(&window.overlay);
    show();
    memcpy(lent, seen, sizeof lent);
    hc_window_lock_pointer(&window, true);
    show();
    ck_assert_int_gt(changed_in(lent, HEIGHT / 2, HEIGHT), 0);
    hc_window_lock_pointer(&window, false);
    show();
    ck_assert_int_eq(changed_in(lent, 0, HEIGHT), 0);
}
END_TEST

static void note_drop(void *noted, const hc_canvas *canvas, int drop) {
    (void)canvas;
    *(int *)noted = drop;
}

START_TEST(signs_make_way_for_the_status_and_notices_for_a_page) {
    int drop = -1;
    start("model");
    window.overlay.draw_signs = note_drop;
    window.overlay.signs = &drop;
    show();
    ck_assert_int_eq(drop, 0);
    ck_assert_str_eq(status(), "Paused");
    show();
    ck_assert_int_ge(drop, HC_FONT_HEIGHT);
    hc_overlay_notice(&window.overlay, "News");
    press('h');
    ck_assert_int_eq(window.overlay.notice_ticks, 0);
}
END_TEST

START_TEST(going_back_to_the_last_land_takes_its_offer_off_the_screen) {
    setenv("XDG_STATE_HOME", "state", 1);
    start("chaos");
    hc_scene_destroy(window.scene);
    hc_config config;
    ck_assert(hc_config_load(&config, window.app, "dig", NULL));
    const hc_scene_desc keeping = {.threads = 1, .may_write = true, .keeps = true};
    window.scene = hc_scene_create(&config, &keeping, NULL);
    hc_config_free(&config);
    const hc_input digging = {.held = 1u << HC_BUTTON_SECONDARY, .look_y = 30};
    for (int i = 0; i < 15; i++) {
        ck_assert(hc_scene_tick(window.scene, &digging, NULL));
    }
    hc_overlay_notice(&window.overlay, "Ctrl+O goes back to your land");
    hc_event key = hc_key_event('o', true);
    key.modifiers = HC_WITH_CONTROL;
    ck_assert(hc_actions_handle(&window, &key));
    ck_assert_msg(window.overlay.notice_ticks == 0, "%s", window.overlay.notice);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    hc_scratch_use(tests);
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, autopilot_and_paused_show_while_they_hold, 0, 4);
    tcase_add_test(tests, the_lesser_pauses_show_too);
    tcase_add_test(tests, escape_leaves_every_way_of_looking_inside);
    tcase_add_test(tests, stepping_back_one_triangle_keeps_the_water);
    tcase_add_test(tests, a_story_outlines_the_triangle_round_its_pixel);
    tcase_add_loop_test(tests, a_quote_keeps_its_size_under_large_pixels_and_in_a_stretched_picture,
                        1, 8);
    tcase_add_loop_test(
        tests, a_sign_is_painted_where_the_scene_lies_and_touches_only_its_own_tiles, 0, 2);
    tcase_add_loop_test(tests, the_overlay_is_the_same_by_the_reference_at_a_size_that_cuts_tiles,
                        0, 2);
    tcase_add_test(tests, hints_leave_dreams_bird_in_sight);
    tcase_add_test(tests, hints_offer_only_what_can_be_done);
    tcase_add_test(tests, signs_make_way_for_the_status_and_notices_for_a_page);
    tcase_add_test(tests, going_back_to_the_last_land_takes_its_offer_off_the_screen);
    return "status";
}
