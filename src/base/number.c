#include "base/number.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    EXACT_POWERS = 22,   /* 1e22 is the last power of ten that a double holds exactly */
    EXPONENT_CAP = 9999, /* far past a double's range */
    FLOAT_DIGITS = 9,    /* enough for any float */
    PLAIN_ZEROS = 6      /* more zeros than this are written as an exponent */
};

/* The value digits * 10^exponent. */
typedef struct decimal {
    uint64_t digits;
    int64_t exponent;
} decimal;

static double scale_by_ten(double value, int64_t exponent) {
    static const double powers[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    for (; exponent > EXACT_POWERS; exponent -= EXACT_POWERS) {
        value *= powers[EXACT_POWERS];
    }
    for (; exponent < -EXACT_POWERS; exponent += EXACT_POWERS) {
        value /= powers[EXACT_POWERS];
    }
    return exponent < 0 ? value / powers[-exponent] : value * powers[exponent];
}

static bool digit_at(const char *at, const char *end) {
    return at < end && *at >= '0' && *at <= '9';
}

/* Digits that no longer fit are dropped, but still count towards the size. */
static const char *scan_digits(const char *at, const char *end, bool fraction, decimal *number) {
    for (; digit_at(at, end); at++) {
        const bool fits = number->digits < UINT64_MAX / 10 - 1;
        if (fits) {
            number->digits = number->digits * 10 + (uint64_t)(*at - '0');
        }
        number->exponent += !fits - fraction;
    }
    return at;
}

static const char *scan_sign(const char *at, const char *end, bool *negative) {
    *negative = at < end && *at == '-';
    return at + (*negative || (at < end && *at == '+'));
}

static const char *scan_exponent(const char *start, const char *end, decimal *number) {
    if (start == end || (*start != 'e' && *start != 'E')) {
        return start;
    }
    bool negative = false;
    const char *at = scan_sign(start + 1, end, &negative);
    if (!digit_at(at, end)) {
        return start;
    }
    int exponent = 0;
    for (; digit_at(at, end); at++) {
        exponent = exponent < EXPONENT_CAP ? exponent * 10 + (*at - '0') : exponent;
    }
    number->exponent += negative ? -exponent : exponent;
    return at;
}

const char *hc_number_scan(const char *text, const char *end, bool decimal_comma, double *value) {
    bool negative = false;
    decimal number = {0};
    const char *start = scan_sign(text, end, &negative);
    const char *at = scan_digits(start, end, false, &number);
    bool found = at != start;
    if (at < end && (*at == '.' || (decimal_comma && *at == ',' && digit_at(at + 1, end)))) {
        found |= digit_at(at + 1, end);
        at = scan_digits(at + 1, end, true, &number);
    }
    if (!found) {
        return NULL;
    }
    at = scan_exponent(at, end, &number);
    const double size = scale_by_ten((double)number.digits, number.exponent);
    *value = negative ? -size : size;
    return at;
}

bool hc_number_parse(const char *text, double *value) {
    const char *end = text + strlen(text);
    return hc_number_scan(text, end, true, value) == end && fabs(*value) <= DBL_MAX;
}

const char *hc_whole_scan(const char *text, uint64_t *value) {
    const char *at = text;
    for (*value = 0; *at >= '0' && *at <= '9'; at++) {
        const uint64_t digit = (uint64_t)(*at - '0');
        if (*value > (UINT64_MAX - digit) / 10) {
            return NULL;
        }
        *value = *value * 10 + digit;
    }
    return at == text ? NULL : at;
}

bool hc_whole_parse(const char *text, uint64_t *value) {
    const char *end = hc_whole_scan(text, value);
    return end && !*end;
}

/* Printing -------------------------------------------------------------------------------- */

/* Tries ever more digits of a positive, finite value until they read back as it. */
static decimal shortest_decimal(float value) {
    int64_t leading = 0;
    while (scale_by_ten(1.0, leading) > value) {
        leading--;
    }
    while (scale_by_ten(1.0, leading + 1) <= value) {
        leading++;
    }
    decimal number = {0};
    for (int count = 1; count <= FLOAT_DIGITS; count++) {
        number.exponent = leading + 1 - count;
        number.digits = (uint64_t)(scale_by_ten(value, -number.exponent) + 0.5);
        if ((float)scale_by_ten((double)number.digits, number.exponent) == value) {
            break;
        }
    }
    for (; number.digits % 10 == 0; number.digits /= 10) {
        number.exponent++;
    }
    return number;
}

/* Writes the digits with a point before the last `places` of them. */
static char *put_digits(char *out, uint64_t digits, int64_t places) {
    char reversed[HC_NUMBER_BYTES];
    int64_t count = 0;
    for (; digits || count <= places; digits /= 10) {
        reversed[count++] = (char)('0' + digits % 10);
    }
    while (count > 0) {
        if (count == places) {
            *out++ = '.';
        }
        *out++ = reversed[--count];
    }
    return out;
}

static char *put_decimal(char *out, decimal number) {
    if (number.exponent <= 0 && number.exponent >= -(FLOAT_DIGITS + PLAIN_ZEROS)) {
        return put_digits(out, number.digits, -number.exponent);
    }
    out = put_digits(out, number.digits, 0);
    if (number.exponent > 0 && number.exponent <= PLAIN_ZEROS) {
        memset(out, '0', (size_t)number.exponent);
        return out + number.exponent;
    }
    *out++ = 'e';
    if (number.exponent < 0) {
        *out++ = '-';
    }
    return put_digits(out, (uint64_t)(number.exponent < 0 ? -number.exponent : number.exponent), 0);
}

size_t hc_number_print(float value, char out[HC_NUMBER_BYTES]) {
    char *at = out;
    if (value < 0.0f) {
        *at++ = '-';
        value = -value;
    }
    if (value > 0.0f && value <= FLT_MAX) {
        at = put_decimal(at, shortest_decimal(value));
    } else {
        for (const char *word = value == 0.0f ? "0" : value > 0.0f ? "inf" : "nan"; *word; word++) {
            *at++ = *word;
        }
    }
    *at = '\0';
    return (size_t)(at - out);
}
