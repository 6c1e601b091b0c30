/* Points on the terrain as it is drawn in this frame, however it is morphed and lifted. They are
 * named by their place on the lattice, so whatever stands on one rides with the land. */
#ifndef HC_WORLDS_DREAM_RENDER_SURFACE_H
#define HC_WORLDS_DREAM_RENDER_SURFACE_H

#include "worlds/dream/render/terrain.h"

/* The point that is `offset` from a point of the finest lattice. False if the piece lacks it. */
bool hc_dream_piece_surface(const hc_dream_piece *piece, hc_dream_point from, hc_vec3 offset,
                            hc_vec3 *point);

/* The same, on whichever piece has it. False if it is out of sight. */
bool hc_dream_terrain_surface(const hc_dream_terrain *terrain, hc_dream_point from, hc_vec3 offset,
                              hc_vec3 *point);

#endif
