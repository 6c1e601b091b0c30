/* INI text: lines of `key = value`, with comments after ';' or '#'. Section headings are allowed
 * and mean nothing. A value in double quotes keeps its blanks and comment marks; inside them, two
 * quotes stand for one. Backslashes are ordinary, as Windows paths need. */
#ifndef HC_FORMATS_TEXT_INI_H
#define HC_FORMATS_TEXT_INI_H

#include <stdint.h>

#include "base/string_buffer.h"

typedef struct hc_ini_entry {
    const char *key, *value;
    int line;
} hc_ini_entry;

/* Start with {0}. The entries point into the text that was parsed. */
typedef struct hc_ini {
    hc_ini_entry *entries;
    size_t count, capacity;
} hc_ini;

/* Cuts up decoded text in place and adds its entries. `name` is for errors. */
bool hc_ini_parse(hc_ini *ini, char *text, const char *name, hc_error *error);

/* The same for one line; errors do not say where. */
bool hc_ini_parse_line(hc_ini *ini, char *line, int line_number, hc_error *error);
void hc_ini_free(hc_ini *ini);

/* The last entry with that key, compared as a name; NULL if there is none. */
const hc_ini_entry *hc_ini_find(const hc_ini *ini, const char *key);

/* Writes one line, with quotes if the value needs them. */
void hc_ini_print(hc_string *out, const char *key, const char *value);

#endif
