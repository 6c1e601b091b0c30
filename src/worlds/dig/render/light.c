#include "worlds/dig/render/light.h"

#include "base/color.h"

#define SUN_STRENGTH 0.8f
#define SUN_WRAP 0.2f /* lets the light creep a little way round a form */
#define SKY_STRENGTH 1.08f
#define SKY_TINT 0.13f
#define SHADE_CONTRAST 0.36f
#define OCCLUSION_LIFT 3.0f /* cells off a face, and up, at which its enclosure is judged */
#define OCCLUSION_RISE 1.0f
#define OPEN 0.3f /* shelter at which all the sky is seen, and none of it */
#define ENCLOSED 0.8f

/* Light that has been off the rock a few times; at night it seems to come from the rock itself. */
static const hc_rgb hollow_by_day = {0.84f, 0.66f, 0.56f};
static const hc_rgb hollow_by_night = {0.78f, 0.54f, 0.38f};

hc_vec3 hc_dig_sun_direction(float height_degrees) {
    const hc_vec3 level = hc_v3_normalize(hc_v3(1, 0, HC_DIG_SUN_SKEW));
    const float height = height_degrees * (HC_PI_F / 180);
    return hc_v3_add_scaled(hc_v3(0, hc_sinf(height), 0), level, hc_cosf(height));
}

void hc_dig_light_set(hc_dig_light *light, const hc_daylight *daylight, const hc_dig_field *field,
                      const hc_dig_forest *forest) {
    const hc_rgb dark = {0};
    const hc_vec3 sun = daylight->direction;
    const float slope = hc_minf(sun.y / sun.x, HC_DIG_STEEPEST_SUN);
    if (slope != light->shadow.slope) {
        const hc_grid_box whole = hc_dig_whole_box();
        memset(&light->shadow, 0, sizeof light->shadow);
        light->shadow.slope = slope;
        hc_dig_shadow_trace(&light->shadow, field, forest, &whole, NULL);
        for (size_t i = 0; i < forest->count; i++) {
            light->shaded_growth[i] = forest->trees[i].growth;
        }
    }
    /* Raised, or a low sun would leave the meadows as dark as the shadows on them. */
    light->towards_sun = hc_v3_normalize(hc_v3(sun.x, 0.3f + 0.7f * sun.y, sun.z));
    light->sun = hc_rgb_add_scaled(dark, daylight->direct, SUN_STRENGTH);
    const float grey = (daylight->ambient.r + daylight->ambient.g + daylight->ambient.b) / 3;
    const hc_rgb ambient =
        hc_rgb_lerp(daylight->ambient, (hc_rgb){grey, grey, grey}, 0.55f * (1 - daylight->night));
    light->sky = hc_rgb_add_scaled(dark, ambient, SKY_STRENGTH);
    light->bounce = hc_rgb_add_scaled(ambient, daylight->direct, 0.02f);
    light->sky_tint = hc_color_lerp(0, daylight->zenith & ~HC_OPAQUE, SKY_TINT);
    light->hollow = hc_rgb_lerp(hollow_by_day, hollow_by_night, daylight->night);
}

hc_grid_box hc_dig_tree_box(const hc_dig_tree *tree) {
    return hc_dig_box_around(hc_v3_add(tree->foot, hc_v3(0, tree->height / 2, 0)),
                             tree->height * 0.6f + 1);
}

void hc_dig_light_update(hc_dig_light *light, const hc_dig_field *field,
                         const hc_dig_forest *forest, hc_dig_relight *relit) {
    if (field->changes.any) {
        const hc_grid_box *box = &field->changes.box;
        hc_dig_shadow_trace(&light->shadow, field, forest, box, relit);
        hc_dig_occlusion_update(&light->occlusion, field, box);
        hc_dig_relight_add(relit, *box,
                           HC_DIG_OCCLUSION_REACH + (int32_t)(OCCLUSION_LIFT + OCCLUSION_RISE));
    }
    for (size_t i = 0; i < forest->count; i++) {
        if (light->shaded_growth[i] != forest->trees[i].growth) {
            const hc_grid_box box = hc_dig_tree_box(&forest->trees[i]);
            light->shaded_growth[i] = forest->trees[i].growth;
            hc_dig_shadow_trace(&light->shadow, field, forest, &box, relit);
            hc_dig_relight_add(relit, box, 0);
        }
    }
}

static float facing_sun(const hc_dig_light *light, hc_vec3 normal) {
    return hc_maxf(hc_v3_dot(normal, light->towards_sun) * (1 - SUN_WRAP) + SUN_WRAP, 0);
}

uint32_t hc_dig_light_shade(const hc_dig_light *light, hc_vec3 normal, uint32_t color,
                            float sun_visibility, float enclosed) {
    const hc_rgb open = hc_rgb_lerp(light->bounce, light->sky, 0.5f + 0.5f * normal.y);
    const hc_rgb ambient = hc_rgb_lerp(open, light->hollow, enclosed);
    /* The sky is brighter on either hand of the sun, which gives shape to what is in shade. */
    const float sideways = fabsf(0.87f * normal.z - 0.43f * normal.x + 0.3f * normal.y);
    const hc_rgb shade = hc_rgb_add_scaled(ambient, ambient, SHADE_CONTRAST * (sideways - 0.35f));
    const float sun = facing_sun(light, normal) * sun_visibility;
    const uint32_t lit = hc_color_light(color, hc_rgb_add_scaled(shade, light->sun, sun));
    /* Blue light on red rock would make mud. Adding a little of the sky makes violet instead. */
    return hc_color_add(lit, hc_color_lerp(light->sky_tint, 0, 2 * sun + enclosed));
}

uint32_t hc_dig_light_triangle(const hc_dig_light *light, hc_dig_triangle triangle, uint32_t color,
                               float lift) {
    hc_vec3 clear = hc_v3_add_scaled(triangle.centre, triangle.normal, OCCLUSION_LIFT);
    clear.y += OCCLUSION_RISE;
    const float enclosed =
        hc_smoothstepf(OPEN, ENCLOSED, hc_dig_occlusion_at(&light->occlusion, clear));
    const float sun_visibility =
        facing_sun(light, triangle.normal) > 0
            ? hc_dig_sun_visibility(&light->shadow,
                                    hc_v3_add_scaled(triangle.centre, triangle.normal, lift))
            : 0;
    return hc_dig_light_shade(light, triangle.normal, color, sun_visibility, enclosed);
}
