/* The ground and its woods as meshes, for views from above the water. They have one level of
 * detail, so nothing pops; only reflections use a coarser one. */
#ifndef HC_WORLDS_SEA_RENDER_TERRAIN_MESH_H
#define HC_WORLDS_SEA_RENDER_TERRAIN_MESH_H

#include "worlds/sea/sim/terrain.h"

typedef struct hc_sea_terrain_mesh hc_sea_terrain_mesh;

typedef struct hc_sea_terrain_mesh_desc {
    float progress; /* of the tectonics, 0 to 1 */
    float growth;   /* of the trees, 0 to 1 */
    float lowest_m; /* terrain below this cannot be seen */
    bool coarse;
} hc_sea_terrain_mesh_desc;

/* It borrows the ground. */
hc_sea_terrain_mesh *hc_sea_terrain_mesh_create(const hc_sea_terrain *terrain,
                                                const hc_sea_settings *settings, hc_error *error);
void hc_sea_terrain_mesh_destroy(hc_sea_terrain_mesh *mesher);

void hc_sea_terrain_mesh_draw(hc_sea_terrain_mesh *mesher, const hc_view *view,
                              const hc_camera_matrices *matrices,
                              const hc_sea_terrain_mesh_desc *desc);

/* All the ground and trees, in metres. */
bool hc_sea_terrain_mesh_export(hc_sea_terrain_mesh *mesher, const hc_sea_terrain_mesh_desc *desc,
                                const hc_geometry_sink *sink, hc_error *error);

#endif
