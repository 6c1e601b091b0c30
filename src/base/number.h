/* Numbers to and from text, with the same result on every machine and in every locale. */
#ifndef HC_BASE_NUMBER_H
#define HC_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define HC_NUMBER_BYTES 32

/* Reads a decimal number such as -1.5e3 from the very start of [text, end), and returns where it
 * stops; NULL if there is none. With `decimal_comma`, 1,5 is 1.5 too. The value is correctly
 * rounded for up to 15 digits scaled by up to 1e22 either way, and otherwise within a few parts in
 * 1e16. One too large for a double is infinite; the words nan and inf are not numbers. */
const char *hc_number_scan(const char *text, const char *end, bool decimal_comma, double *value);

/* A whole string as one finite number, with a decimal point or comma. */
bool hc_number_parse(const char *text, double *value);

/* Reads digits and returns where they stop; NULL if there are none, or too many for 64 bits. */
const char *hc_whole_scan(const char *text, uint64_t *value);

/* A whole string of digits. */
bool hc_whole_parse(const char *text, uint64_t *value);

/* 0 to 15, or -1 if the character is not a hexadecimal digit. */
static inline int hc_hex_digit(char c) {
    if (c >= '0' && c <= '9') {
        return c - '0';
    }
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

/* Writes the fewest digits that read back as the same float, and a NUL. Returns the length. */
size_t hc_number_print(float value, char out[HC_NUMBER_BYTES]);

#endif
