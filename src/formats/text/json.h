/* JSON (RFC 8259) as a tree of values that remember their lines. */
#ifndef HC_FORMATS_TEXT_JSON_H
#define HC_FORMATS_TEXT_JSON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "halcyon/error.h"

#define HC_JSON_MAX_DEPTH 128
#define HC_JSON_MAX_VALUES 10000000

typedef enum hc_json_type {
    HC_JSON_NULL,
    HC_JSON_BOOLEAN,
    HC_JSON_NUMBER,
    HC_JSON_STRING,
    HC_JSON_ARRAY,
    HC_JSON_OBJECT
} hc_json_type;

typedef struct hc_json {
    hc_json_type type;
    uint32_t line;
    const char *key; /* of an object's member */
    const char *string;
    double number;         /* finite; for a boolean, 0 or 1 */
    struct hc_json *items; /* an array's in order; an object's sorted by key */
    size_t count;
} hc_json;

/* Parses UTF-8 text, which it changes in place and which must outlive the tree. On failure `root`
 * holds only the line at fault. */
bool hc_json_parse(char *text, hc_json *root, hc_error *error);
void hc_json_free(hc_json *root);

/* These accept NULL and values of any type, and give NULL or 0 for what is not there. A member that
 * is null counts as absent. */
const hc_json *hc_json_get(const hc_json *object, const char *key);
const hc_json *hc_json_at(const hc_json *array, size_t index);
size_t hc_json_count(const hc_json *array);
const char *hc_json_string(const hc_json *value);
bool hc_json_is(const hc_json *value, const char *string);

#endif
