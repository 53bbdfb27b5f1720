/* <string.h> and <strings.h> (C17 7.24). A function of `letter` is also that of <wchar.h>, as `wcslen` is. */
#define BYTES(count) ((count) * sizeof(letter))
#define STRING(text) if (sizeof(letter) == 1) __string(text); else STR(len)(text)
#define NOT_NULL(pointer) \
    if (!pointer) __misuse("an argument is a null pointer, which is not allowed even with a count of 0", "7.24.1p2")
#define APART(to, to_count, from, from_count, clause) \
    if (__overlap(to, BYTES(to_count), from, BYTES(from_count))) \
        __misuse("the string that is copied overlaps the array that it is copied to", clause)
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))
#define LOWER(c) ((c >= 'A') & (c <= 'Z') ? c | 32 : c)
#define WIDE_BYTES(count) (count > PTRDIFF_MAX / sizeof(wchar_t) ? SIZE_MAX : count * sizeof(wchar_t))

void *memcpy(void *to, const void *from, size_t count) {
    __copy(to, from, count);
    return to;
}

void *mempcpy(void *to, const void *from, size_t count) {
    __copy(to, from, count);
    return (char *)to + count;
}

void *memmove(void *to, const void *from, size_t count) {
    __move(to, from, count);
    return to;
}

void bcopy(const void *from, void *to, size_t count) {
    __move(to, from, count);
}

void *memset(void *to, int byte, size_t count) {
    __fill(to, (unsigned char)byte, count);
    return to;
}

void bzero(void *to, size_t count) {
    __fill(to, (unsigned char)0, count);
}

/* Both arrays must have all the bytes, wherever they first differ. */
int memcmp(const void *left, const void *right, size_t count) {
    const unsigned char *a = left, *b = right;
    NOT_NULL(a);
    NOT_NULL(b);
    (void)(a + count), (void)(b + count);
    for (size_t at = 0; at < count; at++) {
        if (a[at] != b[at]) return ORDER(a[at], b[at]);
    }
    return 0;
}

void *memchr(const void *start, int byte, size_t count) {
    unsigned char *bytes = (unsigned char *)start;
    NOT_NULL(bytes);
    for (size_t at = 0; at < count; at++) {
        if (bytes[at] == (unsigned char)byte) return bytes + at;
    }
    return 0;
}

void *memrchr(const void *start, int byte, size_t count) {
    unsigned char *bytes = (unsigned char *)start, *found = 0;
    NOT_NULL(bytes);
    for (size_t at = 0; at < count; at++) {
        if (bytes[at] == (unsigned char)byte) found = bytes + at;
    }
    return found;
}

void *memccpy(void *to, const void *from, int byte, size_t count) {
    const char *found = memchr(from, byte, count);
    size_t length = found ? found - (const char *)from + 1 : count;
    __copy(to, from, length);
    return found ? (char *)to + length : 0;
}

void *memmem(const void *start, size_t count, const void *wanted, size_t length) {
    for (size_t at = 0; at <= count && length <= count - at; at++) {
        if (!memcmp((const char *)start + at, wanted, length)) return (char *)start + at;
    }
    return 0;
}

size_t strlen(const letter *text) {
    if (sizeof(letter) == 1) return __span_outside(text, "");
    size_t length = 0;
    while (text[length]) length++;
    return length;
}

size_t strnlen(const letter *text, size_t most) {
    NOT_NULL(text);
    size_t length = 0;
    while (length < most && text[length]) length++;
    return length;
}

letter *strcpy(letter *to, const letter *from) {
    size_t count = STR(len)(from) + 1;
    APART(to, count, from, count, "7.24.2.3p2");
    __copy(to, from, BYTES(count));
    return to;
}

char *stpcpy(char *to, const char *from) {
    size_t length = strlen(from);
    return strcpy(to, from) + length;
}

letter *strncpy(letter *to, const letter *from, size_t count) {
    size_t length = STR(nlen)(from, count);
    APART(to, count, from, length + (length < count), "7.24.2.4p2");
    __fill(to, (unsigned char)0, count > SIZE_MAX / sizeof(letter) ? SIZE_MAX : BYTES(count));
    __copy(to, from, BYTES(length));
    return to;
}

char *stpncpy(char *to, const char *from, size_t count) {
    size_t length = strnlen(from, count);
    return strncpy(to, from, count) + length;
}

letter *strcat(letter *to, const letter *from) {
    size_t start = STR(len)(to), count = STR(len)(from) + 1;
    APART(to, start + count, from, count, "7.24.3.1p2");
    __copy(to + start, from, BYTES(count));
    return to;
}

letter *strncat(letter *to, const letter *from, size_t most) {
    size_t start = STR(len)(to), length = STR(nlen)(from, most);
    APART(to + start, length + 1, from, length + (length < most), "7.24.3.2p2");
    __copy(to + start, from, BYTES(length));
    to[start + length] = 0;
    return to;
}

size_t strlcpy(letter *to, const letter *from, size_t size) {
    size_t length = STR(len)(from);
    if (!size) return length;
    size_t kept = length < size ? length : size - 1;
    __copy(to, from, BYTES(kept));
    to[kept] = 0;
    return length;
}

size_t strlcat(letter *to, const letter *from, size_t size) {
    size_t start = STR(nlen)(to, size);
    return start + STR(lcpy)(to + start, from, size - start);
}

size_t strxfrm(letter *to, const letter *from, size_t size) {
    size_t length = STR(len)(from);
    if (length < size) STR(cpy)(to, from);
    return length;
}

letter *strdup(const letter *text) {
    size_t size = BYTES(STR(len)(text) + 1);
    letter *copy = malloc(size);
    if (copy) __copy(copy, text, size);
    return copy;
}

char *strndup(const char *text, size_t most) {
    size_t length = strnlen(text, most);
    char *copy = malloc(length + 1);
    if (!copy) return 0;
    __copy(copy, text, length);
    copy[length] = 0;
    return copy;
}

int strcmp(const letter *left, const letter *right) {
    STRING(left);
    STRING(right);
    for (size_t at = 0;; at++) {
        rank a = left[at], b = right[at];
        if (!a || !b || a != b) return ORDER(a, b);
    }
}

int strncmp(const letter *left, const letter *right, size_t count) {
    NOT_NULL(left);
    NOT_NULL(right);
    for (size_t at = 0; at < count; at++) {
        rank a = left[at], b = right[at];
        if (!a || !b || a != b) return ORDER(a, b);
    }
    return 0;
}

int strcasecmp(const char *left, const char *right) {
    __string(left);
    __string(right);
    return strncasecmp(left, right, SIZE_MAX);
}

int strncasecmp(const char *left, const char *right, size_t count) {
    NOT_NULL(left);
    NOT_NULL(right);
    for (size_t at = 0; at < count; at++) {
        unsigned char a = left[at], b = right[at];
        a = LOWER(a), b = LOWER(b);
        if (!a || !b || a != b) return ORDER(a, b);
    }
    return 0;
}

letter *strchr(const letter *text, int wanted) {
    letter set[2] = { wanted, 0 };
    text += STR(cspn)(text, set);
    return *text == *set ? (letter *)text : 0;
}

char *strchrnul(const char *text, int wanted) {
    char set[2] = { wanted, 0 };
    return (char *)text + strcspn(text, set);
}

letter *strrchr(const letter *text, int wanted) {
    STRING(text);
    letter *found = 0;
    for (size_t at = 0;; at++) {
        if (text[at] == (letter)wanted) found = (letter *)text + at;
        if (!text[at]) return found;
    }
}

size_t strspn(const letter *text, const letter *set) {
    if (sizeof(letter) == 1) return __span(text, set);
    STRING(text);
    STRING(set);
    for (size_t at = 0;; at++) {
        _Bool is_member = 0;
        for (size_t member = 0; set[member]; member++) is_member |= set[member] == text[at];
        if (!text[at] || !is_member) return at;
    }
}

size_t strcspn(const letter *text, const letter *set) {
    if (sizeof(letter) == 1) return __span_outside(text, set);
    STRING(text);
    STRING(set);
    for (size_t at = 0;; at++) {
        _Bool is_member = 0;
        for (size_t member = 0; set[member]; member++) is_member |= set[member] == text[at];
        if (!text[at] || is_member) return at;
    }
}

letter *strpbrk(const letter *text, const letter *set) {
    text += STR(cspn)(text, set);
    return *text ? (letter *)text : 0;
}

letter *strstr(const letter *text, const letter *wanted) {
    STRING(text);
    STRING(wanted);
    for (size_t start = 0;; start++) {
        for (size_t at = 0;; at++) {
            if (!wanted[at]) return (letter *)text + start;
            if (wanted[at] != text[start + at]) break;
        }
        if (!text[start]) return 0;
    }
}

char *strcasestr(const char *text, const char *wanted) {
    __string(text);
    size_t length = strlen(wanted);
    for (size_t start = 0;; start++) {
        if (!strncasecmp(text + start, wanted, length)) return (char *)text + start;
        if (!text[start]) return 0;
    }
}

char *strtok_r(char *text, const char *separators, char **rest) {
    if (!text) text = *rest;
    if (!text) __misuse("the first call of a sequence must be given a string, and not a null pointer", "7.24.5.8p2");
    text += strspn(text, separators);
    char *end = text + strcspn(text, separators);
    *rest = *end ? end + 1 : end;
    if (end == text) return 0;
    if (*end) *end = 0;
    return text;
}

static char **__rest_of_strtok(void) {
    static char *rest = 0;
    return &rest;
}

char *strtok(char *text, const char *separators) {
    return strtok_r(text, separators, __rest_of_strtok());
}

char *strsep(char **rest, const char *separators) {
    char *text = *rest;
    if (!text) return 0;
    char *end = text + strcspn(text, separators);
    *rest = *end ? end + 1 : 0;
    if (*end) *end = 0;
    return text;
}

wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count) {
    __copy(to, from, WIDE_BYTES(count));
    return to;
}

wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count) {
    __move(to, from, WIDE_BYTES(count));
    return to;
}

wchar_t *wmemset(wchar_t *to, wchar_t value, size_t count) {
    NOT_NULL(to);
    (void)(to + count);
    for (size_t at = 0; at < count; at++) to[at] = value;
    return to;
}

int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count) {
    NOT_NULL(a);
    NOT_NULL(b);
    (void)(a + count), (void)(b + count);
    for (size_t at = 0; at < count; at++) {
        if (a[at] != b[at]) return ORDER(a[at], b[at]);
    }
    return 0;
}

wchar_t *wmemchr(const wchar_t *start, wchar_t wanted, size_t count) {
    NOT_NULL(start);
    for (size_t at = 0; at < count; at++) {
        if (start[at] == wanted) return (wchar_t *)start + at;
    }
    return 0;
}
