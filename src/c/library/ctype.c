/* <ctype.h> in the "C" locale (C17 7.4). The tests have no branches, so each is one term. */
#define IN(low, high) ((c >= low) & (c <= high))
#define ALPHA (IN('a', 'z') | IN('A', 'Z'))
#define CHECK \
    if ((c < EOF) | (c > UCHAR_MAX)) \
        __misuse("the argument is neither `EOF` nor an `unsigned char`; cast a `char` to `unsigned char` first", "7.4p1")

int isalnum(int c) {
    CHECK;
    return ALPHA | IN('0', '9');
}

int isalpha(int c) {
    CHECK;
    return ALPHA;
}

int isblank(int c) {
    CHECK;
    return (c == ' ') | (c == '\t');
}

int iscntrl(int c) {
    CHECK;
    return IN(0, 31) | (c == 127);
}

int isdigit(int c) {
    CHECK;
    return IN('0', '9');
}

int isgraph(int c) {
    CHECK;
    return IN('!', '~');
}

int islower(int c) {
    CHECK;
    return IN('a', 'z');
}

int isprint(int c) {
    CHECK;
    return IN(' ', '~');
}

int ispunct(int c) {
    CHECK;
    return IN('!', '/') | IN(':', '@') | IN('[', '`') | IN('{', '~');
}

int isspace(int c) {
    CHECK;
    return (c == ' ') | IN('\t', '\r');
}

int isupper(int c) {
    CHECK;
    return IN('A', 'Z');
}

int isxdigit(int c) {
    CHECK;
    return IN('0', '9') | IN('a', 'f') | IN('A', 'F');
}

int tolower(int c) {
    CHECK;
    return IN('A', 'Z') ? c | 32 : c;
}

int toupper(int c) {
    CHECK;
    return IN('a', 'z') ? c & ~32 : c;
}

int isascii(int c) {
    return IN(0, 127);
}

int toascii(int c) {
    return c & 127;
}
