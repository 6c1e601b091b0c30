/* An endless sheet of water with no mesh: a per-pixel pass casts each pixel's ray at the
 * plane and paints over whatever lies below it. From above it ripples, shows the shallows and
 * reflects the world. From below it is haze, caustics, shafts of light and a bright ceiling.
 *
 * A world fills in an hc_water_desc and gives it to hc_outdoors_draw, which makes the calls below.
 * The camera must be a perspective one. An hc_water owns the reflection's renderer, and the frame
 * borrows it until hc_frame_end. */
#ifndef HC_SCENERY_WATER_H
#define HC_SCENERY_WATER_H

#include "scenery/water/desc.h"

typedef struct hc_water hc_water;

hc_water *hc_water_create(hc_error *error);
void hc_water_destroy(hc_water *water);

/* Before hc_frame_begin. With the eye above the water, it draws the reflection. With the eye below,
 * it changes the frame's sky, fog and lights to underwater ones; they then point into `water`. */
bool hc_water_prepare(hc_water *water, const hc_water_desc *desc, const hc_view *view,
                      const hc_camera_matrices *matrices, hc_frame_desc *frame, hc_error *error);

/* As of the last hc_water_prepare. */
bool hc_water_submerged(const hc_water *water);

/* After hc_frame_begin; the world's own draws may come before it or after. */
void hc_water_draw(const hc_water *water, const hc_view *view);

#endif
