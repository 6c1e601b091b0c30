/* Reads assets/font.txt, which explains its own format, and caches each glyph's images. */
#include "ui/font.h"

#include <assert.h>
#include <string.h>

#include "base/assets.h"
#include "base/error.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/text.h"

enum {
    MAX_GLYPHS = 256,
    LATIN_CODES = 256,
    MAX_PAINTED_SCALE = 8, /* larger pictures are stretched from these */
    SPACE_WIDTH = 2,
    DOTLESS_I = 0x131
};

struct hc_font {
    hc_glyph glyphs[MAX_GLYPHS];
    uint32_t codes[MAX_GLYPHS];
    uint32_t letters[MAX_GLYPHS], accents[MAX_GLYPHS]; /* the codes that it was made from */
    uint8_t latin[LATIN_CODES]; /* each code's glyph, to spare the commonest a search */
    int count;
    hc_image pictures[MAX_GLYPHS][MAX_PAINTED_SCALE]; /* painted when first drawn */
    /* Room for every picture, so that drawing cannot fail. Only what is used is ever touched. */
    uint32_t *pixels;
    size_t pixels_used;
};

/* Glyph 0 is the box that stands for any character that the font lacks. */
static const hc_glyph *find(const hc_font *font, uint32_t code) {
    if (code < LATIN_CODES) {
        return &font->glyphs[font->latin[code]];
    }
    for (int i = 0; i < font->count; i++) {
        if (font->codes[i] == code) {
            return &font->glyphs[i];
        }
    }
    return &font->glyphs[0];
}

static void add(hc_font *font, uint32_t code, hc_glyph glyph) {
    assert(font->count < MAX_GLYPHS);
    if (code < LATIN_CODES) {
        font->latin[code] = (uint8_t)font->count;
    }
    font->codes[font->count] = code;
    font->glyphs[font->count++] = glyph;
}

/* Reading the asset ------------------------------------------------------------------------ */

static const char *next_line(const char *at) {
    at += strcspn(at, "\n");
    return *at ? at + 1 : at;
}

/* Moves past a space, if there is another word on the line. */
static bool next_word(const char **at) {
    *at += strcspn(*at, " \n");
    return **at == ' ' && *++*at;
}

static void read_picture_row(const char *line, hc_glyph *glyph, int y) {
    do {
        glyph->width = (int)strspn(line, ".#");
        assert(glyph->width <= HC_FONT_MAX_WIDTH && y < HC_FONT_HEIGHT);
        for (int x = 0; x < glyph->width; x++) {
            glyph->rows[y] |= (uint16_t)((line[x] == '#') << x);
        }
        glyph++;
    } while (next_word(&line));
}

static void read_pictures(hc_font *font, const char *line) {
    hc_glyph *first = &font->glyphs[font->count];
    int y = (int)strtol(line, NULL, 10);
    while (next_word(&line)) {
        add(font, hc_utf8_next(&line), (hc_glyph){0});
    }
    for (line = next_line(line); *line == '.' || *line == '#'; line = next_line(line)) {
        read_picture_row(line, first, y++);
    }
}

static int top_row(const hc_glyph *glyph) {
    int y = 0;
    while (y < HC_FONT_HEIGHT && !glyph->rows[y]) {
        y++;
    }
    return y;
}

/* A mark is drawn as it sits on a small letter, so on a capital it goes higher. */
static hc_glyph accented(hc_glyph letter, const hc_glyph *mark) {
    const bool above = top_row(mark) < HC_FONT_BASELINE;
    const int lift = above && top_row(&letter) <= HC_FONT_CAP_TOP ? top_row(mark) : 0;
    const int shift = hc_maxi(letter.width - mark->width + 1, 0) / 2;
    for (int y = lift; y < HC_FONT_HEIGHT; y++) {
        letter.rows[y - lift] |= (uint16_t)(mark->rows[y] << shift);
    }
    return letter;
}

/* `accent` may be 0. */
static void read_pairs(hc_font *font, const char *line, uint32_t accent) {
    while (next_word(&line)) {
        const uint32_t code = hc_utf8_next(&line);
        const uint32_t letter = hc_utf8_next(&line);
        const hc_glyph plain = *find(font, letter);
        add(font, code, accent ? accented(plain, find(font, accent)) : plain);
        font->letters[font->count - 1] = letter == DOTLESS_I ? 'i' : letter;
        font->accents[font->count - 1] = accent;
    }
}

static void read_asset(hc_font *font, const char *text) {
    for (const char *line = text; *line; line = next_line(line)) {
        const char *rest = line;
        next_word(&rest);
        if (strncmp(line, "row ", 4) == 0) {
            read_pictures(font, rest);
        } else if (strncmp(line, "accent ", 7) == 0) {
            const uint32_t accent = hc_utf8_next(&rest);
            read_pairs(font, rest, accent);
        } else if (strncmp(line, "same ", 5) == 0) {
            read_pairs(font, line, 0);
        }
    }
    /* Tab, space, no-break space, thin space, narrow no-break space; then the soft hyphen. */
    static const uint32_t spaces[] = {'\t', ' ', 0xA0, 0x2009, 0x202F};
    for (size_t i = 0; i < HC_COUNT(spaces); i++) {
        add(font, spaces[i], (hc_glyph){.width = SPACE_WIDTH});
    }
    add(font, 0xAD, *find(font, '-'));
}

/* The font --------------------------------------------------------------------------------- */

static size_t pixels_needed(const hc_font *font) {
    size_t total = 0;
    for (int i = 0; i < font->count; i++) {
        for (int scale = 1; scale <= MAX_PAINTED_SCALE; scale++) {
            total += (size_t)(font->glyphs[i].width * HC_FONT_HEIGHT * scale * scale);
        }
    }
    return total;
}

hc_font *hc_font_create(hc_error *error) {
    hc_font *font = hc_allocate(1, sizeof *font, error);
    if (!font) {
        return NULL;
    }
    read_asset(font, (const char *)hc_asset_find("font.txt")->bytes);
    size_t capacity = 0;
    if (!hc_reserve(font->pixels, capacity, pixels_needed(font), error)) {
        free(font);
        return NULL;
    }
    return font;
}

void hc_font_destroy(hc_font *font) {
    if (font) {
        free(font->pixels);
        free(font);
    }
}

/* Some systems save é as an e and then a combining accent. 0 for any other character. */
static uint32_t accent_of(uint32_t combining) {
    /* Each pair is a combining character and the font's glyph of that mark by itself. */
    static const uint32_t accents[][2] = {{0x300, '`'},   {0x301, 0xB4}, {0x302, 0x2C6},
                                          {0x303, 0x2DC}, {0x308, 0xA8}, {0x30A, 0x2DA},
                                          {0x30C, 0x2C7}, {0x327, 0xB8}};
    for (size_t i = 0; i < HC_COUNT(accents); i++) {
        if (accents[i][0] == combining) {
            return accents[i][1];
        }
    }
    return 0;
}

const hc_glyph *hc_font_next(const hc_font *font, const char **text) {
    if (!**text) {
        return NULL;
    }
    const uint32_t code = hc_utf8_next(text);
    const char *after = *text;
    const uint32_t accent = accent_of(hc_utf8_next(&after));
    if (accent) {
        *text = after;
        for (int i = 0; i < font->count; i++) {
            if (font->letters[i] == code && font->accents[i] == accent) {
                return &font->glyphs[i];
            }
        }
    }
    return find(font, code);
}

const hc_image *hc_font_glyph_image(hc_font *font, const hc_glyph *glyph, int scale) {
    /* Where it can, it picks a scale that stretches by a whole number, to keep the strokes even. */
    if (scale > MAX_PAINTED_SCALE) {
        scale = scale % 2 == 0 && scale <= 2 * MAX_PAINTED_SCALE ? scale / 2 : MAX_PAINTED_SCALE;
    }
    hc_image *picture = &font->pictures[glyph - font->glyphs][scale - 1];
    if (!picture->pixels) {
        *picture = (hc_image){.pixels = font->pixels + font->pixels_used,
                              .width = glyph->width * scale,
                              .height = HC_FONT_HEIGHT * scale};
        font->pixels_used += (size_t)(picture->width * picture->height);
        hc_glyph_paint(glyph, scale, picture);
    }
    return picture;
}
