/* From settings to heights: takes the mask and a terrain to start from, and runs the tectonics.
 * The caller owns the result. */
#ifndef HC_WORLDS_SEA_SIM_COAST_HEIGHT_FIELD_H
#define HC_WORLDS_SEA_SIM_COAST_HEIGHT_FIELD_H

#include "runtime/world.h"
#include "worlds/sea/sim/coast/tectonics.h"

typedef struct hc_sea_height_field {
    hc_sea_mask mask;
    float *before, *after; /* the tectonics; in metres above the sea, at the mask's size */
    hc_error warning;      /* about the height map, if the code is not HC_OK */
} hc_sea_height_field;

/* Seeded hills and ridges from -1 to 1: the same ones on a grid of any fineness. */
bool hc_sea_noise_heights(uint64_t seed, hc_simd path, int width, int height, float *heights,
                          hc_error *error);

/* The mask is resampled so that its longer side has `cells`, unless that is 0. Release the field
 * even after a failure. */
bool hc_sea_height_field_make(hc_sea_height_field *field, const hc_sea_settings *settings,
                              uint64_t seed, hc_simd path, int cells, hc_error *error);
void hc_sea_height_field_release(hc_sea_height_field *field);

/* The finished heights. No cell gets sea level itself, so the shoreline survives the rounding. */
bool hc_sea_height_field_export(const hc_sea_height_field *field, hc_height_grid *grid,
                                hc_error *error);

#endif
