/* Allocation (C17 7.22.3). */
#define FAIL { if (__has_errno()) errno = ENOMEM; return 0; }

void *malloc(size_t size) {
    if (__allocation_fails(size > PTRDIFF_MAX)) FAIL
    return __allocate(size);
}

void *calloc(size_t count, size_t size) {
    size_t bytes;
    if (__allocation_fails(__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)) FAIL
    return __allocate_zeroed(bytes);
}

void *realloc(void *old, size_t size) {
    size_t kept = old ? __block_size(old) : 0;
    if (old && !size) {
        __release(old);
        return 0;
    }
    if (__allocation_fails(size > PTRDIFF_MAX)) FAIL
    void *block = __allocate(size);
    if (old) {
        __copy(block, old, kept < size ? kept : size);
        __release(old);
    }
    return block;
}

void *reallocarray(void *old, size_t count, size_t size) {
    size_t bytes;
    return realloc(old, __builtin_mul_overflow(count, size, &bytes) ? SIZE_MAX : bytes);
}

void free(void *block) {
    if (block) __release(block);
}

void *aligned_alloc(size_t alignment, size_t size) {
    if (!alignment || alignment & alignment - 1) return 0;
    void *block = malloc(size);
    if (alignment > __BIGGEST_ALIGNMENT__ && block) assume(((uintptr_t)block & alignment - 1) == 0);
    return block;
}

int posix_memalign(void **result, size_t alignment, size_t size) {
    if (alignment < sizeof(void *) || alignment & alignment - 1) return EINVAL;
    void *block = aligned_alloc(alignment, size);
    if (!block) return ENOMEM;
    *result = block;
    return 0;
}
