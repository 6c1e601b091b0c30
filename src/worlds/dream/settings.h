/* What a user may change about the dream. The runtime owns the values; settings.c describes each.
 */
#ifndef HC_WORLDS_DREAM_SETTINGS_H
#define HC_WORLDS_DREAM_SETTINGS_H

#include <stdbool.h>

#include "halcyon/world.h"

/* The settings that shape the height field. The chunk caches compare this struct as bytes, so it
 * must have no padding. */
typedef struct hc_dream_relief {
    int32_t jaggedness;
    float peaks, exaggeration, valleys, water_level;
    int32_t terraces;
} hc_dream_relief;

typedef enum hc_dream_camera_kind {
    HC_DREAM_BEHIND,
    HC_DREAM_LEFT,
    HC_DREAM_FRONT,
    HC_DREAM_RIGHT
} hc_dream_camera_kind;

typedef struct hc_dream_settings {
    hc_dream_relief relief;

    uint32_t ocean_color, bank_color, middle_color, peak_color;
    float peak_color_height, texturing;

    char bird[HC_TEXT_BYTES];
    float velocity;
    int32_t camera;
    bool autopilot;

    int32_t sky;
    float sun_angle;
    bool sun_moves;
    float day_length, distance;

    bool water, clouds, trees, flocks, words;
    float clarity;
    uint32_t tree_color, blossom_color;
    char word_list[HC_TEXT_BYTES];
} hc_dream_settings;

enum {
    HC_DREAM_SETTING_COUNT = 30
};

extern const hc_setting hc_dream_setting_rows[HC_DREAM_SETTING_COUNT];

#endif
