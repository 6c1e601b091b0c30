#include "app/live/player.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/live/changes.h"
#include "app/live/probe.h"
#include "app/live/shortcuts.h"
#include "platform/clock.h"
#include "platform/signals.h"

/* With nothing moving, events are still looked for this often. */
#define RESTING_SLEEP_S 0.05

void hc_player_report(hc_player *player, const char *line) {
    fprintf(stderr, "halcyon: %s\n", line);
    if (!player->tour) {
        hc_overlay_notice(&player->overlay, "%s", line);
    }
}

void hc_player_lock_pointer(hc_player *player, bool lock) {
    hc_display *display = player->display;
    if (lock != player->controls.locked) {
        player->controls.locked =
            display->lock_pointer ? display->lock_pointer(display, lock) : lock;
    }
}

/* Events. A handler returns whether it has taken the event; it may also rewrite it. -------------
 */

static bool is_pointer(const hc_event *event) {
    return event->kind == HC_EVENT_POINTER_DOWN || event->kind == HC_EVENT_POINTER_UP ||
           event->kind == HC_EVENT_POINTER_MOVE;
}

/* A key that sticks, a stick that drifts or a mouse that is jogged is not a visitor. */
static bool is_deliberate(const hc_player *player, const hc_event *event) {
    const bool dragging = event->kind == HC_EVENT_POINTER_MOVE && hc_tour_has_visitor(player->tour);
    return (event->kind == HC_EVENT_KEY_DOWN && !event->repeat) ||
           event->kind == HC_EVENT_POINTER_DOWN || event->kind == HC_EVENT_WHEEL || dragging ||
           (event->kind == HC_EVENT_STICK && abs(event->amount) > HC_STICK_FULL / 2);
}

static bool handle_visitor(hc_player *player, hc_event *event) {
    if (!player->tour) {
        return false;
    }
    if (is_deliberate(player, event)) {
        /* The hints come at the next tick, so the touch that wakes them cannot land on one. */
        player->world = hc_tour_has_visitor(player->tour) ? player->world : NULL;
        hc_tour_visit(player->tour);
    }
    return event->kind == HC_EVENT_QUIT;
}

static bool handle_overlay(hc_player *player, hc_event *event) {
    if (player->controls.locked && is_pointer(event) && event->pointer != HC_POINTER_FINGER) {
        return false;
    }
    const hc_panel_outcome outcome = hc_overlay_event(
        &player->overlay, player->scene, event, player->display->width, player->display->height);
    player->owed_ticks = hc_maxi(player->owed_ticks, outcome == HC_PANEL_CHANGED);
    /* Whoever saw a button go down must see it come up. */
    return outcome != HC_PANEL_IGNORED && event->kind != HC_EVENT_POINTER_UP;
}

/* The click that takes the mouse does nothing else. If the system refuses, dragging still looks. */
static bool handle_capture(hc_player *player, hc_event *event) {
    if (event->kind == HC_EVENT_RELEASE) {
        hc_player_lock_pointer(player, false);
    }
    if (event->kind != HC_EVENT_POINTER_DOWN || event->pointer == HC_POINTER_FINGER ||
        player->controls.locked || !player->controls.first_person ||
        player->overlay.page != HC_PAGE_NONE || player->paused) {
        return false;
    }
    hc_player_lock_pointer(player, true);
    if (player->controls.locked) {
        hc_overlay_notice(&player->overlay, "Esc frees the mouse");
    }
    return player->controls.locked;
}

static bool handle_controls(hc_player *player, hc_event *event) {
    player->quitting |= event->kind == HC_EVENT_QUIT;
    hc_controls_event(&player->controls, event);
    return true;
}

static void handle(hc_player *player, hc_event *event) {
    static bool (*const handlers[])(hc_player *, hc_event *) = {handle_visitor, hc_probe_click,
                                                                handle_overlay, hc_shortcuts_handle,
                                                                handle_capture, handle_controls};
    player->controls.width = player->display->width;
    player->controls.height = player->display->height;
    player->stale = true;
    for (size_t i = 0; !handlers[i](player, event); i++) {
    }
    if (player->overlay.page != HC_PAGE_NONE || !player->controls.first_person || player->paused) {
        hc_player_lock_pointer(player, false);
    }
}

static void take_signals(hc_player *player) {
    player->quitting |= hc_signals_take_quit();
    if (!hc_signals_take_hangup()) {
        return;
    }
    hc_error error = {0};
    if (!player->tour) {
        player->quitting = true;
    } else if (hc_tour_reload(player->tour, player->playlist, &error)) {
        hc_player_report(player, "read the playlist again");
    } else {
        hc_error_prefix(&error, "kept the old playlist: ");
        hc_player_report(player, error.message);
    }
}

/* Ticks ------------------------------------------------------------------------------------ */

static void tend_sound(hc_player *player, double now_s) {
    hc_mixer *mixer = hc_scene_mixer(player->scene);
    const char *notice =
        hc_sound_device_tend(player->sound, hc_mixer_wants_microphone(mixer), now_s);
    if (notice) {
        hc_player_report(player, notice);
    }
    int16_t heard[HC_TICK_FRAMES];
    for (size_t count = 0; (count = hc_sound_device_hear(player->sound, heard, HC_TICK_FRAMES));) {
        hc_mixer_hear(mixer, heard, count);
    }
    if (player->paused) {
        hc_sound_device_play(player->sound, NULL);
    }
}

static void tick_tour(hc_player *player, const hc_input *input) {
    const bool had_visitor = hc_tour_has_visitor(player->tour);
    hc_tour_tick(player->tour, input);
    player->scene = hc_tour_scene(player->tour);
    hc_sound_device_play(player->sound, hc_tour_samples(player->tour));
    if (had_visitor && !hc_tour_has_visitor(player->tour)) {
        hc_overlay_clear(&player->overlay);
        hc_player_lock_pointer(player, false);
        hc_controls_event(&player->controls, &(hc_event){.kind = HC_EVENT_RELEASE});
    }
}

/* One failure is reported and passed over, as when music cannot be read. Two running end the run.
 */
static bool tick_scene(hc_player *player, const hc_input *input, hc_error *error) {
    hc_error cause = {0};
    const bool was_failing = player->failing;
    player->failing = !hc_scene_tick(player->scene, input, &cause);
    if (player->failing && was_failing) {
        return hc_fail(error, cause.code, "%s", cause.message);
    }
    if (player->failing) {
        hc_player_report(player, cause.message);
    }
    if (!player->paused) {
        hc_sound_device_play(player->sound,
                             hc_mixer_output_of(hc_scene_mixer(player->scene))->samples);
    }
    return true;
}

static void follow_world(hc_player *player) {
    const hc_world_type *world = hc_scene_recipe(player->scene)->world;
    if (world != player->world && (!player->tour || hc_tour_has_visitor(player->tour))) {
        hc_overlay_hint(&player->overlay);
    }
    player->world = world;
    player->controls.first_person = world->locks_mouse;
}

static bool overlay_is_fading(const hc_overlay *overlay) {
    return overlay->button_ticks || overlay->notice_ticks;
}

static bool tick(hc_player *player, hc_error *error) {
    hc_event repeat;
    player->stale |= overlay_is_fading(&player->overlay);
    player->escape_ticks = hc_maxi(player->escape_ticks - 1, 0);
    if (hc_overlay_tick(&player->overlay, &repeat)) {
        handle(player, &repeat);
    }
    const hc_input input = hc_controls_take(&player->controls);
    if (player->paused && !player->owed_ticks) {
        hc_probe_fly(player, &input);
        return true;
    }
    player->owed_ticks = hc_maxi(player->owed_ticks - 1, 0);
    player->stale = true;
    if (player->tour) {
        tick_tour(player, &input);
    } else if (!tick_scene(player, &input, error)) {
        return false;
    }
    const char *notice = hc_mixer_output_of(hc_scene_mixer(player->scene))->notice;
    if (notice) {
        hc_player_report(player, notice);
    }
    follow_world(player);
    return true;
}

/* Frames ----------------------------------------------------------------------------------- */

static void update_title(hc_player *player) {
    char title[sizeof player->title];
    const int length = snprintf(title, sizeof title, "Halcyon - %.32s",
                                hc_scene_recipe(player->scene)->world->name);
    if (player->paused) {
        snprintf(title + length, sizeof title - (size_t)length, " - paused at frame %" PRIu64,
                 hc_scene_frame(player->scene));
    }
    if (player->display->set_title && strcmp(title, player->title) != 0) {
        memcpy(player->title, title, sizeof title);
        player->display->set_title(player->display, title);
    }
}

/* The largest picture of the display's shape that is allowed. */
static hc_extent full_size(const hc_player *player) {
    hc_extent size = {player->display->width, player->display->height};
    if (player->widest && size.width > player->widest) {
        size = (hc_extent){player->widest, hc_maxi(size.height * player->widest / size.width, 1)};
    }
    if (player->tallest && size.height > player->tallest) {
        size = (hc_extent){hc_maxi(size.width * player->tallest / size.height, 1), player->tallest};
    }
    return size;
}

/* A cross-fade draws two worlds and is soon over, so it is no guide. */
static void govern(hc_player *player, double cost_s, hc_extent full) {
    if (!player->governed || (player->tour && hc_tour_fading(player->tour))) {
        return;
    }
    /* Stretching by a fraction would smear large pixels, dither and scanlines. */
    const hc_scene_settings *settings = hc_recipe_scene_settings(hc_scene_recipe(player->scene));
    hc_governor *governor = &player->governor;
    governor->whole_steps = settings->look.pixel > 1 || settings->look.scanlines ||
                            strcmp(settings->palette, "off") != 0;
    if (hc_governor_note(governor, cost_s, full.height / settings->look.pixel)) {
        fprintf(stderr, "halcyon: drawing at %dx%d for %d frames a second\n",
                hc_governor_side(governor, full.width), hc_governor_side(governor, full.height),
                player->fps);
    }
}

static bool draw(hc_player *player, hc_error *error) {
    hc_display *display = player->display;
    const double started_s = hc_clock_now_s();
    hc_scene_inspector(player->scene)->stopwatch.now_s = hc_clock_now_s;
    const hc_extent full = full_size(player);
    const int width = hc_governor_side(&player->governor, full.width);
    const int height = hc_governor_side(&player->governor, full.height);
    const hc_image *picture = player->tour ? hc_tour_draw(player->tour, width, height, error)
                                           : hc_scene_draw(player->scene, width, height, error);
    if (picture) {
        picture = hc_overlay_draw(&player->overlay, player->scene, picture, display->width,
                                  display->height, error);
    }
    if (!picture || !display->present(display, picture, error)) {
        return false;
    }
    player->stale = false;
    govern(player, hc_clock_now_s() - started_s, full);
    return true;
}

static bool take_turn(hc_player *player, hc_error *error) {
    hc_event event;
    while (!player->quitting && player->display->poll(player->display, &event)) {
        handle(player, &event);
    }
    take_signals(player);
    tend_sound(player, hc_clock_now_s());
    const hc_pace pace = hc_pacer_take(&player->pacer, hc_clock_now_s());
    for (int i = 0; i < pace.ticks; i++) {
        if (!tick(player, error)) {
            return false;
        }
    }
    if (pace.draw && player->stale && !player->display->hidden && !draw(player, error)) {
        return false;
    }
    update_title(player);
    const bool resting = player->paused && !player->stale && !overlay_is_fading(&player->overlay);
    hc_clock_sleep(resting ? RESTING_SLEEP_S : player->pacer.next_tick_s - hc_clock_now_s());
    return true;
}

bool hc_player_run(hc_player *player, hc_error *error) {
    hc_signals_catch();
    player->display = hc_display_open(&player->display_desc, error);
    if (!player->display) {
        return false;
    }
    player->world = hc_scene_recipe(player->scene)->world;
    follow_world(player);
    player->governor = hc_governor_start(player->fps);
    player->pacer = hc_pacer_start(player->fps, hc_clock_now_s());
    player->stale = true;
    while (!player->quitting) {
        if (!take_turn(player, error)) {
            return false;
        }
    }
    return true;
}
