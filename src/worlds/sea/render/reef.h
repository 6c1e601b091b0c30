/* The sea bed from close by: sand, rocks, coral, grass and kelp. Each plot is furnished from the
 * seed when it comes into sight, and remembered while it is near. */
#ifndef HC_WORLDS_SEA_RENDER_REEF_H
#define HC_WORLDS_SEA_RENDER_REEF_H

#include "worlds/sea/sim/terrain.h"

/* No view under water is longer. */
#define HC_SEA_REEF_MAX_RANGE_M 70.0f

typedef struct hc_sea_reef hc_sea_reef;

typedef struct hc_sea_reef_desc {
    uint64_t tick;
    float range_m;
    float kelp, coral; /* as in the settings */
    float sway;        /* 1 on a calm day */
    bool bed;          /* draw the sand too */
} hc_sea_reef_desc;

/* It borrows the ground. */
hc_sea_reef *hc_sea_reef_create(const hc_sea_terrain *terrain, hc_error *error);
void hc_sea_reef_destroy(hc_sea_reef *reef);

/* Once a frame. */
void hc_sea_reef_draw(hc_sea_reef *reef, const hc_view *view, const hc_camera_matrices *matrices,
                      const hc_sea_reef_desc *desc);

#endif
