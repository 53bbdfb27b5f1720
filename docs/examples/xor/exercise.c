#pragma bitproof operators ~ &
#pragma bitproof max-operators 8
int bit_xor(int x, int y);
int x, y;
bit_xor(x, y) == (x ^ y)
