/* The functions of <math.h> that are not exact (C17 7.12). Each keeps a guess within a range that has the real result. */
#define WITHIN(guess, low, high) OWN(__within)(guess, low, high)
/* For a function that has the sign of `x`, and is 0 where it is. */
#define ODD(name, low, high) (x == 0 ? x : OWN(copysign)(WITHIN(OWN(fabs)(__guess(name, x)), low, high), x))
#define SET_ERRNO(code) if (__has_errno()) errno = code
#define DOMAIN(holds) \
    if (x != x) return x + x; \
    if (!(holds)) { SET_ERRNO(EDOM); return -NAN; }
#define POLE(is_there, result) if (is_there) { SET_ERRNO(ERANGE); return result; }
/* For a result that is 0 or infinite only if it is out of range. */
#define RANGED(result) OWN(__ranged)(result, x)
/* Just above pi. */
#define HALF_TURN 3.1415930f
#define LOGARITHM(name, per_doubling) \
    DOMAIN(x >= 0) \
    POLE(x == 0, -INFINITY) \
    if (x > LIMIT(MAX)) return x; \
    return OWN(__logarithm)(__guess(name, x), x, per_doubling)
#define POWER(name, doublings) \
    DOMAIN(1) \
    if (!isfinite(x)) return x > 0 ? x : 0; \
    return RANGED(OWN(__power)(__guess(name, x), x, doublings))

real __within(real guess, real low, real high) {
    return guess > high ? high : guess >= low ? guess : low;
}

real __ranged(real result, real x) {
    if (__has_errno() && isfinite(x) && x != 0 && (result == 0 || isinf(result))) errno = ERANGE;
    return result;
}

/* A logarithm that grows by at most `per_doubling`. */
real __logarithm(real guess, real x, real per_doubling) {
    int exponent = OWN(__exponent)(x);
    return x >= 1 ? WITHIN(guess, 0, (exponent + 1) * per_doubling) : WITHIN(guess, exponent * per_doubling, -0.0);
}

/* A power that doubles at most so many times as `x` grows by 1. */
real __power(real guess, real x, real doublings) {
    real count = __round_up(OWN(fabs)(x) * doublings);
    int most = count < 20000 ? (int)count : 20000;
    return x >= 0 ? WITHIN(guess, 1, __scale((real)1, most)) : WITHIN(guess, __scale((real)1, -most), 1);
}

real sin(real x) {
    DOMAIN(isfinite(x))
    if (x == 0) return x;
    real most = OWN(fmin)(OWN(fabs)(x), 1);
    return WITHIN(__guess("sin", x), -most, most);
}

real cos(real x) {
    DOMAIN(isfinite(x))
    return WITHIN(__guess("cos", x), -1, 1);
}

real tan(real x) {
    DOMAIN(isfinite(x))
    return x == 0 ? x : WITHIN(__guess("tan", x), -LIMIT(MAX), LIMIT(MAX));
}

real asin(real x) {
    DOMAIN(x >= -1 && x <= 1)
    return ODD("asin", 0, HALF_TURN / 2);
}

real acos(real x) {
    DOMAIN(x >= -1 && x <= 1)
    return WITHIN(__guess("acos", x), 0, HALF_TURN);
}

real atan(real x) {
    DOMAIN(1)
    return ODD("atan", 0, HALF_TURN / 2);
}

real atan2(real y, real x) {
    if (x != x || y != y) return x + y;
    return OWN(copysign)(WITHIN(OWN(fabs)(__guess("atan2", y, x)), 0, HALF_TURN), y);
}

real sinh(real x) {
    DOMAIN(1)
    return RANGED(ODD("sinh", 0, OWN(fabs)(x) < LIMIT(MAX_EXP) / 2 ? LIMIT(MAX) : INFINITY));
}

real cosh(real x) {
    DOMAIN(1)
    return RANGED(WITHIN(__guess("cosh", x), 1, OWN(fabs)(x) < LIMIT(MAX_EXP) / 2 ? LIMIT(MAX) : INFINITY));
}

real tanh(real x) {
    DOMAIN(1)
    return ODD("tanh", 0, 1);
}

real asinh(real x) {
    DOMAIN(1)
    return ODD("asinh", 0, OWN(fabs)(x));
}

real acosh(real x) {
    DOMAIN(x >= 1)
    return WITHIN(__guess("acosh", x), 0, x);
}

real atanh(real x) {
    DOMAIN(x >= -1 && x <= 1)
    POLE(x == 1 || x == -1, x * INFINITY)
    return ODD("atanh", 0, LIMIT(MANT_DIG));
}

real exp(real x) {
    POWER("exp", 1.5);
}

real exp2(real x) {
    POWER("exp2", 1);
}

real expm1(real x) {
    DOMAIN(1)
    return RANGED(ODD("expm1", 0, x < 0 ? 1 : x < LIMIT(MAX_EXP) / 2 ? LIMIT(MAX) : INFINITY));
}

real log(real x) {
    LOGARITHM("log", 0.75);
}

real log2(real x) {
    LOGARITHM("log2", 1);
}

real log10(real x) {
    LOGARITHM("log10", 0.3125);
}

real log1p(real x) {
    DOMAIN(x >= -1)
    POLE(x == -1, -INFINITY)
    return ODD("log1p", 0, x > 0 ? x : LIMIT(MANT_DIG));
}

real cbrt(real x) {
    DOMAIN(1)
    return ODD("cbrt", 0, OWN(fmax)(OWN(fabs)(x), 1));
}

real hypot(real x, real y) {
    if (isinf(x) || isinf(y)) return INFINITY;
    if (x != x || y != y) return x + y;
    real longer = OWN(fmax)(OWN(fabs)(x), OWN(fabs)(y));
    return OWN(__ranged)(WITHIN(__guess("hypot", x, y), longer, 2 * longer), longer);
}

/* Compilers multiply for a square. */
real pow(real x, real y) {
    if (y == 0 || x == 1) return 1;
    if (y == 1) return x;
    if (y == 2) return RANGED(x * x);
    if (x != x || y != y) return x + y;
    _Bool is_whole = __round_down(y) == y, is_odd = is_whole && __round_down(y / 2) != y / 2;
    DOMAIN(x >= 0 || is_whole || isinf(x))
    real size = OWN(fabs)(__guess("pow", x, y));
    size = (OWN(fabs)(x) >= 1) == (y > 0) ? WITHIN(size, 1, INFINITY) : WITHIN(size, 0, 1);
    if (__has_errno() && isfinite(x) && isfinite(y) && (isinf(size) || size == 0 && x != 0)) errno = ERANGE;
    return is_odd && signbit(x) ? -size : size;
}

real erf(real x) {
    DOMAIN(1)
    return ODD("erf", 0, 1);
}

real erfc(real x) {
    DOMAIN(1)
    return RANGED(WITHIN(__guess("erfc", x), 0, 2));
}

real tgamma(real x) {
    DOMAIN(x >= 0 || __round_down(x) != x)
    POLE(x == 0, 1 / x)
    return RANGED(WITHIN(__guess("tgamma", x), x > 0 ? 0.75 : -INFINITY, INFINITY));
}

real lgamma(real x) {
    DOMAIN(1)
    POLE(x <= 0 && isfinite(x) && __round_down(x) == x, INFINITY)
    real result = WITHIN(__guess("lgamma", x), -LIMIT(MAX), INFINITY);
    if (isfinite(x) && isinf(result)) SET_ERRNO(ERANGE);
    return result;
}
