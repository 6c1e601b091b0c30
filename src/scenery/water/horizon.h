/* Fills a relief (relief.h) by the floating horizon algorithm. A column of the picture is a plane
 * through the eye, and cuts the swell in a curve. Following that curve outwards, a stretch shows
 * only if it reaches past all before it. */
#ifndef HC_SCENERY_WATER_HORIZON_H
#define HC_SCENERY_WATER_HORIZON_H

#include "scenery/water/pass.h"

/* Finds a swell's relief, for a pass whose cells and rays are set. */
bool hc_relief_prepare(hc_relief *relief, const hc_water_pass *pass, const hc_water_swell *desc,
                       const hc_view *view, const hc_camera_matrices *matrices, hc_error *error);
void hc_relief_release(hc_relief *relief);
HC_LANES_DECLARE(void, hc_relief_trace, (hc_relief * relief, const hc_water_pass *pass));

#endif
