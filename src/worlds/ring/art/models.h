/* The ring's models, each built into one of an array of builders that the caller owns, starts
 * zeroed, and checks afterwards with hc_builder_ok.
 *
 * The airship is a striped envelope over a wooden boat, with two propellers and a pennant. It faces
 * -z, and its origin is the middle of the envelope. The hull holds the ring together: a wall along
 * each rim, with buttresses and lamps, and the shell under the floor. Only one arc of it is built,
 * which starts under the ship and is drawn all the way round. */
#ifndef HC_WORLDS_RING_ART_MODELS_H
#define HC_WORLDS_RING_ART_MODELS_H

#include "geometry/builder.h"
#include "worlds/ring/art/shape.h"

#define HC_AIRSHIP_DRAUGHT 9.5f /* from the origin down to the keel */

enum {
    HC_AIRSHIP_BODY,
    HC_AIRSHIP_LANTERNS,
    HC_AIRSHIP_PROPELLER,
    HC_AIRSHIP_PENNANT,
    HC_RING_HULL_METAL,
    HC_RING_HULL_LAMPS,
    HC_RING_MODELS
};

#define HC_RING_ARC_CHUNKS 4
#define HC_RING_ARC_LENGTH (HC_RING_ARC_CHUNKS * HC_RING_CHUNK_LENGTH)

/* Where the starboard propeller turns. */
extern const hc_vec3 hc_airship_hub;

bool hc_airship_build(hc_builder models[HC_RING_MODELS], hc_error *error);
bool hc_ring_hull_build(hc_builder models[HC_RING_MODELS], hc_error *error);

/* Builds the pennant again, without allocating, for a phase from 0 to 1. */
void hc_airship_wave_pennant(hc_builder *pennant, float phase);

/* Appends `half` scaled along x by `side`, 1 or -1, and then its mirror image. It releases `half`,
 * and fails if that had. */
bool hc_ring_append_both_sides(hc_builder *whole, hc_builder *half, float side, hc_error *error);

/* Three times a face's centroid, which serves where only its direction matters. */
static inline hc_vec3 hc_ring_corner_sum(const hc_builder *builder, size_t face) {
    hc_vec3 sum = {0};
    for (size_t i = 3 * face; i < 3 * face + 3; i++) {
        sum = hc_v3_add(sum, hc_v3_load(builder->positions + 3 * (size_t)builder->indices[i]));
    }
    return sum;
}

#endif
