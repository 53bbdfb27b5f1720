import type { Example } from "./first";

export const questions: Example[] = [
  {
    title: "How often does a sum overflow?",
    note: "An exact count over all 2^64 inputs: one in four.",
    work: { source: "x + y == x + y", question: "count", options: {} },
    expected: /13,835,058,055,282,163,712/,
  },
  {
    title: "A picture of a sum",
    note: "Every pair of 8-bit inputs. The corners overflow; click one.",
    work: { source: "(x + y & x) > (x ^ y)", question: "picture", options: { width: 8 } },
    expected: /every input/,
  },
  {
    title: "A truth table",
    note: "For a few truth variables, the picture is a table.",
    work: { source: "(a && b) || (b && c) || (a && c)", question: "picture", options: {} },
    expected: /outcome/,
  },
  {
    title: "The range of an expression",
    note: "The least and greatest values, with inputs that reach them.",
    work: { source: "(x & 255) * (y & 15) - 7", question: "range", options: {} },
    expected: /Least\s*-7.*Greatest\s*3818/s,
  },
  {
    title: "Eight queens",
    note: "Every way to place them so that none attacks another. `q[i]` is the column of the queen in row `i`.",
    work: {
      source: `uint8_t q[8];
assume(distinct(q));
for (int i = 0; i < 8; i++) {
  assume(q[i] < 8);
  for (int j = 0; j < i; j++) assume(abs(q[i] - q[j]) != i - j);
}
true`,
      question: "all",
      options: {},
    },
    expected: /These are all 92 witnesses/,
  },
  {
    title: "How far does a factorial go?",
    note: "The condition that nobody wrote down, found and proved exact.",
    work: {
      source: `int factorial(int n) {
  int product = 1;
  for (int i = 2; i <= n; i++) product *= i;
  return product;
}`,
      question: "when",
      options: {},
    },
    expected: /exactly when n <= 12/,
  },
  {
    title: "Mend a rotation",
    note: "Each edit is proved to leave no fault, and to change no result that was defined.",
    work: {
      source: "uint32_t rotate(uint32_t x, unsigned n) {\n  return x << n | x >> (32 - n);\n}",
      question: "fix",
      options: {},
    },
    expected: /\(32 - n\) & 31/,
  },
  {
    title: "All solutions at once",
    note: "Which words equal their own rotation? The answer is a formula in free variables.",
    work: { source: "uint32_t x;\n(x << 8 | x >> 24) == x", question: "solve", options: {} },
    expected: /most general solution/,
  },
  {
    title: "Divide by multiplying",
    note: "Finds a multiplier and a shift that divide every `uint16_t` by 10.",
    work: {
      source: "uint16_t x;\nuint32_t m, s;\n(x * m) >> s == x / 10",
      question: "synth",
      holes: ["m", "s"],
      options: {},
    },
    expected: "yes",
  },
  {
    title: "True at every width",
    note: "One proof covers words of 2 bits, of 32 and of a million.",
    work: { source: "(x ^ y) + 2 * (x & y) == x + y", question: "every-width", options: { overflow: "wrap" } },
    expected: "yes",
  },
  {
    title: "The first width that fails",
    note: "Eight times anything is zero, but only in very short words.",
    work: { source: "x + x + x + x + x + x + x + x == 0", question: "every-width", options: { overflow: "wrap" } },
    expected: "no",
  },
  {
    title: "Order matters in a BDD",
    note: "Open the BDD tab, then compare Interleaved with Word by word.",
    work: { source: "x == y", options: { mode: "sat", width: 4 } },
    expected: "yes",
  },
];
