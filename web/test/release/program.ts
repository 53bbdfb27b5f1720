/**
 * A program written against version 0.1.0 of the package. It uses every export, option and field of that version.
 * If a change needs an edit here, it breaks other people's programs too.
 */

import assert from "node:assert/strict";
import type { CheckOptions, Grade, Progress, Report } from "bitproof";
import { check, count, equiv, grade, range, solve, synth } from "bitproof";
import type { Fields, ReleasedGrade, ReleasedReport } from "./types.js";

export const reportsFit = (report: Report): ReleasedReport => report;
export const gradesFit = (marked: Grade): ReleasedGrade => marked;
export const noReportFieldIsGone = (report: Fields<Report>): Fields<ReleasedReport> => report;
export const noGradeFieldIsGone = (marked: Fields<Grade>): Fields<ReleasedGrade> => marked;

type Part<T> = T extends object ? { [Key in keyof T]?: Part<T[Key]> } : T;

/** The result has these values, and perhaps more fields or items. */
function has<T>(result: T, wanted: Part<NoInfer<T>>, path = "report"): void {
  if (typeof wanted !== "object" || wanted === null) {
    assert.equal(result, wanted, `${path} is ${JSON.stringify(result)}, not ${JSON.stringify(wanted)}`);
    return;
  }
  assert.equal(typeof result, "object", `${path} is missing`);
  for (const [key, value] of Object.entries(wanted)) {
    has<unknown>((result as Record<string, unknown>)[key], value, `${path}.${key}`);
  }
}

// The options.
const defaults = {
  ...{ mode: null, width: 32, overflow: "undefined", rules: "c", long: null, char: "signed", unroll: 66 },
  ...{ function: null, timeout: null, format: null, engine: "auto", twoLevel: true, stats: false },
  ...{ allFaults: false, certify: false, everyWidth: false },
} as const satisfies CheckOptions;
has(await check("x == 2", { ...defaults, exclude: [] }), { answer: "yes", outcome: "true", value: { decimal: "1" } });
for (const mode of ["sat", "taut", "defined", "undefined"] as const) {
  has(await check("x == 2", { mode }), { mode, answer: mode === "sat" || mode === "defined" ? "yes" : "no" });
}
for (const rules of ["c", "c32sat", "c32sat-1.4"] as const) {
  has(await check("(x / 0) || 1", { rules }), { rules, answer: rules === "c32sat" ? "yes" : "no" });
}
for (const engine of [
  ...(["rewrite", "simulate", "exhaust", "intervals", "integers", "local-search"] as const),
  ...(["algebra", "sweep", "sat", "bdd", "bed"] as const),
]) {
  has(await check("uint8_t x; (x ^ 5) == 3", { engine, twoLevel: false }), { engine, model: { x: "6" } });
}
for (const [format, source] of [
  ["c", "a && !a"],
  ["smtlib", "(assert false)(check-sat)"],
  ["dimacs", "p cnf 1 2\n1 0\n-1 0\n"],
  ["aiger", "aag 2 1 0 1 1\n2\n4\n4 2 3\n"],
  ["bench", "INPUT(a)\nOUTPUT(b)\nb = XOR(a, a)\n"],
  ["blif", ".model m\n.inputs a\n.outputs b\n.names b\n.end\n"],
] as const) {
  has(await check(new TextEncoder().encode(source), { format }), { format, answer: "no" });
}
has(await check("x + 1 < x", { overflow: "wrap" }), { overflow: "wrap", model: { x: "2147483647" } });
has(await check("char c; c < 0", { char: "unsigned" }), { answer: "no" });
has(await check("long n; n", { long: 32 }), { inputs: [{ name: "n", type: "long", bits: 32, signed: true }] });
has(await check("x == 1 || x == 2", { exclude: [{ x: "1" }] }), { model: { x: "2" } });
has(await check("int f(int x) { return 1 / x; } void g(void) {}", { function: "g" }), { function: "g", answer: "yes" });
has(await check("void f(uint8_t n) { n &= 7; while (n) n--; }", { unroll: 3, engine: "sat" }), { answer: "unknown" });
has(await check("x * y == 35", { timeout: 0 }), { answer: "unknown", reason: "timeout" });
has(await check("a && b", { stats: true }), {
  stats: { inputs: 2, ands_plain: 1, ands: 1, cnf_variables: 3, cnf_clauses: 4 },
});

// Errors, progress and stopping.
has(await check("x = 1"), {
  error: { kind: "input", message: "`=` assigns; to compare, write `==`", line: 1, column: 3, start: 2, end: 3 },
});
// @ts-expect-error: there is no such option.
assert.match((await check("x", { widht: 8 })).error?.message ?? "", /widht/);
const seen: Progress[] = [];
const followed = await check("x * y == 35", { onProgress: (progress) => seen.push(progress) });
assert(seen.length > 0 && seen.every(({ stage, seconds }) => stage.length > 0 && seconds >= 0));
assert.equal(typeof followed.stats?.seconds, "number");
await assert.rejects(check("x", { signal: AbortSignal.abort() }), { name: "AbortError" });

// Evidence.
const overflowing = await check("x + 1 > x", { mode: "taut", width: 16 });
has(overflowing, { verdict: "No, it is not always true.", width: 16, outcome: "undefined", true_where_defined: true });
assert.match(overflowing.explanation ?? "", /^With x = 32767, `x \+ 1` is undefined/);
has(await check("int g(int x) { return x + 2147483647; }\nint main(void) { for (int i = 0; i < 3; i++) g(i); }"), {
  fault: {
    ...{ kind: "signed-overflow", exact: "2147483648", clause: "C17 6.5p5" },
    ...{ line: 1, column: 23, start: 22, end: 36, text: "x + 2147483647" },
    operands: [{ text: "x", value: { decimal: "1", type: "int", bits: 32, signed: true } }],
    calls: [{ call: "g(x = 1)", depth: 2, text: "g(i)" }],
    loops: [{ round: 2, line: 2 }],
  },
});
has(await check("int i = 0; i++ + i++", { mode: "defined" }), { fault: { related: { start: 11, text: "i++" } } });
assert.match((await check("uint16_t a = 65535; a * a", { mode: "defined" })).fault?.help ?? "", /promoted/);
has(await check("uint8_t x; assume(x == 3); (x | 4) == x", { mode: "taut" }), {
  outcome: "false",
  difference: { left: { value: { decimal: "7" } }, right: { text: "x" }, bits: [2] },
  subexpressions: [{ times: 1 }, { parent: 0 }, { value: { type: "uint8_t" }, converted: { type: "int" } }],
});
has(await check("int x = 1; x += 4; x"), { trace: [{ step: 1 }, { name: "x", value: { decimal: "5" } }] });
has(await check("int f(uint8_t b) { return 1u / b; }", { allFaults: true }), {
  operations: [
    {
      kind: "division-by-zero",
      safe: "no",
      function: "f",
      model: { b: "0" },
      fault: { message: "1 / 0 divides by zero" },
    },
  ],
});
has(await check("for (uint8_t i = 0; i < 256; i++) ;"), { undecided: { model: {}, end: 33, endless: true } });
has(await check("x & 1 == 0"), { warnings: [{ place: { text: "x & 1 == 0" } }] });
assert.match((await check("int x; x >> 1 == -2")).notes?.[0]?.message ?? "", /implementation-defined/);

// Scripts, circuits and proofs.
has(await check("(assert true)(check-sat)"), { output: "sat\n" });
has(await check("INPUT(a)\nOUTPUT(b)\nb = NOT(a)"), { outputs: { b: "1" } });
const proved = await check("x < y && y < x", { certify: true });
has(proved, { certified: true });
assert.match(proved.certificate ?? "", /^Checked: a DRAT proof/);
has(await check("x * 0 == 0", { mode: "taut", everyWidth: true }), {
  widths: { first: 2, outside: "*", checked: [2] },
});

// The other functions.
has(await equiv("int f(int x) { return x & 1; }", "int g(int y) { return y % 2; }", { width: 16 }), {
  matched: { inputs: "position", outputs: "position" },
  differing: [{ name: "f", first: "1", second: "-1" }],
});
has(await equiv("int f(void) { return 1; }", "int g("), { side: "second" });
has(await count("uint8_t x; 4 / x", { witnesses: 2 }), {
  ...{ count: "4", false: "251", undefined: "1", total: "256" },
  witnesses: [{ x: "1" }, { x: "2" }],
});
has(await count("unsigned x, y; x * y > x", { engine: "simulate" }), {
  estimate: { confidence: 0.999, undefined: { value: "0", low: "0" }, total: { high: "18446744073709551616" } },
});
has(await range("uint8_t x; x + 2", { width: 16 }), {
  ...{ min: "2", min_model: { x: "0" }, max: "257", max_model: { x: "255" } },
  fixed_bits: "0000000xxxxxxxxx",
});
has(await solve("uint8_t a, b; a == b", {}), {
  solution: { a: "(uint8_t)t1", b: "(uint8_t)t1" },
  fresh: [{ name: "t1" }],
  canonical: ["((unsigned)a & 0xffu) == ((unsigned)b & 0xffu)"],
});
has(await synth("unsigned x, m; (x & m) == x % 8", { holes: ["m"] }), { model: { m: "7" } });
const claim = "unsigned triple(unsigned x); unsigned x; triple(x) == 3 * x";
has(await grade(claim, "x + (x << 1)"), { correct: true, operators: 2 });
has(await grade(claim, "x << 1", { width: 16 }), { correct: false, answer: "no", width: 16 });

console.log("as released");
