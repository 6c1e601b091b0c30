/* The solid and the shining things in the ring's sky: planets, the moon, the sun and the brightest
 * stars. They are built round the eye for each frame, so they seem infinitely far. */
#ifndef HC_WORLDS_RING_BODIES_H
#define HC_WORLDS_RING_BODIES_H

#include "geometry/builder.h"
#include "runtime/view.h"
#include "worlds/ring/light.h"

/* All of them are nearer than this. */
#define HC_RING_BODIES_REACH 16000.0f

/* Start it as {0}. The frame borrows it. */
typedef struct hc_ring_bodies {
    uint64_t seed;
    hc_builder solid, shining;
} hc_ring_bodies;

void hc_ring_bodies_release(hc_ring_bodies *bodies);

/* `wheel` is how the sky has turned. */
bool hc_ring_bodies_draw(hc_ring_bodies *bodies, hc_renderer *renderer,
                         const hc_camera_matrices *matrices, const hc_ring_light *light,
                         const hc_mat4 *wheel, hc_error *error);

#endif
