/* Holds the public functions to what their header promises, against libm in long double. */
#include "base/maths.h"
#include "base/memory.h"
#include "halcyon/random.h"
#include "support/suite.h"

enum {
    TRIALS = 20000
};

static const double ODD[] = {0.0,  DBL_TRUE_MIN, DBL_MIN, 1e-20,   0.5,      1.0, 2.0,
                             2.5,  3.0,          53.0,    709.7,   709.8,    4e8, 0x1p53 - 1,
                             1e20, FLT_MAX,      1e300,   DBL_MAX, INFINITY, NAN};

/* Each of ODD, then its negative. Adding 0 turns -0, which only libm tells apart, into 0. */
static double odd(size_t i) {
    return (i % 2 ? -ODD[i / 2] : ODD[i / 2]) + 0.0;
}

/* Of either sign, with every bit random, and spread evenly over the powers of two. */
static double any_size(hc_random *random, int least_twos, int most_twos) {
    const int twos = least_twos + (int)hc_random_below(random, (uint32_t)(most_twos - least_twos));
    const uint64_t bits = hc_random_next(random);
    return ldexp(1.0 + (double)(bits >> 12) * 0x1p-52, twos) * (bits & 1 ? -1 : 1);
}

static void expect(const char *name, double a, double b, double got, long double truth,
                   long double tolerance) {
    if (got != (double)truth && !(isfinite(truth) && fabsl(got - truth) <= tolerance)) {
        ck_abort_msg("%s(%.17g, %.17g) is %.17g, not %.17g", name, a, b, got, (double)truth);
    }
}

static void check_one_argument(double x) {
    const double angle = isfinite(x) ? x : 0.0;
    const double slack = fabs(angle) <= 3.99e8 ? 2e-15 : fmin(fabs(angle) * DBL_EPSILON / 4, 2.0);
    expect("sin", x, 0, hc_sin(x), sinl(angle), slack);
    expect("cos", x, 0, hc_cos(x), cosl(angle), slack);
    expect("exp", x, 0, hc_exp(x), x > -708 ? expl(x) : 0, 1e-13 * expl(x));
    expect("log", x, 0, hc_log(x), x > 0 ? logl(x) : -INFINITY, 1e-15 * fabsl(logl(x)));
}

static void check_two_arguments(double a, double b) {
    const long double angle = atan2l(a, b);
    expect("atan2", a, b, hc_atan2(a, b), isnan(angle) ? 0 : angle, 2e-15);
    const bool rootless = a < 0 && b != floor(b);
    const long double power = rootless || isnan(powl(a, b)) ? 0 : powl(a, b);
    if (fabsl(power) != DBL_MAX) { /* where the least error overflows */
        expect("pow", a, b, hc_pow(a, b), power, 1e-12 * fabsl(power) + 1e-307);
    }
}

START_TEST(every_pair_of_odd_arguments_gives_the_stated_value) {
    for (size_t i = 0; i < 2 * HC_COUNT(ODD); i++) {
        check_one_argument(odd(i));
        for (size_t j = 0; j < 2 * HC_COUNT(ODD); j++) {
            check_two_arguments(odd(i), odd(j));
        }
    }
    ck_assert(hc_atan2(-0.0, -1.0) == HC_PI && hc_pow(-0.0, -1.0) == INFINITY);
}
END_TEST

START_TEST(arguments_of_every_size_have_the_stated_accuracy) {
    hc_random random = {1};
    for (int i = 0; i < TRIALS; i++) {
        const double modest = any_size(&random, -4, 10);
        const double large = any_size(&random, -30, 60);
        const double wild = any_size(&random, -1070, 1023);
        const double near_one = 1.0 + any_size(&random, -50, -1);
        check_one_argument(modest);
        check_one_argument(large);
        check_one_argument(wild);
        check_one_argument(near_one);
        check_two_arguments(large, modest);
        check_two_arguments(wild, modest);
        check_two_arguments(near_one, large);
        check_two_arguments(modest, round(any_size(&random, 0, 8)));
    }
}
END_TEST

START_TEST(whole_powers_are_exact) {
    for (int64_t base = -1000; base <= 1000; base++) {
        int64_t power = 1;
        for (int exponent = 0; exponent < 70 && llabs(power) < INT64_C(1) << 53; exponent++) {
            const double a = (double)base;
            expect("pow", a, exponent, hc_pow(a, exponent), (long double)power, 0);
            power *= base;
        }
    }
    ck_assert(hc_pow(10, -2) == 0.01 && hc_powf(-2, -3) == -0.125f);
}
END_TEST

START_TEST(float_forms_are_within_a_rounding) {
    hc_random random = {2};
    for (int i = 0; i < TRIALS; i++) {
        const float x = (float)any_size(&random, -10, 6);
        const float y = (float)any_size(&random, -3, 3);
        const float size = fabsf(x);
        const float got[] = {hc_sinf(x), hc_cosf(x),    hc_tanf(x),       hc_atan2f(y, x),
                             hc_expf(x), hc_logf(size), hc_powf(size, y), hc_sqrtf(size)};
        const long double truth[] = {sinl(x), cosl(x),    tanl(x),       atan2l(y, x),
                                     expl(x), logl(size), powl(size, y), sqrtl(size)};
        for (size_t f = 0; f < HC_COUNT(got); f++) {
            expect("a float form", x, y, got[f], truth[f], fabsl(truth[f]) * FLT_EPSILON);
        }
        /* What a compiler without the built-in square root gets. */
        expect("sqrt", size, 0, (float)hc_sqrt(size), sqrtf(size), 0);
    }
}
END_TEST

START_TEST(wrapping_keeps_the_direction_and_lands_in_range) {
    hc_random random = {3};
    for (int i = 0; i < TRIALS; i++) {
        const float angle = (float)any_size(&random, -4, i % 2 ? 24 : 127);
        const float wrapped = hc_wrap_angle(angle);
        const double rounding = 2 * FLT_EPSILON * fabs((double)angle);
        expect("wrap", angle, 0, wrapped, 0, HC_PI_F + fmin(rounding, 0.25));
        expect("sine of wrap", angle, 0, sin((double)wrapped), sinl(angle), rounding);
        expect("cosine of wrap", angle, 0, cos((double)wrapped), cosl(angle), rounding);
    }
    ck_assert(hc_wrap_angle(NAN) == 0 && hc_wrap_angle(-INFINITY) == 0);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, every_pair_of_odd_arguments_gives_the_stated_value);
    tcase_add_test(tests, arguments_of_every_size_have_the_stated_accuracy);
    tcase_add_test(tests, whole_powers_are_exact);
    tcase_add_test(tests, float_forms_are_within_a_rounding);
    tcase_add_test(tests, wrapping_keeps_the_direction_and_lands_in_range);
    return "exact functions";
}
