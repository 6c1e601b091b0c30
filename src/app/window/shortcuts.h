/* The keys that work in every world. A table binds them to actions, and the help is made from the
 * same table. Halcyon has one, and a game a shorter one that leaves it the keys that print. The
 * actions are carried out in actions.c. */
#ifndef HC_APP_WINDOW_SHORTCUTS_H
#define HC_APP_WINDOW_SHORTCUTS_H

#include "platform/event.h"
#include "runtime/world.h"
#include "ui/help.h"

typedef enum hc_action {
    HC_ACTION_NONE,           /* the event is not a shortcut */
    HC_ACTION_IGNORED_REPEAT, /* it is, but one that acts only once when it is held */
    HC_ACTION_HELP,
    HC_ACTION_PANEL,
    HC_ACTION_WORLD,
    HC_ACTION_PRESET,
    HC_ACTION_LOOK,
    HC_ACTION_TRACK,
    HC_ACTION_PAUSE_MUSIC,
    HC_ACTION_VOLUME,
    HC_ACTION_QUOTE,
    HC_ACTION_FULLSCREEN,
    HC_ACTION_PAUSE,
    HC_ACTION_STEP,
    HC_ACTION_STATS,
    HC_ACTION_VIEW,
    HC_ACTION_OUTSIDE,
    HC_ACTION_SCRUB,
    HC_ACTION_SCREENSHOT,
    HC_ACTION_VIDEO,
    HC_ACTION_SAVE_SCENE,
    HC_ACTION_LAST_LAND,
    HC_ACTION_ESCAPE,
    HC_ACTION_QUIT
} hc_action;

/* Whether the app is someone's game, and not Halcyon itself. */
static inline bool hc_app_is_game(const hc_app *app) {
    return !(app->flags & HC_APP_BUILT_IN);
}

/* A restricted window (window.h) has only some of the shortcuts. */
hc_action hc_shortcuts_find(const hc_app *app, const hc_event *event, bool restricted);

/* Adds their lines of the help: those that look inside the renderer go in a list of their own. */
void hc_shortcuts_list(const hc_app *app, hc_key_list *general, hc_key_list *inspecting,
                       bool for_gamepad, bool restricted);

/* For an action that the app has a key for: that key's name, or NULL if a gamepad has none; and an
 * event that presses it. */
const char *hc_shortcuts_name(const hc_app *app, hc_action action, bool for_gamepad);
hc_event hc_shortcuts_press(const hc_app *app, hc_action action);

#endif
