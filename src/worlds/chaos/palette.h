/* Loops of colour for the points. */
#ifndef HC_WORLDS_CHAOS_PALETTE_H
#define HC_WORLDS_CHAOS_PALETTE_H

#include "base/color.h"

/* The colour at any place round a palette's loop, which is 1 long. Its channels reach 1. */
hc_rgb hc_chaos_palette_at(int32_t palette, float place);

#endif
