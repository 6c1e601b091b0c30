/* The passes that need a tile's depths; see gradients.h. */
#ifndef HC_RUNTIME_POST_DEPTH_LANES_H
#define HC_RUNTIME_POST_DEPTH_LANES_H

#include "raster/effects.h"

/* Clears the alpha of the pixels that are farther off than a depth. */
HC_LANES_DECLARE(void, hc_mark_farther, (hc_tile * tile, float depth));

/* Outlines what is nearer than a depth. An edge that runs just between two tiles is missed. */
HC_LANES_DECLARE(void, hc_outline_tile, (hc_tile * tile, float depth));

#endif
