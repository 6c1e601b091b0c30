/* The sea world's state. sea.c ticks it, and draw.c draws it. */
#ifndef HC_WORLDS_SEA_SEA_H
#define HC_WORLDS_SEA_SEA_H

#include "worlds/sea/camera.h"
#include "worlds/sea/pilot.h"
#include "worlds/sea/shoals.h"
#include "worlds/sea/wake.h"

/* What only drawing needs. */
typedef struct hc_sea_stage hc_sea_stage;

typedef struct hc_sea {
    const hc_sea_settings *settings;
    hc_simd simd;
    uint64_t tick;
    hc_pulse pulse;
    hc_ground *ground;
    hc_swimmer swimmer;
    hc_sea_pilot pilot;
    hc_wake wake;
    hc_shoals shoals;
    hc_sea_camera camera;
    hc_sea_stage *stage;
} hc_sea;

extern const hc_world_type hc_sea_world;

hc_sea_stage *hc_sea_stage_create(const hc_sea *sea, hc_error *error);
void hc_sea_stage_destroy(hc_sea_stage *stage);

/* These two are members of hc_sea_world. */
bool hc_sea_draw(void *world, const hc_view *view, hc_error *error);
bool hc_sea_export_geometry(void *world, const hc_geometry_sink *sink, hc_error *error);

#endif
