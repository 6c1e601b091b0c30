/* A body in the water, in SI units: gravity, buoyancy, its own drag and that of its hands and feet,
 * which is the only thrust there is. The equations are those of the paper that tectonics.h names.
 * A plain value, which owns no memory. */
#ifndef HC_WORLDS_SEA_SIM_SWIMMER_H
#define HC_WORLDS_SEA_SIM_SWIMMER_H

#include "worlds/sea/sim/limbs.h"
#include "worlds/sea/sim/terrain.h"

#define HC_SEA_SWIMMER_CLEARANCE_M 0.7f /* between the top of the head and the ground */
#define HC_SEA_GRAVITY_M_S2 9.8f
#define HC_SEA_ROAM_M (HC_SEA_HALF_M - 20.0f) /* the farthest from the middle, along x or z */

typedef struct hc_sea_swimmer {
    hc_vec3 position; /* of the top of the head, so y is the paper's d */
    hc_vec3 velocity;
    float yaw, pitch;
    float spin; /* radians a second, to the left */
    hc_sea_limbs limbs;
    bool under;    /* the head is; it changes only when the head is well across the surface */
    float air;     /* 1 for a full breath, to 0 */
    float upright; /* 0 when swimming, to 1 when standing */
} hc_sea_swimmer;

/* Equation 6: the water's force on a hand that moves through it, in newtons. */
hc_vec3 hc_sea_hand_drag(hc_vec3 velocity, hc_vec3 normal);

/* Equation 7: the upward force on a body with that much of its height out of the water. */
float hc_sea_buoyancy(float above_m);

/* Floating at rest. */
hc_sea_swimmer hc_sea_swimmer_afloat(hc_vec3 place, float yaw, const hc_sea_settings *settings);

/* The level unit vector that a yaw points along. */
static inline hc_vec3 hc_sea_ahead(float yaw) {
    return hc_v3(-hc_sinf(yaw), 0.0f, -hc_cosf(yaw));
}

/* And the yaw of a vector. */
static inline float hc_sea_yaw_of(hc_vec3 way) {
    return hc_atan2f(-way.x, -way.z);
}

/* The body's frame, in which its limbs are placed. */
hc_mat4 hc_sea_swimmer_frame(const hc_sea_swimmer *swimmer);

void hc_sea_swimmer_tick(hc_sea_swimmer *swimmer, const hc_sea_controls *controls,
                         const hc_sea_terrain *terrain, const hc_sea_settings *settings);

/* The two parts of that tick which go on out of the water. Angles are to the left and upwards. */
void hc_sea_swimmer_aim(hc_sea_swimmer *swimmer, float turn, float tilt);
void hc_sea_swimmer_breathe(hc_sea_swimmer *swimmer, const hc_sea_settings *settings);

#endif
