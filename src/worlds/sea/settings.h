/* What a user can change in the sea world. settings.c gives each field's meaning, units and range.
 * The runtime owns the values, and changes them only between ticks. */
#ifndef HC_WORLDS_SEA_SETTINGS_H
#define HC_WORLDS_SEA_SETTINGS_H

#include <stdbool.h>

#include "halcyon/world.h"

typedef struct hc_sea_settings {
    char mask[HC_TEXT_BYTES], heightmap[HC_TEXT_BYTES];
    bool invert;
    float land_height, sea_depth, margin, sharpness;

    bool opening, top_down, autopilot;
    float mass, breath;
    bool walking, beach_visits;

    int32_t course;
    float course_length;

    int32_t sky;
    float sun_angle, sun_bearing;
    uint32_t shallow_color, deep_color;
    float waves, visibility, kelp, coral;
    bool fish, palms;
} hc_sea_settings;

/* The values of `course`. */
enum {
    HC_SEA_COURSE_OFF,
    HC_SEA_COURSE_ON,
    HC_SEA_COURSE_NEVER
};

/* The masks that are built in, as assets/coasts/NAME.png. */
extern const char *const hc_sea_coasts[];

enum {
    HC_SEA_SETTING_COUNT = 27
};

extern const hc_setting hc_sea_setting_rows[HC_SEA_SETTING_COUNT];

#endif
