/* The functions of <math.h> whose results are exact (C17 7.12), for each floating type `real`. */
#define SIGN_BYTE (sizeof(real) > 8 ? 9 : sizeof(real) - 1)
/* The byte of `x` with the sign, or one of those after it. */
#define BYTE(rank) \
    (union { real value; unsigned char bytes[sizeof(real)]; }){ x } \
        .bytes[__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? sizeof(real) - 1 - SIGN_BYTE + rank : SIGN_BYTE - rank]
#define EXPONENT_FIELD (((BYTE(0) & 127) << 8 | BYTE(1)) >> (sizeof(real) == 4 ? 7 : sizeof(real) == 8 ? 4 : 0))
#define IS_FINITE(x) ((x >= -LIMIT(MAX)) & (x <= LIMIT(MAX)))
#define ERROR_IF(condition, code) if (__has_errno() && (condition)) errno = code
/* C leaves the result open if it does not fit. */
#define TO_INTEGER(rounded, type, least) \
    real whole = rounded; \
    return whole >= (real)least && whole < -(real)least ? (type)whole : __input((type)0)

int isnan(real x) {
    return x != x;
}

int isinf(real x) {
    return (x > LIMIT(MAX)) - (x < -LIMIT(MAX));
}

int isfinite(real x) {
    return IS_FINITE(x);
}

int isnormal(real x) {
    return IS_FINITE(x) & ((x >= LIMIT(MIN)) | (x <= -LIMIT(MIN)));
}

int signbit(real x) {
    return BYTE(0) >> 7;
}

int fpclassify(real x) {
    return x != x ? FP_NAN : !IS_FINITE(x) ? FP_INFINITE : x == 0 ? FP_ZERO : isnormal(x) ? FP_NORMAL : FP_SUBNORMAL;
}

int __builtin_fpclassify(int nan, int infinite, int normal, int subnormal, int zero, real x) {
    return x != x ? nan : !IS_FINITE(x) ? infinite : x == 0 ? zero : isnormal(x) ? normal : subnormal;
}

int isgreater(real x, real y) {
    return x > y;
}

int isgreaterequal(real x, real y) {
    return x >= y;
}

int isless(real x, real y) {
    return x < y;
}

int islessequal(real x, real y) {
    return x <= y;
}

int islessgreater(real x, real y) {
    return (x < y) | (x > y);
}

int isunordered(real x, real y) {
    return (x != x) | (y != y);
}

real fabs(real x) {
    return signbit(x) ? -x : x;
}

real copysign(real x, real y) {
    return signbit(x) == signbit(y) ? x : -x;
}

real nan(const char *payload) {
    if (*payload) __unmodelled("makes a NaN with a payload");
    return NAN;
}

real sqrt(real x) {
    ERROR_IF(x < 0, EDOM);
    return __square_root(x);
}

real floor(real x) {
    return __round_down(x);
}

real ceil(real x) {
    return __round_up(x);
}

real trunc(real x) {
    return __round_toward_zero(x);
}

real round(real x) {
    return __round_away(x);
}

real rint(real x) {
    return __round_to_even(x);
}

real nearbyint(real x) {
    return __round_to_even(x);
}

long lround(real x) {
    TO_INTEGER(__round_away(x), long, LONG_MIN);
}

long long llround(real x) {
    TO_INTEGER(__round_away(x), long long, LLONG_MIN);
}

long lrint(real x) {
    TO_INTEGER(__round_to_even(x), long, LONG_MIN);
}

long long llrint(real x) {
    TO_INTEGER(__round_to_even(x), long long, LLONG_MIN);
}

real fmod(real x, real y) {
    ERROR_IF(x == x && y == y && (y == 0 || !IS_FINITE(x)), EDOM);
    return __remainder(x, y);
}

/* Long division for the last three bits of the quotient. A multiple that overflows is more than any rest. */
real remquo(real x, real y, int *quotient) {
    real divisor = OWN(fabs)(y), rest = OWN(fmod)(OWN(fabs)(x), 8 * divisor);
    int bits = 0;
    for (int bit = 4; bit; bit /= 2) {
        if (rest >= bit * divisor) rest -= bit * divisor, bits += bit;
    }
    if (2 * rest > divisor || 2 * rest == divisor && bits & 1) rest -= divisor, bits++;
    *quotient = signbit(x) == signbit(y) ? bits : -bits;
    return signbit(x) ? -rest : rest;
}

real remainder(real x, real y) {
    int quotient;
    return OWN(remquo)(x, y, &quotient);
}

real modf(real x, real *whole) {
    real part = *whole = __round_toward_zero(x);
    return OWN(copysign)(part == x ? 0 : x - part, x);
}

real scalbln(real x, long exponent) {
    real result = __scale(x, exponent);
    ERROR_IF(IS_FINITE(x) && x != 0 && (!IS_FINITE(result) || result == 0), ERANGE);
    return result;
}

real scalbn(real x, int exponent) {
    return OWN(scalbln)(x, exponent);
}

real ldexp(real x, int exponent) {
    return OWN(scalbln)(x, exponent);
}

/* Of a finite number that is not 0. */
int __exponent(real x) {
    if (EXPONENT_FIELD) return EXPONENT_FIELD - (LIMIT(MAX_EXP) - 1);
    x = __scale(x, LIMIT(MANT_DIG));
    return EXPONENT_FIELD - (LIMIT(MAX_EXP) - 1) - LIMIT(MANT_DIG);
}

int ilogb(real x) {
    ERROR_IF(x == 0 || !IS_FINITE(x), EDOM);
    return x == 0 ? FP_ILOGB0 : x != x ? FP_ILOGBNAN : IS_FINITE(x) ? OWN(__exponent)(x) : INT_MAX;
}

real logb(real x) {
    return x == 0 ? -INFINITY : IS_FINITE(x) ? OWN(__exponent)(x) : OWN(fabs)(x);
}

real frexp(real x, int *exponent) {
    int own = *exponent = x == 0 || !IS_FINITE(x) ? 0 : OWN(__exponent)(x) + 1;
    return __scale(x, -own);
}

real nextafter(real x, real toward) {
    if (x != x || toward != toward) return x + toward;
    if (x == toward) return toward;
    if (x == 0) return OWN(copysign)(LIMIT(TRUE_MIN), toward);
    if (!IS_FINITE(x)) return OWN(copysign)(LIMIT(MAX), x);
    real size = OWN(fabs)(x);
    _Bool grows = (x > 0) == (toward > x);
    int exponent = OWN(__exponent)(x);
    /* Below a power of two the numbers lie twice as close. */
    exponent -= !grows && size == __scale((real)1, exponent);
    if (exponent < LIMIT(MIN_EXP) - 1) exponent = LIMIT(MIN_EXP) - 1;
    real step = __scale((real)1, exponent - (LIMIT(MANT_DIG) - 1));
    size += grows ? step : -step;
    ERROR_IF(!isnormal(size), ERANGE);
    return OWN(copysign)(size, x);
}

real fdim(real x, real y) {
    real result = x <= y ? 0 : x - y;
    ERROR_IF(IS_FINITE(x) && IS_FINITE(y) && !IS_FINITE(result), ERANGE);
    return result;
}

real fmax(real x, real y) {
    return (x >= y) | (y != y) ? x : y;
}

real fmin(real x, real y) {
    return (x <= y) | (y != y) ? x : y;
}
