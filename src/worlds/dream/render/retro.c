/* All the shares here were chosen by eye. */
#include "worlds/dream/render/retro.h"

#include "base/color.h"

#define INK 0xFF181428u /* of flight feathers, and the plate under a quote */
#define LEGS 0xFFE8604Cu

/* Those of the land under the bird. */
static hc_dream_colors colors_below(const hc_dream_sim *sim) {
    const hc_dream_height_field *field = &sim->ground.field;
    const hc_dream_point under =
        hc_dream_point_near(sim->ground.origin, sim->flight.position.x, sim->flight.position.z);
    hc_dream_sample sample;
    hc_dream_sample_heights(field, &under, 1, &sample);
    const int place = (int)sample.land;
    const float t = sample.land - (float)place;
    const hc_dream_colors *a = hc_dream_land_colors(sim->settings, hc_dream_land_at(field, place));
    const hc_dream_colors *b =
        hc_dream_land_colors(sim->settings, hc_dream_land_at(field, place + 1));
    return (hc_dream_colors){.ocean = hc_color_lerp(a->ocean, b->ocean, t),
                             .bank = hc_color_lerp(a->bank, b->bank, t),
                             .middle = hc_color_lerp(a->middle, b->middle, t),
                             .peak = hc_color_lerp(a->peak, b->peak, t)};
}

hc_key_colors hc_dream_key_colors(const hc_dream_sim *sim, const hc_skyscape *sky) {
    const hc_dream_colors land = colors_below(sim);
    const hc_daylight *day = hc_skyscape_daylight(sky);
    const uint32_t *air = hc_skyscape_colors(sky) + HC_SKY_HORIZON;
    const uint32_t haze = hc_color_lerp(day->zenith, day->cloud_shade, 0.5f);
    const uint32_t sea = hc_color_lerp(hc_in_daylight(land.ocean, day, 0.9f, 0.3f), air[4], 0.3f);
    const uint32_t shade = hc_color_lerp(hc_in_daylight(land.middle, day, 0.75f, 0), haze, 0.1f);
    const uint32_t low = sim->settings->water ? sea : hc_in_daylight(land.middle, day, 0.5f, 0);
    const uint32_t glow = hc_color_add(air[0], hc_skyscape_colors(sky)[HC_SKY_GLOW]);
    return (hc_key_colors){{
        {INK, hc_color_lerp(INK, low, 0.2f), 1},
        {hc_in_daylight(land.peak, day, 1.05f, 0.4f), hc_color_lerp(HC_WHITE, glow, 0.15f), 1},
        {hc_color_lerp(air[0], glow, 0.4f), air[2], 2},
        {air[3], air[4], 2},
        {low, hc_color_lerp(low, air[2], 0.3f), 2},
        {hc_in_daylight(land.bank, day, 0.7f, 0),
         hc_color_lerp(hc_in_daylight(land.bank, day, 1.05f, 0.3f), haze, 0.15f), 3},
        {shade, hc_color_lerp(hc_in_daylight(land.middle, day, 1.1f, 0.4f), haze, 0.2f), 2},
        {hc_in_daylight(hc_color_lerp(land.middle, land.peak, 0.4f), day, 1.0f, 0.25f),
         hc_in_daylight(land.peak, day, 1.05f, 0.3f), 2},
        {hc_in_daylight(LEGS, day, 1.0f, 0.2f), hc_in_daylight(LEGS, day, 1.2f, 0.4f), 1},
    }};
}
