/* dig's settings. The runtime owns the values; settings.c describes each. */
#ifndef HC_WORLDS_DIG_SETTINGS_H
#define HC_WORLDS_DIG_SETTINGS_H

#include <stdbool.h>

#include "halcyon/world.h"

#define HC_DIG_MIN_BRUSH 2.5f
#define HC_DIG_MAX_BRUSH 10.0f
#define HC_DIG_MOST_RUGGED 3

/* The most of each landform on an island. */
enum {
    HC_DIG_MOST_MESAS = 10,
    HC_DIG_MOST_ARCHES = 8,
    HC_DIG_MOST_CAVES = 10,
    HC_DIG_MOST_ISLES = 14
};

typedef enum hc_dig_mode {
    HC_DIG_FREE_PLAY,
    HC_DIG_RACE
} hc_dig_mode;

typedef enum hc_dig_land {
    HC_DIG_ONE_ISLAND,
    HC_DIG_ENDLESS
} hc_dig_land;

typedef struct hc_dig_settings {
    int32_t mode;
    float race_time;
    char save[HC_TEXT_BYTES];
    float autopilot_after;
    float brush, look_speed;
    bool invert_look;
    int32_t land;
    float ruggedness;
    int32_t mesas, arches, caves, isles;
    float trees;
    float water_level;
    int32_t sky;
    float sun_height;
    uint32_t grass, dirt, sand, leaves, water;
    float field_of_view, detail;
    bool hud;
} hc_dig_settings;

enum {
    HC_DIG_SETTING_COUNT = 25
};

extern const hc_setting hc_dig_setting_rows[HC_DIG_SETTING_COUNT];

#endif
