/* The airship: a striped envelope over a wooden boat, with two propellers and a pennant. It faces
 * -z, and its origin is the middle of the envelope. */
#ifndef HC_WORLDS_RING_AIRSHIP_H
#define HC_WORLDS_RING_AIRSHIP_H

#include "geometry/builder.h"

#define HC_AIRSHIP_DRAUGHT 9.5f /* from the origin down to the keel */

/* Start it as {0}. The frame borrows it. */
typedef struct hc_airship {
    hc_builder body, lanterns, propeller, pennant;
} hc_airship;

bool hc_airship_build(hc_airship *ship, hc_error *error);
void hc_airship_release(hc_airship *ship);

/* `turn` of the propellers and `flutter` of the pennant are phases, from 0 to 1. */
void hc_airship_draw(hc_airship *ship, hc_renderer *renderer, const hc_mat4 *place, float turn,
                     float flutter);

#endif
