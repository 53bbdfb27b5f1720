/* <time.h> (C17 7.27). The clocks are inputs, and so is the calendar, which depends on the time zone. */
#define UP_TO(most, ...) __at_most(__input(0ul, __VA_ARGS__), most)
#define LAST_SECOND (LONG_MAX < 253402300799 ? LONG_MAX : 253402300799)
#define CALENDAR __assumed("a calendar time is any date from the year 1900 to 9999, each of whose fields is in its range")

long __at_most(unsigned long value, long most) {
    return value < most ? value : most;
}

time_t time(time_t *copy) {
    __assumed("the clock can be read, and shows a time from the year 1970 to 9999");
    time_t now = UP_TO(LAST_SECOND, -1);
    if (copy) *copy = now;
    return now;
}

static clock_t *__last_clock(void) {
    static clock_t last = 0;
    return &last;
}

clock_t clock(void) {
    __assumed("the processor time can be read, and does not wrap around");
    clock_t *last = __last_clock(), now = __input(0ul) & LONG_MAX;
    if (now > *last) *last = now;
    return *last;
}

int clock_gettime(clockid_t clock, struct timespec *now) {
    now->tv_sec = time(0);
    now->tv_nsec = UP_TO(999999999, "tv_nsec");
    return 0;
}

int timespec_get(struct timespec *now, int base) {
    return base == TIME_UTC && !clock_gettime(0, now) ? base : 0;
}

int gettimeofday(struct timeval *now, void *zone) {
    now->tv_sec = time(0);
    now->tv_usec = UP_TO(999999, "tv_usec");
    return 0;
}

double difftime(time_t end, time_t start) {
    return end < start ? -(double)((unsigned long)start - end) : (double)((unsigned long)end - start);
}

struct tm *localtime_r(const time_t *time, struct tm *date) {
    CALENDAR;
    time_t is_read = *time;
    date->tm_year = UP_TO(8099, "tm_year");
    date->tm_mon = UP_TO(11, "tm_mon");
    date->tm_mday = 1 + UP_TO(30, "tm_mday - 1");
    date->tm_hour = UP_TO(23, "tm_hour");
    date->tm_min = UP_TO(59, "tm_min");
    date->tm_sec = UP_TO(60, "tm_sec");
    date->tm_wday = UP_TO(6, "tm_wday");
    date->tm_yday = UP_TO(365, "tm_yday");
    date->tm_isdst = __input((_Bool)0, "tm_isdst");
    date->tm_gmtoff = __input((short)0, "tm_gmtoff / 2") * 2l;
    date->tm_zone = "UTC";
    return date;
}

static struct tm *__date(void) {
    static struct tm date = { 0 };
    return &date;
}

struct tm *localtime(const time_t *time) {
    return localtime_r(time, __date());
}

static char *__date_text(void) {
    static char text[26] = { 0 };
    return text;
}

/* Any 24 characters, and a newline. */
char *ctime_r(const time_t *time, char *to) {
    CALENDAR;
    time_t is_read = *time;
    const char *text = __input_bytes(24, -1);
    for (int at = 0; at < 24; at++) to[at] = text[at] > ' ' ? text[at] : ' ';
    to[24] = '\n', to[25] = 0;
    return to;
}

char *ctime(const time_t *time) {
    return ctime_r(time, __date_text());
}

char *asctime_r(const struct tm *date, char *to) {
    if (date->tm_wday > 6u || date->tm_mon > 11u || date->tm_mday - 1u > 30 || date->tm_hour > 23u || date->tm_min > 59u
        || date->tm_sec > 60u || date->tm_year > 8099 || date->tm_year < -2899)
        __misuse("a field of the date is outside its range", "7.27.3.1p3");
    sprintf(to, "%.3s %.3s%3d %.2d:%.2d:%.2d %d\n", "SunMonTueWedThuFriSat" + 3 * date->tm_wday,
        "JanFebMarAprMayJunJulAugSepOctNovDec" + 3 * date->tm_mon, date->tm_mday, date->tm_hour, date->tm_min,
        date->tm_sec, date->tm_year + 1900);
    return to;
}

char *asctime(const struct tm *date) {
    return asctime_r(date, __date_text());
}

/* Any text of a length that the format can give in the "C" locale. */
size_t strftime(char *to, size_t size, const char *format, const struct tm *date) {
    __assumed("`strftime` gives any text of a length that its format allows for a year of four digits");
    struct tm is_read = *date;
    size_t least = 0, most = 0;
    for (__string(format); *format; format++) {
        size_t low = 1, high = 1;
        if (*format == '%') {
            format += 1 + (format[1] == 'E' || format[1] == 'O');
            const char *letters = "%ntuwCdegHImMpSUVWyabhjYGRzDTxXFrcABZ", *found = *format ? strchr(letters, *format) : 0;
            if (!found) __unmodelled("has a conversion that C does not define");
            low = "\1\1\1\1\1\2\2\2\2\2\2\2\2\2\2\2\2\2\2\3\3\3\3\4\4\5\5\10\10\10\10\12\13\30\6\3\0"[found - letters];
            high = *format == 'A' || *format == 'B' || *format == 'Z' ? 9 : low;
        }
        least += low, most += high;
    }
    size_t length = least == most ? least : least + UP_TO(most - least, "extra length of ", 0);
    const char *text = __input_bytes(PTRDIFF_MAX, "text of ", 0);
    for (size_t at = 0; at < most && at < length && at < size; at++) to[at] = text[at] ? text[at] : ' ';
    if (length >= size) return 0;
    to[length] = 0;
    return length;
}
