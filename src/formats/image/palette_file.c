#include "formats/image/palette_file.h"

#include <stdlib.h>

#include "base/color.h"
#include "base/file.h"
#include "base/number.h"
#include "base/text.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define GIMP_HEADING "GIMP Palette"

static bool add_color(hc_color_list *list, uint32_t rgb, hc_error *error) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->colors[i] == (HC_OPAQUE | rgb)) {
            return true;
        }
    }
    if (list->count == HC_MAX_PALETTE_COLORS) {
        return hc_fail(error, HC_ERROR_LIMIT, "a palette may have at most %d colours",
                       HC_MAX_PALETTE_COLORS);
    }
    list->colors[list->count++] = HC_OPAQUE | rgb;
    return true;
}

static bool read_hex_word(const char *word, hc_color_list *list, hc_error *error) {
    const bool has_0x = word[0] == '0' && (word[1] == 'x' || word[1] == 'X');
    const char *digits = word + (has_0x ? 2 : word[0] == '#');
    if (strlen(digits) != 6 || strspn(digits, HEX_DIGITS) != 6) {
        return hc_fail(error, HC_ERROR_FORMAT,
                       "'%.40s' is not a colour: write six hexadecimal digits, such as 1d2b53",
                       word);
    }
    return add_color(list, (uint32_t)strtoul(digits, NULL, 16), error);
}

/* A '#' starts a comment only when it stands alone, so that a mistyped colour is never skipped. */
static bool read_hex_line(char *line, hc_color_list *list, hc_error *error) {
    for (char *comma = strchr(line, ','); comma; comma = strchr(comma, ',')) {
        *comma = ' ';
    }
    for (const char *word = hc_text_next_word(&line); word; word = hc_text_next_word(&line)) {
        if (word[0] == ';' || strncmp(word, "//", 2) == 0 || strcmp(word, "#") == 0) {
            break;
        }
        if (!read_hex_word(word, list, error)) {
            return false;
        }
    }
    return true;
}

/* Whatever follows the three numbers is the colour's name. */
static bool read_gimp_line(char *line, hc_color_list *list, hc_error *error) {
    const char *word = hc_text_next_word(&line);
    if (!word || word[0] == '#' || (strchr(word, ':') && (word[0] < '0' || word[0] > '9'))) {
        return true; /* a comment, or a field such as "Name:" */
    }
    uint32_t rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
        uint64_t value = 0;
        if (!word || !hc_whole_parse(word, &value) || value > 255) {
            return hc_fail(error, HC_ERROR_FORMAT,
                           "expected red, green and blue from 0 to 255, but found '%.40s'",
                           word ? word : "");
        }
        rgb = rgb << 8 | (uint32_t)value;
        word = hc_text_next_word(&line);
    }
    return add_color(list, rgb, error);
}

static bool read_lines(char *text, const char *name, hc_color_list *list, hc_error *error) {
    bool is_gimp = false;
    int number = 1;
    for (char *line = hc_text_next_line(&text); line; line = hc_text_next_line(&text), number++) {
        line = hc_text_trim(line);
        if (list->count == 0 && hc_text_equal(line, GIMP_HEADING)) {
            is_gimp = true;
        } else if (!(is_gimp ? read_gimp_line : read_hex_line)(line, list, error)) {
            return hc_blame(error, "%s:%d: ", name, number);
        }
    }
    return list->count >= 2 || hc_fail_in(error, name, HC_ERROR_FORMAT,
                                          "a palette needs at least two different colours");
}

bool hc_palette_parse(const uint8_t *bytes, size_t size, const char *name, hc_color_list *list,
                      hc_error *error) {
    list->count = 0;
    char *text = hc_text_decode(bytes, size, NULL, error);
    if (!text) {
        return hc_blame(error, "%s: expected a .hex or .gpl palette: ", name);
    }
    const bool ok = read_lines(text, name, list, error);
    free(text);
    return ok;
}

bool hc_palette_read(const char *path, hc_color_list *list, hc_error *error) {
    hc_buffer contents;
    if (!hc_file_read(path, HC_MAX_PALETTE_BYTES, &contents, error)) {
        return false;
    }
    const bool ok = hc_palette_parse(contents.bytes, contents.size, path, list, error);
    hc_buffer_free(&contents);
    return ok;
}
