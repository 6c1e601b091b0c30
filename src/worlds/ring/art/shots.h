/* The camera's shots of the airship, and the order in which it roams among them. */
#ifndef HC_WORLDS_RING_ART_SHOTS_H
#define HC_WORLDS_RING_ART_SHOTS_H

#include "worlds/ring/settings.h"

/* How the camera stands to the ship. Angles are in radians. */
typedef struct hc_ring_shot {
    float yaw, pitch, distance; /* of the eye from the ship */
    float tilt, pan;            /* of its gaze, up and to the left of the ship */
    float roll, fov;
} hc_ring_shot;

/* Yaw, pitch, distance, tilt, pan, roll, field of view. The roaming camera takes the first while
 * someone steers, since a pilot needs a view that keeps still. */
static const hc_ring_shot HC_RING_SHOTS[] = {
    [HC_RING_ROAMING] = {0.22f, 0.28f, 48, 0.23f, -0.08f, 0, 1.22f},
    [HC_RING_CHASE] = {0.66f, 0.22f, 42, 0.18f, -0.29f, -0.11f, 1.25f},
    [HC_RING_BEHIND_SHIP] = {0, 0.33f, 52, 0.26f, 0, 0, 1.2f},
    [HC_RING_VISTA] = {1.0f, 0.42f, 165, 0.42f, -0.25f, -0.2f, 1.5f},
};

/* The vista over the regions, where the ship flies lower between higher peaks. */
static const hc_ring_shot HC_RING_HIGH_VISTA = {0.78f, 0.52f, 150, 0.47f, -0.2f, -0.17f, 1.5f};

/* What any shot becomes when the player looks right up. It keeps its yaw and its distance. */
static const hc_ring_shot HC_RING_UPWARD_SHOT = {.pitch = -0.1f, .tilt = 0.66f, .fov = 1.75f};

/* Shot and side: 1 is to starboard, and -1 mirrors the shot. */
static const struct hc_ring_keyframe {
    int32_t shot;
    float side;
} HC_RING_KEYFRAMES[] = {
    {HC_RING_CHASE, 1},  {HC_RING_VISTA, 1},  {HC_RING_CHASE, 1},  {HC_RING_BEHIND_SHIP, 1},
    {HC_RING_CHASE, -1}, {HC_RING_VISTA, -1}, {HC_RING_CHASE, -1}, {HC_RING_BEHIND_SHIP, 1},
};

#endif
