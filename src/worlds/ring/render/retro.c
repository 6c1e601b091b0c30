/* All the colours and shares here were chosen by eye. */
#include "worlds/ring/render/retro.h"

#include "worlds/ring/art/regions.h"

#define SHIP_STRIPE 0xFFF2603Eu
#define SHIP_CREAM 0xFFFFF2D8u
#define NIGHT_DIMMING 0.4f /* the part of the nebula's colours that night takes */

/* By night all land is one blue, whatever its region, and the arch is lit gold from dusk. These
 * stand in for the last four ramps of the day. */
enum {
    WATER_RAMP = 4,
    ARCH_RAMP = 7
};

static const hc_key_ramp NIGHT[] = {{0xFF4878C8, 0xFF70A0D0, 1},
                                    {0xFF202C58, 0xFF3C5088, 3},
                                    {0xFF182858, 0xFF4468C0, 4},
                                    {0xFFB86870, 0xFFE8C078, 1}};

/* Most of the picture is the land about this far ahead, and a border changes it over this length.
 */
static const float IN_SIGHT = 110.0f, CHANGE = 220.0f;

/* The colours that make a region what it is, before they are lit. */
typedef struct region_colors {
    uint32_t water, growth, ground, rock, peak;
} region_colors;

static region_colors colors_of(const hc_ring_settings *settings, hc_ring_region region) {
    const hc_ring_terrain_settings *land = &settings->terrain;
    const hc_ring_region_art *art = &HC_RING_REGION_ART[region];
    if (region == HC_RING_FOREST) {
        return (region_colors){land->water, settings->leaves, land->grass, land->cliff, land->snow};
    }
    const bool icy = region == HC_RING_ICE;
    return (region_colors){
        .water = hc_color_lerp(art->shallows, art->deeps, 0.6f),
        .growth = icy ? art->deeps : hc_color_lerp(settings->leaves, art->bands[4].color, 0.3f),
        .ground = art->bands[2].color,
        .rock = art->rock,
        .peak = art->bands[icy ? 6 : 1].color};
}

static region_colors colors_at(const hc_ring_sim *sim, double along) {
    if (!hc_ring_has_regions(sim->settings)) {
        return colors_of(sim->settings, HC_RING_FOREST);
    }
    const hc_ring_border border = hc_ring_border_near(sim->seed, along);
    const region_colors a = colors_of(sim->settings, border.before);
    const region_colors b = colors_of(sim->settings, border.after);
    const float t = hc_smoothstepf(-CHANGE / 2, CHANGE / 2, border.past);
    return (region_colors){hc_color_lerp(a.water, b.water, t), hc_color_lerp(a.growth, b.growth, t),
                           hc_color_lerp(a.ground, b.ground, t), hc_color_lerp(a.rock, b.rock, t),
                           hc_color_lerp(a.peak, b.peak, t)};
}

/* With these shares of the light from the sky and of the key light. */
static uint32_t lit(uint32_t color, const hc_ring_light *light, float sky, float key) {
    return hc_color_light(
        color, hc_rgb_add_scaled(hc_rgb_scale(light->ambience.sky, sky), light->key, key));
}

/* The next region stands in plain sight on the arch, so it has a colour too. */
hc_key_colors hc_ring_key_colors(const hc_ring_sim *sim, const hc_ring_light *light) {
    const hc_ring_settings *settings = sim->settings;
    const region_colors near = colors_at(sim, sim->flight.travel + IN_SIGHT);
    const region_colors next =
        colors_at(sim, sim->flight.travel + IN_SIGHT + HC_RING_REGION_LENGTH);
    const uint32_t far = hc_ring_has_regions(settings) ? hc_color_lerp(next.ground, next.rock, 0.3f)
                                                       : settings->terrain.beach;
    const uint32_t haze = hc_color_light(0xFF010101u, light->ambience.haze);
    const uint32_t space = HC_RING_DARKNESS[0].color;
    const float nebula = 0.55f * (1.0f - NIGHT_DIMMING * light->night);
    const uint32_t veil = hc_color_lerp(space, settings->nebula, nebula);
    const uint32_t core = hc_color_lerp(veil, settings->nebula_core, nebula);
    hc_key_colors keys = {{
        {space, veil, 3},
        {hc_color_lerp(space, core, 0.45f), core, 2},
        {lit(SHIP_CREAM, light, 1.2f, 0.2f), SHIP_CREAM, 1},
        {lit(SHIP_STRIPE, light, 1.0f, 0.2f),
         hc_color_lerp(hc_color_lerp(SHIP_STRIPE, SHIP_CREAM, 0.1f), core, 0.35f * light->night),
         1},
        {lit(near.water, light, 1.0f, 0.1f), lit(near.water, light, 1.1f, 0.35f), 1},
        {lit(near.growth, light, 1.1f, 0), lit(near.ground, light, 1.2f, 0.45f), 3},
        {lit(near.rock, light, 0.95f, 0), lit(near.peak, light, 1.1f, 0.2f), 4},
        {hc_color_lerp(lit(far, light, 1.1f, 0.3f), haze, 0.15f),
         hc_color_lerp(lit(far, light, 0.8f, 0.1f), haze, 0.6f), 1},
    }};
    for (int i = WATER_RAMP; i <= ARCH_RAMP; i++) {
        const float t = i == ARCH_RAMP ? light->lamps : light->night;
        keys.ramps[i].from = hc_color_lerp(keys.ramps[i].from, NIGHT[i - WATER_RAMP].from, t);
        keys.ramps[i].to = hc_color_lerp(keys.ramps[i].to, NIGHT[i - WATER_RAMP].to, t);
    }
    return keys;
}
