/* How a swimmer's hands and feet move, by playing strokes or by following the sticks. Places are in
 * the body's own frame, as in art/strokes.h. Plain values, which own no memory. */
#ifndef HC_WORLDS_SEA_SIM_LIMBS_H
#define HC_WORLDS_SEA_SIM_LIMBS_H

#include "worlds/sea/art/strokes.h"

enum {
    HC_SEA_LEFT,
    HC_SEA_RIGHT,
    HC_SEA_SIDES
};

/* What the swimmer is asked to do. */
typedef struct hc_sea_controls {
    hc_sea_stroke stroke;
    float steer; /* -1 left to 1 right: the arm on that side eases off, and the other strokes */
    bool kick;
    /* Right and forward, from -1 to 1. A stick that is off centre places its hand. */
    float sticks[HC_SEA_SIDES][2];
    float turn, tilt; /* radians this tick, to the left and upwards */
} hc_sea_controls;

/* A hand or a foot, as the water feels it. */
typedef struct hc_sea_paddle {
    hc_vec3 position, velocity, normal;
} hc_sea_paddle;

typedef struct hc_sea_arm {
    hc_sea_stroke stroke; /* the one in progress */
    float phase;          /* through it, from 0 to 1 */
    float reach;          /* 1 for a full stroke */
    int stick_ticks;      /* how much longer the hand waits for its stick to move again */
    hc_sea_hand_pose pose;
    hc_sea_paddle hand;
} hc_sea_arm;

typedef struct hc_sea_limbs {
    hc_sea_arm arms[HC_SEA_SIDES];
    float kick_phase;   /* 0 at rest */
    hc_sea_paddle feet; /* each of the two */
} hc_sea_limbs;

/* Gliding, with the hands ahead. */
hc_sea_limbs hc_sea_limbs_at_rest(void);

void hc_sea_limbs_tick(hc_sea_limbs *limbs, const hc_sea_controls *controls);

/* In place of that tick, out of the water. The arms swing opposite ways, by up to 1. */
void hc_sea_limbs_swing(hc_sea_limbs *limbs, hc_sea_gait gait, float swing);

/* -1 for the left, and 1 for the right. */
static inline float hc_sea_side_sign(int side) {
    return side == HC_SEA_LEFT ? -1.0f : 1.0f;
}

#endif
