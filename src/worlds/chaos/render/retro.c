/* All the shares here were chosen by eye. */
#include "worlds/chaos/render/retro.h"

enum {
    HUES = 6
};

static const float DIM = 0.42f, GLOW = 0.13f; /* how much of a hue covers the background */

/* Each hue round the palette's loop is there dim and bright. The rest are the background, its glow
 * and the white of the densest dots. */
hc_key_colors hc_chaos_key_colors(const hc_chaos_sim *sim) {
    const hc_chaos_slideshow *show = &sim->show;
    const uint32_t background = sim->settings->background;
    const uint32_t color = sim->settings->color;
    const bool plain = sim->settings->coloring == HC_CHAOS_PLAIN;
    hc_key_colors keys = {0};
    for (int i = 0; i < HUES; i++) {
        const float place = (float)i / HUES;
        const hc_rgb hue = hc_rgb_lerp(hc_chaos_palette_at(show->before.slide.palette, place),
                                       hc_chaos_palette_at(show->now.slide.palette, place),
                                       hc_hermitef(show->progress));
        const uint32_t bright =
            plain ? hc_color_lerp(color, background, place * 0.6f) : hc_color_light(color, hue);
        keys.ramps[i] = (hc_key_ramp){hc_color_lerp(background, bright, DIM), bright, 2};
    }
    const uint32_t glow = hc_color_lerp(keys.ramps[0].to, keys.ramps[1].to, 0.4f);
    keys.ramps[HUES] = (hc_key_ramp){background, hc_color_lerp(background, glow, 1.5f * GLOW), 2};
    keys.ramps[HUES + 1] = (hc_key_ramp){hc_color_lerp(keys.ramps[3].to, color, 0.6f),
                                         hc_color_lerp(keys.ramps[2].to, color, 0.6f), 2};
    return keys;
}
