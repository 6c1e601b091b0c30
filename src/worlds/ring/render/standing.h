/* All that stands on a chunk of the terrain: plants, animals and a camp, and by night the camp's
 * fire and the fireflies. Each grows from nothing as life arrives. */
#ifndef HC_WORLDS_RING_RENDER_STANDING_H
#define HC_WORLDS_RING_RENDER_STANDING_H

#include "worlds/ring/render/terrain.h"

/* Meshes the chunks in sight and adds what stands on them, on the renderer's threads, and draws
 * them and the bare plates. */
bool hc_ring_draw_land(hc_ring_terrain *terrain, hc_renderer *renderer, hc_error *error);

/* The height over the floor of the faces that are drawn, whatever their level of detail. `mesh` is
 * the chunk's. */
float hc_ring_drawn_height(const hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh,
                           hc_ring_spot spot);

/* In fires.c. Adds the chunk's lights to `glows`, and warms the colours of its mesh round them. */
void hc_ring_light_fires(hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh);

/* The matrix that stands a model on the ring, turned to a heading whose length is 1, and tilted up
 * by a slope. */
hc_mat4 hc_ring_stance(const hc_ring_fields *fields, int chunk, hc_ring_spot spot, float height,
                       hc_ring_spot heading, float slope, float scale);

/* Where the chunk's tent stands, at so many times its size; false if it is too small to see. */
bool hc_ring_tent_place(const hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh, float scale,
                        hc_mat4 *place);

/* How large on the screen something of this size is. */
float hc_ring_size_px(const hc_ring_terrain *terrain, hc_vec3 at, float size);

/* From a camp's middle to its fire, across the ring. Its tent is as far the other way. */
#define HC_RING_HEARTH_X 2.6f

#endif
