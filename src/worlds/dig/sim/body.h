/* The player's body, and its collisions with the field.
 *
 * The body is a cage of points round the head and trunk, placed by the eye. No point of it is ever
 * in rock or beyond the world's borders. The legs are not part of it: they are a ray that holds the
 * body up, which makes bumps smooth and lets rising ground lift the player. */
#ifndef HC_WORLDS_DIG_SIM_BODY_H
#define HC_WORLDS_DIG_SIM_BODY_H

#include "worlds/dig/sim/field.h"

#define HC_DIG_EYE_HEIGHT 4.2f
#define HC_DIG_HIP_DROP 2.4f /* from the eye to the body's lowest point */
#define HC_DIG_HEAD 1.2f     /* radius */

/* The head is wide enough to keep the camera's near plane out of the rock. */
static const hc_vec3 hc_dig_body_cage[] = {
    {0, -HC_DIG_HIP_DROP, 0}, {0, -1.6f, 0},         {0, -0.8f, 0},          {0, 0, 0},
    {0, HC_DIG_HEAD, 0},      {HC_DIG_HEAD, 0, 0},   {-HC_DIG_HEAD, 0, 0},   {0, 0, HC_DIG_HEAD},
    {0, 0, -HC_DIG_HEAD},     {0.7f, 0.6f, 0.7f},    {-0.7f, 0.6f, 0.7f},    {0.7f, 0.6f, -0.7f},
    {-0.7f, 0.6f, -0.7f},     {0.75f, -0.8f, 0.75f}, {-0.75f, -0.8f, 0.75f}, {0.75f, -0.8f, -0.75f},
    {-0.75f, -0.8f, -0.75f},  {0.8f, -1.7f, 0},      {-0.8f, -1.7f, 0},      {0, -1.7f, 0.8f},
    {0, -1.7f, -0.8f},
};

/* The nearest place for the eye within the world's borders. */
hc_vec3 hc_dig_body_confine(hc_vec3 eye);

/* Moves a body that fits by `shift`, of any length, sliding along what it meets, and takes from
 * the velocity whatever ran into rock or a border. Returns the new eye. */
hc_vec3 hc_dig_body_move(const hc_dig_field *field, hc_vec3 eye, hc_vec3 shift, hc_vec3 *velocity);

/* How far a point is outside the body, with a little room to spare. */
float hc_dig_body_distance(hc_vec3 eye, hc_vec3 point);

/* Carves away just enough rock for the body to fit. */
void hc_dig_body_make_room(hc_dig_field *field, hc_vec3 eye);

#endif
