/* The light and colour of one moment, for the land and for everything that the renderer lights. */
#ifndef HC_WORLDS_DREAM_LIGHT_H
#define HC_WORLDS_DREAM_LIGHT_H

#include "scenery/sky.h"
#include "worlds/dream/patch.h"

#define HC_DREAM_LIGHTS 3

hc_dream_paint hc_dream_paint_mix(const hc_dream_settings *settings, const hc_dream_land *land,
                                  const hc_daylight *daylight, float blush);

/* The same light for birds, trees and words, and a little from the camera to keep them clear. */
void hc_dream_lights_set(hc_light lights[HC_DREAM_LIGHTS], const hc_dream_paint *paint,
                         const hc_camera_matrices *matrices);

#endif
