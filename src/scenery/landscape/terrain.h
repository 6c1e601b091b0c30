/* The chunks round the eye, chosen from a quadtree as in Strugar's continuous distance-dependent
 * level of detail (CDLOD). Distances are measured on the level, so the choice needs no heights, and
 * no cliff can set a chunk beside one that is two levels coarser. */
#ifndef HC_SCENERY_LANDSCAPE_TERRAIN_H
#define HC_SCENERY_LANDSCAPE_TERRAIN_H

#include "base/matrix.h"
#include "scenery/landscape/chunk.h"

typedef struct hc_land_terrain hc_land_terrain;

hc_land_terrain *hc_land_terrain_create(hc_error *error);
void hc_land_terrain_destroy(hc_land_terrain *terrain);

/* Once a frame: chooses the chunks within reach, and makes those that it lacks. The descriptor is
 * borrowed until the frame's last hc_land_terrain_draw. */
void hc_land_terrain_select(hc_land_terrain *terrain, const hc_landscape_desc *desc,
                            const hc_land_eye *eye);

/* As of the last hc_land_terrain_select. */
const hc_land_survey *hc_land_terrain_survey(const hc_land_terrain *terrain);

/* Draws the chosen chunks that are in sight. The frame borrows them until it ends. */
void hc_land_terrain_draw(hc_land_terrain *terrain, hc_renderer *renderer,
                          const hc_frustum *frustum);

#endif
