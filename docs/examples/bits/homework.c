#pragma bitproof overflow wrap
#pragma bitproof max-constant 255
int x, y;

#pragma bitproof task bit_or 1
#pragma bitproof operators ~ &
#pragma bitproof max-operators 8
int bit_or(int x, int y);
bit_or(x, y) == (x | y)

#pragma bitproof task negate 2
#pragma bitproof operators ~ | + <<
#pragma bitproof max-operators 5
int negate(int x);
negate(x) == -x
