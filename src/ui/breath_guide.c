#include "ui/breath_guide.h"

#include "base/color.h"
#include "ui/theme.h"

/* In dots; the sizes and alphas in this file were chosen by eye. The guide sits high, clear of
 * whatever flies in the middle. */
enum {
    FULL_RADIUS = 32,
    EMPTY_RADIUS = 10,
    TOP_MARGIN = 16,
    BEAD_SPACING = 8,
    PLATE_WIDTH = 76
};

#define BEAD_RADIUS 2.0f
#define PROMPT_FADE_S 0.3f
#define PLATE_ALPHA 0.45f
#define AIR_RGB 0x6FD3D0u /* nothing like a sun, which is often near */

/* A bead a second, each lighting up as its second passes. */
static void draw_beads(const hc_canvas *canvas, int y, const hc_breath *breath, float alpha) {
    const int count = (int)hc_clampf(breath->length_s + 0.5f, 1, 16);
    const int left = canvas->width / 2 - (count - 1) * BEAD_SPACING / 2;
    for (int i = 0; i < count; i++) {
        const float lit = hc_smoothstepf(0, 0.5f, breath->progress * (float)count - (float)i);
        const int x = left + i * BEAD_SPACING;
        hc_disc_draw(canvas, x, y, BEAD_RADIUS,
                     hc_color_with_alpha(HC_THEME_CREAM_RGB, hc_lerpf(0.25f, 1, lit) * alpha));
    }
}

void hc_breath_guide_draw(const hc_canvas *canvas, const hc_breath *breath) {
    if (breath->step == HC_BREATH_NONE) {
        return;
    }
    const int x = canvas->width / 2;
    const int y = TOP_MARGIN + FULL_RADIUS;
    const float radius = hc_lerpf(EMPTY_RADIUS, FULL_RADIUS - 1, breath->fullness);
    const uint32_t shade = hc_color_with_alpha(HC_THEME_SHADOW_RGB, PLATE_ALPHA * breath->presence);
    hc_disc_draw(canvas, x, y, FULL_RADIUS, shade);
    hc_disc_draw(canvas, x, y, radius, hc_color_with_alpha(AIR_RGB, 0.55f * breath->presence));
    hc_disc_draw(canvas, x, y, radius * 0.62f,
                 hc_color_with_alpha(AIR_RGB, 0.7f * breath->presence));

    const float from_edge_s = hc_minf(breath->progress, 1.0f - breath->progress) * breath->length_s;
    const float alpha = breath->presence * hc_smoothstepf(0, PROMPT_FADE_S, from_edge_s);
    const hc_text_style style = {
        .color = HC_OPAQUE | HC_THEME_CREAM_RGB, .fade = 1.0f - alpha, .align = HC_ALIGN_CENTER};
    const hc_rect plate = {x - PLATE_WIDTH / 2, y + FULL_RADIUS + 3, PLATE_WIDTH,
                           HC_FONT_HEIGHT + 13};
    hc_box_draw(canvas, plate, 8, shade);
    hc_text_draw(canvas, x, y + FULL_RADIUS + 4, breath->prompt, style);
    draw_beads(canvas, y + FULL_RADIUS + 4 + HC_FONT_HEIGHT + 6, breath, alpha);
}
