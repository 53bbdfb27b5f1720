/* <stdbit.h> (C23 7.18), for each unsigned type `word`. */
#define BITS (8 * sizeof(word))
#define LEADING(value) ((word)(value) ? __builtin_clzg((word)(value)) : BITS)
#define TRAILING(value) ((word)(value) ? __builtin_ctzg((word)(value)) : BITS)
#define FIRST(count) (count == BITS ? 0 : count + 1)

unsigned stdc_leading_zeros(word x) {
    return LEADING(x);
}

unsigned stdc_leading_ones(word x) {
    return LEADING(~x);
}

unsigned stdc_trailing_zeros(word x) {
    return TRAILING(x);
}

unsigned stdc_trailing_ones(word x) {
    return TRAILING(~x);
}

unsigned stdc_first_leading_zero(word x) {
    return FIRST(LEADING(~x));
}

unsigned stdc_first_leading_one(word x) {
    return FIRST(LEADING(x));
}

unsigned stdc_first_trailing_zero(word x) {
    return FIRST(TRAILING(~x));
}

unsigned stdc_first_trailing_one(word x) {
    return FIRST(TRAILING(x));
}

unsigned stdc_count_zeros(word x) {
    return BITS - __builtin_popcountg(x);
}

unsigned stdc_count_ones(word x) {
    return __builtin_popcountg(x);
}

_Bool stdc_has_single_bit(word x) {
    return x && !(x & x - 1u);
}

unsigned stdc_bit_width(word x) {
    return BITS - LEADING(x);
}

word stdc_bit_floor(word x) {
    return x ? (word)1 << BITS - 1 - LEADING(x) : 0;
}

/* It is 0 if the power does not fit. */
word stdc_bit_ceil(word x) {
    if (x <= 1) return 1;
    unsigned width = BITS - LEADING(x - 1);
    return width < BITS ? (word)1 << width : 0;
}
