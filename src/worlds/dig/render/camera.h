/* The camera: the player's eye, and its flight up to the map. */
#ifndef HC_WORLDS_DIG_RENDER_CAMERA_H
#define HC_WORLDS_DIG_RENDER_CAMERA_H

#include "worlds/dig/sim/sim.h"

#define HC_DIG_FAR_PLANE 3000.0f

typedef struct hc_dig_camera {
    hc_camera desc;
    hc_camera_matrices matrices;
    hc_vec3 forward, right, up;
    float map; /* 0 from the player's eye, to 1 from above */
} hc_dig_camera;

hc_dig_camera hc_dig_camera_of(const hc_dig_sim *sim, const hc_view *view);

#endif
