#include "base/string_buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

void hc_string_free(hc_string *string) {
    free(string->bytes);
    *string = (hc_string){0};
}

void hc_string_clear(hc_string *string) {
    string->length = 0;
    string->failed = false;
    if (string->bytes) {
        string->bytes[0] = '\0';
    }
}

bool hc_string_check(const hc_string *string, hc_error *error) {
    return !string->failed || hc_fail(error, HC_ERROR_MEMORY, "out of memory while writing text");
}

const char *hc_string_text(const hc_string *string) {
    return string->bytes ? string->bytes : "";
}

bool hc_string_save(hc_string *string, const char *path, hc_error *error) {
    const bool written = hc_string_check(string, error) &&
                         hc_file_write(path, hc_string_text(string), string->length, error);
    hc_string_free(string);
    return written;
}

/* Lengthens the text by `count` bytes and returns where they start, or NULL. */
static char *extend(hc_string *string, size_t count) {
    if (string->failed || count >= SIZE_MAX - string->length ||
        !hc_reserve(string->bytes, string->capacity, string->length + count + 1, NULL)) {
        string->failed = true;
        return NULL;
    }
    char *start = string->bytes + string->length;
    string->length += count;
    start[count] = '\0';
    return start;
}

void hc_string_add(hc_string *string, const void *bytes, size_t count) {
    char *room = extend(string, count);
    if (room && count > 0) {
        memcpy(room, bytes, count);
    }
}

void hc_string_append(hc_string *string, const hc_string *other) {
    hc_string_add(string, other->bytes, other->length);
    string->failed |= other->failed;
}

void hc_string_add_text(hc_string *string, const char *text) {
    hc_string_add(string, text, strlen(text));
}

void hc_string_format(hc_string *string, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = extend(string, length < 0 ? SIZE_MAX : (size_t)length);
    if (room) {
        va_start(arguments, format);
        vsnprintf(room, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
}

void hc_string_add_number(hc_string *string, float value) {
    char digits[HC_NUMBER_BYTES];
    hc_string_add(string, digits, hc_number_print(value, digits));
}

static void add_character(hc_string *string, uint32_t character) {
    char bytes[HC_UTF8_BYTES];
    hc_string_add(string, bytes, hc_utf8_put(character, bytes));
}

void hc_string_add_json(hc_string *string, const char *text) {
    add_character(string, '"');
    while (*text) {
        const uint32_t character = hc_utf8_next(&text);
        if (character == '"' || character == '\\') {
            hc_string_format(string, "\\%c", (char)character);
        } else if (character < ' ') {
            hc_string_format(string, "\\u%04x", (unsigned)character);
        } else {
            add_character(string, character);
        }
    }
    add_character(string, '"');
}

void hc_string_add_xml(hc_string *string, const char *text) {
    while (*text) {
        const uint32_t c = hc_utf8_next(&text);
        if (c < 0x80 && strchr("<>&\"'", (int)c)) {
            hc_string_format(string, "&#%u;", (unsigned)c);
        } else {
            /* XML has no way at all to write these. */
            const bool banned = (c < ' ' && c != '\n' && c != '\t') || c == 0xFFFE || c == 0xFFFF;
            add_character(string, banned ? HC_REPLACEMENT_CHARACTER : c);
        }
    }
}

void hc_string_add_base64(hc_string *string, const void *bytes, size_t count) {
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const uint8_t *source = bytes;
    for (size_t at = 0; at < count; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (at + i < count ? source[at + i] : 0U);
        }
        char letters[] = "====";
        for (size_t i = 0; i < 4 && at + i <= count; i++) {
            letters[i] = alphabet[group >> (18 - 6 * i) & 63];
        }
        hc_string_add(string, letters, 4);
    }
}
