/* Each function shrinks its argument by an identity (range reduction), then sums a Taylor series in
 * doubles. The coefficients are the series' own: reciprocals of factorials or of odd numbers. */
#include "base/maths.h"

#include "base/memory.h"

#define LN_2 0.69314718055994530942
#define SQRT_2 1.41421356237309504880

/* terms[0] + terms[1] x + terms[2] x^2 + ..., by Horner's rule. */
static double polynomial(const double *terms, size_t count, double x) {
    double sum = terms[count - 1];
    for (size_t i = count - 1; i > 0; i--) {
        sum = sum * x + terms[i - 1];
    }
    return sum;
}

/* The sine of angle + quarters * pi/2. Taking away the nearest multiple of pi/2 leaves |x| <= pi/4,
 * and the count of quarter turns picks the sine or cosine of x, and its sign. */
static double turned_sine(double angle, uint32_t quarters) {
    static const double SINE[] = {
        1.0,          -1.0 / 6,        1.0 / 120,        -1.0 / 5040,
        1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000};
    static const double COSINE[] = {
        1.0,         -1.0 / 2,       1.0 / 24,        -1.0 / 720,
        1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200};
    /* Cody-Waite reduction: pi/2 in two parts. The first has 25 bits, so its product with a count
     * under 2^28 is exact. 4e8 radians is just within that count. */
    const double high = 26353589.0 / 16777216.0;
    const double low = 1.5893254773528196e-08;
    if (!(fabs(angle) < 4e8)) {
        angle = isfinite(angle) ? fmod(angle, HC_TAU) : 0.0;
    }
    const int32_t count = (int32_t)(angle * (2.0 / HC_PI) + (angle < 0.0 ? -0.5 : 0.5));
    const double x = (angle - count * high) - count * low;
    quarters += (uint32_t)count;
    const double value = quarters & 1 ? polynomial(COSINE, HC_COUNT(COSINE), x * x)
                                      : polynomial(SINE, HC_COUNT(SINE), x * x) * x;
    return quarters & 2 ? -value : value;
}

double hc_sin(double angle) {
    return turned_sine(angle, 0);
}

double hc_cos(double angle) {
    return turned_sine(angle, 1);
}

/* x + x^3 s/3 + x^5 s^2/5 + ...: atanh for s = 1 and atan for s = -1. For |x| < 0.2. */
static double odd_series(double x, double sign) {
    static const double TERMS[] = {1.0,      1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9, 1.0 / 11,
                                   1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21};
    return x * polynomial(TERMS, HC_COUNT(TERMS), sign * x * x);
}

/* Folds the angle into the first octant, and halves it twice by tan(a/2) = tan a / (1 + sqrt(1 +
 * tan^2 a)), which leaves a slope of at most tan(pi/16) < 0.2. */
double hc_atan2(double y, double x) {
    if (isinf(x) && isinf(y)) {
        x = x < 0.0 ? -1.0 : 1.0;
        y = y < 0.0 ? -1.0 : 1.0;
    }
    const bool steep = fabs(y) > fabs(x);
    double slope = steep ? fabs(x / y) : fabs(y / x);
    if (!(slope <= 1.0)) {
        return 0.0;
    }
    for (int halving = 0; halving < 2; halving++) {
        slope /= 1.0 + sqrt(1.0 + slope * slope);
    }
    double angle = 4.0 * odd_series(slope, -1.0);
    angle = steep ? HC_PI / 2.0 - angle : angle;
    angle = x < 0.0 ? HC_PI - angle : angle;
    return y < 0.0 ? -angle : angle;
}

/* e^x = 2^n * e^(x - n ln 2), with n chosen so that |x - n ln 2| <= 0.35. Outside -708 to 710 the
 * result is taken to be beyond the normal doubles. */
double hc_exp(double x) {
    static const double TERMS[] = {1.0,
                                   1.0,
                                   1.0 / 2,
                                   1.0 / 6,
                                   1.0 / 24,
                                   1.0 / 120,
                                   1.0 / 720,
                                   1.0 / 5040,
                                   1.0 / 40320,
                                   1.0 / 362880,
                                   1.0 / 3628800,
                                   1.0 / 39916800,
                                   1.0 / 479001600};
    if (!(x > -708.0)) {
        return 0.0;
    }
    if (x > 710.0) {
        return HUGE_VAL;
    }
    const int twos = (int)(x / LN_2 + (x < 0.0 ? -0.5 : 0.5));
    return ldexp(polynomial(TERMS, HC_COUNT(TERMS), x - twos * LN_2), twos);
}

/* x = f * 2^n with f from sqrt(1/2) to sqrt(2), and ln f = 2 atanh((f - 1) / (f + 1)), whose
 * argument is then within 0.18 of zero. */
double hc_log(double x) {
    if (!(x > 0.0)) {
        return -HUGE_VAL;
    }
    if (x > DBL_MAX) {
        return HUGE_VAL;
    }
    int twos = 0;
    double fraction = frexp(x, &twos);
    if (fraction < SQRT_2 / 2.0) {
        fraction *= 2.0;
        twos--;
    }
    return twos * LN_2 + 2.0 * odd_series((fraction - 1.0) / (fraction + 1.0), 1.0);
}

/* For a base that is not negative. Logarithms alone would put 10^2 a hair from 100, which then
 * might truncate to 99; so whole numbers are multiplied out, for as long as that is exact. */
static double unsigned_power(double base, double exponent) {
    if (base == floor(base) && exponent == floor(exponent) && fabs(exponent) < DBL_MANT_DIG) {
        double product = 1.0;
        for (int left = (int)fabs(exponent); left > 0; left--) {
            product *= base;
        }
        if (product > 0.0 && product < 0x1p53) {
            return exponent < 0.0 ? 1.0 / product : product;
        }
    }
    return base == 1.0 ? 1.0 : hc_exp(exponent * hc_log(base));
}

double hc_pow(double base, double exponent) {
    if (exponent == 0.0) {
        return 1.0;
    }
    if (base >= 0.0) {
        return unsigned_power(fabs(base), exponent);
    }
    if (isnan(base) || exponent != floor(exponent)) {
        return 0.0;
    }
    const double size = unsigned_power(-base, exponent);
    return isfinite(exponent) && fmod(exponent, 2.0) != 0.0 ? -size : size;
}

double hc_sqrt(double x) {
    return sqrt(x);
}
