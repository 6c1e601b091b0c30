/* The sun's shadow map, traced through the density field. It is an oblique projection along x:
 * parallel rays run at a fixed slant, one through every cell, and the map holds the x at which
 * each stops. An edit traces again only the rays that pass through it. */
#ifndef HC_WORLDS_DIG_RENDER_SHADOW_H
#define HC_WORLDS_DIG_RENDER_SHADOW_H

#include "worlds/dig/render/chunk.h"
#include "worlds/dig/render/occlusion.h"
#include "worlds/dig/sim/sim.h"

#define HC_DIG_SUN_SKEW 0.5f        /* cells of z for each of x */
#define HC_DIG_STEEPEST_SUN 1.4f    /* cells of y for each of x */
#define HC_DIG_SHADOW_SOFTNESS 3.0f /* cells behind the first rock over which the light dies */

enum {
    HC_DIG_SHADOW_ROWS = HC_DIG_HEIGHT + HC_DIG_WIDTH * 14 / 10 + 2, /* by the steepest sun */
    HC_DIG_SHADOW_COLUMNS = HC_DIG_WIDTH + HC_DIG_WIDTH / 2 + 2
};

/* One field and the trees on it: the island, or a tile of endless land. */
typedef struct hc_dig_plot {
    const hc_dig_field *field;
    const hc_dig_forest *forest;
} hc_dig_plot;

typedef struct hc_dig_shadow {
    float slope; /* cells of y for each of x; trace the whole field after changing it */
    uint8_t stops[HC_DIG_SHADOW_ROWS][HC_DIG_SHADOW_COLUMNS]; /* the x of the first rock, or 0 */
} hc_dig_shadow;

/* Traces the rays through a box, and adds the places whose light changes to `relit`, which may
 * be NULL. The occlusion must be up to date. */
void hc_dig_shadow_trace(hc_dig_shadow *shadow, const hc_dig_plot *plot,
                         const hc_dig_occlusion *occlusion, const hc_grid_box *box,
                         hc_dig_relight *relit);

/* Traces one of so many equal parts of the whole map, counting from 0. */
void hc_dig_shadow_trace_part(hc_dig_shadow *shadow, const hc_dig_plot *plot,
                              const hc_dig_occlusion *occlusion, int32_t part, int32_t parts);

#endif
