import type { Example } from "./first";

export const loops: Example[] = [
  {
    title: "A loop of any length",
    note: "No bound on `n` is needed: the proof is the invariant beside the loop.",
    work: {
      source: `void twice(unsigned n) {
  unsigned i = 0, s = 0;
  while (i < n) {
    i++;
    s += 2;
  }
  assert(s == 2 * n);
}`,
      options: {},
    },
    expected: "yes",
  },
  {
    title: "A sum that overflows late",
    note: "No test with a small `n` shows it. Add `assume(n < 40000);` for a proof.",
    work: {
      source: `int total(int n) {
  int sum = 0;
  for (int i = 0; i < n; i++)
    sum += 50000;
  return sum;
}`,
      options: {},
    },
    expected: /signed overflow/,
  },
  {
    title: "Your own invariant",
    note: "Annotations are checked, never trusted. Weaken the invariant, and see what is missing.",
    work: {
      source: `/*@ requires a >= 0 && b > 0;
    ensures 0 <= \\result < b; */
int rest(int a, int b) {
  /*@ loop invariant a >= 0;
      loop variant a; */
  while (a >= b)
    a -= b;
  return a;
}`,
      options: { acsl: true },
    },
    expected: "yes",
  },
];
