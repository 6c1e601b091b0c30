/* The exact Euclidean distance transform, in time proportional to the area. The caller owns both
 * grids. */
#ifndef HC_GEOMETRY_DISTANCE_H
#define HC_GEOMETRY_DISTANCE_H

#include <stdbool.h>
#include <stdint.h>

#include "halcyon/error.h"

/* Gives each cell the distance, in cells and between centres, to the nearest cell of the other
 * kind: positive where `inside` is not 0, and negative elsewhere. If there is only one kind, every
 * distance is at least width + height. Sides are from 1 to HC_MAX_SIZE. */
bool hc_signed_distance(const uint8_t *inside, int width, int height, float *distances,
                        hc_error *error);

#endif
