/* Deforms any terrain until its shoreline is a given mask's, by the equations of "Procedural Marine
 * Landscape Synthesis" (Li). docs/worlds/sea.md derives the form that they take here. */
#ifndef HC_WORLDS_SEA_SIM_COAST_TECTONICS_H
#define HC_WORLDS_SEA_SIM_COAST_TECTONICS_H

#include "worlds/sea/sim/coast/maps.h"

/* A map's longer side is this long however many cells it has. */
#define HC_SEA_MAP_M 1024.0f

/* The cells along that side when it is swum in. */
#define HC_SEA_MAP_CELLS 512

/* Runs the process to its end. `before` comes in as heights from -1 to 1, and goes out as the same
 * terrain in metres above the sea; `after` is what it becomes. Both are the caller's, and of the
 * mask's size.
 *
 * Of the settings, `land_height` and `sea_depth` give the relief. `margin` is the paper's d: its
 * margin E is all that lies within d of the shore. `sharpness` is its C, the most that the
 * Laplacian may be there, in 1/m. */
bool hc_sea_tectonics_run(const hc_sea_mask *mask, const hc_sea_settings *settings, float *before,
                          float *after, hc_error *error);

/* Equation 3 decays alike everywhere, so at a time t every height is this share of the way from
 * `before` to `after`. */
float hc_sea_tectonics_progress(float t);

/* Equation 5's |w|, at a distance from the shore on either side. */
float hc_sea_tectonics_weight(float from_shore_m, float margin_m);

#endif
