#include "app/window/shortcuts.h"

#include <assert.h>

#include "base/memory.h"

enum {
    PUBLIC = 1,  /* it works in a restricted window too */
    REPEATS = 2, /* while its key is held */
    INSPECTS = 4 /* the renderer */
};

typedef struct shortcut {
    hc_action action;
    int keys[10];
    unsigned modifiers; /* Shift aside */
    unsigned flags;
    const char *name, *pad_name, *help; /* NULL names are left out of the help */
} shortcut;

static const shortcut built_in_keys[] = {
    /* clang-format off */
    /* action, keys, modifiers, flags, name on a keyboard, name on a gamepad, help */
    {HC_ACTION_HELP, {'h', HC_KEY_F1, HC_KEY_PAD_BACK}, 0, PUBLIC, "H", "Back", "This help"},
    {HC_ACTION_PANEL, {HC_KEY_TAB, HC_KEY_PAD_START}, 0, PUBLIC, "Tab", "Start", "Settings"},
    {HC_ACTION_WORLD, {'n', '1', '2', '3', '4', '5', '6', '7', '8', '9'}, 0, PUBLIC, "N", NULL,
     "Next world; 1, 2, 3… pick one"},
    {HC_ACTION_PRESET, {'r'}, 0, PUBLIC, "R", NULL, "Next preset (Shift goes back)"},
    {HC_ACTION_LOOK, {'l'}, 0, PUBLIC, "L", NULL, "Next retro look"},
    {HC_ACTION_TRACK, {'t'}, 0, PUBLIC, "T", NULL, "Next song or track"},
    {HC_ACTION_PAUSE_MUSIC, {'p'}, 0, PUBLIC, "P", NULL, "Pause the music"},
    {HC_ACTION_VOLUME, {'-', '=', HC_KEY_KEYPAD_MINUS, HC_KEY_KEYPAD_PLUS}, 0, PUBLIC | REPEATS, "−  +", NULL, "Volume"},
    {HC_ACTION_QUOTE, {HC_KEY_PAGE_UP, HC_KEY_PAGE_DOWN}, 0, PUBLIC, "PgUp PgDn", NULL,
     "Previous and next quote"},
    {HC_ACTION_FULLSCREEN, {'f', HC_KEY_F11}, 0, 0, "F", NULL, "Fullscreen"},
    {HC_ACTION_PAUSE, {HC_KEY_F2, HC_KEY_PAUSE}, 0, 0, "F2", NULL, "Pause everything"},
    {HC_ACTION_STEP, {'.'}, 0, INSPECTS | REPEATS, ".", NULL, "Step one tick"},
    {HC_ACTION_STATS, {HC_KEY_F3}, 0, INSPECTS, "F3", NULL, "Counts, times and spectrum"},
    {HC_ACTION_VIEW, {HC_KEY_F4}, 0, INSPECTS, "F4", NULL, "Next view: wireframe, depth…"},
    {HC_ACTION_OUTSIDE, {HC_KEY_F5}, 0, INSPECTS, "F5", NULL, "Fly outside the camera"},
    {HC_ACTION_SCRUB, {'[', ']'}, 0, INSPECTS | REPEATS, "[  ]", NULL, "Draw triangle by triangle"},
    /* This row is only for the help: hc_actions_explain_click takes the click. */
    {HC_ACTION_NONE, {0}, 0, INSPECTS, "Ctrl+click", NULL, "Explain a pixel"},
    {HC_ACTION_SCREENSHOT, {HC_KEY_F12}, 0, 0, "F12", NULL, "Save a screenshot"},
    {HC_ACTION_VIDEO, {HC_KEY_F9}, 0, 0, "F9", NULL, "Record a video, or stop"},
    {HC_ACTION_SAVE_SCENE, {'s'}, HC_WITH_CONTROL, 0, "Ctrl+S", NULL, "Save the scene"},
    {HC_ACTION_LAST_LAND, {'o'}, HC_WITH_CONTROL, 0, "Ctrl+O", NULL, "Back to your land in dig"},
    {HC_ACTION_ESCAPE, {HC_KEY_ESCAPE}, 0, PUBLIC, "Esc", "B", "Back out; free the mouse"},
    {HC_ACTION_QUIT, {'q', 'c'}, HC_WITH_CONTROL, 0, "Ctrl+Q", NULL, "Quit"},
    /* The one way out of a restricted window, which the help does not give away. */
    {HC_ACTION_QUIT, {'q'}, HC_WITH_CONTROL | HC_WITH_ALT, PUBLIC, NULL, NULL, NULL},
    /* clang-format on */
};

/* A game's keys. `with` is what our function keys need, and `prefix` says so. */
/* clang-format off */
#define GAME_KEYS(with, prefix)                                                                    \
    {HC_ACTION_HELP, {HC_KEY_F1}, with, PUBLIC, prefix "F1", NULL, "This help"},                   \
    {HC_ACTION_PANEL, {HC_KEY_F10}, with, PUBLIC, prefix "F10", "Back", "Settings"},               \
    {HC_ACTION_PANEL, {HC_KEY_PAD_BACK}, 0, PUBLIC, NULL, NULL, NULL},                             \
    {HC_ACTION_FULLSCREEN, {HC_KEY_F11}, with, 0, prefix "F11", NULL, "Fullscreen"},               \
    {HC_ACTION_PAUSE, {HC_KEY_F2}, with, 0, prefix "F2", NULL, "Pause everything"},                \
    {HC_ACTION_STATS, {HC_KEY_F3}, with, INSPECTS, prefix "F3", NULL, "Counts and times"},         \
    {HC_ACTION_VIEW, {HC_KEY_F4}, with, INSPECTS, prefix "F4", NULL,                               \
     "Next view: wireframe, depth…"},                                                              \
    {HC_ACTION_OUTSIDE, {HC_KEY_F5}, with, INSPECTS, prefix "F5", NULL, "Fly outside the camera"}, \
    {HC_ACTION_SCREENSHOT, {HC_KEY_F12}, with, 0, prefix "F12", NULL, "Save a screenshot"},        \
    {HC_ACTION_SAVE_SCENE, {'s'}, HC_WITH_CONTROL, 0, "Ctrl+S", NULL, "Save the scene"},           \
    {HC_ACTION_ESCAPE, {HC_KEY_ESCAPE}, 0, PUBLIC, "Esc", "B", "Close this"},                      \
    {HC_ACTION_QUIT, {'q'}, HC_WITH_CONTROL, 0, "Ctrl+Q", NULL, "Quit"},                           \
    {HC_ACTION_QUIT, {'q'}, HC_WITH_CONTROL | HC_WITH_ALT, PUBLIC, NULL, NULL, NULL}
/* clang-format on */

static const shortcut game_keys[] = {GAME_KEYS(0, "")};
static const shortcut game_keys_with_control[] = {GAME_KEYS(HC_WITH_CONTROL, "Ctrl+")};

typedef struct table {
    const shortcut *first, *end;
} table;

static table table_of(const hc_app *app) {
    if (!hc_app_is_game(app)) {
        return (table){built_in_keys, built_in_keys + HC_COUNT(built_in_keys)};
    }
    const shortcut *rows = app->flags & HC_APP_FUNCTION_KEYS ? game_keys_with_control : game_keys;
    return (table){rows, rows + HC_COUNT(game_keys)};
}

static bool matches(const shortcut *row, const hc_event *event) {
    for (size_t i = 0; i < HC_COUNT(row->keys) && row->keys[i]; i++) {
        if (row->keys[i] == event->key) {
            return row->modifiers == (event->modifiers & ~(unsigned)HC_WITH_SHIFT);
        }
    }
    return false;
}

hc_action hc_shortcuts_find(const hc_app *app, const hc_event *event, bool restricted) {
    const table keys = table_of(app);
    for (const shortcut *row = keys.first; row < keys.end; row++) {
        if (event->kind == HC_EVENT_KEY_DOWN && matches(row, event) &&
            (!restricted || row->flags & PUBLIC)) {
            return event->repeat && !(row->flags & REPEATS) ? HC_ACTION_IGNORED_REPEAT
                                                            : row->action;
        }
    }
    return HC_ACTION_NONE;
}

void hc_shortcuts_list(const hc_app *app, hc_key_list *general, hc_key_list *inspecting,
                       bool for_gamepad, bool restricted) {
    const table keys = table_of(app);
    for (const shortcut *row = keys.first; row < keys.end; row++) {
        if (!restricted || row->flags & PUBLIC) {
            hc_key_list_add(row->flags & INSPECTS ? inspecting : general,
                            for_gamepad ? row->pad_name : row->name, row->help);
        }
    }
}

static const shortcut *first_for(const hc_app *app, hc_action action) {
    const table keys = table_of(app);
    const shortcut *row = keys.first;
    while (row + 1 < keys.end && row->action != action) {
        row++;
    }
    assert(row->action == action);
    return row;
}

const char *hc_shortcuts_name(const hc_app *app, hc_action action, bool for_gamepad) {
    const shortcut *row = first_for(app, action);
    return for_gamepad ? row->pad_name : row->name;
}

hc_event hc_shortcuts_press(const hc_app *app, hc_action action) {
    const shortcut *row = first_for(app, action);
    return (hc_event){.kind = HC_EVENT_KEY_DOWN, .key = row->keys[0], .modifiers = row->modifiers};
}
