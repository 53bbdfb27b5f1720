/* The environment, the locale and the system's messages (C17 7.11, 7.22.4, 7.24.6.2). */
#define MOST_VARIABLES 16
#define LONGEST_NAME 63
#define LONGEST_MESSAGE 63

/* The place of a variable's value, which is `(char *)1` until it is first asked for. Null if there is no room. */
static char **__variable(const char *name) {
    static char names[MOST_VARIABLES][LONGEST_NAME + 1] = { 0 }, *values[MOST_VARIABLES] = { 0 };
    static int count = 0;
    for (int at = 0; at < MOST_VARIABLES && at < count; at++) {
        if (!strcmp(names[at], name)) return values + at;
    }
    if (count == MOST_VARIABLES || strlcpy(names[count], name, LONGEST_NAME + 1) > LONGEST_NAME) return 0;
    values[count] = (char *)1;
    return values + count++;
}

char *getenv(const char *name) {
    __assumed("what `getenv` gives is neither written nor freed");
    __string(name);
    char **value = __variable(name);
    if (!value) __unmodelled("asks for more than 16 variables, or for a name of more than 63 characters");
    if (*value != (char *)1) return *value;
    if (!__input((_Bool)0, 0, " is set")) return *value = 0;
    size_t length = __input((size_t)0, "length of getenv(", 0, ")") % PTRDIFF_MAX;
    *value = __input_bytes(length + 1, "getenv(", 0, ")");
    (*value)[length] = 0;
    return *value;
}

int system(const char *command) {
    if (command) __string(command);
    return __is_used() ? __input(0) : 0;
}

char *setlocale(int category, const char *name) {
    __assumed("each locale behaves as \"C\" does");
    if (name) __string(name);
    return "C";
}

char *strerror(int code) {
    __assumed("`strerror` gives any text of at most 63 characters, which is neither written nor freed");
    char *text = __input_bytes(LONGEST_MESSAGE + 1);
    assume(text[0]);
    text[LONGEST_MESSAGE] = 0;
    return text;
}
