/* The stats overlay, and the legends of the views' colours. */
#include <inttypes.h>
#include <stdio.h>

#include "base/color.h"
#include "base/memory.h"
#include "runtime/inspect/inspector.h"

/* Colours as 0xAARRGGBB, chosen by eye. */
#define PANEL 0xD0101420u
#define DIM 0xFFA8B0C8u
#define ACCENT 0xFFFFD080u

/* In dots. */
enum {
    MARGIN = 6,
    LINE = HC_FONT_HEIGHT - 1,
    BAR_WIDTH = 9,
    PANEL_WIDTH = HC_BAND_COUNT * BAR_WIDTH + 2 * MARGIN,
    SPECTRUM_HEIGHT = 30,
    SWATCH = 7
};

typedef struct text_cursor {
    const hc_canvas *canvas;
    int y;
} text_cursor;

static void add_line(text_cursor *page, const char *name, const char *value, uint32_t color) {
    hc_text_draw(page->canvas, 2 * MARGIN, page->y, name, (hc_text_style){.color = color});
    hc_text_draw(page->canvas, PANEL_WIDTH, page->y, value,
                 (hc_text_style){.align = HC_ALIGN_RIGHT});
    page->y += LINE;
}

/* The bars are the spectrum, and the line across each is the band that worlds react to. */
static void add_spectrum(text_cursor *page, const hc_mixer_output *sound) {
    add_line(page, "Spectrum, and bands", "", ACCENT);
    const int floor_y = page->y + 2 + SPECTRUM_HEIGHT;
    for (int i = 0; i < HC_BAND_COUNT; i++) {
        const int x = 2 * MARGIN + i * BAR_WIDTH;
        const int raw = 1 + (int)(hc_clampf(sound->spectrum[i], 0, 1) * (SPECTRUM_HEIGHT - 1));
        const int band = 1 + (int)(hc_clampf(sound->pulse.bands[i], 0, 1) * (SPECTRUM_HEIGHT - 1));
        hc_box_draw(page->canvas, (hc_rect){x, floor_y - raw, BAR_WIDTH - 1, raw}, 0, 0xFF5878B8);
        hc_box_draw(page->canvas, (hc_rect){x, floor_y - band, BAR_WIDTH - 1, 1}, 0, ACCENT);
    }
}

void hc_stats_draw(const hc_canvas *canvas, const hc_inspector *inspector,
                   const hc_mixer_output *sound) {
    static const char *const STAGES[HC_STAGE_COUNT] = {
        "transform", "cull, clip, set up", "bin", "fill", "effects", "sky and fog", "store"};
    const hc_counts *c = &inspector->counts;
    const struct {
        const char *name;
        uint64_t count;
    } rows[] = {{"draw calls", c->draws},
                {"submitted", c->submitted},
                {"  not finite", c->fates[HC_FATE_NOT_FINITE]},
                {"  out of sight", c->fates[HC_FATE_OUT_OF_SIGHT]},
                {"  back-facing", c->fates[HC_FATE_BACK_FACING]},
                {"  between pixels", c->fates[HC_FATE_NO_PIXEL]},
                {"  kept", c->fates[HC_FATE_KEPT]},
                {"clipped", c->clipped},
                {"binned", c->binned},
                {"pixels tested", c->pixels_tested},
                {"pixels written", c->pixels_written}};
    const bool timed = inspector->shown_s[HC_STAGE_FILL] > 0.0;
    const int lines = (int)HC_COUNT(rows) + 2 + (timed ? HC_STAGE_COUNT + 1 : 0);
    hc_box_draw(canvas,
                (hc_rect){MARGIN, MARGIN, PANEL_WIDTH, lines * LINE + SPECTRUM_HEIGHT + 2 * MARGIN},
                3, PANEL);

    text_cursor page = {.canvas = canvas, .y = MARGIN + 3};
    char value[32];
    add_line(&page, "Pipeline", timed ? hc_renderer_simd(canvas->renderer) : "", ACCENT);
    for (size_t i = 0; i < HC_COUNT(rows); i++) {
        snprintf(value, sizeof value, "%" PRIu64, rows[i].count);
        add_line(&page, rows[i].name, value, DIM);
    }
    if (timed) {
        add_line(&page, "Stages, all threads", "µs", ACCENT);
        for (int i = 0; i < HC_STAGE_COUNT; i++) {
            snprintf(value, sizeof value, "%.0f", inspector->shown_s[i] * 1e6);
            add_line(&page, STAGES[i], value, DIM);
        }
    }
    add_spectrum(&page, sound);
}

typedef struct swatch {
    uint32_t color;
    const char *name;
} swatch;

/* Along the top, from the right. */
static void draw_swatches(const hc_canvas *canvas, const swatch *swatches, size_t count) {
    int width = MARGIN;
    for (size_t i = 0; i < count; i++) {
        width += SWATCH + 3 +
                 hc_text_measure(canvas->font, swatches[i].name, (hc_text_style){0}).width + MARGIN;
    }
    int x = canvas->width - MARGIN - width;
    hc_box_draw(canvas, (hc_rect){x, MARGIN, width, HC_FONT_HEIGHT + 4}, 3, PANEL);
    for (size_t i = 0; i < count; i++) {
        x += MARGIN;
        hc_box_draw(canvas, (hc_rect){x, MARGIN + 1 + HC_FONT_CAP_TOP, SWATCH, SWATCH}, 0,
                    swatches[i].color);
        x += SWATCH + 3;
        hc_text_draw(canvas, x, MARGIN + 1, swatches[i].name, (hc_text_style){0});
        x += hc_text_measure(canvas->font, swatches[i].name, (hc_text_style){0}).width;
    }
}

void hc_legend_draw(const hc_canvas *canvas, int32_t view) {
    if (view == HC_DEBUG_VIEW_OVERDRAW) {
        const swatch scale[] = {{hc_overdraw_color(1), "1"},
                                {hc_overdraw_color(2), "2"},
                                {hc_overdraw_color(4), "4"},
                                {hc_overdraw_color(6), "6"},
                                {hc_overdraw_color(8), "8 or more tests a pixel"}};
        draw_swatches(canvas, scale, HC_COUNT(scale));
    } else if (view == HC_DEBUG_VIEW_TILES) {
        const swatch scale[] = {{hc_load_color(8), "8"},
                                {hc_load_color(64), "64"},
                                {hc_load_color(512), "512"},
                                {hc_load_color(4096), "4096 or more a tile"}};
        draw_swatches(canvas, scale, HC_COUNT(scale));
    } else if (view == HC_VIEW_OUTSIDE) {
        const swatch fates[] = {{hc_fate_color(HC_FATE_OUT_OF_SIGHT), "out of sight"},
                                {hc_fate_color(HC_FATE_BACK_FACING), "back-facing"},
                                {hc_fate_color(HC_FATE_NO_PIXEL), "between pixels"}};
        draw_swatches(canvas, fates, HC_COUNT(fates));
    }
}
