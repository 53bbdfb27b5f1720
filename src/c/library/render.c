/* The text of `sprintf`, as glibc makes it (C17 7.21.6.1). The format has been checked against the arguments. */
#define SLOT(value) ((sizeof value + __BIGGEST_ALIGNMENT__ - 1) / __BIGGEST_ALIGNMENT__ * __BIGGEST_ALIGNMENT__)
/* `va_arg` would insist on the type, where the check lets `long` pass for `long long`. */
#define TAKE(value) (__copy(&value, list, sizeof value), list += SLOT(value))
#define TAKE_AS(type) { type own; TAKE(own); value = own; }
#define STORE_AS(type) { type *count; TAKE(count); *count = length; }
/* Runs a statement for the part of `count` more characters that there is room for. */
#define APPEND(count, statement) { \
    size_t all = count; \
    if (all && size) { \
        size_t room = size == SIZE_MAX ? all : length < size ? size - 1 - length : 0, part = all < room ? all : room; \
        if (size == SIZE_MAX || part) statement; \
    } \
    length += all; \
}
#define COPY(from, count) APPEND(count, __copy(to + length, from, part))
#define PAD(byte, count) APPEND(count, __fill(to + length, (unsigned char)byte, part))
/* Keeps in `nearest` how far the result may reach before it meets a string that is read. */
#define KEEP_APART(text, count) \
    if (size && __overlap(to, (size_t)1, text, count)) nearest = 0; \
    else if (size && __overlap(to, nearest, text, (size_t)1)) nearest = text - to; \
    if (size && nearest == 0) OVERLAP
#define OVERLAP __misuse("a string that is printed overlaps the array that it is printed to", "7.21.6.6p2")
#define LONGEST 512

/* The digits end at `end`. They are counted by comparisons, which a solver finds easier than the divisions. */
size_t __digits(char *end, unsigned long long value, size_t bytes, unsigned base, char ten) {
    size_t count = 0;
    unsigned long long rest = value, greatest = bytes < sizeof value ? (1ull << 8 * bytes) - 1 : ULLONG_MAX;
    for (unsigned long long power = 1;; power *= base) {
        unsigned char digit = bytes > sizeof(unsigned) ? rest % base : (unsigned)rest % base;
        rest = bytes > sizeof(unsigned) ? rest / base : (unsigned)rest / base;
        *--end = base <= 10 || digit < 10 ? '0' | digit & 15 : ten - 10 + (digit & 15);
        count += value >= power;
        if (power > greatest / base) return count;
    }
}

/* Writes a number that is not negative, and gives its length. */
size_t __decimals(char *to, real value, char letter, int precision, int is_alternate) {
    if (!isfinite(value)) return __copy(to, isnan(value) ? letter & 32 ? "nan" : "NAN" : letter & 32 ? "inf" : "INF", (size_t)3), 3;
    if (precision > LONGEST) __unmodelled("prints a number of more than 512 characters");
    unsigned length = __numeral(value, (int)letter, precision, is_alternate, -1);
    if ((letter | 32) != 'f') {
        /* Beside the digits of the precision there are at most `0x1.` and `p-16445`. */
        unsigned places = precision >= 0 ? precision : (letter | 32) == 'a' ? 15 : 6;
        unsigned most = places + ((letter | 32) == 'a' ? 11 : 8 - (sizeof value <= 8));
        unsigned least = (letter | 32) == 'e' ? places + 5 + !!places : 1;
        length = length < least ? least : length > most ? most : length;
    }
    if (length > LONGEST) __unmodelled("prints a number of more than 512 characters");
    for (unsigned at = 0; at < LONGEST && at < length; at++) {
        int c = __numeral(value, (int)letter, precision, is_alternate, (int)at);
        to[at] = c >= '+' && c <= 'x' ? c : '0';
    }
    return length;
}

/* A size of `SIZE_MAX` is no limit. */
int __render(char *to, size_t size, const char *format, va_list list) {
    size_t length = 0, nearest = PTRDIFF_MAX;
    KEEP_APART(format, strlen(format) + 1);
    while (*format) {
        size_t plain = 0;
        while (format[plain] && format[plain] != '%') plain++;
        COPY(format, plain)
        format += plain;
        if (!*format) break;
        _Bool is_left = 0, is_alternate = 0, has_zeros = 0;
        char sign = 0;
        for (format++;; format++) {
            if (*format == '-') is_left = 1;
            else if (*format == '#') is_alternate = 1;
            else if (*format == '0') has_zeros = 1;
            else if (*format == '+') sign = '+';
            else if (*format == ' ') sign = sign ? sign : ' ';
            else if (*format != '\'') break;
        }
        int amounts[2] = { 0, -1 };
        for (int which = 0; which < 2 && (!which || *format == '.'); which++) {
            format += which, amounts[which] = 0;
            if (*format == '*') format++, TAKE(amounts[which]);
            for (; *format >= '0' && *format <= '9'; format++) {
                if (amounts[which] > INT_MAX / 10 - 1) __unmodelled("has a width or a precision near `INT_MAX`");
                amounts[which] = amounts[which] * 10 + (*format - '0');
            }
        }
        size_t width = amounts[0] < 0 ? -(size_t)amounts[0] : amounts[0], bytes = sizeof(int);
        int precision = amounts[1] < 0 ? -1 : amounts[1];
        is_left |= amounts[0] < 0;
        char modifier = 0;
        for (;; modifier = *format++) {
            if (*format == 'h') bytes = modifier ? 1 : sizeof(short);
            else if (*format == 'l') bytes = modifier ? sizeof(long long) : sizeof(long);
            else if (*format == 'j') bytes = sizeof(intmax_t);
            else if (*format == 'z' || *format == 't') bytes = sizeof(size_t);
            else if (*format != 'L') break;
        }
        /* A field is a sign, a radix, zeros and a body, with spaces on one side. */
        char letter = *format++, lower = letter | 32, buffer[LONGEST], radix[2] = { '0', letter };
        const char *body = buffer;
        size_t count = 1, zeros = 0, radix_count = 0;
        if (letter == '%') {
            buffer[0] = '%';
        } else if (letter == 'm') {
            __unmodelled("has `%m`");
        } else if (letter == 'n') {
            if (bytes == 1) STORE_AS(signed char)
            else if (modifier == 'h') STORE_AS(short)
            else if (!modifier) STORE_AS(int)
            else if (bytes == sizeof(long) && format[-3] != 'l') STORE_AS(long)
            else if (bytes == sizeof(int)) STORE_AS(int)
            else STORE_AS(long long)
            continue;
        } else if (letter == 'c') {
            int value;
            TAKE(value);
            buffer[0] = value, sign = 0;
        } else if (letter == 's') {
            TAKE(body);
            count = strnlen(body, precision < 0 ? SIZE_MAX : precision), sign = 0;
            KEEP_APART(body, count + 1);
        } else if (lower == 'a' || lower >= 'e' && lower <= 'g') {
            _Bool is_negative, is_finite;
            if (modifier == 'L') {
                long double value;
                TAKE(value);
                is_negative = signbit(value), is_finite = isfinite(value);
                count = __decimalsl(buffer, fabsl(value), letter, precision, is_alternate);
            } else {
                double value;
                TAKE(value);
                is_negative = signbit(value), is_finite = isfinite(value);
                count = __decimals(buffer, fabs(value), letter, precision, is_alternate);
            }
            if (is_negative) sign = '-';
            if (lower == 'a' && is_finite && count > 2) radix[1] = buffer[1], radix_count = 2, body += 2, count -= 2;
            has_zeros &= is_finite;
        } else {
            unsigned long long value;
            if (letter == 'p') {
                __assumed("`%p` gives the address in hexadecimal, or `(nil)`");
                void *pointer = 0;
                TAKE(pointer);
                value = (uintptr_t)pointer, bytes = sizeof pointer, radix[1] = 'x', is_alternate = 1;
            } else if (bytes <= sizeof(int)) TAKE_AS(unsigned)
            else if (bytes == sizeof(long)) TAKE_AS(unsigned long)
            else TAKE_AS(unsigned long long)
            unsigned long long top = 1ull << 8 * bytes - 1, mask = top | top - 1;
            if (letter != 'd' && letter != 'i') sign = 0;
            else if (value & top) sign = '-', value = -value;
            value &= mask;
            unsigned base = lower == 'x' || letter == 'p' ? 16 : letter == 'o' ? 8 : lower == 'b' ? 2 : 10;
            count = __digits(buffer + 64, value, bytes, base, letter == 'X' ? 'A' : 'a');
            if (precision < 0) count += !value & !(is_alternate && base == 8);
            else has_zeros = 0, zeros = count < precision ? precision - count : 0;
            if (is_alternate && base == 8 && !zeros) zeros = 1;
            if (is_alternate && base != 8 && value) radix_count = 2;
            body = buffer + 64 - count;
            if (letter == 'p' && !value) body = "(nil)", count = 5;
        }
        size_t used = !!sign + radix_count + zeros + count, missing = width && used < width ? width - used : 0;
        if (has_zeros && !is_left) zeros += missing, missing = 0;
        if (!is_left) PAD(' ', missing)
        PAD(sign, !!sign)
        COPY(radix, radix_count)
        PAD('0', zeros)
        COPY(body, count)
        if (is_left) PAD(' ', missing)
    }
    if (size) {
        size_t end = size == SIZE_MAX || length < size ? length : size - 1;
        if (nearest < PTRDIFF_MAX && nearest <= end) OVERLAP;
        to[end] = 0;
    }
    return length > INT_MAX ? -1 : (int)length;
}
