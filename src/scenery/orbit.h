/* An orbit camera, which circles a target, and eases after the player's hand: dragging, the arrows,
 * A and D or the right stick turn it; the wheel, W and S or the left stick zoom. */
#ifndef HC_SCENERY_ORBIT_H
#define HC_SCENERY_ORBIT_H

#include "base/vec.h"
#include "runtime/input.h"

/* All zero is the view from +z at the usual distance. */
typedef struct hc_orbit_pose {
    float yaw;   /* radians; positive moves the eye towards +x */
    float pitch; /* radians; positive raises the eye */
    float zoom;  /* each 1 halves the distance */
} hc_orbit_pose;

#define HC_ORBIT_MAX_PITCH 1.5f
#define HC_ORBIT_MIN_ZOOM (-2.0f)
#define HC_ORBIT_MAX_ZOOM 3.0f

/* Start with both poses the same. Add to `goal` to move the camera gently, as a turntable does. */
typedef struct hc_orbit {
    hc_orbit_pose now, goal;
} hc_orbit;

void hc_orbit_tick(hc_orbit *orbit, const hc_input *input);

/* Draws the goal a little way home. Call it each tick once the player has left. */
void hc_orbit_return(hc_orbit *orbit, hc_orbit_pose home);

/* Where the eye is; `distance` is that at a zoom of 0. */
hc_vec3 hc_orbit_eye(hc_orbit_pose pose, hc_vec3 target, float distance);

#endif
