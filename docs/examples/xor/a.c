int bit_xor(int x, int y) {
    return ~(x & y) & ~(~x & ~y);
}
