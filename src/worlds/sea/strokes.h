/* How a swimmer's hands and feet move. Places are in metres from the top of the head, in the
 * body's own frame: x to the right, y towards its back, and -z the way that it points. */
#ifndef HC_WORLDS_SEA_STROKES_H
#define HC_WORLDS_SEA_STROKES_H

#include "base/matrix.h"

enum {
    HC_LEFT,
    HC_RIGHT,
    HC_SIDES
};

typedef enum hc_stroke {
    HC_STROKE_NONE,
    HC_STROKE_BREAST,
    HC_STROKE_CRAWL,
    HC_STROKE_BACK /* pushes water forwards */
} hc_stroke;

/* What the swimmer is asked to do. */
typedef struct hc_swim_controls {
    hc_stroke stroke;
    float steer; /* -1 left to 1 right: the arm on that side eases off, and the other strokes */
    bool kick;
    float sticks[HC_SIDES][2]; /* right and forward, -1 to 1; off centre, each places its hand */
    float turn, tilt;          /* radians this tick, to the left and upwards */
} hc_swim_controls;

/* A right hand, in the terms of hc_mat4_place: with no angles its fingers point ahead and its palm
 * is down. A left hand is its mirror image. */
typedef struct hc_hand_pose {
    hc_vec3 position;
    float yaw, pitch, roll;
} hc_hand_pose;

/* A hand or a foot, as the water feels it. */
typedef struct hc_paddle {
    hc_vec3 position, velocity, normal;
} hc_paddle;

typedef struct hc_arm {
    hc_stroke stroke; /* the one in progress */
    float phase;      /* through it, from 0 to 1 */
    float reach;      /* 1 for a full stroke */
    int stick_ticks;  /* how much longer the hand waits for its stick to move again */
    hc_hand_pose pose;
    hc_paddle hand;
} hc_arm;

typedef struct hc_limbs {
    hc_arm arms[HC_SIDES];
    float kick_phase; /* 0 at rest */
    hc_paddle feet;   /* each of the two */
} hc_limbs;

/* Gliding, with the hands ahead. */
hc_limbs hc_limbs_at_rest(void);

void hc_limbs_tick(hc_limbs *limbs, const hc_swim_controls *controls);

/* -1 for the left, and 1 for the right. */
static inline float hc_side_sign(int side) {
    return side == HC_LEFT ? -1.0f : 1.0f;
}

#endif
