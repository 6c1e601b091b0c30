/* The chase camera, which swings round the bird between four views. The caller owns the struct.
 *
 * It is never lower than the bird, nor farther off than HC_DREAM_SAFE_RADIUS. The room that the
 * bird keeps therefore serves it too: it needs no collisions of its own, and nothing hides the
 * bird. Only over open water does it draw farther back, to show the wake.
 */
#ifndef HC_WORLDS_DREAM_SIM_CAMERA_H
#define HC_WORLDS_DREAM_SIM_CAMERA_H

#include "runtime/world.h"
#include "worlds/dream/sim/flight.h"

typedef struct hc_dream_camera {
    hc_dream_camera_kind kind;
    float yaw, pitch, bank;   /* the bird's, lagging */
    float swing, swing_rate;  /* round the bird, from behind it towards its left */
    float glance_x, glance_y; /* from the mouse or the right stick; they spring back */
    float low, low_rate;      /* the flight's, lagging */
} hc_dream_camera;

hc_dream_camera hc_dream_camera_start(hc_dream_camera_kind kind, const hc_dream_flight *flight);
void hc_dream_camera_tick(hc_dream_camera *camera, const hc_dream_flight *flight,
                          const hc_tick *tick);

/* It leaves z_far at infinity. */
hc_camera hc_dream_camera_view(const hc_dream_camera *camera, const hc_dream_flight *flight,
                               float aspect);

#endif
