#define stop(why) (printf("%s\n", why), fflush(0), abort())

#define assert(e) ((e) ? (void)0 : stop("assertion failed: " #e))

#define assume(e) ((e) ? (void)0 : stop("assumption failed: " #e))

// Keeps a compiler from folding a fault away.
#define unfolded(e) ({ volatile __auto_type kept_ = (e); kept_; })

// MemorySanitizer reports a value only when a branch depends on it.
#define tested(e) ({ __auto_type tested_ = (e); static volatile int seen_; if (tested_ > 0) seen_ = 1; if (tested_) seen_ = 2; tested_; })

#define absolute(e) ({ __auto_type signed_ = (e); signed_ < 0 ? -signed_ : signed_; })

// The witness's values, one each time.
#define input(T, otherwise, ...) ({ \
    static T const given_[] = {__VA_ARGS__}; \
    static size_t next_; \
    (T)(next_ < sizeof given_ / sizeof *given_ ? given_[next_++] : otherwise); })

// The T at an address that must be a multiple of `align`.
#define at(T, align, p) (((struct __attribute__((packed, aligned(align), may_alias)) { T value; } *)(p))->value)

#define member(p, bytes) ((char *)((uintptr_t)(p) + (bytes)))

#define moved(p, count, size) ((char *)((uintptr_t)(p) + (uintptr_t)(count) * (uintptr_t)(size)))

#define saturated(e) ({ __auto_type wide_ = (e); \
    wide_ > 0 && wide_ > INT64_MAX ? INT64_MAX : wide_ < 0 && wide_ < -INT64_MAX ? -INT64_MAX : (int64_t)wide_; })

// Touches the bytes that a pointer passes, so that AddressSanitizer sees it leave its object.
static char *walked(char *p, int64_t count, int64_t size) {
    int64_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes)) bytes = (count < 0) == (size < 0) ? INT64_MAX : -INT64_MAX;
    volatile char touched;
    for (int64_t passed = 0; passed < bytes; passed += bytes - passed > 8 ? 8 : 1) touched = *member(p, passed);
    for (int64_t passed = -1; passed >= bytes; passed -= bytes - passed < -8 ? 8 : 1) touched = *member(p, passed);
    return member(p, bytes);
}

// The sanitizers know the bounds of whole objects only.
static char *element(char *array, int64_t index, int64_t size, int64_t length) {
    if (index >= 0 && index < length) return moved(array, index, size);
    printf("index out of bounds: %lld\n", (long long)index), fflush(0);
    walked(array, index < 0 ? -1 : length + 1, size);
    abort();
}

#define array_length(length, units, most) ({ \
    volatile __auto_type length_ = (length); \
    if (length_ < 1) { volatile char checked_[length_]; } \
    unsigned long long units_ = (units); \
    if (length_ < 1 || length_ > (most) / units_) stop("bad length of an array"); \
    length_ * units_; })

static unsigned long long narrowed(unsigned long long value, int width, int is_signed) {
    unsigned long long top = 1ull << (width - 1), low = value & (top - 1 + top);
    return is_signed ? (low ^ top) - top : low;
}

// Reads a bit-field, after writing it if there is a `value`.
static unsigned long long bits(char *p, int start, int width, int is_signed, int is_big, unsigned long long *value) {
    unsigned long long all = 0;
    for (int i = 0; i < width; i++) {
        int place = is_big ? start + width - 1 - i : start + i, shift = is_big ? 7 - place % 8 : place % 8;
        unsigned char *byte = (unsigned char *)member(p, place / 8);
        if (value) *byte = (*byte & ~(1 << shift)) | (*value >> i & 1) << shift;
        all |= (*byte >> shift & 1ull) << i;
    }
    return narrowed(all, width, is_signed);
}

#define field(T, start, width, is_signed, is_big, p) ((T)bits(p, start, width, is_signed, is_big, 0))

#define set_field(T, start, width, is_signed, is_big, p, e) \
    ((T)bits(p, start, width, is_signed, is_big, &(unsigned long long){e}))

static void reverse(void *to, const void *from, size_t size) {
    for (size_t i = 0; i < size; i++) ((char *)to)[i] = ((const char *)from)[size - 1 - i];
}

// The target's bytes are in the other order.
#define reversed(T, align, p) ({ \
    char *from_ = (p); \
    volatile char checked_ = at(char, align, from_); \
    T read_; \
    reverse(&read_, from_, sizeof read_); \
    read_; })

#define set_reversed(T, align, p, e) ({ \
    char *to_ = (p); \
    T written_ = (e); \
    at(char, align, to_) = 0; \
    reverse(to_, &written_, sizeof written_); \
    written_; })

// A position-independent program has no object at such an address.
#define is_device(p, first) ((uintptr_t)(p) >= (first) && ((uintptr_t)(p) >> 32 == 0 || (uintptr_t)(p) >> 48 != 0))

// The address is inverted so that it hides no leak, unless the block is KEPT.
static struct block { uintptr_t inverted; void *kept; size_t size; struct block *next; } *blocks;
enum { ZEROED = 1, KEPT = 2 };
static char *allocate(unsigned long long size, int how) {
    // What has room for anything is given as much as is likely to be used.
    if (how & KEPT && size > PTRDIFF_MAX / 2) size = 1 << 24;
    char *start = size > PTRDIFF_MAX ? 0 : how & ZEROED ? calloc(size, 1) : malloc(size);
    struct block *block = malloc(sizeof *block);
    if (!start || !block) printf("this machine cannot give the witness's %llu bytes\n", size), exit(2);
    extern void __asan_poison_memory_region(const volatile void *, size_t) __attribute__((weak));
    if (!size && __asan_poison_memory_region) __asan_poison_memory_region(start, 1);
    *block = (struct block){~(uintptr_t)start, how & KEPT ? start : 0, size, blocks};
    blocks = block;
    return start;
}

static void release(char *start) {
    for (struct block *block = blocks; block; block = block->next)
        if (block->inverted == ~(uintptr_t)start) { block->inverted = 0; break; }
    free(start);
}

static size_t block_size(char *start) {
    for (struct block *block = blocks; block; block = block->next)
        if (block->inverted == ~(uintptr_t)start) return block->size;
    free(start);
    stop("this is no block of the heap");
}

static void end_array(char **array) { if (*array) release(*array); }

// The bytes that the witness reads from one life of an object. It does not depend on the others.
struct byte { long life; unsigned long long offset; unsigned char value; };
static void give_bytes(char *start, unsigned long long from, unsigned long long to, const struct byte *byte, long life) {
    for (; byte->life >= 0; byte++)
        if (byte->life == life && byte->offset >= from && byte->offset < to) start[byte->offset] = byte->value;
}

// Where the result of a function for these arguments is kept.
static void *recall(int function, const char *key, size_t size, size_t result_size, _Bool *is_new) {
    static struct call { int function; size_t size; void *key, *result; struct call *next; } *calls;
    struct call *call = calls;
    while (call && (call->function != function || call->size != size || memcmp(call->key, key, size))) call = call->next;
    if ((*is_new = !call)) {
        call = malloc(sizeof *call);
        *call = (struct call){function, size, memcpy(malloc(size + 1), key, size), malloc(result_size), calls};
        calls = call;
    }
    return call->result;
}

// Whether a format has %n.
static int has_count(const char *format, const void *arguments) {
    while ((format = strchr(format, '%')) && *(format += 1 + strspn(format + 1, "-+ #0123456789.*hlLjzt"))) {
        if (*format++ == 'n') return 1;
    }
    return 0;
}

static int overlap(const void *a, size_t a_count, const void *b, size_t b_count) {
    return a_count && b_count && ((uintptr_t)b - (uintptr_t)a < a_count || (uintptr_t)a - (uintptr_t)b < b_count);
}

// A character of what printf makes of a number, or for a negative index how many there are.
#define printed_as(size, x, letter, precision, alternate, index) ({ \
    static char text_[1 << 15]; \
    char format_[8]; \
    snprintf(format_, sizeof format_, "%%%s.*%s%c", alternate ? "#" : "", size, (int)(letter)); \
    int length_ = snprintf(text_, sizeof text_, format_, (int)(precision), x); \
    (index) < 0 ? length_ : (index) < length_ ? text_[index] : 0; })

#define numeral(x, ...) printed_as("", (double)(x), __VA_ARGS__)

#define long_numeral(x, ...) printed_as("L", x, __VA_ARGS__)

#define parsed_by(parse, text, count) ({ \
    char copy_[(count) + 1]; \
    memcpy(copy_, text, sizeof copy_ - 1), copy_[sizeof copy_ - 1] = 0; \
    parse(copy_, 0); })

#define parsed(text, count) parsed_by(strtod, text, count)

#define parsedf(text, count) parsed_by(strtof, text, count)

#define parsedl(text, count) parsed_by(strtold, text, count)
