/* Reads the two pictures that a user can supply: the mask, which says where the land is, and the
 * height map, which is the terrain to start from. */
#ifndef HC_WORLDS_SEA_SIM_COAST_MAPS_H
#define HC_WORLDS_SEA_SIM_COAST_MAPS_H

#include "formats/image/picture_file.h"
#include "worlds/sea/settings.h"

/* Whoever asks for one frees `land`, even after a failure. */
typedef struct hc_sea_mask {
    uint8_t *land; /* 1 or 0, top row first; there is some of each */
    int width, height;
} hc_sea_mask;

/* Light is land, unless inverted, and what is transparent is water. It is an error if there is only
 * one of them. */
bool hc_sea_mask_of(const hc_picture *picture, bool invert, hc_sea_mask *mask, hc_error *error);

/* The mask that the settings name, resampled to `cells` along its longer side unless that is 0. */
bool hc_sea_mask_read(const hc_sea_settings *settings, int cells, hc_sea_mask *mask,
                      hc_error *error);

/* Stretches a height map over a grid, with its lowest as -1 and its highest as 1. The warning is
 * that of an hc_height_map. */
bool hc_sea_heights_read(const char *path, int width, int height, float *heights, hc_error *warning,
                         hc_error *error);

#endif
