/* The light on the land: sun with shadows, sky, and a warm glow in the hollows. It is worked out
 * for each face and kept, so a frame pays only for what has changed. */
#ifndef HC_WORLDS_DIG_RENDER_LIGHT_H
#define HC_WORLDS_DIG_RENDER_LIGHT_H

#include "scenery/sky.h"
#include "worlds/dig/render/albedo.h"
#include "worlds/dig/render/occlusion.h"
#include "worlds/dig/render/shadow.h"

/* Start it zeroed. */
typedef struct hc_dig_light {
    hc_dig_shadow shadow;
    hc_dig_occlusion occlusion;
    float shaded_growth[HC_DIG_MAX_TREES]; /* each tree's, as its shadow has it */
    hc_vec3 towards_sun;
    hc_rgb sun, sky, bounce, hollow;
    uint32_t sky_tint; /* of sky colour, on what the sun misses */
} hc_dig_light;

/* The unit vector to a sun that many degrees up. */
hc_vec3 hc_dig_sun_direction(float height_degrees);

/* Takes its colours and its direction from the sky. Every face must then be lit anew. */
void hc_dig_light_set(hc_dig_light *light, const hc_daylight *daylight, const hc_dig_field *field,
                      const hc_dig_forest *forest);

/* Catches up with changes to the field and the trees, and adds the places that they light anew. */
void hc_dig_light_update(hc_dig_light *light, const hc_dig_field *field,
                         const hc_dig_forest *forest, hc_dig_relight *relit);

/* A triangle of that colour, under a share of the sun and with a share of the sky shut out. */
uint32_t hc_dig_light_shade(const hc_dig_light *light, hc_vec3 normal, uint32_t color,
                            float sun_visibility, float enclosed);

/* The same for a triangle in the field, whose place decides those shares. `lift` is how far off it
 * to look, to clear the rock that it stands for. */
uint32_t hc_dig_light_triangle(const hc_dig_light *light, hc_dig_triangle triangle, uint32_t color,
                               float lift);

/* The samples that a full-grown tree stands among. */
hc_grid_box hc_dig_tree_box(const hc_dig_tree *tree);

#endif
