/* Reports on two pictures that differ, for `diff` and `check`. */
#ifndef HC_APP_COMMANDS_DIFF_H
#define HC_APP_COMMANDS_DIFF_H

#include "base/string_buffer.h"
#include "halcyon/compare.h"

/* One line, with no newline. */
void hc_difference_describe(const hc_image *a, const hc_image *b, const hc_difference *difference,
                            hc_string *out);

/* Writes hc_image_show_difference's picture as a PNG. */
bool hc_difference_write(const hc_image *a, const hc_image *b, const hc_compare_desc *desc,
                         const char *path, hc_error *error);

#endif
