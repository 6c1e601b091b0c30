/* Filling in an hc_error. Every function here accepts a NULL error. */
#ifndef HC_BASE_ERROR_H
#define HC_BASE_ERROR_H

#include <stdbool.h>

#include "halcyon/error.h"

#define HC_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* A message that is too long is cut at a whole character; control characters become '?'. */
void hc_error_set(hc_error *error, hc_error_code code, const char *format, ...) HC_PRINTF(3, 4);

/* Puts context in front of the message: hc_error_prefix(error, "%s:%d: ", path, line). Where both
 * do not fit, the context loses its start, so that the cause survives. */
void hc_error_prefix(hc_error *error, const char *format, ...) HC_PRINTF(2, 3);

static inline bool hc_failed(void) {
    return false;
}

/* For `return hc_fail(error, code, format, ...)`. A macro, so that analysers see the false. */
#define hc_fail(...) (hc_error_set(__VA_ARGS__), hc_failed())

/* The same, for an error in a file: the message starts with its name. */
#define hc_fail_in(error, name, ...)                                                               \
    (hc_error_set(error, __VA_ARGS__), hc_blame(error, "%s: ", name))

/* For `done || hc_blame(error, "%s:%d: ", path, line)`: hc_error_prefix, and false. */
#define hc_blame(...) (hc_error_prefix(__VA_ARGS__), hc_failed())

#endif
