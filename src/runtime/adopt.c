#include "runtime/adopt.h"

#include "audio/controls.h"
#include "base/memory.h"
#include "base/suggest.h"
#include "base/text.h"
#include "runtime/config/config.h"

#define REFUSE(...) hc_fail(error, HC_ERROR_ARGUMENT, __VA_ARGS__)

enum {
    LONGEST_NAME = 31,
    LONGEST_APP_NAME = 63
};

typedef struct adopted_world {
    hc_world world;
    hc_setting rows[HC_MAX_SETTINGS];
} adopted_world;

/* One allocation, which starts with the hc_app. */
typedef struct adopted_app {
    hc_app app;
    const hc_world *list[HC_MAX_WORLDS];
    adopted_world worlds[];
} adopted_app;

/* A scene file's own keys, and the scene's settings. Adding to these would refuse a released
 * program, so a world's setting hides any later one of the same name instead. */
static const char *const RESERVED[] = {
    "version", "world",  "preset",    "replay",      "seed",           "size",  "frame",
    "frames",  "file",   "volume",    "pixel",       "effects-volume", "view",  "palette",
    "dither",  "stereo", "scanlines", "supersample", "stop-after",     "stats", NULL};
static const char *const RESERVED_FOR_MUSIC[] = {"music", "playing", "reactivity", NULL};

/* A world's name stands where a command's does. */
static const char *const COMMANDS[] = {"window", "render",  "export", "settings", "diff", "check",
                                       "bench",  "explain", "kiosk",  "help",     NULL};

static bool check_name(const char *name, hc_error *error) {
    if (!name || !*name) {
        return REFUSE("it has no name");
    }
    const size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-");
    return (!name[length] && length <= LONGEST_NAME && *name != '-') ||
           REFUSE("a name is up to %d lower-case letters, digits and hyphens", LONGEST_NAME);
}

/* Settings -------------------------------------------------------------------------------- */

static size_t field_size(const hc_setting *row) {
    if (row->type == HC_SETTING_TEXT || row->type == HC_SETTING_PATH) {
        return HC_TEXT_BYTES;
    }
    return row->type == HC_SETTING_TOGGLE ? sizeof(bool) : sizeof(int32_t);
}

static bool check_field(const hc_setting_table *table, const hc_setting *row, hc_error *error) {
    const size_t size = field_size(row);
    if (row->offset > table->struct_size || size > table->struct_size - row->offset) {
        return REFUSE("its field of %lu bytes lies outside the struct; check its type and offset, "
                      "and the table's struct_size",
                      (unsigned long)size);
    }
    if (size == sizeof(int32_t) && row->offset % sizeof(int32_t) != 0) {
        return REFUSE("its offset is not that of a float or a 32-bit integer");
    }
    for (const hc_setting *other = table->rows; other < row; other++) {
        if (strcmp(other->name, row->name) == 0) {
            return REFUSE("two settings have this name");
        }
        if (other->offset < row->offset + size && row->offset < other->offset + field_size(other)) {
            return REFUSE("its field overlaps that of '%s'; check their offsets and types",
                          other->name);
        }
    }
    return true;
}

static bool check_range(const hc_setting *row, hc_error *error) {
    if (row->type == HC_SETTING_CHOICE) {
        return hc_setting_choice_count(row) > 0 || REFUSE("a choice needs `choices`");
    }
    if (row->type != HC_SETTING_NUMBER && row->type != HC_SETTING_WHOLE) {
        return true;
    }
    const double most = row->type == HC_SETTING_WHOLE ? INT32_MAX : (double)FLT_MAX;
    if (!(-most <= row->min && row->min < row->max && row->max <= most)) {
        return REFUSE("a number needs a `min` below its `max`, both within its type's range");
    }
    return !(row->flags & HC_SETTING_LOGARITHMIC) || row->min > 0 ||
           REFUSE("a logarithmic slider needs a `min` above 0");
}

static bool check_row(const hc_app *app, const hc_setting_table *table, const hc_setting *row,
                      hc_error *error) {
    if (!check_name(row->name, error)) {
        return false;
    }
    if (hc_is_choice(row->name, RESERVED) ||
        (app->flags & HC_APP_MUSIC && hc_is_choice(row->name, RESERVED_FOR_MUSIC))) {
        return REFUSE("the engine has a setting of this name; choose another, such as 'my-%s'",
                      row->name);
    }
    if ((unsigned)row->type > HC_SETTING_PATH) {
        return REFUSE("its type is not an hc_setting_type");
    }
    if (row->flags & HC_SETTING_SAVE && row->type != HC_SETTING_PATH) {
        return REFUSE("HC_SETTING_SAVE is for an HC_SETTING_PATH");
    }
    return check_field(table, row, error) && check_range(row, error);
}

static bool adopt_settings(const hc_app *app, adopted_world *to, size_t row_size, hc_error *error) {
    hc_setting_table *table = &to->world.settings;
    const char *theirs = (const char *)table->rows;
    if (table->count > HC_MAX_SETTINGS || (table->count && !theirs)) {
        return REFUSE("its settings need their `rows`, and a `count` of at most %d",
                      HC_MAX_SETTINGS);
    }
    table->rows = to->rows;
    int saves = 0;
    for (size_t i = 0; i < table->count; i++) {
        hc_setting *row = &to->rows[i];
        if (!hc_desc_copy(row, sizeof *row, theirs + i * row_size, row_size, error) ||
            !check_row(app, table, row, error)) {
            return hc_blame(error, "setting '%.40s': ", row->name ? row->name : "");
        }
        row->initial = row->initial ? row->initial : "";
        row->help = row->help ? row->help : "";
        /* A save is loaded only into a new world. */
        row->flags |= row->flags & HC_SETTING_SAVE ? HC_SETTING_RESTARTS : 0;
        saves += (row->flags & HC_SETTING_SAVE) != 0;
    }
    for (const hc_setting *row = to->rows; row < to->rows + table->count; row++) {
        if (row->displaces && !hc_setting_find(table, row->displaces)) {
            return REFUSE("setting '%s' displaces one that there is not", row->name);
        }
    }
    return (saves == (to->world.save != NULL) && saves == (to->world.load != NULL)) ||
           REFUSE("saving needs all of `save`, `load` and one setting with HC_SETTING_SAVE");
}

/* Worlds ---------------------------------------------------------------------------------- */

static bool check_controls(const hc_world *world, hc_error *error) {
    for (size_t i = 0; i < world->control_count; i++) {
        if (!world->controls || !world->controls[i].keys || !world->controls[i].gamepad ||
            !world->controls[i].action) {
            return REFUSE("each control needs three strings; use \"\" for none");
        }
    }
    return true;
}

static bool adopt_world(adopted_app *all, size_t index, size_t row_size, hc_error *error) {
    hc_world *world = &all->worlds[index].world;
    if (!check_name(world->name, error)) {
        return false;
    }
    if (hc_is_choice(world->name, COMMANDS) || hc_world_find(&all->app, world->name, NULL)) {
        return REFUSE("a command or another world has this name");
    }
    if (!world->draw || world->extras) {
        return REFUSE("it needs a `draw`, and no `extras`");
    }
    if (!world->state_size && (world->create || world->tick)) {
        return REFUSE("it needs a `state_size`: the size of the struct that `state` points to");
    }
    world->summary = world->summary ? world->summary : "";
    int track = 0;
    return hc_choice_parse(world->track, "track", hc_track_names, &track, error) &&
           check_controls(world, error) &&
           adopt_settings(&all->app, &all->worlds[index], row_size, error);
}

/* Only using them shows whether the defaults and the presets can be read. */
static bool try_values(const hc_app *app, const hc_world *world, hc_error *error) {
    hc_config config;
    bool good = hc_config_create(&config, app, world, error);
    for (size_t i = 0; good && i < world->preset_count; i++) {
        const hc_world_preset *preset = world->presets ? &world->presets[i] : NULL;
        good = ((preset && preset->text) || REFUSE("it has no text")) &&
               check_name(preset->name, error) &&
               hc_config_set(&config, "preset", preset->name, NULL, error);
        for (size_t j = 0; good && j < i; j++) {
            good = strcmp(world->presets[j].name, preset->name) != 0 || REFUSE("its name is taken");
        }
        good = good || hc_blame(error, "presets[%lu]: ", (unsigned long)i);
    }
    hc_config_free(&config);
    return good;
}

/* The name goes into the names of screenshots. */
static bool settle_name(hc_app *app, hc_error *error) {
    app->name = app->name && *app->name ? app->name : app->worlds[0]->name;
    return (strlen(app->name) <= LONGEST_APP_NAME && !strpbrk(app->name, "/\\\r\n\t")) ||
           REFUSE("a program's name is one line of up to %d bytes, with no slash",
                  LONGEST_APP_NAME);
}

hc_app *hc_app_adopt(const hc_app *app, size_t app_size, size_t world_size, size_t setting_size,
                     hc_error *error) {
    hc_app given;
    if (!hc_desc_copy(&given, sizeof given, app, app_size, error)) {
        return NULL;
    }
    if (!given.worlds || given.world_count < 1 || given.world_count > HC_MAX_WORLDS ||
        given.flags & ~(uint32_t)(HC_APP_MUSIC | HC_APP_FUNCTION_KEYS)) {
        hc_error_set(
            error, HC_ERROR_ARGUMENT,
            "an hc_app needs `worlds`, a `world_count` from 1 to %d, and only HC_APP_ flags",
            HC_MAX_WORLDS);
        return NULL;
    }
    adopted_app *all =
        hc_allocate(1, sizeof *all + given.world_count * sizeof(adopted_world), error);
    if (!all) {
        return NULL;
    }
    all->app = given;
    all->app.worlds = all->list;
    all->app.world_count = 0;
    bool good = true;
    for (size_t i = 0; good && i < given.world_count; i++) {
        hc_world *world = &all->worlds[i].world;
        good = hc_desc_copy(world, sizeof *world, given.worlds[i], world_size, error) &&
               adopt_world(all, i, setting_size, error);
        all->list[all->app.world_count++] = world;
        good = (good && (i > 0 || settle_name(&all->app, error)) &&
                try_values(&all->app, world, error)) ||
               hc_blame(error, "world '%.40s': ", world->name ? world->name : "");
    }
    if (!good) {
        free(all);
        return NULL;
    }
    return &all->app;
}
