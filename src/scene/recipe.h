/* Everything that decides a scene's frames but the player's input: a world, a seed and two sets of
 * settings. A scene file is a recipe written down. */
#ifndef HC_SCENE_RECIPE_H
#define HC_SCENE_RECIPE_H

#include "base/string_buffer.h"
#include "scene/settings.h"
#include "sim/frames.h"
#include "sim/presets.h"
#include "sim/settings.h"
#include "sim/world.h"

#define HC_DEFAULT_SEED 1
#define HC_DEFAULT_WIDTH 1280
#define HC_DEFAULT_HEIGHT 720

enum {
    HC_WORLD_SETTINGS, /* of the world's own table */
    HC_SCENE_SETTINGS, /* an hc_scene_settings, which every world has */
    HC_SETTINGS_PARTS
};

/* It owns memory: copy it with hc_recipe_copy and release it with hc_recipe_free, which also
 * accepts one that is zeroed or failed to load. */
typedef struct hc_recipe {
    const hc_world_type *world;
    uint64_t seed;
    hc_settings parts[HC_SETTINGS_PARTS];
    char preset[HC_PRESET_NAME_BYTES]; /* the last one applied, or empty */
    int width, height;                 /* 0 if not named */
    hc_frames frames;                  /* none if not named */
    char replay[HC_TEXT_BYTES];        /* a file whose input and changes are played, or empty */
    uint64_t replay_ticks;             /* its length */
} hc_recipe;

/* The world with all its defaults. */
bool hc_recipe_create(hc_recipe *recipe, const hc_world_type *world, hc_error *error);

/* `name` is a world, or a scene, replay or model file; NULL is the default world. */
bool hc_recipe_load(hc_recipe *recipe, const char *name, hc_error *error);

/* By its extension. */
bool hc_is_model_file(const char *path);

bool hc_recipe_copy(hc_recipe *copy, const hc_recipe *recipe, hc_error *error);
void hc_recipe_free(hc_recipe *recipe);

/* Sets any key of a scene file but `version` and `replay`. `world` starts that world from its
 * defaults; `preset` does the same but for the user's own files, then applies the preset (none, if
 * the value is empty). Both keep the scene's settings. A relative path is taken from the folder of
 * the file `origin`, which may be NULL. */
bool hc_recipe_set(hc_recipe *recipe, const char *key, const char *value, const char *origin,
                   hc_error *error);

/* The same for a key that a user chose to name: it also turns off what the setting `displaces`. A
 * replay's changes must not do that, as they list every effect themselves. */
bool hc_recipe_ask(hc_recipe *recipe, const char *key, const char *value, const char *origin,
                   hc_error *error);

/* As hc_recipe_ask, from "KEY=VALUE" or a toggle's "KEY", with paths from the current folder. */
bool hc_recipe_assign(hc_recipe *recipe, const char *assignment, hc_error *error);

/* The row that names its world's save; NULL if the world has none. */
const hc_setting *hc_recipe_save_row(const hc_recipe *recipe);

/* The frames that it names; otherwise its replay's last, or else frame 0. */
static inline hc_frames hc_recipe_frames(const hc_recipe *recipe) {
    return recipe->frames.range_count ? recipe->frames : hc_frames_single(recipe->replay_ticks);
}

/* Gives it the default size, unless it has one. */
static inline void hc_recipe_settle_size(hc_recipe *recipe) {
    if (!recipe->width) {
        recipe->width = HC_DEFAULT_WIDTH;
        recipe->height = HC_DEFAULT_HEIGHT;
    }
}

static inline const hc_scene_settings *hc_recipe_scene_settings(const hc_recipe *recipe) {
    return recipe->parts[HC_SCENE_SETTINGS].values;
}

#endif
