/* The bird's shadow, by shadow mapping. A small renderer draws the bird as the sun sees it. An
 * effect then finds, from each pixel's depth, where that pixel lies in the sun's picture. So the
 * shadow falls on land, trees and water alike, and has no depth of its own to fight with theirs.
 * The struct owns the renderer, and the frame borrows it. */
#ifndef HC_WORLDS_DREAM_RENDER_BIRD_SHADOW_H
#define HC_WORLDS_DREAM_RENDER_BIRD_SHADOW_H

#include "raster/effects.h"
#include "runtime/view.h"
#include "worlds/dream/render/bird.h"
#include "worlds/dream/render/terrain.h"

#define HC_DREAM_SHADOW_MAP 32 /* pixels a side */

/* The shadow widens by its own size over this many units, so that it can be seen from a height. It
 * fades to nothing at the second. */
#define HC_DREAM_SHADOW_WIDENING 260.0f
#define HC_DREAM_SHADOW_REACH 900.0f

/* Start it as zeros. */
typedef struct hc_dream_bird_shadow {
    hc_renderer *renderer;
    const uint32_t *map; /* blue is how much of the sun the bird hides */
    /* From a pixel's column, row and depth, homogeneously: across and down the map from its middle,
     * in its pixels, and the distance from the bird along the light. */
    hc_mat4 to_light;
    hc_vec4 above; /* likewise, the height over the highest thing that takes the shadow */
    hc_rect area;  /* the part of the frame in which it may lie */
    float strength;
} hc_dream_bird_shadow;

/* After the water has been added to the frame. `floor` is the water's level, or far down. */
bool hc_dream_bird_shadow_cast(hc_dream_bird_shadow *shadow, const hc_dream_bird *bird,
                               hc_vec3 position, float floor, const hc_dream_terrain *terrain,
                               const hc_dream_terrain_query *query, const hc_view *view,
                               const hc_camera_matrices *matrices, hc_error *error);

HC_LANES_DECLARE(void, hc_dream_bird_shadow_paint, (const void *context, hc_tile *tile));

#endif
