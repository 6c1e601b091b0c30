/* How many items and pixels reach each stage of a frame, overlay aside. */
#ifndef HC_RASTER_DEBUG_COUNTS_H
#define HC_RASTER_DEBUG_COUNTS_H

#include "raster/reference/assemble.h"

typedef struct hc_counts {
    uint64_t draws;
    uint64_t submitted;            /* faces, lines and points */
    uint64_t fates[HC_FATE_COUNT]; /* these add up to that */
    uint64_t clipped;
    uint64_t binned; /* once for each tile that a kept piece may touch */
    uint64_t pixels_tested, pixels_written;
} hc_counts;

/* Zeroes the counts, and returns what will fill them in. */
hc_observer hc_counts_observer(hc_counts *counts);

/* Counts the tiles that an item's pieces may touch. If `loads` is not NULL it is a grid of tiles,
 * and each of those gains one. */
uint32_t hc_count_tiles(const hc_assembly *assembly, uint32_t *loads, int tiles_across);

#endif
