/* What the player carries, as seen from the eye. Each adds nothing when it is not in use. */
#ifndef HC_WORLDS_DIG_RENDER_EQUIPMENT_H
#define HC_WORLDS_DIG_RENDER_EQUIPMENT_H

#include "geometry/builder.h"
#include "worlds/dig/render/camera.h"

/* To be lit by the frame. */
void hc_dig_add_rope(hc_builder *mesh, const hc_dig_sim *sim, const hc_dig_camera *camera);

/* To be drawn unlit and two-sided. */
void hc_dig_add_glider(hc_builder *mesh, const hc_dig_sim *sim, const hc_dig_camera *camera);

/* A ring on the rock, that shows the size of the brush; to be blended. */
void hc_dig_add_marker(hc_builder *mesh, const hc_dig_sim *sim, const hc_dig_camera *camera);

#endif
