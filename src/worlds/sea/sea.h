/* The sea world's state. sea.c ticks it, and draw.c draws it. */
#ifndef HC_WORLDS_SEA_SEA_H
#define HC_WORLDS_SEA_SEA_H

#include "worlds/sea/render/camera.h"
#include "worlds/sea/sim/pilot.h"
#include "worlds/sea/sim/shoals.h"
#include "worlds/sea/sim/wake.h"

/* What only drawing needs. */
typedef struct hc_sea_stage hc_sea_stage;

typedef struct hc_sea {
    const hc_sea_settings *settings;
    hc_simd simd;
    uint64_t tick;
    hc_pulse pulse;
    hc_sea_terrain *terrain;
    hc_sea_swimmer swimmer;
    hc_sea_pilot pilot;
    hc_sea_wake wake;
    hc_sea_shoals shoals;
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
