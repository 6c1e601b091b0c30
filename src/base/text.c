#include "base/text.h"

#include <string.h>

#include "base/error.h"
#include "base/file.h"
#include "base/memory.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    DOS_END_OF_FILE = 0x1A,
    LAST_CHARACTER = 0x10FFFF,
    SNIFFED_BYTES = 256
};

typedef struct encoding {
    size_t unit_bytes;
    bool big_endian;
} encoding;

static bool is_surrogate(uint32_t character) {
    return character >= 0xD800 && character <= 0xDFFF;
}

/* The bytes that the character takes, or 0 if they are not valid UTF-8. It stops at a NUL. */
static size_t read_utf8(const uint8_t *bytes, size_t size, uint32_t *character) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = bytes[0];
    if (lead < 0x80) {
        *character = lead;
        return 1;
    }
    const size_t count = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead >= 0xF8 || count > size) {
        return 0;
    }
    uint32_t value = lead & (0x7FU >> count);
    for (size_t i = 1; i < count; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    *character = value;
    return value < least[count] || value > LAST_CHARACTER || is_surrogate(value) ? 0 : count;
}

uint32_t hc_utf8_next(const char **cursor) {
    uint32_t character = 0;
    const size_t count = read_utf8((const uint8_t *)*cursor, HC_UTF8_BYTES, &character);
    if (count == 0) {
        ++*cursor;
        return HC_REPLACEMENT_CHARACTER;
    }
    *cursor += character ? count : 0;
    return character;
}

size_t hc_utf8_put(uint32_t character, char out[HC_UTF8_BYTES]) {
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (character > LAST_CHARACTER || is_surrogate(character)) {
        character = HC_REPLACEMENT_CHARACTER;
    }
    const size_t count = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = count - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    out[0] = (char)(leads[count] | character);
    return count;
}

/* Decoding -------------------------------------------------------------------------------- */

/* Windows-1252 differs from Latin-1, and so from Unicode, only from 0x80 to 0x9F. */
static uint32_t from_windows_1252(uint8_t byte) {
    static const uint16_t from_0x80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static uint32_t read_unit(const uint8_t *bytes, encoding form) {
    uint32_t unit = 0;
    for (size_t i = 0; i < form.unit_bytes; i++) {
        unit = unit << 8 | bytes[form.big_endian ? i : form.unit_bytes - 1 - i];
    }
    return unit;
}

/* Without a byte order mark, wide text shows itself by being mostly ASCII when read as such. */
static bool looks_like(const uint8_t *bytes, size_t size, encoding form) {
    const size_t units = (size < SNIFFED_BYTES ? size : SNIFFED_BYTES) / form.unit_bytes;
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        const uint32_t unit = read_unit(&bytes[i * form.unit_bytes], form);
        if (i == 0 && unit == BYTE_ORDER_MARK) {
            return true;
        }
        ascii += unit >= '\t' && unit < 0x7F;
    }
    return ascii > units / 2 && units > 1;
}

static encoding detect_encoding(const uint8_t *bytes, size_t size) {
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < HC_COUNT(wide); i++) {
        if (looks_like(bytes, size, wide[i])) {
            return wide[i];
        }
    }
    return (encoding){1, false};
}

/* Returns the bytes read, which is at least one. */
static size_t read_character(const uint8_t *bytes, size_t size, encoding form,
                             uint32_t *character) {
    if (form.unit_bytes == 1) {
        const size_t count = read_utf8(bytes, size, character);
        *character = count ? *character : from_windows_1252(bytes[0]);
        return count ? count : 1;
    }
    if (size < form.unit_bytes) {
        *character = bytes[0] == '\n' ? '\n' : HC_REPLACEMENT_CHARACTER;
        return size;
    }
    *character = read_unit(bytes, form);
    /* A UTF-16 surrogate pair holds ten bits in each unit. */
    if (form.unit_bytes == 2 && size >= 4 && (*character & 0xFC00) == 0xD800) {
        const uint32_t low = read_unit(bytes + 2, form);
        if ((low & 0xFC00) == 0xDC00) {
            *character = 0x10000 + ((*character & 0x3FF) << 10 | (low & 0x3FF));
            return 4;
        }
    }
    return form.unit_bytes;
}

/* Returns the UTF-8's length, or SIZE_MAX if text follows a NUL. With no `out` it only measures. */
static size_t convert(const uint8_t *bytes, size_t size, encoding form, char *out) {
    size_t length = 0;
    uint32_t previous = '\n';
    for (size_t at = 0; at < size;) {
        uint32_t character = 0;
        at += read_character(bytes + at, size - at, form, &character);
        if (previous == 0 && character != 0) {
            return SIZE_MAX;
        }
        const bool dropped = character == 0 || character == BYTE_ORDER_MARK ||
                             (character == '\n' && previous == '\r') ||
                             (character == DOS_END_OF_FILE && at == size);
        previous = character;
        if (!dropped) {
            char unused[HC_UTF8_BYTES];
            length +=
                hc_utf8_put(character == '\r' ? '\n' : character, out ? out + length : unused);
        }
    }
    return length;
}

/* Most files, and nearly all large ones, need no conversion. */
static bool is_plain_ascii(const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if ((bytes[i] < ' ' || bytes[i] >= 0x80) && bytes[i] != '\n' && bytes[i] != '\t') {
            return false;
        }
    }
    return true;
}

char *hc_text_decode(const uint8_t *bytes, size_t size, size_t *length, hc_error *error) {
    const bool plain = is_plain_ascii(bytes, size);
    const encoding form = detect_encoding(bytes, size);
    const size_t needed = plain ? size : convert(bytes, size, form, NULL);
    if (needed == SIZE_MAX) {
        hc_error_set(error, HC_ERROR_FORMAT, "this is binary data, not text");
        return NULL;
    }
    char *text = hc_allocate(needed + 1, 1, error);
    if (!text) {
        return NULL;
    }
    if (plain && size > 0) {
        memcpy(text, bytes, size);
    } else {
        convert(bytes, size, form, text);
    }
    if (length) {
        *length = needed;
    }
    return text;
}

char *hc_text_read(const char *path, size_t limit, hc_error *error) {
    hc_buffer file = {0};
    if (!hc_file_read(path, limit, &file, error)) {
        return NULL;
    }
    char *text = hc_text_decode(file.bytes, file.size, NULL, error);
    if (!text) {
        hc_error_prefix(error, "%s: ", path);
    }
    hc_buffer_free(&file);
    return text;
}

/* Cutting and comparing ------------------------------------------------------------------- */

/* The bytes in the blank that starts the text, or 0. Beyond ASCII the blanks are the no-break
 * spaces (A0, 202F), the typographic and zero-width ones (2000 to 200B) and the ideographic one. */
static size_t blank_bytes(const char *text) {
    const char *after = text;
    const uint32_t c = hc_utf8_next(&after);
    const bool blank = c == ' ' || (c >= '\t' && c <= '\r') || c == 0xA0 ||
                       (c >= 0x2000 && c <= 0x200B) || c == 0x202F || c == 0x3000;
    return blank ? (size_t)(after - text) : 0;
}

static char *skip_blanks(char *text) {
    while (blank_bytes(text)) {
        text += blank_bytes(text);
    }
    return text;
}

static char *skip_word(char *text) {
    while (*text && !blank_bytes(text)) {
        text++;
    }
    return text;
}

char *hc_text_next_line(char **cursor) {
    char *line = *cursor;
    if (!*line) {
        return NULL;
    }
    char *end = line + strcspn(line, "\n");
    *cursor = end + (*end == '\n');
    *end = '\0';
    return line;
}

char *hc_text_next_word(char **cursor) {
    char *word = skip_blanks(*cursor);
    char *end = skip_word(word);
    *cursor = skip_blanks(end);
    *end = '\0';
    return *word ? word : NULL;
}

char *hc_text_trim(char *text) {
    char *start = skip_blanks(text);
    char *end = start;
    for (char *word = start; *word; word = skip_blanks(end)) {
        end = skip_word(word);
    }
    *end = '\0';
    return start;
}

static char lower_case(char character) {
    return (char)(character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character);
}

char hc_name_fold(char character) {
    return (char)(character == '_' || character == ' ' ? '-' : lower_case(character));
}

static bool equal_when_folded(const char *a, const char *b, char (*fold)(char)) {
    while (*a && fold(*a) == fold(*b)) {
        a++;
        b++;
    }
    return !*a && !*b;
}

bool hc_text_equal(const char *a, const char *b) {
    return equal_when_folded(a, b, lower_case);
}

bool hc_name_equal(const char *a, const char *b) {
    return equal_when_folded(a, b, hc_name_fold);
}

bool hc_text_ends_with(const char *text, const char *suffix) {
    const size_t length = strlen(text);
    return length >= strlen(suffix) && hc_text_equal(text + length - strlen(suffix), suffix);
}

bool hc_text_copy(char *out, size_t out_size, const char *text) {
    size_t length = strlen(text);
    const bool fits = length < out_size;
    if (!fits) {
        length = out_size - 1;
        while (length > 0 && ((uint8_t)text[length] & 0xC0) == 0x80) {
            length--;
        }
    }
    memmove(out, text, length);
    out[length] = '\0';
    return fits;
}
