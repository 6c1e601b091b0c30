/* The light and colour of one moment, for the terrain and for all that the rasteriser lights. It
 * keeps no state. */
#ifndef HC_WORLDS_DREAM_RENDER_LIGHT_H
#define HC_WORLDS_DREAM_RENDER_LIGHT_H

#include "scenery/sky.h"
#include "worlds/dream/render/chunk_mesh.h"

#define HC_DREAM_LIGHTS 3

/* `tint` is the breath's. */
hc_dream_shading hc_dream_shading_of(const hc_dream_settings *settings,
                                     const hc_dream_height_field *field,
                                     const hc_daylight *daylight, float tint);

/* Turns the land's colours silver-blue, as the eye sees them by night (the Purkinje shift). Under
 * the moon's blue light alone, sand and red rock would be a muddy grey. `part` is from 0 to 1. */
void hc_dream_shading_silver(hc_dream_shading *shading, float part);

/* The same light for birds, trees and words, and a little from the camera to keep them clear. */
void hc_dream_lights_set(hc_light lights[HC_DREAM_LIGHTS], const hc_dream_shading *shading,
                         const hc_camera_matrices *matrices);

#endif
