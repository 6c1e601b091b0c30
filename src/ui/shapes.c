/* Anti-aliased boxes, bars and discs, made of the renderer's plain rectangles. */
#include "base/color.h"
#include "raster/effects.h"
#include "ui/font.h"

#define TRACK_COLOR 0x990A0E1Cu

static void fill(hc_renderer *renderer, hc_rect area, uint32_t color) {
    if (area.width > 0 && area.height > 0 && color >> 24) {
        hc_draw_sprite_as(renderer, "overlay", &(hc_sprite){.target = area, .color = color});
    }
}

/* One pixel row through two corners, `rise` pixels beyond the centres of their arcs. Those centres
 * are `inset` pixels in from the row's ends. A pixel's coverage is approximated by its centre's
 * signed distance inside the arc, plus a half. */
static void fill_rounded_row(hc_renderer *renderer, hc_rect row, float rise, int inset,
                             float radius, uint32_t color) {
    int x = 0;
    for (; x < inset; x++) {
        const float run = (float)(inset - x) - 0.5f;
        const float cover = radius + 0.5f - sqrtf(run * run + rise * rise);
        if (cover >= 1.0f) {
            break;
        }
        const uint32_t edge = hc_color_with_alpha(color, cover * (float)(color >> 24) / 255.0f);
        fill(renderer, (hc_rect){row.x + x, row.y, 1, 1}, edge);
        fill(renderer, (hc_rect){row.x + row.width - 1 - x, row.y, 1, 1}, edge);
    }
    fill(renderer, (hc_rect){row.x + x, row.y, row.width - 2 * x, 1}, color);
}

/* In pixels. The radius is at most `inset`, which is at most half of either side. */
static void fill_rounded(hc_renderer *renderer, hc_rect box, int inset, float radius,
                         uint32_t color) {
    for (int y = 0; y < inset; y++) {
        const float rise = (float)(inset - y) - 0.5f;
        hc_rect row = {box.x, box.y + y, box.width, 1};
        fill_rounded_row(renderer, row, rise, inset, radius, color);
        row.y = box.y + box.height - 1 - y;
        fill_rounded_row(renderer, row, rise, inset, radius, color);
    }
    fill(renderer, (hc_rect){box.x, box.y + inset, box.width, box.height - 2 * inset}, color);
}

static void fill_box(hc_renderer *renderer, hc_rect box, int radius, uint32_t color) {
    const int inset = hc_clampi(radius, 0, hc_maxi(hc_mini(box.width, box.height) / 2, 0));
    fill_rounded(renderer, box, inset, (float)inset, color);
}

static hc_rect in_pixels(const hc_canvas *canvas, hc_rect box) {
    const int scale = canvas->scale;
    return (hc_rect){box.x * scale, box.y * scale, box.width * scale, box.height * scale};
}

void hc_box_draw(const hc_canvas *canvas, hc_rect box, int radius, uint32_t color) {
    fill_box(canvas->renderer, in_pixels(canvas, box), radius * canvas->scale, color);
}

void hc_bar_draw(const hc_canvas *canvas, hc_rect box, float fraction, uint32_t color) {
    hc_box_draw(canvas, box, box.height,
                hc_color_with_alpha(TRACK_COLOR, (float)(TRACK_COLOR >> 24) * (float)(color >> 24) /
                                                     (255.0f * 255.0f)));
    hc_rect level =
        in_pixels(canvas, (hc_rect){box.x + 1, box.y + 1, box.width - 2, box.height - 2});
    level.width = (int)((float)level.width * hc_clampf(fraction, 0.0f, 1.0f) + 0.5f);
    fill_box(canvas->renderer, level, level.height, color);
}

void hc_disc_draw(const hc_canvas *canvas, int x, int y, float radius, uint32_t color) {
    const float pixels = hc_clampf(radius * (float)canvas->scale, 0.0f, HC_MAX_SIZE);
    const int inset = (int)pixels + 1;
    const hc_rect box = {x * canvas->scale - inset, y * canvas->scale - inset, 2 * inset,
                         2 * inset};
    fill_rounded(canvas->renderer, box, inset, pixels, color);
}
