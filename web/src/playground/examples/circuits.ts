import type { Example } from "./first";

const fullAdder = `INPUT(a)
INPUT(b)
INPUT(c)
OUTPUT(sum)
OUTPUT(carry)
half = XOR(a, b)
sum = XOR(half, c)
both = AND(a, b)
passed = AND(half, c)
carry = OR(both, passed)`;

export const circuits: Example[] = [
  {
    title: "Two functions compared",
    note: "A branchless absolute value against the plain one.",
    work: {
      source: `uint32_t magnitude(int32_t x) {
  return x < 0 ? -(uint32_t)x : x;
}`,
      other: `uint32_t magnitude(int32_t x) {
  uint32_t sign = x >> 31;
  return (x ^ sign) - sign;
}`,
      question: "equiv",
      options: {},
    },
    expected: "yes",
  },
  {
    title: "A miswired adder",
    note: "Two netlists, in BENCH and BLIF. The graph shows where they part.",
    work: {
      source: fullAdder,
      other: `.model adder
.inputs a b c
.outputs sum carry
.names a b c sum
100 1
010 1
001 1
111 1
.names a b c carry
11- 1
1-1 1
.end`,
      question: "equiv",
      options: {},
    },
    expected: "no",
  },
  {
    title: "An SMT-LIB script",
    note: "The logic QF_BV, with what a solver would print.",
    work: {
      source: `(set-logic QF_BV)
(declare-const x (_ BitVec 16))
(assert (= (bvmul x #x0003) #x0001))
(check-sat)
(get-model)`,
      options: {},
    },
    expected: "yes",
  },
  {
    title: "Three pigeons, two holes",
    note: "DIMACS clauses with no solution, and a proof that is checked.",
    work: {
      source: `c Each pigeon is in a hole, and no two share one.
p cnf 6 9
1 2 0
3 4 0
5 6 0
-1 -3 0
-1 -5 0
-3 -5 0
-2 -4 0
-2 -6 0
-4 -6 0`,
      options: { certify: true },
    },
    expected: "no",
  },
  {
    title: "An AIGER circuit",
    note: "Can the output of this exclusive or be 1?",
    work: { source: "aag 5 2 0 1 3\n2\n4\n10\n6 2 4\n8 3 5\n10 7 9\ni0 a\ni1 b\no0 differ", options: {} },
    expected: "yes",
  },
];
