#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

void hc_buffer_free(hc_buffer *buffer) {
    free(buffer->bytes);
    *buffer = (hc_buffer){0};
}

void hc_buffer_clear(hc_buffer *buffer) {
    buffer->length = 0;
    buffer->failed = false;
    if (buffer->bytes) {
        buffer->bytes[0] = '\0';
    }
}

bool hc_buffer_check(const hc_buffer *buffer, hc_error *error) {
    return !buffer->failed || hc_fail(error, HC_ERROR_MEMORY, "out of memory while writing text");
}

const char *hc_buffer_text(const hc_buffer *buffer) {
    return buffer->bytes ? buffer->bytes : "";
}

/* Lengthens the text by `count` bytes and returns where they start, or NULL. */
static char *extend(hc_buffer *buffer, size_t count) {
    if (buffer->failed || count >= SIZE_MAX - buffer->length ||
        !hc_reserve(buffer->bytes, buffer->capacity, buffer->length + count + 1, NULL)) {
        buffer->failed = true;
        return NULL;
    }
    char *start = buffer->bytes + buffer->length;
    buffer->length += count;
    start[count] = '\0';
    return start;
}

void hc_buffer_add(hc_buffer *buffer, const void *bytes, size_t count) {
    char *room = extend(buffer, count);
    if (room && count > 0) {
        memcpy(room, bytes, count);
    }
}

void hc_buffer_add_text(hc_buffer *buffer, const char *text) {
    hc_buffer_add(buffer, text, strlen(text));
}

void hc_buffer_format(hc_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = extend(buffer, length < 0 ? SIZE_MAX : (size_t)length);
    if (room) {
        va_start(arguments, format);
        vsnprintf(room, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
}

void hc_buffer_add_number(hc_buffer *buffer, float value) {
    char digits[HC_NUMBER_BYTES];
    hc_buffer_add(buffer, digits, hc_number_print(value, digits));
}

static void add_character(hc_buffer *buffer, uint32_t character) {
    char bytes[HC_UTF8_BYTES];
    hc_buffer_add(buffer, bytes, hc_utf8_put(character, bytes));
}

void hc_buffer_add_json(hc_buffer *buffer, const char *text) {
    add_character(buffer, '"');
    while (*text) {
        const uint32_t character = hc_utf8_next(&text);
        if (character == '"' || character == '\\') {
            hc_buffer_format(buffer, "\\%c", (char)character);
        } else if (character < ' ') {
            hc_buffer_format(buffer, "\\u%04x", (unsigned)character);
        } else {
            add_character(buffer, character);
        }
    }
    add_character(buffer, '"');
}

void hc_buffer_add_xml(hc_buffer *buffer, const char *text) {
    while (*text) {
        const uint32_t c = hc_utf8_next(&text);
        if (c < 0x80 && strchr("<>&\"'", (int)c)) {
            hc_buffer_format(buffer, "&#%u;", (unsigned)c);
        } else {
            /* XML has no way at all to write these. */
            const bool banned = (c < ' ' && c != '\n' && c != '\t') || c == 0xFFFE || c == 0xFFFF;
            add_character(buffer, banned ? HC_REPLACEMENT_CHARACTER : c);
        }
    }
}

void hc_buffer_add_base64(hc_buffer *buffer, const void *bytes, size_t count) {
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
        hc_buffer_add(buffer, letters, 4);
    }
}
