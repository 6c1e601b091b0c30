/* The last guard against flashes. Bright shapes that sweep past quickly flash as surely as a strobe
 * does, so the faster the picture moves, the less contrast it may have. */
#ifndef HC_WORLDS_CHAOS_RENDER_CONTRAST_H
#define HC_WORLDS_CHAOS_RENDER_CONTRAST_H

#include "worlds/chaos/settings.h"

/* The part of its contrast with the background that the picture may keep, from 0 to 1. `speed` is
 * in half heights of the screen a second. */
float hc_chaos_contrast(const hc_chaos_settings *settings, float speed);

#endif
