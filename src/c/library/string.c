/* <string.h> (C17 7.24). */

void *memcpy(void *to, const void *from, size_t count) {
    __copy(to, from, count);
    return to;
}

void *memmove(void *to, const void *from, size_t count) {
    __move(to, from, count);
    return to;
}

void *memset(void *to, int byte, size_t count) {
    __fill(to, (unsigned char)byte, count);
    return to;
}

size_t strlen(const char *text) {
    size_t length = 0;
    while (text[length]) length++;
    return length;
}

int strncmp(const char *left, const char *right, size_t count) {
    const unsigned char *a = (const unsigned char *)left, *b = (const unsigned char *)right;
    for (size_t at = 0; at < count; at++) {
        if (a[at] != b[at] || !a[at]) return a[at] - b[at];
    }
    return 0;
}
