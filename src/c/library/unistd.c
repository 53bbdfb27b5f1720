/* The calls of POSIX that small programs make in passing. */
#define UP_TO(count) \
    ssize_t result = __input((ssize_t)0); \
    if (result < 0 || result > count) { \
        if (__has_errno()) errno = __any_error(); \
        return -1; \
    }

unsigned sleep(unsigned seconds) {
    return 0;
}

int usleep(useconds_t microseconds) {
    return 0;
}

int nanosleep(const struct timespec *time, struct timespec *rest) {
    return time->tv_sec < 0 || time->tv_nsec < 0 || time->tv_nsec > 999999999 ? -1 : 0;
}

pid_t getpid(void) {
    pid_t id = __input(0u) & INT_MAX;
    return id ? id : 1;
}

ssize_t read(int file, void *to, size_t count) {
    UP_TO(count)
    if (result) __copy(to, __input_bytes(PTRDIFF_MAX, "bytes of ", 1), result);
    return result;
}

ssize_t write(int file, const void *from, size_t count) {
    if (count) (void)((const char *)from + count);
    if (file == STDOUT_FILENO) fwrite(from, 1, count, stdout);
    else __builtin_fflush(stderr);
    if (!__is_used()) return count;
    UP_TO(count)
    return result;
}

uint16_t htons(uint16_t value) {
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? value : __builtin_bswap16(value);
}

uint32_t htonl(uint32_t value) {
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? value : __builtin_bswap32(value);
}
