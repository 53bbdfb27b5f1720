/* <stdlib.h> but for allocation, numbers in strings and the environment (C17 7.22). */
#define DIVIDE(type) return (type){ dividend / divisor, dividend % divisor }
#define ARRAY(start, count, size) \
    size_t bytes; \
    if (!start) __misuse("the array is a null pointer, which is not allowed even with a count of 0", "7.22.5p1"); \
    (void)((const char *)start + (__builtin_mul_overflow(count, size, &bytes) ? SIZE_MAX : bytes))

void exit(int status) {
    __builtin_exit(status);
}

void abort(void) {
    __builtin_abort();
}

int abs(int value) {
    return __builtin_abs(value);
}

long labs(long value) {
    return __builtin_labs(value);
}

long long llabs(long long value) {
    return __builtin_llabs(value);
}

div_t div(int dividend, int divisor) {
    DIVIDE(div_t);
}

ldiv_t ldiv(long dividend, long divisor) {
    DIVIDE(ldiv_t);
}

lldiv_t lldiv(long long dividend, long long divisor) {
    DIVIDE(lldiv_t);
}

imaxdiv_t imaxdiv(intmax_t dividend, intmax_t divisor) {
    DIVIDE(imaxdiv_t);
}

int rand(void) {
    return __input(0u) & RAND_MAX;
}

int rand_r(unsigned *seed) {
    *seed ^= __input(0u, "change of the seed");
    return rand();
}

long random(void) {
    return __input(0ul) & 0x7fffffff;
}

double drand48(void) {
    double value = __input(0.0);
    return value > 0 && value < 1 ? value : 0;
}

void srand(unsigned seed) {}

void srandom(unsigned seed) {}

void srand48(long seed) {}

/* Batcher's odd-even merge sort. Which pairs it compares does not depend on the elements, so no index does. */
void qsort(void *start, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    __assumed("`qsort` compares some of the pairs, and leaves equal elements in one of the orders that C allows");
    ARRAY(start, count, size);
    if (count < 2) return;
    char *spare = alloca(size);
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t gap = run; gap; gap /= 2) {
            for (size_t at = gap % run; at + gap < count; at++) {
                if ((at - gap % run) & gap || at / (2 * run) != (at + gap) / (2 * run)) continue;
                char *a = (char *)start + at * size, *b = a + gap * size;
                if (compare(a, b) > 0) {
                    __copy(spare, a, size);
                    __copy(a, b, size);
                    __copy(b, spare, size);
                }
            }
        }
    }
}

void *bsearch(const void *key, const void *start, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    __assumed("`bsearch` is given a sorted array, and finds the one of several equal elements that halving does");
    ARRAY(start, count, size);
    size_t low = 0, high = count;
    for (size_t most = count; most && low < high; most /= 2) {
        size_t middle = low + (high - low) / 2;
        char *element = (char *)start + middle * size;
        int order = compare(key, element);
        if (!order) return element;
        if (order < 0) high = middle;
        else low = middle + 1;
    }
    return 0;
}
