/* The sea bed from close by: sand, rocks, coral, grass and kelp. Each plot is furnished from the
 * seed when it comes into sight, and remembered while it is near. */
#ifndef HC_WORLDS_SEA_REEF_H
#define HC_WORLDS_SEA_REEF_H

#include "worlds/sea/ground.h"

/* No view under water is longer. */
#define HC_REEF_MAX_RANGE_M 70.0f

typedef struct hc_reef hc_reef;

typedef struct hc_reef_desc {
    uint64_t tick;
    float range_m;
    float kelp, coral; /* as in the settings */
    float sway;        /* 1 on a calm day */
    bool bed;          /* draw the sand too */
} hc_reef_desc;

/* It borrows the ground. */
hc_reef *hc_reef_create(const hc_ground *ground, hc_error *error);
void hc_reef_destroy(hc_reef *reef);

/* Once a frame. */
void hc_reef_draw(hc_reef *reef, const hc_view *view, const hc_camera_matrices *matrices,
                  const hc_reef_desc *desc);

#endif
