/* What the player carries, as seen from the eye. Each adds nothing when it is not in use. */
#ifndef HC_WORLDS_DIG_GEAR_H
#define HC_WORLDS_DIG_GEAR_H

#include "geometry/builder.h"
#include "worlds/dig/camera.h"

/* To be lit by the frame. */
void hc_dig_add_rope(hc_builder *mesh, const hc_dig_game *game, const hc_dig_shot *shot);

/* To be drawn unlit and two-sided. */
void hc_dig_add_glider(hc_builder *mesh, const hc_dig_game *game, const hc_dig_shot *shot);

/* A ring on the rock, that shows the size of the brush; to be blended. */
void hc_dig_add_marker(hc_builder *mesh, const hc_dig_game *game, const hc_dig_shot *shot);

#endif
