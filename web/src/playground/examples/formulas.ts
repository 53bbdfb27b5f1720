import type { Example } from "./first";

export const logic: Example[] = [
  {
    title: "Distributivity",
    note: "`=>` is implication and `<=>` is equivalence. The graph is small enough to read whole.",
    work: { source: "(x && (y || z)) <=> ((x && y) || (x && z))", options: { mode: "taut" } },
    expected: "yes",
  },
  {
    title: "Affirming the consequent",
    note: "A fallacy, with the counterexample's values drawn on its gates.",
    work: { source: "bool p, q, r;\n((p => q) && (q => r) && r) => p", options: { mode: "taut" } },
    expected: "no",
  },
  {
    title: "Two chains of ifs",
    note: "A compiler may turn one into the other.",
    work: {
      source: "bool a, b, f, g, h;\n((!a && !b) ? h : (!a ? g : f)) <=> (a ? f : (b ? g : h))",
      options: { mode: "taut" },
    },
    expected: "yes",
  },
  {
    title: "Knights and knaves",
    note: "Knights tell the truth and knaves lie. Press Another to see that the solution is the only one.",
    work: {
      source: `bool ann, bob, cat;        // true for a knight
(ann <=> !bob && !cat) &&  // Ann: "Bob and Cat are knaves."
(bob <=> !ann) &&          // Bob: "Ann is a knave."
(cat <=> !bob)             // Cat: "Bob is a knave."`,
      options: { mode: "sat" },
    },
    expected: "yes",
  },
  {
    title: "An argument, as textbooks write it",
    note: "In the format `logic` every name is true or false. Open Table, and see under the answer which premise is idle.",
    work: {
      source: "(rain -> wet) and (wet -> slow) and (snow -> slow) and not slow\n  -> not rain",
      options: { format: "logic", mode: "taut" },
    },
    expected: "yes",
  },
  {
    title: "Watch a SAT solver",
    note: "Open Solve and press Step. The solver learns from each conflict, and ends in a resolution proof.",
    work: {
      source: `(~a | b) & (~b | ~c | d) & (~b | ~c | ~d) & (c | e) & (c | ~e | ~b)
& (a | d) & (a | ~d | e) & (a | ~e)`,
      options: { format: "logic", mode: "sat" },
    },
    expected: "no",
  },
  {
    title: "Every number has a negative",
    note: "`forall` and `exists` range over a whole type.",
    work: { source: "forall (uint8_t a) exists (uint8_t b) (uint8_t)(a + b) == 0", options: { mode: "taut" } },
    expected: "yes",
  },
];

export const puzzles: Example[] = [
  {
    title: "Factor a number",
    note: "A product that overflows is undefined, so only true factors count.",
    work: { source: "x * y == 1022117 && x > 1 && y > 1", options: { mode: "sat" } },
    expected: "yes",
  },
  {
    title: "Pythagorean triples",
    note: "Press Another for more of them.",
    work: { source: "uint8_t a, b, c;\na * a + b * b == c * c && 0 < a && a < b", options: { mode: "sat" } },
    expected: "yes",
  },
  {
    title: "Invert a hash",
    note: "Which input does this mixer send to `0xdeadbeef`? The trace shows each step.",
    work: {
      source: `uint32_t mix(uint32_t h) {
  h ^= h >> 16;
  h *= 0x85ebca6b;
  h ^= h >> 13;
  h *= 0xc2b2ae35;
  return h ^ h >> 16;
}

uint32_t x;
mix(x) == 0xdeadbeef`,
      options: { mode: "sat" },
    },
    expected: "yes",
  },
  {
    title: "SEND + MORE = MONEY",
    note: "Eight letters stand for eight different digits.",
    work: {
      source: `uint8_t s, e, n, d, m, o, r, y;
assume(s < 10 && e < 10 && n < 10 && d < 10 && m < 10 && o < 10 && r < 10 && y < 10);
assume(s != 0 && m != 0);
int used = 1 << s | 1 << e | 1 << n | 1 << d | 1 << m | 1 << o | 1 << r | 1 << y;
assume(__builtin_popcount(used) == 8);

             1000*s + 100*e + 10*n + d
+            1000*m + 100*o + 10*r + e
== 10000*m + 1000*o + 100*n + 10*e + y`,
      options: { mode: "sat" },
    },
    expected: "yes",
  },
  {
    title: "Its own negative",
    note: "When overflow wraps, a second number besides 0 equals its negative.",
    work: { source: "x == -x && x != 0", options: { mode: "sat", overflow: "wrap" } },
    expected: "yes",
  },
];

const rules = "c32sat";

export const thesis: Example[] = [
  {
    title: "Swapping with xor",
    note: "Three assignments, written as equations, exchange two values.",
    work: {
      source: `(x1 == (x0 ^ y0) && y1 == y0 &&
 x2 == x1 && y2 == (y1 ^ x1) &&
 x3 == (x2 ^ y2) && y3 == y2)
=> (x3 == y0 && y3 == x0)`,
      options: { mode: "taut", rules },
    },
    expected: "yes",
  },
  {
    title: "Does addition commute?",
    note: "Not as a tautology: the sum can overflow. Let overflow wrap and it does.",
    work: { source: "x + y == y + x", options: { mode: "taut", rules } },
    expected: "no",
  },
  {
    title: "A masked division by zero",
    note: "In the thesis a true side hides an undefined one. Under ISO C it does not.",
    work: { source: "(x / 0) || 1", options: { mode: "taut", rules } },
    expected: "yes",
  },
  {
    title: "A half-guarded shift",
    note: "The guard forgets that a count can be negative.",
    work: { source: "((x >= 0) && (x <= 100) && (y < 32)) ? (x >> y) : (x | y)", options: { mode: "defined", rules } },
    expected: "no",
  },
  {
    title: "Shifting a negative number",
    note: "Under these rules it is undefined for every count.",
    work: { source: "-3 >> x", options: { mode: "undefined", rules } },
    expected: "yes",
  },
  {
    title: "A system of equations",
    note: "Two ages add up to 62, and six years ago one was four times the other.",
    work: { source: "(x + y == 62) && (x - 6 == 4 * (y - 6))", options: { mode: "sat", rules } },
    expected: "yes",
  },
];
