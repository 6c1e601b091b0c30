/* Models of the large animals, a green turtle and a manta ray. Each faces -z, is moved by `place`,
 * and has thin parts, so draw them two-sided. `beat` is the phase of the stroke, in radians. */
#ifndef HC_WORLDS_SEA_ART_GIANTS_H
#define HC_WORLDS_SEA_ART_GIANTS_H

#include "geometry/builder.h"

#define HC_SEA_GIANT_MAX_FACES 1500 /* of either, and so the most vertices too */

/* Its shell is 1 long. Its head is turned to the left by `look` radians. */
void hc_sea_turtle_build(hc_builder *mesh, const hc_mat4 *place, float beat, float look);

/* Each wing is 1 long. */
void hc_sea_manta_build(hc_builder *mesh, const hc_mat4 *place, float beat);

#endif
