/* Text as people save it. Inside the engine all text is UTF-8 with '\n' line ends, and nothing here
 * depends on the locale. */
#ifndef HC_BASE_TEXT_H
#define HC_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "halcyon/error.h"

#define HC_REPLACEMENT_CHARACTER 0xFFFDU
#define HC_UTF8_BYTES 4 /* the most that one character takes */

/* A text file's bytes as valid UTF-8 with '\n' line ends and a final NUL; the caller frees it.
 * Reads UTF-8, UTF-16 and UTF-32 with or without a byte order mark, and takes bytes that are not
 * UTF-8 as Windows-1252, which covers Latin-1. NULL if the file is binary. `length` may be NULL. */
char *hc_text_decode(const uint8_t *bytes, size_t size, size_t *length, hc_error *error);

/* Reads and decodes a file of at most `limit` bytes. Errors start with the path. */
char *hc_text_read(const char *path, size_t limit, hc_error *error);

/* The character at *cursor, which moves past it. At the NUL it returns 0 and stays. A byte that is
 * not valid UTF-8 gives HC_REPLACEMENT_CHARACTER. */
uint32_t hc_utf8_next(const char **cursor);

/* Writes one character, with no NUL, and returns how many bytes that took. */
size_t hc_utf8_put(uint32_t character, char out[HC_UTF8_BYTES]);

/* These three cut up text in place. Blanks include no-break and zero-width spaces. */
char *hc_text_next_line(char **cursor); /* NULL after the last line */
char *hc_text_next_word(char **cursor); /* NULL after the last word */
char *hc_text_trim(char *text);

/* These two ignore the case of ASCII letters. */
bool hc_text_equal(const char *a, const char *b);
bool hc_text_ends_with(const char *text, const char *suffix);

/* A character of a name as it is compared: in lower case, with '_' and ' ' as '-'. */
char hc_name_fold(char character);
bool hc_name_equal(const char *a, const char *b);

/* Copies as many whole characters as fit, with a NUL. False if any were left out. */
bool hc_text_copy(char *out, size_t out_size, const char *text);

#endif
