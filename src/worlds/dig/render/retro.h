/* The island's own sixteen colours, which follow its settings and its light. */
#ifndef HC_WORLDS_DIG_RENDER_RETRO_H
#define HC_WORLDS_DIG_RENDER_RETRO_H

#include "runtime/world.h"
#include "scenery/sky.h"
#include "worlds/dig/settings.h"

hc_key_colors hc_dig_key_colors(const hc_dig_settings *settings, const hc_skyscape *sky);

#endif
