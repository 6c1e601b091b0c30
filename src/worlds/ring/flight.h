/* The airship's flight, by hand or by itself, and the camera that follows it. */
#ifndef HC_WORLDS_RING_FLIGHT_H
#define HC_WORLDS_RING_FLIGHT_H

#include "runtime/world.h"
#include "scenery/orbit.h"
#include "worlds/ring/breath.h"

#define HC_RING_STEERING_ROOM 62.0f /* each side of the middle */

/* How the camera stands to the ship. */
typedef struct hc_ring_shot {
    float yaw, pitch, distance; /* of the eye from the ship */
    float lift, pan;            /* of its gaze, up and to the left of the ship */
    float roll, fov;
} hc_ring_shot;

typedef struct hc_ring_flight {
    uint64_t ticks;
    double travel;
    float speed;       /* along the ring, a second */
    hc_vec3 place;     /* on the track, where its z is always 0 */
    float drift, bank; /* its speed to the right, and its roll */
    float rise;        /* its speed upwards */
    float turn;        /* of the propellers, from 0 to 1 */
    float followed_x;  /* where the camera thinks that it is */
    hc_ring_shot shot;
    hc_orbit look; /* the player's turn of the camera; its pitch is the gaze's lift */
} hc_ring_flight;

void hc_ring_flight_start(hc_ring_flight *flight, const hc_ring_settings *settings,
                          const hc_ring_breath *breath, uint64_t age_ticks);
void hc_ring_flight_tick(hc_ring_flight *flight, const hc_ring_settings *settings,
                         const hc_ring_breath *breath, const hc_tick *tick);

hc_mat4 hc_ring_ship_place(const hc_ring_flight *flight);
hc_camera hc_ring_camera(const hc_ring_flight *flight, const hc_ring_settings *settings,
                         const hc_ring_breath *breath);

#endif
