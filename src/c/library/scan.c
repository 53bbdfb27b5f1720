/* The steps of `scanf` and its kin (C17 7.21.6.2), which `scanf.rs` puts together. `done` counts the fields. */
#define UNBOUNDED (PTRDIFF_MAX - 1)
#define SPACE(c) ((c == ' ') | (c >= '\t') & (c <= '\r'))
#define DROP_PUSHED(state) if (state->__pushed) state->__pushed = 0
/* From a stream, where each field is an input that is named after the argument with this index. */
#define READ_CHARACTER(to, index, follows_space) \
    unsigned char c = *to = __input(*to, index); \
    if (follows_space) assume(!SPACE(c))
#define READ_COUNT(to, index) \
    *to = __input(*to, index); \
    assume(*to >= 0)
#define READ_STRING(to, index, most, follows_space, accepts) \
    size_t length = __input((size_t)0, "length of ", index); \
    assume(length); \
    if (length > most) length = most; \
    const char *field = __input_bytes(most, "text of ", index); \
    to[length] = 0; \
    for (size_t at = 0; at < most && at < length; at++) { \
        unsigned char c = to[at] = field[at]; \
        assume((accepts) && !(follows_space && !at && SPACE(c))); \
    }
/* From the string `text`, of which `at` is the rest. A field with `*` is not stored. */
#define STOP return done || *at ? done : EOF
#define STORE(to, value) if (is_stored) *to = value
#define SKIP_SPACE at += strspn(at, " \t\n\v\f\r")
#define MATCH(c) if ((unsigned char)*at == c) at++; else STOP
#define MATCH_STRING(to, most, is_terminated, accepts) { \
    size_t length = 0; \
    for (unsigned char c; length < most && (c = at[length]) && (accepts);) length++; \
    if (!length) STOP; \
    if (is_stored) __copy(to, at, length); \
    if (is_stored && is_terminated) (to)[length] = 0; \
    at += length; \
}
#define MATCH_INTEGER(to, most, base, is_signed) { \
    unsigned long long value; \
    _Bool overflows; \
    size_t length = __parse_integer(at, most, base, is_signed ? LLONG_MAX : ULLONG_MAX, is_signed, &value, &overflows); \
    if (!length) STOP; \
    STORE(to, value); \
    at += length; \
}
#define MATCH_FLOAT(to, most, parse) { \
    __typeof__(*to) value; \
    _Bool is_out_of_range; \
    size_t length = parse(at, most, &value, &is_out_of_range); \
    if (!length) STOP; \
    STORE(to, value); \
    at += length; \
}

/* Reading a file may stop early, where the caller looks at the result. */
int __fields_read(FILE *stream, int count) {
    FILE *state = __state(stream);
    DROP_PUSHED(state);
    if (stream == stdin) return count;
    if (__is_used() && state->__ended) return count ? EOF : 0;
    int done = __is_used() ? __input(0) : count;
    if (done < 0 || __input((_Bool)0, "the file ends")) state->__ended = 1;
    return done < 0 ? EOF : done < count ? done : count;
}
