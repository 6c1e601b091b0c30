/* What a user may change about the dream. The runtime owns the values; settings.c describes each.
 */
#ifndef HC_WORLDS_DREAM_SETTINGS_H
#define HC_WORLDS_DREAM_SETTINGS_H

#include <stdbool.h>

#include "halcyon/world.h"

typedef enum hc_dream_switch {
    HC_DREAM_AUTO,
    HC_DREAM_ON,
    HC_DREAM_OFF
} hc_dream_switch;

/* The settings that shape the height field. The chunk caches compare this struct as bytes, so it
 * must have no padding. */
typedef struct hc_dream_relief {
    int32_t jaggedness;
    float peaks, exaggeration, valleys, water_level;
    int32_t terraces;
    int32_t drift; /* an hc_dream_switch */
} hc_dream_relief;

typedef struct hc_dream_colors {
    uint32_t ocean, bank, middle, peak, tree, blossom;
    float middle_height;
} hc_dream_colors;

typedef enum hc_dream_camera_kind {
    HC_DREAM_BEHIND,
    HC_DREAM_LEFT,
    HC_DREAM_FRONT,
    HC_DREAM_RIGHT
} hc_dream_camera_kind;

typedef struct hc_dream_settings {
    hc_dream_relief relief;

    hc_dream_colors colors;
    float texturing;

    char bird[HC_TEXT_BYTES];
    float velocity;
    int32_t camera;
    bool autopilot, skim;

    int32_t hours, sky;
    float sun_angle;
    bool sun_moves;
    float day_length, distance;

    bool water, clouds, trees, flocks, words;
    float clarity;
    char word_list[HC_TEXT_BYTES];
} hc_dream_settings;

enum {
    HC_DREAM_SETTING_COUNT = 33
};

extern const hc_setting hc_dream_setting_rows[HC_DREAM_SETTING_COUNT];

/* What `drift` and `hours` come to, with auto decided. They are too slow for every tick. */
bool hc_dream_lands_drift(const hc_dream_settings *settings);
bool hc_dream_hours_pass(const hc_dream_settings *settings);

#endif
