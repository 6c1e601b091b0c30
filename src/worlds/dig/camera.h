/* The player's eye, and its flight up to the map. */
#ifndef HC_WORLDS_DIG_CAMERA_H
#define HC_WORLDS_DIG_CAMERA_H

#include "worlds/dig/game.h"

#define HC_DIG_FAR_PLANE 3000.0f

typedef struct hc_dig_shot {
    hc_camera camera;
    hc_camera_matrices matrices;
    hc_vec3 forward, right, up;
    float map; /* 0 from the player's eye, to 1 from above */
} hc_dig_shot;

hc_dig_shot hc_dig_shot_of(const hc_dig_game *game, const hc_view *view);

#endif
