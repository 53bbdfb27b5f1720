/* Numbers from strings (C17 7.22.1). Each parser goes through the text once, so that its index stays a constant. */
#define SPACE(c) ((c == ' ') | (c >= '\t') & (c <= '\r'))
#define DIGIT(c) ((c >= '0') & (c <= '9') ? c & 15 : ((c | 32) >= 'a') & ((c | 32) <= 'z') ? (c & 31) + 9 : 36)
#define SET_ERRNO(code) if (__has_errno()) errno = code
#define ATO(greatest) \
    unsigned long long value; \
    _Bool overflows; \
    __string(text); \
    __parse_integer(text, SIZE_MAX, 10, greatest, 1, &value, &overflows); \
    if (overflows) __misuse("the number in the string does not fit in the result; `strtol` can report that", "7.22.1p1"); \
    return value

/* Gives how many of the first `most` characters make up the number. One that overflows is the nearest that fits. */
size_t __parse_integer(const char *text, size_t most, int base, unsigned long long greatest, _Bool is_signed, unsigned long long *result, _Bool *overflows) {
    enum { BEFORE, SIGNED, ZERO, DIGITS } state = BEFORE;
    unsigned long long value = 0;
    _Bool is_negative = 0, wraps = 0, may_be_hexadecimal = base == 0 || base == 16;
    size_t length = 0;
    for (size_t at = 0; at < most && text[at]; at++) {
        unsigned char c = text[at];
        int digit = DIGIT(c);
        if (state == BEFORE && SPACE(c)) continue;
        if (state == BEFORE && (c == '+') | (c == '-')) {
            is_negative = c == '-', state = SIGNED;
        } else if (may_be_hexadecimal && state == ZERO && (c | 32) == 'x') {
            base = 16, state = DIGITS;
        } else {
            state = may_be_hexadecimal && state < ZERO && !digit ? ZERO : DIGITS;
            if (!base && state == DIGITS) base = length ? 8 : 10;
            if (digit >= base && digit) break;
            if (base) wraps |= (value > ULLONG_MAX / base) | (value == ULLONG_MAX / base) & (digit > ULLONG_MAX % base);
            value = value * base + digit;
            length = at + 1;
        }
    }
    unsigned long long limit = greatest + (is_signed & is_negative);
    *overflows = wraps | (value > limit);
    if (*overflows) value = limit, is_negative &= is_signed;
    *result = is_negative ? -value : value;
    return length;
}

unsigned long long __to_integer(const char *text, char **end, int base, unsigned long long greatest, _Bool is_signed) {
    unsigned long long value;
    _Bool overflows;
    if (base < 0 || base == 1 || base > 36) __misuse("the base must be 0, or from 2 to 36", "7.22.1.4p3");
    __string(text);
    size_t length = __parse_integer(text, SIZE_MAX, base, greatest, is_signed, &value, &overflows);
    if (end) *end = (char *)text + length;
    if (overflows) SET_ERRNO(ERANGE);
    return value;
}

long strtol(const char *text, char **end, int base) {
    return __to_integer(text, end, base, LONG_MAX, 1);
}

long long strtoll(const char *text, char **end, int base) {
    return __to_integer(text, end, base, LLONG_MAX, 1);
}

unsigned long strtoul(const char *text, char **end, int base) {
    return __to_integer(text, end, base, ULONG_MAX, 0);
}

unsigned long long strtoull(const char *text, char **end, int base) {
    return __to_integer(text, end, base, ULLONG_MAX, 0);
}

int atoi(const char *text) {
    ATO(INT_MAX);
}

long atol(const char *text) {
    ATO(LONG_MAX);
}

long long atoll(const char *text) {
    ATO(LLONG_MAX);
}

/* Gives the length of the number at the start of the text, which has no sign, and whether a digit is not 0. */
size_t __measure_float(const char *text, size_t most, _Bool *is_nonzero) {
    enum { WHOLE, FRACTION, MARK, EXPONENT } state = WHOLE;
    size_t length = 0;
    int base = 10;
    _Bool has_digit = 0;
    for (size_t at = 0; at < most && text[at]; at++) {
        unsigned char c = text[at];
        if (at == 1 && text[0] == '0' && (c | 32) == 'x') {
            base = 16, has_digit = 0;
        } else if (state < MARK && DIGIT(c) < base) {
            has_digit = 1, *is_nonzero |= c != '0', length = at + 1;
        } else if (state == WHOLE && c == '.') {
            state = FRACTION;
            if (has_digit) length = at + 1;
        } else if (state < MARK && has_digit && (c | 32) == (base == 16 ? 'p' : 'e')) {
            state = MARK;
        } else if (state == MARK && (c == '+') | (c == '-')) {
            state = EXPONENT;
        } else if (state >= MARK && DIGIT(c) < 10) {
            state = EXPONENT, length = at + 1;
        } else {
            break;
        }
    }
    return length;
}

/* Gives how many of the first `most` characters make up the number. */
size_t __parse_real(const char *text, size_t most, real *result, _Bool *is_out_of_range) {
    size_t start = strspn(text, " \t\n\v\f\r"), length;
    _Bool is_negative = text[start] == '-', is_nonzero = 0;
    start += is_negative | (text[start] == '+');
    text += start, most -= start;
    real value = 0;
    if (most >= 3 && !strncasecmp(text, "inf", 3)) {
        value = INFINITY, length = most >= 8 && !strncasecmp(text, "infinity", 8) ? 8 : 3;
    } else if (most >= 3 && !strncasecmp(text, "nan", 3)) {
        if (text[3] == '(') __unmodelled("reads a NaN with a payload");
        value = NAN, length = 3;
    } else {
        length = __measure_float(text, most, &is_nonzero);
        if (is_nonzero) value = __parse_float(value, text, length);
        if (!(value > 0)) value = 0;
    }
    *is_out_of_range = is_nonzero & ((value < LIMIT(MIN)) | (value > LIMIT(MAX)));
    *result = length && is_negative ? -value : value;
    return length ? start + length : 0;
}

real __to_real(const char *text, char **end) {
    real value;
    _Bool is_out_of_range;
    size_t length = OWN(__parse_real)(text, SIZE_MAX, &value, &is_out_of_range);
    if (end) *end = (char *)text + length;
    if (is_out_of_range) SET_ERRNO(ERANGE);
    return value;
}

float strtof(const char *text, char **end) {
    return __to_realf(text, end);
}

double strtod(const char *text, char **end) {
    return __to_real(text, end);
}

long double strtold(const char *text, char **end) {
    return __to_reall(text, end);
}

double atof(const char *text) {
    return __to_real(text, 0);
}
