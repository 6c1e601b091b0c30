#include "ui/quotes.h"

#include "base/assets.h"
#include "base/color.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/text.h"
#include "ui/theme.h"

enum {
    FADE_TICKS = 120,
    WIDEST_DOTS = 420,
    MARGIN_DOTS = 16,
    BOTTOM_DOTS = 11,
    PLATE_DROP_DOTS = 5 /* below the text */
};

#define PLATE_ALPHA 0.34f
#define DARK_PLATE_ALPHA 0.9f

static size_t character_count(const char *text) {
    size_t count = 0;
    while (hc_utf8_next(&text)) {
        count++;
    }
    return count;
}

static bool split(hc_quotes *quotes, const hc_font *font, const char *name, hc_error *error) {
    char *cursor = quotes->text;
    int number = 0;
    for (char *line = NULL; (line = hc_text_next_line(&cursor));) {
        number++;
        line = hc_text_trim(line);
        if (!*line || *line == '#') {
            continue;
        }
        if (character_count(line) > HC_QUOTE_MAX_CHARACTERS) {
            return hc_fail(error, HC_ERROR_LIMIT,
                           "%s:%d: a quote may have at most %d characters; put one on each line",
                           name, number, HC_QUOTE_MAX_CHARACTERS);
        }
        if (!hc_reserve(quotes->lines, quotes->capacity, quotes->count + 1, error)) {
            return false;
        }
        quotes->lines[quotes->count++] = line;
        if (font && !*quotes->warning.message && !hc_font_check(font, line, &quotes->warning)) {
            hc_error_prefix(&quotes->warning, "%s:%d: ", name, number);
        }
    }
    return quotes->count || hc_fail(error, HC_ERROR_FORMAT,
                                    "%s: there are no quotes in it; put one on each line", name);
}

/* If there is a font, the quotes are checked against it. */
static bool parse(hc_quotes *quotes, const uint8_t *bytes, size_t size, const char *name,
                  const hc_font *font, hc_error *error) {
    *quotes = (hc_quotes){.text = hc_text_decode(bytes, size, NULL, error)};
    if (!quotes->text) {
        return hc_blame(error, "%s: ", name);
    }
    if (!split(quotes, font, name, error)) {
        hc_quotes_free(quotes);
        return false;
    }
    return true;
}

bool hc_quotes_parse(hc_quotes *quotes, const uint8_t *bytes, size_t size, const char *name,
                     hc_error *error) {
    return parse(quotes, bytes, size, name, NULL, error);
}

static bool read_quotes(hc_quotes *quotes, const char *path, const hc_font *font, hc_error *error) {
    if (!path) {
        const hc_asset *asset = hc_asset_find("quotes.txt");
        return hc_quotes_parse(quotes, asset->bytes, asset->size, asset->name, error);
    }
    hc_buffer file = {0};
    const bool read = hc_file_read(path, HC_QUOTES_MAX_BYTES, &file, error) &&
                      parse(quotes, file.bytes, file.size, path, font, error);
    hc_buffer_free(&file);
    return read;
}

bool hc_quotes_load(hc_quotes *quotes, const char *path, const char *font, hc_error *error) {
    *quotes = (hc_quotes){0};
    if (!path && !*font) {
        return read_quotes(quotes, NULL, NULL, error);
    }
    hc_font *opened = hc_font_open(font, error);
    const bool read = opened && read_quotes(quotes, path, opened, error);
    if (read && *font) {
        quotes->font = opened;
    } else {
        hc_font_destroy(opened);
    }
    return read;
}

void hc_quotes_free(hc_quotes *quotes) {
    hc_font_destroy(quotes->font);
    free(quotes->text);
    free(quotes->lines);
    *quotes = (hc_quotes){0};
}

const char *hc_quotes_at(const hc_quotes *quotes, uint64_t tick, int32_t skip) {
    const int64_t count = (int64_t)quotes->count;
    const int64_t place = (int64_t)(tick / HC_QUOTE_TICKS) + skip;
    return quotes->lines[place - hc_floor_divide(place, count) * count];
}

/* Each quote fades in and out, but the first is there from the start. */
static float opacity(uint64_t tick) {
    const float since = (float)(tick % HC_QUOTE_TICKS);
    const float arriving = tick < HC_QUOTE_TICKS ? 1.0f : hc_smoothstepf(0, FADE_TICKS, since);
    return arriving * hc_smoothstepf(HC_QUOTE_TICKS, HC_QUOTE_TICKS - FADE_TICKS, since);
}

/* The narrowest wrap that needs no more lines, so that no word is left alone on the last. */
static int balanced_wrap(const hc_font *font, const char *text, int widest) {
    const hc_extent full = hc_text_measure(font, text, (hc_text_style){.wrap = widest});
    int wrap = full.width;
    while (wrap > widest / 2 &&
           hc_text_measure(font, text, (hc_text_style){.wrap = wrap - MARGIN_DOTS}).height ==
               full.height) {
        wrap -= MARGIN_DOTS;
    }
    return wrap;
}

static void draw_quote(const hc_canvas *canvas, const char *text, uint64_t tick,
                       float plate_alpha) {
    const int widest = hc_clampi(canvas->width - 2 * MARGIN_DOTS, 4 * MARGIN_DOTS, WIDEST_DOTS);
    const hc_text_style style = {.color = HC_OPAQUE | HC_THEME_CREAM_RGB,
                                 .fade = 1.0f - opacity(tick),
                                 .align = HC_ALIGN_CENTER,
                                 .wrap = balanced_wrap(canvas->font, text, widest)};
    const hc_extent extent = hc_text_measure(canvas->font, text, style);
    const int bottom = hc_clampi(canvas->height / 32, PLATE_DROP_DOTS, BOTTOM_DOTS);
    const int top = hc_maxi(canvas->height - bottom - extent.height, 0);
    const hc_rect plate = {(canvas->width - extent.width) / 2 - 10, top - 3, extent.width + 20,
                           extent.height + 3 + PLATE_DROP_DOTS};
    hc_box_draw(canvas, plate, 10,
                hc_color_with_alpha(HC_THEME_SHADOW_RGB, plate_alpha * opacity(tick)));
    hc_label_draw(canvas, canvas->width / 2, top, text, style);
}

void hc_quotes_draw(const hc_canvas *canvas, const hc_quotes *quotes, uint64_t tick, int32_t skip) {
    if (quotes->count) {
        hc_canvas own = *canvas;
        own.font = quotes->font ? quotes->font : canvas->font;
        draw_quote(&own, hc_quotes_at(quotes, tick, skip), tick,
                   quotes->dark_plate ? DARK_PLATE_ALPHA : PLATE_ALPHA);
    }
}
