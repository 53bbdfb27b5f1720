// Generated from the Rust types by `make types`.

/**
 * The answer to the question that was asked.
 */
export type Answer = "yes" | "no" | "unknown";

export type Ask = "check" | "evaluate" | "equiv" | "count" | "range" | "solve" | "synth" | "every-width";

/**
 * One assignment, initialisation or passing of an argument.
 */
export type Assigned = { 
/**
 * From 1. A gap means that assignments were left out.
 */
step: number, 
/**
 * What was written, as in `x` or `a[3]`.
 */
name: string, 
/**
 * What it then held.
 */
value: Value, 
/**
 * Of its start, from 1.
 */
line: number, 
/**
 * Of its start, in characters from 1.
 */
column: number, 
/**
 * Its start in UTF-16 units from 0, as JavaScript counts.
 */
start: number, 
/**
 * Just past its end, in the same units.
 */
end: number, 
/**
 * What stands there, with `...` for the middle if it is long.
 */
text: string, };

/**
 * A call in progress.
 */
export type Call = { 
/**
 * The function with the values of its arguments, as in `rotl(x = 1, n = 0)`.
 */
call: string, 
/**
 * From 1 for the outermost call.
 */
depth: number, 
/**
 * Of its start, from 1.
 */
line: number, 
/**
 * Of its start, in characters from 1.
 */
column: number, 
/**
 * Its start in UTF-16 units from 0, as JavaScript counts.
 */
start: number, 
/**
 * Just past its end, in the same units.
 */
end: number, 
/**
 * What stands there, with `...` for the middle if it is long.
 */
text: string, };

/**
 * Whether plain `char` has a sign.
 */
export type CharSign = "signed" | "unsigned";

/**
 * A false `left == right`.
 */
export type Difference = { 
/**
 * The left side.
 */
left: Operand, 
/**
 * The right side.
 */
right: Operand, 
/**
 * The positions of the bits that differ, from 0 for the lowest.
 */
bits: Array<number>, };

/**
 * The method that searches for a witness. One that cannot decide alone answers `unknown`.
 */
export type Engine = "auto" | "rewrite" | "simulate" | "exhaust" | "intervals" | "local-search" | "algebra" | "sweep" | "sat" | "bdd" | "bed";

/**
 * The operation that makes a run undefined.
 */
export type Fault = { 
/**
 * The rule that it breaks.
 */
kind: FaultKind, 
/**
 * What went wrong, with the values.
 */
message: string, 
/**
 * Its integer operands.
 */
operands: Array<Operand>, 
/**
 * The result that did not fit, in decimal.
 */
exact?: string, 
/**
 * The clause of the standard, as in `C17 6.5p5`.
 */
clause?: string, 
/**
 * A cause that is easy to miss, such as a promotion, or what to write instead.
 */
help?: string, 
/**
 * The other access of an unsequenced pair, or the declaration of the object.
 */
related?: Place, 
/**
 * The calls in progress, innermost first. Of a deep recursion, only the innermost and the outermost.
 */
calls: Array<Call>, 
/**
 * The loops in progress, innermost first.
 */
loops: Array<Round>, 
/**
 * Of its start, from 1.
 */
line: number, 
/**
 * Of its start, in characters from 1.
 */
column: number, 
/**
 * Its start in UTF-16 units from 0, as JavaScript counts.
 */
start: number, 
/**
 * Just past its end, in the same units.
 */
end: number, 
/**
 * What stands there, with `...` for the middle if it is long.
 */
text: string, };

/**
 * The rule that a fault breaks.
 */
export type FaultKind = "signed-overflow" | "division-by-zero" | "shift-count" | "negative-shift" | "out-of-bounds" | "uninitialised" | "missing-return" | "unsequenced" | "assertion" | "builtin-domain" | "unreachable" | "dangling-pointer" | "unrelated-pointers" | "write-to-constant";

/**
 * The language of the input.
 */
export type Format = "c" | "smtlib" | "dimacs" | "aiger" | "bench" | "blif";

/**
 * An input and its type.
 */
export type Input = { 
/**
 * Its key in a model.
 */
name: string, 
/**
 * Its type as the input's language spells it.
 */
type: string, 
/**
 * Its width.
 */
bits: number, 
/**
 * Whether it is read in two's complement.
 */
signed: boolean, };

/**
 * The question.
 */
export type Mode = "sat" | "taut" | "defined" | "undefined";

/**
 * An operand, after C's conversions.
 */
export type Operand = { 
/**
 * What the operation received.
 */
value: Value, 
/**
 * Of its start, from 1.
 */
line: number, 
/**
 * Of its start, in characters from 1.
 */
column: number, 
/**
 * Its start in UTF-16 units from 0, as JavaScript counts.
 */
start: number, 
/**
 * Just past its end, in the same units.
 */
end: number, 
/**
 * What stands there, with `...` for the middle if it is long.
 */
text: string, };

/**
 * An operation that C could leave undefined, and whether it does here.
 */
export type Operation = { 
/**
 * The rule that it could break.
 */
kind: FaultKind, 
/**
 * `yes` if no run has its first fault here, `no` if one has.
 */
safe: Answer, 
/**
 * An input whose first fault is here.
 */
model?: Record<string, string>, 
/**
 * That input's fault.
 */
fault?: Fault, 
/**
 * Of its start, from 1.
 */
line: number, 
/**
 * Of its start, in characters from 1.
 */
column: number, 
/**
 * Its start in UTF-16 units from 0, as JavaScript counts.
 */
start: number, 
/**
 * Just past its end, in the same units.
 */
end: number, 
/**
 * What stands there, with `...` for the middle if it is long.
 */
text: string, };

/**
 * The settings of one check. Start from the default and change fields.
 *
 * ```
 * let mut options = bitproof::Options::default();
 * options.mode = Some(bitproof::Mode::Taut);
 * options.width = 16;
 * assert_eq!(options.rules, bitproof::Rules::C);
 * ```
 */
export type Options = Partial<{ 
/**
 * By default `sat` for an expression, and `defined` when there is no final expression.
 */
mode: Mode | null, 
/**
 * The bits of `int`, from 2 to 64.
 */
width: number, 
/**
 * What signed overflow does.
 */
overflow: Overflow, 
/**
 * The order of evaluation, and the arithmetic of shifts and division.
 */
rules: Rules, 
/**
 * The bits of `long`, 32 or 64. By default the target's.
 */
long: number | null, 
/**
 * Whether plain `char` has a sign.
 */
char: CharSign, 
/**
 * The most rounds of a loop or recursion whose condition depends on the inputs.
 */
unroll: number, 
/**
 * The one function to check, when there is no final expression.
 */
function: string | null, 
/**
 * Seconds until the answer is `unknown`. By default there is no deadline.
 */
timeout: number | null, 
/**
 * By default it follows from the content.
 */
format: Format | null, 
/**
 * The method that searches for a witness.
 */
engine: Engine, 
/**
 * Whether the and-inverter graph uses the two-level rules.
 */
twoLevel: boolean, 
/**
 * Build the graph and the clauses to count them, even when the answer comes without.
 */
stats: boolean, 
/**
 * List every operation that can fault, and those proved safe.
 */
allFaults: boolean, 
/**
 * Check the proof behind an answer that rests on there being no witness.
 */
certify: boolean, 
/**
 * Decide the claim for all widths at once.
 */
everyWidth: boolean, 
/**
 * Models, as reports give them, that do not count as witnesses: the way to ask for another.
 */
exclude: Array<{ [key in string]: string }>, }>;

/**
 * How the run on one input ends.
 */
export type Outcome = "true" | "false" | "finished" | "undefined" | "dropped" | "undecided";

/**
 * What signed overflow does.
 */
export type Overflow = "undefined" | "wrap";

/**
 * A stretch of the source.
 */
export type Place = { 
/**
 * Of its start, from 1.
 */
line: number, 
/**
 * Of its start, in characters from 1.
 */
column: number, 
/**
 * Its start in UTF-16 units from 0, as JavaScript counts.
 */
start: number, 
/**
 * Just past its end, in the same units.
 */
end: number, 
/**
 * What stands there, with `...` for the middle if it is long.
 */
text: string, };

/**
 * Why there is no answer.
 */
export type Refusal = { 
/**
 * Whose mistake it is.
 */
kind: RefusalKind, 
/**
 * What is wrong.
 */
message: string, 
/**
 * What to write instead.
 */
help?: string, 
/**
 * From 1. An error with no place, such as a bad option, has 1.
 */
line: number, 
/**
 * In characters from 1.
 */
column: number, 
/**
 * The start of its place, if it has one, in UTF-16 units from 0.
 */
start?: number, 
/**
 * Just past the end of its place.
 */
end?: number, };

/**
 * Whose mistake an error is.
 */
export type RefusalKind = "input" | "limit" | "needs-extended" | "internal";

/**
 * A warning or a note.
 */
export type Remark = { 
/**
 * What it says.
 */
message: string, 
/**
 * What it is about, unless that is the whole input.
 */
place?: Place, };

/**
 * The result of a check: an [`answer`](Report::answer) with its evidence, or an [`error`](Report::error).
 */
export type Report = Partial<{ 
/**
 * Absent after an error, and for questions that are not answered by yes or no.
 */
answer?: Answer, 
/**
 * Why there is no answer.
 */
error?: Refusal, 
/**
 * Why the answer is unknown.
 */
reason?: string, 
/**
 * The answer as a plain sentence.
 */
verdict?: string, 
/**
 * The sentences that follow the verdict: what the witness does, or what was checked.
 */
explanation?: string, 
/**
 * The language that the input was read as.
 */
format?: Format, 
/**
 * The question that was asked.
 */
mode?: Mode, 
/**
 * The rules that C was read by.
 */
rules?: Rules, 
/**
 * The bits of `int`.
 */
width?: number, 
/**
 * What signed overflow did.
 */
overflow?: Overflow, 
/**
 * With no final expression, the function that the inputs and the evidence belong to.
 */
function?: string, 
/**
 * The witness.
 */
model?: Record<string, string>, 
/**
 * The inputs in order of appearance, with or without a witness.
 */
inputs: Array<Input>, 
/**
 * How the run on the model ends.
 */
outcome?: Outcome, 
/**
 * The final value under the model.
 */
value?: Value, 
/**
 * The operation that makes the model's run undefined.
 */
fault?: Fault, 
/**
 * The two sides of the false `==` that makes the claim or an assertion fail.
 */
difference?: Difference, 
/**
 * Whether a claim that has a fault is true for every input without one, if that was quick to find.
 */
true_where_defined?: boolean, 
/**
 * The input that keeps the answer from being a proof.
 */
undecided?: Undecided, 
/**
 * The last value of each subexpression under the model, parents before their children.
 */
subexpressions: Array<Subexpression>, 
/**
 * The assignments under the model, in order. Of a long run, only the first and the last.
 */
trace: Array<Assigned>, 
/**
 * With `all_faults`, each operation that C could leave undefined, in the order of the source.
 */
operations?: Array<Operation>, 
/**
 * What is probably a mistake.
 */
warnings: Array<Remark>, 
/**
 * What is worth knowing about the answer.
 */
notes: Array<Remark>, 
/**
 * The method that decided.
 */
engine?: Engine, 
/**
 * Sizes and time.
 */
stats: Stats, }>;

export type Request = { ask: Ask, options: Options, 
/**
 * The input to evaluate.
 */
model?: Record<string, string>, };

/**
 * A loop in progress.
 */
export type Round = { 
/**
 * From 1.
 */
round: number, 
/**
 * Of its start, from 1.
 */
line: number, 
/**
 * Of its start, in characters from 1.
 */
column: number, 
/**
 * Its start in UTF-16 units from 0, as JavaScript counts.
 */
start: number, 
/**
 * Just past its end, in the same units.
 */
end: number, 
/**
 * What stands there, with `...` for the middle if it is long.
 */
text: string, };

/**
 * The order of evaluation, and the arithmetic of shifts and division.
 */
export type Rules = "c" | "c32sat" | "c32sat-1.4";

/**
 * Sizes and time. A count is absent when the answer came before that stage, unless `stats` asks for it.
 */
export type Stats = { 
/**
 * The bits of all inputs.
 */
inputs: number, 
/**
 * The gates of the graph with structural hashing alone.
 */
ands_plain?: number, 
/**
 * The gates of the optimised graph.
 */
ands?: number, 
/**
 * The variables of the clauses.
 */
cnf_variables?: number, 
/**
 * The clauses.
 */
cnf_clauses?: number, 
/**
 * From source text to checked answer.
 */
seconds: number, };

/**
 * A node of the evaluation tree.
 */
export type Subexpression = { 
/**
 * The index of the expression that it is part of. A statement's whole expression has none.
 */
parent?: number, 
/**
 * Absent if it is undefined, or the run ended inside it.
 */
value?: Value, 
/**
 * Its value after the conversions that its context makes without a cast.
 */
converted?: Value, 
/**
 * How often it was evaluated.
 */
times: number, 
/**
 * Of its start, from 1.
 */
line: number, 
/**
 * Of its start, in characters from 1.
 */
column: number, 
/**
 * Its start in UTF-16 units from 0, as JavaScript counts.
 */
start: number, 
/**
 * Just past its end, in the same units.
 */
end: number, 
/**
 * What stands there, with `...` for the middle if it is long.
 */
text: string, };

/**
 * An input whose run was not followed to its end. It is no witness.
 */
export type Undecided = { 
/**
 * The input.
 */
model: Record<string, string>, 
/**
 * Where the order is open, the other call or access.
 */
related?: Place, 
/**
 * Whether it repeats a state, so that no bound would be enough.
 */
endless: boolean, 
/**
 * Of its start, from 1.
 */
line: number, 
/**
 * Of its start, in characters from 1.
 */
column: number, 
/**
 * Its start in UTF-16 units from 0, as JavaScript counts.
 */
start: number, 
/**
 * Just past its end, in the same units.
 */
end: number, 
/**
 * What stands there, with `...` for the middle if it is long.
 */
text: string, };

/**
 * An integer and its type.
 */
export type Value = { 
/**
 * In decimal.
 */
decimal: string, 
/**
 * Its type as the input's language spells it.
 */
type: string, 
/**
 * Its width.
 */
bits: number, 
/**
 * Whether it is read in two's complement.
 */
signed: boolean, };

export const optionChoices = {
  mode: ["sat", "taut", "defined", "undefined"],
  overflow: ["undefined", "wrap"],
  rules: ["c", "c32sat", "c32sat-1.4"],
  char: ["signed", "unsigned"],
  format: ["c", "smtlib", "dimacs", "aiger", "bench", "blif"],
  engine: ["auto", "rewrite", "simulate", "exhaust", "intervals", "local-search", "algebra", "sweep", "sat", "bdd", "bed"],
} as const;

export const defaultOptions: Required<Options> = {
  "mode": null,
  "width": 32,
  "overflow": "undefined",
  "rules": "c",
  "long": null,
  "char": "signed",
  "unroll": 66,
  "function": null,
  "timeout": null,
  "format": null,
  "engine": "auto",
  "twoLevel": true,
  "stats": false,
  "allFaults": false,
  "certify": false,
  "everyWidth": false,
  "exclude": []
};
