/* The settings that every world has. Each is also a command-line option, --NAME. */
#ifndef HC_RUNTIME_CONFIG_SCENE_SETTINGS_H
#define HC_RUNTIME_CONFIG_SCENE_SETTINGS_H

#include <stdbool.h>

#include "halcyon/app.h"
#include "runtime/inspect/inspector.h"
#include "runtime/post/post.h"

typedef struct hc_scene_settings {
    int32_t track;
    char music[HC_TEXT_BYTES];
    int32_t song;
    bool playing;
    float volume, effects_volume, reactivity;
    char quotes[HC_TEXT_BYTES];
    int32_t quote;
    char font[HC_TEXT_BYTES];
    int32_t named_look; /* an index into hc_named_looks */
    hc_look look;
    char palette[HC_TEXT_BYTES];
    bool dither;
    int32_t dither_style; /* 0 for `auto`, or an hc_dither */
    hc_inspection inspection;
} hc_scene_settings;

/* All of them, as Halcyon itself has. */
extern const hc_setting_table hc_scene_setting_table;

/* Those that a program offers. The rest keep their defaults. */
const hc_setting_table *hc_scene_settings_of(const hc_app *app);

/* The user's own settings over those of the named look, for a picture of this size. */
static inline hc_look hc_scene_look(const hc_scene_settings *settings, int width, int height) {
    return hc_look_over(settings->look, &hc_named_looks[settings->named_look], width, height);
}

/* Likewise. */
const char *hc_scene_palette_name(const hc_scene_settings *settings);

#endif
