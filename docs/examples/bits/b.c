int bit_or(int x, int y) { return x | y; }
int negate(int x) { return ~x + 1; }
