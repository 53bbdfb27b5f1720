import type { Example } from "./first";

const event = (name: string, chance: number) =>
  `  <define-basic-event name="${name}"><float value="${chance}"/></define-basic-event>`;

const cooling = `<opsa-mef>
<define-fault-tree name="plant">
  <define-gate name="no-cooling"><or>
    <gate name="both-pumps"/>
    <gate name="no-signal"/>
  </or></define-gate>
  <define-gate name="both-pumps"><and>
    <or><event name="pump-a"/><event name="power"/></or>
    <or><event name="pump-b"/><event name="power"/></or>
  </and></define-gate>
  <define-gate name="no-signal"><atleast min="2">
    <event name="probe-1"/><event name="probe-2"/><event name="probe-3"/>
  </atleast></define-gate>
</define-fault-tree>
<model-data>
${[event("power", 0.001), event("pump-a", 0.05), event("pump-b", 0.05), ...[1, 2, 3].map((at) => event(`probe-${at}`, 0.01))].join("\n")}
</model-data>
</opsa-mef>`;

const adder = (cell: string) => `.model adder
.inputs a0 a1 a2 b0 b1 b2 c0
.outputs s0 s1 s2 c3
${[0, 1, 2].map((at) => `.subckt cell a=a${at} b=b${at} c=c${at} sum=s${at} carry=c${at + 1}`).join("\n")}
.end

.model cell
.inputs a b c
.outputs sum carry
${cell}
.end`;

export const methods: Example[] = [
  {
    title: "A fault tree",
    note: "Two pumps back each other up, but share their power. Choose a cut to light it.",
    work: { source: cooling, question: "cuts", options: {} },
    expected: /5 minimal cuts.*probability 0\.00379446/s,
  },
  {
    title: "Arrays and floats in SMT-LIB",
    note: "Two cells hold different numbers, yet adding 1 to each gives the same.",
    work: {
      source: `(declare-const cells (Array (_ BitVec 2) (_ BitVec 32)))
(declare-const x Float32)
(declare-const y Float32)
(define-fun one () Float32 ((_ to_fp 8 24) RNE 1.0))
(assert (= x ((_ to_fp 8 24) (select cells #b00))))
(assert (= y ((_ to_fp 8 24) (select cells #b01))))
(assert (fp.lt one x y))
(assert (= (fp.add RNE x one) (fp.add RNE y one)))
(check-sat)`,
      options: {},
    },
    expected: /Satisfiable/,
  },
  {
    title: "Words of any width",
    note: "When does `x` commute with `10`? The width `n` is an unknown too.",
    work: {
      source: `(declare-const n Int)
(declare-const x (_ BitVec n))
(assert (= (concat x #b1 #b0)
           (concat #b1 #b0 x)))`,
      question: "solve",
      options: {},
    },
    expected: /\(= \(mod n 2\) 0\).*repeat \(div n 2\)\) #b10/s,
  },
  {
    title: "Adders of different cells",
    note: "What is found for one pair of cells is used again wherever that pair recurs.",
    work: {
      source: adder(".names a b c sum\n100 1\n010 1\n001 1\n111 1\n.names a b c carry\n11- 1\n1-1 1\n-11 1"),
      other: adder(".names a b half\n01 1\n10 1\n.names half c sum\n01 1\n10 1\n.names half c a carry\n11- 1\n0-1 1"),
      question: "equiv",
      options: {},
    },
    expected: /merged 3 cells/,
  },
  {
    title: "How hard is a tautology?",
    note: "Stålmarck’s method tries a part both ways, and keeps what follows from either.",
    work: {
      source: "(p <-> q) & (r <-> s) -> (p & r <-> q & s)",
      options: { format: "logic", mode: "taut", engine: "stalmarck" },
    },
    expected: /hardness is 1/,
  },
  {
    title: "Splitting with no clauses",
    note: "BedSat splits on one variable at a time, and rewrites each case.",
    work: {
      source: "(a xor b) & (b xor c) & (c xor d) & (d xor e) & (e xor a)",
      options: { format: "logic", engine: "bedsat" },
    },
    expected: /never true.*splitting a Boolean expression diagram/s,
  },
];
