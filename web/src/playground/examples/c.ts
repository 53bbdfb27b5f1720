import { type Example, firstExample } from "./first";

export const undefinedBehaviour: Example[] = [
  firstExample,
  {
    title: "Is x + 1 greater than x?",
    note: "True wherever it is defined, which is why a compiler may fold it to 1.",
    work: { source: "x + 1 > x", options: { mode: "taut" } },
    expected: "no",
  },
  {
    title: "The midpoint in binary search",
    note: "The sum overflows. Try `low + (high - low) / 2`.",
    work: {
      source: `int low, high;
assume(0 <= low && low <= high);
(low + high) / 2`,
      options: { mode: "defined" },
    },
    expected: "no",
  },
  {
    title: "Unsigned operands, signed overflow",
    note: "Both factors are promoted to `int`. With a 16-bit `int` the product is safe.",
    work: { source: "uint16_t a, b;\na * b", options: { mode: "defined" } },
    expected: "no",
  },
  {
    title: "A rotation by zero",
    note: "The usual idiom shifts by the full width for one count.",
    work: {
      source: `uint32_t rotl(uint32_t x, unsigned n) {
  return x << n | x >> (32 - n);
}

uint32_t x; unsigned n;
assume(n < 32);
rotl(x, n)`,
      options: { mode: "defined" },
    },
    expected: "no",
  },
  {
    title: "One past the end",
    note: "Paste a function alone, and its parameters are the inputs.",
    work: {
      source: `int days_before(int month) {
  static const int days[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  if (month < 0 || month > 12) return -1;
  int total = 0;
  for (int i = 0; i <= month; i++) total += days[i];
  return total;
}`,
      options: {},
    },
    expected: "no",
  },
  {
    title: "Uninitialised on one path",
    note: "Two branches assign the result, and there are three cases.",
    work: {
      source: `int sign(int x) {
  int result;
  if (x > 0) result = 1;
  else if (x < 0) result = -1;
  return result;
}`,
      options: {},
    },
    expected: "no",
  },
  {
    title: "A safe overflow check",
    note: "The test comes before the sum, and is proved to catch every case.",
    work: {
      source: `int saturating_add(int a, int b) {
  if (b > 0 && a > INT_MAX - b) return INT_MAX;
  if (b < 0 && a < INT_MIN - b) return INT_MIN;
  return a + b;
}`,
      options: {},
    },
    expected: "yes",
  },
];

export const tricks: Example[] = [
  {
    title: "Testing for a power of two",
    note: "The well-known test is wrong for exactly one input.",
    work: { source: "uint32_t x;\n((x & (x - 1)) == 0) == (__builtin_popcount(x) == 1)", options: { mode: "taut" } },
    expected: "no",
  },
  {
    title: "An average that cannot overflow",
    note: "It equals the average taken in 64 bits, for all 2^64 pairs.",
    work: { source: "int32_t a, b;\n(a & b) + ((a ^ b) >> 1) == ((int64_t)a + b) >> 1", options: { mode: "taut" } },
    expected: "yes",
  },
  {
    title: "A branchless minimum",
    note: "Even when overflow wraps, the sign of the difference can lie. See which bits differ.",
    work: {
      source: "int32_t a, b;\nb + ((a - b) & ((a - b) >> 31)) == (a < b ? a : b)",
      options: { mode: "taut", overflow: "wrap" },
    },
    expected: "no",
  },
  {
    title: "Counting bits in parallel",
    note: "The fast version agrees with the loop. Change a mask to break it.",
    work: {
      source: `int naive(uint16_t x) {
  int n = 0;
  for (int i = 0; i < 16; i++) n += x >> i & 1;
  return n;
}

int fast(uint16_t x) {
  x -= x >> 1 & 0x5555;
  x = (x & 0x3333) + (x >> 2 & 0x3333);
  x = (x + (x >> 4)) & 0x0f0f;
  return (x + (x >> 8)) & 31;
}

uint16_t x;
naive(x) == fast(x)`,
      options: { mode: "taut" },
    },
    expected: "yes",
  },
  {
    title: "Gray code, there and back",
    note: "Six shifts undo one, for every 64-bit value.",
    work: {
      source: `uint64_t decode(uint64_t g) {
  for (int s = 32; s > 0; s /= 2) g ^= g >> s;
  return g;
}

uint64_t x;
decode(x ^ x >> 1) == x`,
      options: { mode: "taut" },
    },
    expected: "yes",
  },
  {
    title: "A macro without parentheses",
    note: "The parse tree shows what the macro really expands to.",
    work: {
      source: "#define SQUARE(v) v * v\nunsigned x;\nSQUARE(x + 1) == (x + 1) * (x + 1)",
      options: { mode: "taut" },
    },
    expected: "no",
  },
];
