#include "worlds/dig/render/light.h"

#include "worlds/dig/art/palette.h"

/* All were chosen by eye. */
#define SUN_STRENGTH 0.8f
#define SKY_STRENGTH 1.08f
#define SKY_TINT 0.13f

static const float SUN_RAISE = 0.3f, SUN_KEPT = 0.7f; /* its direction's y: added, and multiplied */
static const float SKY_GREYING = 0.55f, SUN_BOUNCE = 0.02f; /* shares */

hc_vec3 hc_dig_sun_direction(float height_degrees) {
    const hc_vec3 level = hc_v3_normalize(hc_v3(1, 0, HC_DIG_SUN_SKEW));
    const float height = height_degrees * (HC_PI_F / 180);
    return hc_v3_add_scaled(hc_v3(0, hc_sinf(height), 0), level, hc_cosf(height));
}

void hc_dig_light_set(hc_dig_light *light, const hc_daylight *daylight) {
    const hc_rgb dark = {0};
    const hc_vec3 sun = daylight->direction;
    const float slope = hc_minf(sun.y / sun.x, HC_DIG_STEEPEST_SUN);
    light->sun_moved |= slope != light->shadow.slope;
    light->shadow.slope = slope;
    /* Raised, or a low sun would leave the meadows as dark as the shadows on them. */
    light->towards_sun = hc_v3_normalize(hc_v3(sun.x, SUN_RAISE + SUN_KEPT * sun.y, sun.z));
    light->sun = hc_rgb_add_scaled(dark, daylight->direct, SUN_STRENGTH);
    /* By day the sky's light is partly desaturated. */
    const float grey = (daylight->ambient.r + daylight->ambient.g + daylight->ambient.b) / 3;
    const hc_rgb ambient = hc_rgb_lerp(daylight->ambient, (hc_rgb){grey, grey, grey},
                                       SKY_GREYING * (1 - daylight->night));
    light->sky = hc_rgb_add_scaled(dark, ambient, SKY_STRENGTH);
    light->bounce = hc_rgb_add_scaled(ambient, daylight->direct, SUN_BOUNCE);
    light->sky_tint = hc_color_lerp(0, daylight->zenith & ~HC_OPAQUE, SKY_TINT);
    light->cave = hc_rgb_lerp(hc_dig_cave_by_day, hc_dig_cave_by_night, daylight->night);
}

hc_grid_box hc_dig_tree_box(const hc_dig_tree *tree) {
    return hc_dig_box_around(hc_dig_raised(tree->foot, tree->height / 2), tree->height * 0.6f + 1);
}

void hc_dig_light_note_trees(hc_dig_light *light, const hc_dig_forest *forest) {
    for (size_t i = 0; i < forest->count; i++) {
        light->shaded_growth[i] = forest->trees[i].growth;
    }
    light->sun_moved = false;
}

void hc_dig_light_update(hc_dig_light *light, const hc_dig_plot *plot,
                         const hc_dig_changes *changes, hc_dig_relight *relit) {
    if (changes->any) {
        hc_dig_occlusion_update(&light->occlusion, plot->field, &changes->box);
        hc_dig_relight_add(relit, changes->box,
                           HC_DIG_OCCLUSION_REACH +
                               (int32_t)(HC_DIG_OCCLUSION_LIFT + HC_DIG_OCCLUSION_RISE));
    }
    if (light->sun_moved) {
        const hc_grid_box whole = hc_dig_whole_box();
        memset(light->shadow.stops, 0, sizeof light->shadow.stops);
        hc_dig_shadow_trace(&light->shadow, plot, &light->occlusion, &whole, NULL);
        hc_dig_light_note_trees(light, plot->forest);
    } else if (changes->any) {
        hc_dig_shadow_trace(&light->shadow, plot, &light->occlusion, &changes->box, relit);
    }
    for (size_t i = 0; i < plot->forest->count; i++) {
        if (light->shaded_growth[i] != plot->forest->trees[i].growth) {
            const hc_grid_box box = hc_dig_tree_box(&plot->forest->trees[i]);
            light->shaded_growth[i] = plot->forest->trees[i].growth;
            hc_dig_shadow_trace(&light->shadow, plot, &light->occlusion, &box, relit);
            hc_dig_relight_add(relit, box, 0);
        }
    }
}
