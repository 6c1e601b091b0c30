/* The terrain and its woods as meshes, for views from above the water. A chunk changes its level
 * of detail (LOD) where its cells are about two pixels wide, so it needs no morphing. It owns the
 * meshes. */
#ifndef HC_WORLDS_SEA_RENDER_TERRAIN_MESH_H
#define HC_WORLDS_SEA_RENDER_TERRAIN_MESH_H

#include "scenery/outdoors.h"
#include "worlds/sea/render/camera.h"

typedef struct hc_sea_terrain_mesh hc_sea_terrain_mesh;

/* It borrows the simulation's terrain and groove. */
hc_sea_terrain_mesh *hc_sea_terrain_mesh_create(const hc_sea_sim *sim, hc_error *error);
void hc_sea_terrain_mesh_destroy(hc_sea_terrain_mesh *mesh);

/* As far risen and grown as the shot says. Chunks are left out that lie wholly below `lowest_m`, or
 * behind more than `sight_m` of water. */
void hc_sea_terrain_mesh_draw(hc_sea_terrain_mesh *mesh, const hc_sea_shot *shot,
                              const hc_outdoors_pass *pass, float lowest_m, float sight_m);

/* Of the two faces of the cell to the south-east of a point of the grid, once the land has risen.
 * The first is the western one. */
const uint32_t *hc_sea_terrain_mesh_colors(hc_sea_terrain_mesh *mesh, int point);

/* All the terrain and trees, in metres. */
bool hc_sea_terrain_mesh_export(hc_sea_terrain_mesh *mesh, const hc_sea_shot *shot,
                                const hc_geometry_sink *sink, hc_error *error);

#endif
