#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "support/suite.h"

START_TEST(reading_agrees_with_strtod) {
    hc_random random = {1};
    for (int i = 0; i < 20000; i++) {
        const double fraction = (double)(int64_t)hc_random_next(&random) / 9.3e18;
        const bool ordinary = i % 2;
        const int exponent = ordinary ? i % 20 : (int)hc_random_below(&random, 1800) - 900;
        char text[64];
        snprintf(text, sizeof text, "%.*g", ordinary ? 1 + i % 15 : 25, ldexp(fraction, exponent));
        const double truth = strtod(text, NULL);
        double value = 0;
        if (!hc_number_parse(text, &value) ||
            fabs(value - truth) > (ordinary ? 0 : fabs(truth) * 2e-15)) {
            ck_abort_msg("%s read as %.17g", text, value);
        }
    }
}
END_TEST

START_TEST(only_numbers_are_read) {
    static const char *const refused[] = {"",    "-",   ".",     "1e",   "1.2.3", "nan",
                                          "inf", "1 2", "1e999", "0x10", "1,"};
    double value = 0;
    for (size_t i = 0; i < HC_COUNT(refused); i++) {
        ck_assert_msg(!hc_number_parse(refused[i], &value), "took '%s'", refused[i]);
    }
    ck_assert(hc_number_parse("-0,25", &value) && value == -0.25);
    ck_assert(hc_number_parse("+.5E+1", &value) && value == 5);
    ck_assert(hc_number_parse("0e99999999999", &value) && value == 0);

    const char list[] = "1,25";
    ck_assert(hc_number_scan(list, list + 4, false, &value) == list + 1 && value == 1);
    ck_assert(hc_number_scan(list, list + 3, true, &value) == list + 3 && value == 1.2);

    uint64_t whole = 0;
    ck_assert(hc_whole_parse("18446744073709551615", &whole) && whole == UINT64_MAX);
    ck_assert(!hc_whole_parse("18446744073709551616", &whole) && !hc_whole_parse("-1", &whole));
}
END_TEST

START_TEST(any_float_reads_back) {
    hc_random random = {2};
    for (int i = 0; i < 100000; i++) {
        const uint32_t bits = (uint32_t)hc_random_next(&random);
        float value = 0;
        memcpy(&value, &bits, sizeof value);
        char text[HC_NUMBER_BYTES];
        hc_number_print(value, text);
        double ours = 0;
        if (isfinite(value) && (!hc_number_parse(text, &ours) || (float)ours != value ||
                                strtof(text, NULL) != value)) {
            ck_abort_msg("%.9g printed as %s", value, text);
        }
    }
}
END_TEST

START_TEST(printing_is_short) {
    static const struct {
        float value;
        const char *text;
    } cases[] = {{0.1f, "0.1"},     {-0.0f, "0"},    {-2.5f, "-2.5"},          {5e6f, "5000000"},
                 {0.003f, "0.003"}, {1e20f, "1e20"}, {1 / 3.0f, "0.33333334"}, {1e-45f, "1e-45"}};
    for (size_t i = 0; i < HC_COUNT(cases); i++) {
        char text[HC_NUMBER_BYTES];
        ck_assert_uint_eq(hc_number_print(cases[i].value, text), strlen(cases[i].text));
        ck_assert_str_eq(text, cases[i].text);
    }
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, reading_agrees_with_strtod);
    tcase_add_test(tests, only_numbers_are_read);
    tcase_add_test(tests, any_float_reads_back);
    tcase_add_test(tests, printing_is_short);
    return "number";
}
