/* All the colours and shares here were chosen by eye. */
#include "worlds/ring/render/retro.h"

#define SHIP_STRIPE 0xFFF2603Eu
#define SHIP_CREAM 0xFFFFF2D8u

/* With these shares of the light from the sky and of the key light. */
static uint32_t lit(uint32_t color, const hc_ring_light *light, float sky, float key) {
    return hc_color_light(
        color, hc_rgb_add_scaled(hc_rgb_scale(light->ambience.sky, sky), light->key, key));
}

hc_key_colors hc_ring_key_colors(const hc_ring_sim *sim, const hc_ring_light *light) {
    const hc_ring_settings *settings = sim->settings;
    const hc_ring_terrain_settings *land = &settings->terrain;
    const uint32_t space = HC_RING_DARKNESS[0].color;
    const uint32_t veil = hc_color_lerp(space, settings->nebula, 0.55f);
    const uint32_t core = hc_color_lerp(veil, settings->nebula_core, 0.55f);
    return (hc_key_colors){{
        {space, veil, 3},
        {hc_color_lerp(space, core, 0.45f), core, 2},
        {lit(SHIP_CREAM, light, 1.2f, 0.2f), SHIP_CREAM, 1},
        {lit(SHIP_STRIPE, light, 1.0f, 0.2f), hc_color_lerp(SHIP_STRIPE, SHIP_CREAM, 0.1f), 1},
        {lit(land->water, light, 1.0f, 0.1f), lit(land->water, light, 1.1f, 0.35f), 1},
        {lit(land->beach, light, 1.1f, 0.2f), lit(land->beach, light, 1.2f, 0.4f), 1},
        {lit(settings->leaves, light, 1.1f, 0), lit(land->grass, light, 1.2f, 0.45f), 3},
        {lit(land->cliff, light, 0.95f, 0), lit(land->snow, light, 1.1f, 0.2f), 4},
    }};
}
