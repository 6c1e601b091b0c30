/* The animals. Where each is and how it stands are functions of the tick alone, so they cost the
 * simulation nothing and are the same whenever they come into sight. */
#ifndef HC_WORLDS_RING_RENDER_HERDS_H
#define HC_WORLDS_RING_RENDER_HERDS_H

#include "worlds/ring/render/chunk.h"

typedef struct hc_ring_gait {
    hc_ring_spot place, heading; /* the heading's length is 1 */
    float scale;                 /* some are young */
    float cycle;                 /* through one walk and one rest, or one dive, from 0 to 1 */
    float swing;                 /* of the legs, from -1 to 1 */
    float feeding;               /* from 0 to 1 */
} hc_ring_gait;

hc_ring_gait hc_ring_gait_of(const hc_ring_herd *herd, int member, uint64_t ticks);

/* Adds an animal whose feet, or whose water, are at the origin of `place`. */
void hc_ring_add_animal(hc_builder *to, const hc_builder models[HC_RING_WILDLIFE_MODELS],
                        hc_ring_species species, const hc_ring_gait *gait, const hc_mat4 *place);

#endif
