/* Calm lines shown over the picture, a new one every three minutes: our own (assets/quotes.txt) or
 * those of a text file, which has one a line. Empty lines and those that start with # are skipped.
 */
#ifndef HC_UI_QUOTES_H
#define HC_UI_QUOTES_H

#include "ui/font.h"

enum {
    HC_QUOTE_TICKS = 3 * 60 * 60,
    HC_QUOTE_MAX_CHARACTERS = 500,
    HC_QUOTES_MAX_BYTES = 1 << 20
};

/* Zeros are no quotes, which draw nothing and may be freed. */
typedef struct hc_quotes {
    char *text; /* what the lines point into */
    const char **lines;
    size_t count, capacity;
    hc_font *font;    /* the user's; NULL to draw in the canvas's */
    hc_error warning; /* about the first quote that will not look right, if its message is set */
    bool dark_plate;  /* behind the words, for a picture with too few colours to show a faint one */
} hc_quotes;

/* A NULL path gives the built-in ones, and an empty `font` our font. On failure there are none. */
bool hc_quotes_load(hc_quotes *quotes, const char *path, const char *font, hc_error *error);

/* `name` is for error messages. */
bool hc_quotes_parse(hc_quotes *quotes, const uint8_t *bytes, size_t size, const char *name,
                     hc_error *error);

void hc_quotes_free(hc_quotes *quotes);

/* The quote for a tick, `skip` places further on (or back). There must be some. */
const char *hc_quotes_at(const hc_quotes *quotes, uint64_t tick, int32_t skip);

void hc_quotes_draw(const hc_canvas *canvas, const hc_quotes *quotes, uint64_t tick, int32_t skip);

#endif
