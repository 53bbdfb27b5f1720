/* <stdlib.h> (C17 7.22). */

void *malloc(size_t size) {
    if (__allocation_fails(size > PTRDIFF_MAX)) return 0;
    return __allocate(size);
}

void *calloc(size_t count, size_t size) {
    size_t bytes;
    if (__allocation_fails(__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)) return 0;
    return __allocate_zeroed(bytes);
}

void *realloc(void *old, size_t size) {
    size_t kept = old ? __block_size(old) : 0;
    if (__allocation_fails(size > PTRDIFF_MAX)) return 0;
    void *block = __allocate(size);
    if (old) {
        __copy(block, old, kept < size ? kept : size);
        __release(old);
    }
    return block;
}

void free(void *block) {
    if (block) __release(block);
}
