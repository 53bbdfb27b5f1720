/* Output (C17 7.21.6 to 7.21.8). A call that drops its result and prints to `stdout` or `stderr` needs none of this. */
#define PRINT(stream, format, list) (stream == stdout ? __print_list(format, list) : __write_list(format, list))
#define PUT(put, text, stream) if (stream == stdout) put(text, stdout); else put(text, stderr)
#define SUCCEEDS(stream) \
    __state(stream); \
    __assumed("writing to an open stream succeeds", __is_used())
#define WITH_LIST(last, call) \
    va_list list; \
    va_start(list, last); \
    return call

int vfprintf(FILE *stream, const char *format, va_list list) {
    SUCCEEDS(stream);
    return PRINT(stream, format, list) || __is_used() ? __render(0, 0, format, list) : 0;
}

int vprintf(const char *format, va_list list) {
    return vfprintf(stdout, format, list);
}

int fprintf(FILE *stream, const char *format, ...) {
    WITH_LIST(format, vfprintf(stream, format, list));
}

int printf(const char *format, ...) {
    WITH_LIST(format, vfprintf(stdout, format, list));
}

/* `fprintf` where no count is wanted. */
void __print_to(FILE *stream, const char *format, ...) {
    va_list list;
    va_start(list, format);
    __state(stream);
    if (PRINT(stream, format, list)) __unmodelled("has `%n`");
}

int vsnprintf(char *to, size_t size, const char *format, va_list list) {
    __check_list(format, list);
    return __render(to, size, format, list);
}

int vsprintf(char *to, const char *format, va_list list) {
    return vsnprintf(to, SIZE_MAX, format, list);
}

int snprintf(char *to, size_t size, const char *format, ...) {
    WITH_LIST(format, vsnprintf(to, size, format, list));
}

int sprintf(char *to, const char *format, ...) {
    WITH_LIST(format, vsnprintf(to, SIZE_MAX, format, list));
}

int vasprintf(char **result, const char *format, va_list list) {
    int length = vsnprintf(0, 0, format, list);
    if (length < 0 || !(*result = malloc(length + 1u))) return -1;
    return vsnprintf(*result, SIZE_MAX, format, list);
}

int asprintf(char **result, const char *format, ...) {
    WITH_LIST(format, vasprintf(result, format, list));
}

int fputc(int c, FILE *stream) {
    SUCCEEDS(stream);
    PUT(__builtin_fputc, c, stream);
    return (unsigned char)c;
}

int putchar(int c) {
    return fputc(c, stdout);
}

int fputs(const char *text, FILE *stream) {
    SUCCEEDS(stream);
    PUT(__builtin_fputs, text, stream);
    return __is_used() ? __input(0u) & INT_MAX : 0;
}

int puts(const char *text) {
    int result = fputs(text, stdout);
    __builtin_putchar('\n');
    return result;
}

void perror(const char *text) {
    if (text) __builtin_perror(text);
}

/* Bytes with no value may be written to a file, as they may be copied. */
size_t fwrite(const void *from, size_t size, size_t count, FILE *stream) {
    SUCCEEDS(stream);
    size_t length;
    if (!from) __misuse("the array is a null pointer", "7.1.4p1");
    if (__builtin_mul_overflow(size, count, &length)) length = SIZE_MAX;
    (void)((const char *)from + length);
    if (stream != stdout) __builtin_fflush(stderr);
    else for (size_t at = 0; at < length; at++) __builtin_putchar(((const char *)from)[at]);
    return size ? count : 0;
}

int fflush(FILE *stream) {
    if (stream == stdin) __misuse("`stdin` is flushed, which is defined only for output", "7.21.5.2p2");
    SUCCEEDS(stream ? stream : stdout);
    return 0;
}
