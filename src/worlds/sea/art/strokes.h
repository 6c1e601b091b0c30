/* The swimming strokes, as keyframes for a right hand; a left hand is its mirror image. Places are
 * in metres from the top of the head, in the body's own frame: x to the right, y towards its back,
 * and -z the way that it points. */
#ifndef HC_WORLDS_SEA_ART_STROKES_H
#define HC_WORLDS_SEA_ART_STROKES_H

#include "base/matrix.h"

typedef enum hc_sea_stroke {
    HC_SEA_STROKE_NONE,
    HC_SEA_STROKE_BREAST,
    HC_SEA_STROKE_CRAWL,
    HC_SEA_STROKE_BACK /* pushes water forwards */
} hc_sea_stroke;

/* What the arms do out of the water. */
typedef enum hc_sea_gait {
    HC_SEA_GAIT_WADE,
    HC_SEA_GAIT_WALK,
    HC_SEA_GAIT_RUN,
    HC_SEA_GAIT_CLIMB,
    HC_SEA_GAIT_DIVE
} hc_sea_gait;

/* A right hand, in the terms of hc_mat4_place: with no angles its fingers point ahead and its palm
 * is down. */
typedef struct hc_sea_hand_pose {
    hc_vec3 position;
    float yaw, pitch, roll;
} hc_sea_hand_pose;

/* How long one stroke takes. */
float hc_sea_stroke_seconds(hc_sea_stroke stroke);

/* The pose at a phase from 0 up to 1. A `reach` below 1 shrinks the stroke towards the glide, with
 * the hands ahead, which is also the pose of no stroke. */
hc_sea_hand_pose hc_sea_stroke_pose(hc_sea_stroke stroke, float phase, float reach);

/* The pose that a gamepad's stick asks of a hand. Each axis is from -1 to 1. */
hc_sea_hand_pose hc_sea_stick_pose(const hc_sea_hand_pose *now, float outward, float forward);

/* `swing` goes from -1, with the hand back, to 1 with it forward. */
hc_sea_hand_pose hc_sea_gait_pose(hc_sea_gait gait, float swing);

#endif
