/* The ring world's settings. The runtime owns them, and settings.c says what each means. */
#ifndef HC_WORLDS_RING_SETTINGS_H
#define HC_WORLDS_RING_SETTINGS_H

#include <stdbool.h>

#include "halcyon/world.h"

enum {
    HC_RING_EVEN,
    HC_RING_STAR,
    HC_RING_CYCLE
};

enum {
    HC_RING_ROAMING,
    HC_RING_CHASE,
    HC_RING_BEHIND_SHIP,
    HC_RING_VISTA
};

enum {
    HC_RING_REGIONS_AUTO,
    HC_RING_REGIONS_ON,
    HC_RING_REGIONS_OFF
};

/* All that a chunk depends on. It has no padding, since the chunk cache compares its bytes. */
typedef struct hc_ring_terrain_settings {
    float water_level;
    float forest;
    uint32_t water, beach, grass, cliff, snow;
    int32_t regions;
} hc_ring_terrain_settings;

typedef struct hc_ring_settings {
    float speed;
    int32_t camera;
    float height_scale, breath_rate;
    hc_ring_terrain_settings terrain;
    uint32_t flat, leaves;
    bool birds, animals;
    int32_t lighting;
    float day_seconds;
    uint32_t starlight, nebula, nebula_core;
} hc_ring_settings;

enum {
    HC_RING_SETTING_COUNT = 21
};

extern const hc_setting hc_ring_setting_rows[HC_RING_SETTING_COUNT];

/* Whether regions pass. With `auto` they do unless the land or its colours have been chosen. */
bool hc_ring_has_regions(const hc_ring_settings *settings);

#endif
