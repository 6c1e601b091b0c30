/* All the colours and shares here were chosen by eye. */
#include "worlds/sea/render/retro.h"

#include "base/color.h"
#include "worlds/sea/art/palette.h"

#define INK 0xFF102838u
#define FOREST 0xFF2C7048u
#define GRASS 0xFF70B04Cu
#define SKIN 0xFFF0A870u
#define YELLOW 0xFFF0D030u
#define CORAL 0xFF9868C8u
#define BLUE_FISH 0xFF2048C0u

/* The depths of the eye between which the one set gives way to the other. They are well under the
 * waves, or the colours would change with every stroke. */
static const float SHALLOW_M = 0.5f, DEEP_M = 2.0f;

/* The last ramps change their jobs: under water, the sky's colours go to coral and fish. */
hc_key_colors hc_sea_key_colors(const hc_sea_sim *sim, const hc_skyscape *sky) {
    const hc_daylight *day = hc_skyscape_daylight(sky);
    const uint32_t *air = hc_skyscape_colors(sky) + HC_SKY_HORIZON;
    const float t =
        hc_smoothstepf(SHALLOW_M, DEEP_M, -sim->swimmer.position.y) * (1.0f - sim->camera.map);
    const uint32_t shallow = hc_in_daylight(sim->settings->shallow_color, day, 1.0f, 0.5f);
    const uint32_t deep = hc_in_daylight(sim->settings->deep_color, day, 1.0f, 0.5f);
    const uint32_t murk = hc_color_lerp(shallow, deep, 0.7f);
    const uint32_t sand = hc_in_daylight(HC_SEA_SAND, day, 1.0f, 0.4f);
    const uint32_t grass = hc_in_daylight(GRASS, day, 1.0f, 0.55f);
    const uint32_t rock = hc_in_daylight(HC_SEA_ROCK, day, 1.0f, 0.4f);
    const uint32_t skin = hc_in_daylight(SKIN, day, 1.1f, 0.4f);
    const uint32_t coral = hc_in_daylight(CORAL, day, 1.1f, 0.4f);
    const uint32_t forest = hc_in_daylight(FOREST, day, 0.85f, 0.15f);
    const uint32_t tan = hc_color_light(skin, (hc_rgb){0.8f, 0.55f, 0.55f});
    const uint32_t teal = hc_color_lerp(shallow, forest, 0.5f);
    const uint32_t white = hc_color_lerp(HC_WHITE, shallow, 0.05f + 0.25f * t);
    return (hc_key_colors){{
        {INK, hc_color_lerp(INK, deep, 0.15f), 1},
        {hc_color_lerp(white, shallow, 0.4f), white, 1},
        {deep, hc_color_lerp(hc_color_lerp(shallow, deep, 0.2f), air[2], 0.15f), 3},
        {hc_color_lerp(forest, hc_color_lerp(forest, deep, 0.6f), t), grass, 3},
        {hc_color_lerp(rock, hc_color_lerp(sand, murk, 0.7f), t),
         hc_color_lerp(sand, shallow, 0.2f * t), 3},
        {hc_color_lerp(tan, INK, 0.3f), skin, 1},
        {hc_color_lerp(teal, grass, 0.5f),
         hc_color_lerp(teal, hc_in_daylight(YELLOW, day, 1.1f, 0.4f), t), 1},
        {hc_color_lerp(day->cloud_shade, coral, 0.6f * t),
         hc_color_lerp(hc_color_lerp(air[1], air[2], 0.4f), coral, t), 1},
        {hc_color_lerp(air[2], skin, t), hc_color_lerp(air[3], tan, t), 1},
        {hc_color_lerp(deep, INK, 0.3f),
         hc_color_lerp(air[4], hc_in_daylight(BLUE_FISH, day, 1.1f, 0.3f), t), 1},
    }};
}
