/* What holds the ring together: a wall along each rim, with buttresses and lamps, and the shell
 * under the floor. It is built once, and turns as a whole. */
#ifndef HC_WORLDS_RING_HULL_H
#define HC_WORLDS_RING_HULL_H

#include "geometry/builder.h"

/* Start it as {0}. */
typedef struct hc_ring_hull {
    hc_builder metal, lamps; /* of one arc, which is drawn all the way round */
} hc_ring_hull;

bool hc_ring_hull_build(hc_ring_hull *hull, hc_error *error);
void hc_ring_hull_release(hc_ring_hull *hull);
void hc_ring_hull_draw(const hc_ring_hull *hull, hc_renderer *renderer, const hc_frustum *frustum,
                       double travel);

#endif
