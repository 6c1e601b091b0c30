/* All the shares here were chosen by eye. */
#include "worlds/dig/render/retro.h"

#include "worlds/dig/art/palette.h"

hc_key_colors hc_dig_key_colors(const hc_dig_settings *settings, const hc_skyscape *sky) {
    const hc_daylight *day = hc_skyscape_daylight(sky);
    const uint32_t *air = hc_skyscape_colors(sky) + HC_SKY_HORIZON;
    const uint32_t deep = hc_in_daylight(settings->water, day, 1.0f, 0.5f);
    const uint32_t leaves = hc_color_light(settings->leaves, hc_dig_conifer_tint);
    const uint32_t cave = hc_color_light(settings->dirt, hc_dig_cave_by_night);
    return (hc_key_colors){{
        {HC_DIG_HUD_INK, hc_color_lerp(HC_DIG_HUD_INK, cave, 0.12f), 1},
        {day->cloud_lit, hc_color_lerp(HC_WHITE, day->cloud_lit, 0.3f), 1},
        {HC_DIG_GOLD_SHADE, HC_DIG_GOLD, 1},
        {hc_color_lerp(air[1], air[2], 0.3f), hc_color_lerp(air[3], air[4], 0.4f), 2},
        {hc_color_lerp(deep, air[2], 0.45f), hc_color_lerp(deep, air[2], 0.18f), 1},
        {hc_in_daylight(settings->dirt, day, 0.7f, 0),
         hc_in_daylight(HC_DIG_HOOK, day, 1.1f, 0.35f), 1},
        {hc_in_daylight(leaves, day, 0.8f, 0), hc_in_daylight(leaves, day, 1.0f, 0.1f), 1},
        {hc_in_daylight(settings->grass, day, 1.0f, 0.05f),
         hc_in_daylight(settings->grass, day, 1.1f, 0.7f), 3},
        {hc_in_daylight(settings->dirt, day, 0.85f, 0),
         hc_in_daylight(settings->dirt, day, 1.15f, 0.7f), 4},
        {hc_in_daylight(settings->sand, day, 1.1f, 0.1f),
         hc_in_daylight(settings->sand, day, 1.0f, 0.5f), 1},
    }};
}
