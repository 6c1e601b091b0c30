/* The light on the terrain: a sun with shadows, a sky with ambient occlusion, and a warm glow in
 * caves. It is baked into each face's colour and kept, so a frame pays only for what has
 * changed. */
#ifndef HC_WORLDS_DIG_RENDER_LIGHT_H
#define HC_WORLDS_DIG_RENDER_LIGHT_H

#include "scenery/sky.h"
#include "worlds/dig/render/albedo.h"
#include "worlds/dig/render/shadow.h"

/* Start it zeroed. */
typedef struct hc_dig_light {
    hc_dig_shadow shadow;
    bool sun_moved; /* since the shadows were traced */
    hc_dig_occlusion occlusion;
    float shaded_growth[HC_DIG_MAX_TREES]; /* each tree's, as its shadow has it */
    hc_vec3 towards_sun;
    hc_rgb sun;
    hc_rgb sky, bounce, cave; /* ambient: from above, from below, and where occluded */
    uint32_t sky_tint;        /* added to what the sun misses */
} hc_dig_light;

/* The unit vector to a sun that many degrees up. */
hc_vec3 hc_dig_sun_direction(float height_degrees);

/* Takes its colours and its direction from the sky. Every face must then be lit anew. */
void hc_dig_light_set(hc_dig_light *light, const hc_daylight *daylight);

/* For one who traces all the shadows: they are then of these trees, and of the present sun. */
void hc_dig_light_note_trees(hc_dig_light *light, const hc_dig_forest *forest);

/* Catches up with changes to the field and the trees, and adds the places that they light anew. */
void hc_dig_light_update(hc_dig_light *light, const hc_dig_plot *plot,
                         const hc_dig_changes *changes, hc_dig_relight *relit);

typedef struct hc_dig_lighting {
    const uint32_t *albedos; /* padded as the mesh is; they may be its own colours */
    /* Faces whose centres are outside this are lit already, and may be skipped. NULL if none is. */
    const hc_grid_box *stale;
    float lift;       /* how far off a face to look, to clear the rock that it stands for */
    bool in_the_open; /* the mesh is outside the field, where nothing shades it */
} hc_dig_lighting;

/* Sets the colours of a mesh that has been through hc_dig_pad_mesh. */
HC_LANES_DECLARE(void, hc_dig_light_faces,
                 (const hc_dig_light *light, hc_builder *mesh, const hc_dig_lighting *how));

/* The samples that a full-grown tree stands among. */
hc_grid_box hc_dig_tree_box(const hc_dig_tree *tree);

#endif
