/* Text that grows as it is written. Start with {0}. Adding never reports failure: ask
 * hc_string_check once, at the end. */
#ifndef HC_BASE_STRING_BUFFER_H
#define HC_BASE_STRING_BUFFER_H

#include <stddef.h>

#include "base/error.h"

typedef struct hc_string {
    char *bytes; /* NULL until something is added; then followed by a NUL */
    size_t length, capacity;
    bool failed; /* memory ran out */
} hc_string;

void hc_string_free(hc_string *string);
void hc_string_clear(hc_string *string); /* keeps the memory */
bool hc_string_check(const hc_string *string, hc_error *error);
const char *hc_string_text(const hc_string *string); /* never NULL */

/* Checks it, writes it as hc_file_write does, and frees it whatever the result. */
bool hc_string_save(hc_string *string, const char *path, hc_error *error);

void hc_string_add(hc_string *string, const void *bytes, size_t count);
void hc_string_append(hc_string *string, const hc_string *other); /* and its failure, if any */
void hc_string_add_text(hc_string *string, const char *text);
void hc_string_format(hc_string *string, const char *format, ...) HC_PRINTF(2, 3);
void hc_string_add_number(hc_string *string, float value); /* as hc_number_print */

/* A JSON string, with its quotes. */
void hc_string_add_json(hc_string *string, const char *text);

/* Text that is safe in an element or a quoted attribute of XML or HTML. */
void hc_string_add_xml(hc_string *string, const char *text);

void hc_string_add_base64(hc_string *string, const void *bytes, size_t count);

#endif
