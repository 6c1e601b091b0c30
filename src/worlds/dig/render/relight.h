/* Which faces need lighting anew: for each chunk, those whose centres are in a box. */
#ifndef HC_WORLDS_DIG_RENDER_RELIGHT_H
#define HC_WORLDS_DIG_RENDER_RELIGHT_H

#include "worlds/dig/sim/field.h"

/* Start it zeroed. */
typedef struct hc_dig_relight {
    hc_dig_chunk_set chunks;
    hc_grid_box boxes[HC_DIG_CHUNKS]; /* of those chunks */
} hc_dig_relight;

/* Adds whatever is within `margin` of a box, which may reach outside the field. */
void hc_dig_relight_add(hc_dig_relight *relight, hc_grid_box box, int32_t margin);

#endif
