#include "base/error.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum {
    DRAFT_BYTES = 4608, /* the longest path, and words around it */
    LEAST_CONTEXT_BYTES = 48
};

static bool continues_character(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
}

static void store_message(hc_error *error, const char *text) {
    size_t length = strlen(text);
    if (length >= sizeof error->message) {
        length = sizeof error->message - 1;
        while (length > 0 && continues_character(text[length])) {
            length--;
        }
    }
    for (size_t i = 0; i < length; i++) {
        const bool control = (uint8_t)text[i] < ' ' || text[i] == 0x7F;
        error->message[i] = (char)(control ? '?' : text[i]);
    }
    error->message[length] = '\0';
}

void hc_error_set(hc_error *error, hc_error_code code, const char *format, ...) {
    if (!error) {
        return;
    }
    char draft[DRAFT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(draft, sizeof draft, format, arguments);
    va_end(arguments);
    error->code = code;
    store_message(error, draft);
}

void hc_error_prefix(hc_error *error, const char *format, ...) {
    if (!error) {
        return;
    }
    char context[DRAFT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context, sizeof context, format, arguments);
    va_end(arguments);

    size_t room = sizeof error->message - 1 - strlen(error->message);
    room = room < LEAST_CONTEXT_BYTES ? LEAST_CONTEXT_BYTES : room;
    const char *kept = context;
    if (strlen(context) > room) {
        kept += strlen(context) - room + strlen("...");
        while (continues_character(*kept)) {
            kept++;
        }
    }
    hc_error_set(error, error->code, "%s%s%s", kept == context ? "" : "...", kept, error->message);
}
