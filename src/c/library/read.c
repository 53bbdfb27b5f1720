/* Reading characters, lines and blocks (C17 7.21.7, 7.21.8). What a stream holds is an input, and may end anywhere. */
#define AT_MOST(value, most) (value < most ? value : most)
#define TAKE_PUSHED(state, bytes, length) \
    if (state->__pushed) { \
        assume(length && bytes[0] == (char)(state->__pushed - 1u)); \
        state->__pushed = 0; \
    }
#define IS_AT_END(state) (state->__ended && !state->__pushed)

int fgetc(FILE *stream) {
    FILE *state = __state(stream);
    if (state->__pushed) {
        unsigned char pushed = state->__pushed - 1u;
        state->__pushed = 0;
        return pushed;
    }
    if (state->__ended) return EOF;
    int c = __input(0);
    if (c >= 0 && c <= UCHAR_MAX) return (unsigned char)c;
    state->__ended = 1;
    return EOF;
}

int getchar(void) {
    return fgetc(stdin);
}

int ungetc(int c, FILE *stream) {
    FILE *state = __state(stream);
    if (c == EOF) return EOF;
    if (state->__pushed) __unmodelled("puts back a second character");
    state->__ended = 0, state->__pushed = (unsigned char)c + 1;
    return (unsigned char)c;
}

/* The loop's count is a constant if the size is, so no bound applies to it, and each byte has a constant place. */
char *fgets(char *to, int size, FILE *stream) {
    FILE *state = __state(stream);
    if (size == 1) return *to = 0, to;
    if (size < 1 || IS_AT_END(state)) return 0;
    unsigned most = size - 1, length = __input(most, "length of ", 0);
    length = AT_MOST(length, most);
    const char *line = __input_bytes(PTRDIFF_MAX, "text of ", 0);
    TAKE_PUSHED(state, line, length)
    if (!length) return state->__ended = 1, NULL;
    _Bool has_newline = 0;
    for (unsigned at = 0; at <= most; at++) {
        if (at < length) {
            assume(!has_newline);
            has_newline = (to[at] = line[at]) == '\n';
        } else if (at == length) {
            to[at] = 0;
        }
    }
    if (length < most && !has_newline) state->__ended = 1;
    return to;
}

char *gets(char *to) {
    FILE *state = __stdin();
    if (state->__pushed) __unmodelled("reads what `ungetc` has put back");
    if (state->__ended || __input((_Bool)0, "the input ends")) return state->__ended = 1, NULL;
    size_t length = __input((size_t)0, "length of ", 0) % PTRDIFF_MAX;
    const char *line = __input_bytes(PTRDIFF_MAX, "text of ", 0);
    to[length] = 0;
    for (size_t at = 0; at < length; at++) {
        assume(line[at] != '\n');
        to[at] = line[at];
    }
    return to;
}

/* The buffer grows to just the size that the line needs, which is all that POSIX promises. */
ssize_t getdelim(char **buffer, size_t *size, int delimiter, FILE *stream) {
    FILE *state = __state(stream);
    if (IS_AT_END(state)) return -1;
    size_t length = __input((size_t)0, "length of ", 0) % PTRDIFF_MAX;
    const char *line = __input_bytes(PTRDIFF_MAX, "text of ", 0);
    TAKE_PUSHED(state, line, length)
    if (!*buffer || *size <= length) {
        char *larger = realloc(*buffer, length + 1);
        if (!larger) return -1;
        *buffer = larger, *size = length + 1;
    }
    if (!length) return state->__ended = 1, -1;
    (*buffer)[length] = 0;
    __copy(*buffer, line, length);
    for (size_t at = 1; at < length; at++) assume(line[at - 1] != (char)delimiter);
    if (line[length - 1] != (char)delimiter) state->__ended = 1;
    return length;
}

ssize_t getline(char **buffer, size_t *size, FILE *stream) {
    return getdelim(buffer, size, '\n', stream);
}

size_t fread(void *to, size_t size, size_t count, FILE *stream) {
    FILE *state = __state(stream);
    if (!size || !count || IS_AT_END(state)) return 0;
    size_t read = __input(count), length;
    read = AT_MOST(read, count);
    if (__builtin_mul_overflow(read, size, &length)) length = SIZE_MAX;
    const char *bytes = __input_bytes(PTRDIFF_MAX, "bytes of ", 0);
    if (read || size == 1) TAKE_PUSHED(state, bytes, length)
    __copy(to, bytes, length);
    if (read == count) return read;
    /* The element that is read in part has any value. */
    if (size > 1) __copy((char *)to + length, bytes + length, size - 1);
    state->__ended = 1, state->__pushed = 0;
    return read;
}
