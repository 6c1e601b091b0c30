/* Everything that decides a scene's frames but the player's input: a world, a seed and two sets of
 * settings. A scene file is a config written down. */
#ifndef HC_RUNTIME_CONFIG_CONFIG_H
#define HC_RUNTIME_CONFIG_CONFIG_H

#include "base/assets.h"
#include "base/error.h"
#include "base/path.h"
#include "formats/text/ini.h"
#include "runtime/config/frames.h"
#include "runtime/config/scene_settings.h"
#include "runtime/config/settings.h"
#include "runtime/world.h"

#define HC_DEFAULT_SEED 1
#define HC_DEFAULT_WIDTH 1280
#define HC_DEFAULT_HEIGHT 720

#define HC_PRESET_NAME_BYTES 48
#define HC_CONFIG_MAX_WARNINGS 8

/* One of a world's presets. A built-in world's are assets, in order of name. */
typedef struct hc_preset {
    char name[HC_PRESET_NAME_BYTES];
    hc_asset file;
} hc_preset;

size_t hc_preset_count(const hc_world *world);

/* False past the last one. */
bool hc_preset_at(const hc_world *world, size_t index, hc_preset *preset);

enum {
    HC_WORLD_SETTINGS, /* of the world's own table */
    HC_SCENE_SETTINGS, /* an hc_scene_settings, which every world has */
    HC_SETTINGS_PARTS
};

/* It owns memory: copy it with hc_config_copy and release it with hc_config_free, which also
 * accepts one that is zeroed or failed to load. */
typedef struct hc_config {
    const hc_app *app; /* those that it may change to */
    const hc_world *world;
    uint64_t seed;
    hc_settings parts[HC_SETTINGS_PARTS];
    char preset[HC_PRESET_NAME_BYTES]; /* the last one applied, or empty */
    int width, height;                 /* 0 if not named */
    hc_frames frames;                  /* none if not named */
    char replay[HC_TEXT_BYTES];        /* a file whose input and changes are played, or empty */
    uint64_t replay_ticks;             /* its length */
    hc_error warnings[HC_CONFIG_MAX_WARNINGS]; /* the first values that could be read in two ways */
    size_t warning_count;
} hc_config;

/* The world with all its defaults. */
bool hc_config_create(hc_config *config, const hc_app *app, const hc_world *world, hc_error *error);

bool hc_config_copy(hc_config *copy, const hc_config *config, hc_error *error);
void hc_config_free(hc_config *config);

/* For `made || hc_config_discard(config)`: frees it, and returns false. */
static inline bool hc_config_discard(hc_config *config) {
    hc_config_free(config);
    return false;
}

/* An iterator over the world's settings and then the scene's. Start it zeroed. */
typedef struct hc_config_row {
    const hc_setting *row;
    void *values; /* the struct that holds the row's value */
    size_t part, next;
} hc_config_row;

/* False past the last. */
bool hc_config_next_row(const hc_config *config, hc_config_row *at);

/* Keeps a copy, if there is room. */
void hc_config_warn(hc_config *config, const hc_error *warning);

/* Sets any key of a scene file but `version` and `replay`. `world` starts that world from its
 * defaults; `preset` does the same but for the user's own files, then applies the preset (none, if
 * the value is empty). Both keep the scene's settings. A relative path is taken from the folder of
 * the file `origin`, which may be NULL. */
bool hc_config_set(hc_config *config, const char *key, const char *value, const char *origin,
                   hc_error *error);

/* The same for a key that a user chose to name: it also turns off what the setting `displaces`. A
 * replay's changes must not do that, as they list every effect themselves. */
bool hc_config_ask(hc_config *config, const char *key, const char *value, const char *origin,
                   hc_error *error);

/* As hc_config_ask, from "KEY=VALUE" or a toggle's "KEY", with paths from the current folder. */
bool hc_config_assign(hc_config *config, const char *assignment, hc_error *error);

/* Sets an INI's preset, then its other keys in order, but for `version`, `world` and `replay`,
 * which choose where to start. `path` names the file in errors and anchors its relative paths. */
bool hc_config_apply_ini(hc_config *config, const hc_ini *ini, const char *path, hc_error *error);

/* Gives each setting of the world's replay_baseline its value there, unless it has left its default
 * or `named`, which may be NULL, has that key. */
bool hc_config_apply_replay_baseline(hc_config *config, const hc_ini *named, hc_error *error);

/* Where a path written in the file `origin` leads. Windows' backslashes serve on any system,
 * and ~ is the home folder. */
bool hc_config_path(char path[HC_PATH_BYTES], const char *origin, const char *written,
                    hc_error *error);

/* Puts the entry's file and line before the error, and returns false. */
static inline bool hc_ini_blame(const hc_ini_entry *entry, const char *path, hc_error *error) {
    return hc_blame(error, "%s:%d: ", path, entry->line);
}

/* The row that names its world's save; NULL if the world has none. */
const hc_setting *hc_config_save_row(const hc_config *config);

/* The frames that it names; otherwise its replay's last, or else frame 0. */
static inline hc_frames hc_config_frames(const hc_config *config) {
    return config->frames.range_count ? config->frames : hc_frames_single(config->replay_ticks);
}

/* Gives it the default size, unless it has one. */
static inline void hc_config_settle_size(hc_config *config) {
    if (!config->width) {
        config->width = HC_DEFAULT_WIDTH;
        config->height = HC_DEFAULT_HEIGHT;
    }
}

static inline const hc_scene_settings *hc_config_scene_settings(const hc_config *config) {
    return config->parts[HC_SCENE_SETTINGS].values;
}

#endif
