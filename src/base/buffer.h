/* Text that grows as it is written. Start with {0}. Adding never reports failure: ask
 * hc_buffer_check once, at the end. */
#ifndef HC_BASE_BUFFER_H
#define HC_BASE_BUFFER_H

#include <stddef.h>

#include "base/error.h"

typedef struct hc_buffer {
    char *bytes; /* NULL until something is added; then followed by a NUL */
    size_t length, capacity;
    bool failed; /* memory ran out */
} hc_buffer;

void hc_buffer_free(hc_buffer *buffer);
void hc_buffer_clear(hc_buffer *buffer); /* keeps the memory */
bool hc_buffer_check(const hc_buffer *buffer, hc_error *error);
const char *hc_buffer_text(const hc_buffer *buffer); /* never NULL */

void hc_buffer_add(hc_buffer *buffer, const void *bytes, size_t count);
void hc_buffer_add_text(hc_buffer *buffer, const char *text);
void hc_buffer_format(hc_buffer *buffer, const char *format, ...) HC_PRINTF(2, 3);
void hc_buffer_add_number(hc_buffer *buffer, float value); /* as hc_number_print */

/* A JSON string, with its quotes. */
void hc_buffer_add_json(hc_buffer *buffer, const char *text);

/* Text that is safe in an element or a quoted attribute of XML or HTML. */
void hc_buffer_add_xml(hc_buffer *buffer, const char *text);

void hc_buffer_add_base64(hc_buffer *buffer, const void *bytes, size_t count);

#endif
