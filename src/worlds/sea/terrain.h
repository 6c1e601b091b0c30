/* The ground and its woods as meshes, for views from above the water. They have one level of
 * detail, so nothing pops; only reflections use a coarser one. */
#ifndef HC_WORLDS_SEA_TERRAIN_H
#define HC_WORLDS_SEA_TERRAIN_H

#include "worlds/sea/ground.h"

typedef struct hc_sea_terrain hc_sea_terrain;

typedef struct hc_sea_terrain_desc {
    float progress; /* of the tectonics, 0 to 1 */
    float growth;   /* of the trees, 0 to 1 */
    float lowest_m; /* ground below this cannot be seen */
    bool coarse;
} hc_sea_terrain_desc;

/* It borrows the ground. */
hc_sea_terrain *hc_sea_terrain_create(const hc_ground *ground, const hc_sea_settings *settings,
                                      hc_error *error);
void hc_sea_terrain_destroy(hc_sea_terrain *terrain);

void hc_sea_terrain_draw(hc_sea_terrain *terrain, const hc_view *view,
                         const hc_camera_matrices *matrices, const hc_sea_terrain_desc *desc);

/* All the ground and trees, in metres. */
bool hc_sea_terrain_export(hc_sea_terrain *terrain, const hc_sea_terrain_desc *desc,
                           const hc_geometry_sink *sink, hc_error *error);

#endif
