/* All the shares here were chosen by eye. */
#include "worlds/dream/render/retro.h"

#include "base/color.h"
#include "worlds/dream/render/light.h"

#define INK 0xFF181428u /* of flight feathers, and the plate under a quote */
#define LEGS 0xFFE8604Cu

enum {
    BANK = 2, /* these are stops of the land's ramp */
    MIDDLE = 4,
    HIGH = 5,
    PEAK = 6
};

typedef struct land {
    hc_dream_shading shading;
    float place; /* among the lands in the order met, with a fraction on a border */
    float noon;  /* from 0 to 1: a high sun falls squarely on most of the land */
} land;

static float place_of_bird(const hc_dream_sim *sim) {
    const hc_dream_point under =
        hc_dream_point_near(sim->ground.origin, sim->flight.position.x, sim->flight.position.z);
    hc_dream_sample sample;
    hc_dream_sample_heights(&sim->ground.field, &under, 1, &sample);
    return sample.land;
}

static uint32_t color_at(const land *in, int stop) {
    const int first = (int)in->place;
    const hc_dream_stops *lands = in->shading.lands;
    return hc_color_light(0xFF010101u, hc_rgb_lerp(lands[first % HC_DREAM_LANDS].colors[stop],
                                                   lands[(first + 1) % HC_DREAM_LANDS].colors[stop],
                                                   in->place - (float)first));
}

/* With these shares of the shade's light and of the sun's, and this much haze before it. Half of
 * what passes the tone curve's shoulder is lost. */
static uint32_t seen(const land *in, int stop, float shade, float sun, float haze) {
    const hc_dream_shading *shading = &in->shading;
    hc_rgb light = hc_rgb_add_scaled(shading->sky_light, shading->fill_light, 0.35f);
    light = hc_rgb_scale(hc_rgb_add_scaled(light, shading->glow_light, 0.4f), shade);
    light = hc_rgb_add_scaled(light, shading->sun_light, sun * (1.0f + 1.7f * in->noon));
    const hc_rgb color = hc_rgb_of(color_at(in, stop), 255.0f);
    const hc_rgb lit = {color.r * light.r, color.g * light.g, color.b * light.b};
    const hc_rgb exposed = {hc_minf(lit.r, (lit.r + shading->shoulder) / 2),
                            hc_minf(lit.g, (lit.g + shading->shoulder) / 2),
                            hc_minf(lit.b, (lit.b + shading->shoulder) / 2)};
    return hc_color_light(0xFF010101u, hc_rgb_lerp(exposed, shading->haze, haze));
}

hc_key_colors hc_dream_key_colors(const hc_dream_sim *sim, const hc_skyscape *sky) {
    const hc_daylight *day = hc_skyscape_daylight(sky);
    const land in = {hc_dream_shading_of(sim->settings, &sim->ground.field, day, 0),
                     place_of_bird(sim),
                     hc_smoothstepf(0.2f, 0.5f, day->direction.y) * (1.0f - day->night)};
    const uint32_t *air = hc_skyscape_colors(sky) + HC_SKY_HORIZON;
    const uint32_t glow = hc_color_lerp(0, hc_skyscape_colors(sky)[HC_SKY_GLOW], 0.18f);
    const uint32_t deep =
        hc_color_lerp(hc_in_daylight(color_at(&in, 0), day, 1.1f, 0.6f), air[4], 0.22f);
    const hc_key_ramp water = {deep, hc_color_lerp(deep, air[2], 0.35f), 2};
    const hc_key_ramp dry = {seen(&in, MIDDLE, 0.4f, 0, 0), seen(&in, MIDDLE, 0.85f, 0.1f, 0.05f),
                             2};
    return (hc_key_colors){{
        {INK, hc_color_lerp(INK, air[4], 0.1f), 1},
        {hc_color_lerp(HC_WHITE, day->cloud_shade, 0.35f), hc_color_lerp(HC_WHITE, air[0], 0.15f),
         1},
        {hc_in_daylight(LEGS, day, 1.0f, 0.2f), hc_in_daylight(LEGS, day, 1.2f, 0.4f), 1},
        {hc_color_add(air[0], glow), hc_color_add(air[1], glow), 2},
        {hc_color_add(air[2], glow), hc_color_add(air[3], glow), 2},
        sim->settings->water ? water : dry,
        {seen(&in, BANK, 0.6f, 0.03f, 0.03f), seen(&in, BANK, 0.9f, 0.38f, 0.1f), 3},
        {seen(&in, MIDDLE, 0.7f, 0.03f, 0.08f), seen(&in, MIDDLE, 0.9f, 0.35f, 0.08f), 2},
        {seen(&in, HIGH, 0.85f, 0.14f, 0.14f), seen(&in, PEAK, 0.85f, 0.35f, 0.06f), 2},
    }};
}
