/* From settings to synthesised heights: reads the mask and the first terrain, and runs tectonics.
 */
#ifndef HC_WORLDS_SEA_SIM_HEIGHT_FIELD_H
#define HC_WORLDS_SEA_SIM_HEIGHT_FIELD_H

#include "formats/image/picture_file.h"
#include "runtime/world.h"
#include "worlds/sea/settings.h"
#include "worlds/sea/sim/tectonics.h"

/* A step of an exported height, in metres. */
#define HC_SEA_HEIGHT_STEP_M (1.0f / 128.0f)

typedef struct hc_sea_height_field {
    hc_sea_mask mask;
    float *before, *after; /* metres above the sea, at the mask's size */
} hc_sea_height_field;

/* Light is land, unless inverted, and what is transparent is water. It is an error if there is only
 * one of them. The caller frees mask->land. */
bool hc_sea_mask_of(const hc_picture *picture, bool invert, hc_sea_mask *mask, hc_error *error);

/* Seeded hills and ridges from -1 to 1: the same ones on a grid of any fineness. */
bool hc_sea_noise_heights(uint64_t seed, hc_simd path, int width, int height, float *relief,
                          hc_error *error);

static inline hc_sea_tectonics_desc hc_sea_tectonics_of(const hc_sea_settings *settings) {
    return (hc_sea_tectonics_desc){settings->land_height, settings->sea_depth, settings->margin,
                                   settings->sharpness};
}

/* The mask is resampled so that its longer side has `cells`, unless that is 0. Release the chart
 * even after a failure. */
bool hc_sea_height_field_make(hc_sea_height_field *chart, const hc_sea_settings *settings,
                              uint64_t seed, hc_simd path, int cells, hc_error *error);
void hc_sea_height_field_release(hc_sea_height_field *chart);

/* The finished heights. No cell gets sea level itself, so the shoreline survives the rounding. */
bool hc_sea_height_field_export(const hc_sea_height_field *chart, hc_height_grid *grid,
                                hc_error *error);

#endif
