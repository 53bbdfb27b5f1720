/* The compilers' builtins that have no other name, and what turns a result into any that C allows. */
#define REDUNDANT_BITS(value, leading_zeros) (value == 0 || value == -1 ? 8 * sizeof value : leading_zeros(value < 0 ? ~value : value)) - 1

int __any_of_sign(int sign) {
    if (!sign) return 0;
    int value = __input(0);
    assume(sign < 0 ? value < 0 : value > 0);
    return value;
}

int __any_of_truth(int truth) {
    if (!truth) return 0;
    int value = __input(0);
    assume(value);
    return value;
}

void __builtin_prefetch(const void *address, ...) {}

void *__builtin_assume_aligned(const void *pointer, size_t alignment) {
    if ((uintptr_t)pointer & alignment - 1) __builtin_unreachable();
    return (void *)pointer;
}

long __builtin_expect_with_probability(long value, long expected, double probability) {
    return value;
}

int __builtin_clrsb(int value) {
    return REDUNDANT_BITS(value, __builtin_clz);
}

int __builtin_clrsbl(long value) {
    return REDUNDANT_BITS(value, __builtin_clzl);
}

int __builtin_clrsbll(long long value) {
    return REDUNDANT_BITS(value, __builtin_clzll);
}

int *__errno_location(void) {
    return &errno;
}
