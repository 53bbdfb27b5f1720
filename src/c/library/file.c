/* Opening and positioning streams (C17 7.21.4, 7.21.5, 7.21.9, 7.21.10). An open file is a block of the heap. */
#define IS_STANDARD(stream) (stream == stdin || stream == stdout || stream == stderr)
#define MAY_FAIL(result) \
    if (__input((_Bool)0, -1, " fails")) { \
        if (__has_errno()) errno = __any_error(); \
        return result; \
    }
#define REWIND(state) state->__ended = state->__pushed = 0

static FILE *__stdin(void) {
    static FILE state = { 0 };
    return &state;
}

static FILE *__stdout(void) {
    static FILE state = { 0 };
    return &state;
}

/* `__ended` is the end-of-file indicator. `__pushed` is one more than what `ungetc` has put back. */
FILE *__state(FILE *stream) {
    if (!stream) __misuse("the stream is a null pointer", "7.1.4p1");
    if (stream == stdin) return __stdin();
    return stream == stdout || stream == stderr ? __stdout() : stream;
}

int __any_error(void) {
    int code = __input(0, "errno");
    return code > 0 ? code : ENOENT;
}

FILE *fopen(const char *path, const char *mode) {
    __string(path);
    __string(mode);
    if (*mode != 'r' && *mode != 'w' && *mode != 'a') __misuse("the mode must begin with `r`, `w` or `a`", "7.21.5.3p3");
    return tmpfile();
}

FILE *fdopen(int file, const char *mode) {
    return fopen("", mode);
}

FILE *tmpfile(void) {
    __assumed("a file may hold any bytes, whatever has been written to it");
    MAY_FAIL(0)
    return __allocate_zeroed(sizeof(FILE));
}

int fclose(FILE *stream) {
    __assumed("`stdin`, `stdout` and `stderr` are not used after an `fclose` of theirs");
    __state(stream);
    if (!IS_STANDARD(stream)) __release(stream);
    if (__is_used()) MAY_FAIL(EOF)
    return 0;
}

int remove(const char *path) {
    __string(path);
    if (__is_used()) MAY_FAIL(-1)
    return 0;
}

int rename(const char *old, const char *path) {
    __string(old);
    return remove(path);
}

int setvbuf(FILE *stream, char *buffer, int mode, size_t size) {
    __state(stream);
    if (buffer) __copy(buffer, __input_bytes(PTRDIFF_MAX, "bytes of ", 1), size);
    return mode != _IOFBF && mode != _IOLBF && mode != _IONBF;
}

void setbuf(FILE *stream, char *buffer) {
    setvbuf(stream, buffer, _IOFBF, BUFSIZ);
}

int fileno(FILE *stream) {
    __state(stream);
    if (IS_STANDARD(stream)) return stream == stdin ? 0 : stream == stdout ? 1 : 2;
    return __input(0u) & INT_MAX;
}

int feof(FILE *stream) {
    return __state(stream)->__ended != 0;
}

int ferror(FILE *stream) {
    __assumed("reading and writing an open stream give no error");
    __state(stream);
    return 0;
}

void clearerr(FILE *stream) {
    __state(stream)->__ended = 0;
}

void rewind(FILE *stream) {
    FILE *state = __state(stream);
    REWIND(state);
}

int fseek(FILE *stream, long offset, int origin) {
    FILE *state = __state(stream);
    if (__is_used()) MAY_FAIL(-1)
    REWIND(state);
    return 0;
}

long ftell(FILE *stream) {
    __state(stream);
    long position = __input(0l);
    if (position < 0 && __has_errno()) errno = __any_error();
    return position < 0 ? -1 : position;
}

int fgetpos(FILE *stream, fpos_t *position) {
    __state(stream);
    if (__is_used()) MAY_FAIL(-1)
    *position = __input(*position, 1);
    return 0;
}

int fsetpos(FILE *stream, const fpos_t *position) {
    return fseek(stream, *position, SEEK_SET);
}
