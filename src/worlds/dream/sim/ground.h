/* The ground under flying things: how high one must be to clear terrain, trees and water. Samples
 * of the height field are memoised in a direct-mapped cache inside the struct, which changes the
 * speed and never the answers. It owns no other memory. */
#ifndef HC_WORLDS_DREAM_SIM_GROUND_H
#define HC_WORLDS_DREAM_SIM_GROUND_H

#include "worlds/dream/sim/height_field.h"

enum {
    HC_DREAM_MEMO_SIDE = 128, /* lattice points; a power of two */
    /* hc_dream_ground_around is above everything drawn within this many units. */
    HC_DREAM_SAFE_RADIUS = 40,
    HC_DREAM_TREE_HEIGHT = 38 /* of the tallest, in units */
};

typedef struct hc_dream_memo {
    hc_dream_point point;
    hc_dream_sample sample; /* with its height at a full breath, not at rest */
    hc_dream_sample most;   /* the maxima of that height and of each lift, round the point */
    bool has_most;
    uint32_t epoch;
} hc_dream_memo;

typedef struct hc_dream_ground {
    hc_dream_height_field field;
    hc_dream_origin origin; /* of the places asked about */
    hc_dream_breath breath;
    bool water, trees, skim;
    uint32_t epoch; /* counts changes of the settings; a memo of another epoch is void */
    hc_dream_memo memos[HC_DREAM_MEMO_SIDE][HC_DREAM_MEMO_SIDE];
} hc_dream_ground;

/* Start the struct as zeros. Call this again whenever the settings change. */
void hc_dream_ground_set(hc_dream_ground *ground, const hc_dream_settings *settings, uint64_t seed,
                         hc_simd simd);

/* The top of terrain, water or woods at the lattice point near a place. It allows for a full breath
 * at all times, so music of ordinary reactivity leaves a flight as it is. */
float hc_dream_ground_at(hc_dream_ground *ground, float x, float z);

/* Whether the bird may skim a place with that top, because it is water. */
static inline bool hc_dream_ground_skims(const hc_dream_ground *ground, float top) {
    return ground->skim && top <= ground->field.relief.water_level;
}

/* The highest such top round a place. */
float hc_dream_ground_around(hc_dream_ground *ground, float x, float z);

#endif
