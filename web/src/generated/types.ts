// Generated from the Rust types by `make types`.

/**
 * Whether an object may be used as a type that it does not have.
 */
export type Aliasing = "strict" | "off";

/**
 * The answer to the question that was asked.
 */
export type Answer = "yes" | "no" | "unknown";

export type Area = { kind: AreaKind, 
/**
 * For a call, that of the function.
 */
name: string, objects: Array<Drawn>, 
/**
 * How many calls before it, or how many objects in it, are not drawn.
 */
omitted: number, };

export type AreaKind = "globals" | "call" | "blocks";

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
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
 * One input of a picture.
 */
export type Axis = { 
/**
 * Its key in a model.
 */
name: string, 
/**
 * Its value in each column or row, in decimal, rising.
 */
values: Array<string>, };

/**
 * One variable of a witness, or one thing that the world around the code does.
 */
export type Binding = { 
/**
 * As in `p = { .x = 1, .y = 2 }`. A grid has a line for each row. In words, backticks surround code.
 */
text: string, 
/**
 * The keys of the model that it shows.
 */
inputs: Array<string>, 
/**
 * If it is one float, its sign, exponent and fraction in binary, with spaces between them.
 */
encoding?: string, };

/**
 * The rules of an exercise. Nothing in it quotes the claim.
 */
export type Brief = { 
/**
 * An exercise that is not divided has one, with no name.
 */
tasks: Array<TaskBrief>, 
/**
 * The language of the answers.
 */
format: Format, 
/**
 * A file to start from.
 */
start: string, };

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
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
 * A scalar, some padding, or elements that are left out.
 */
export type Cell = { 
/**
 * What follows the object's name, as in `[2].x`.
 */
path: string, offset: number, size: number, state: CellState, text: string, 
/**
 * In hexadecimal, in the order of memory. `??` is uninitialised, and `..` is not known.
 */
bytes: Array<string>, 
/**
 * Of a float: the sign, the exponent and the fraction, in binary.
 */
encoding?: string, target?: Spot, };

export type CellState = "value" | "uninitialised" | "unknown" | "dangling" | "padding" | "omitted";

/**
 * Whether plain `char` has a sign.
 */
export type CharSign = "signed" | "unsigned";

export type Clause = { literals: Array<number>, 
/**
 * The position in [`Graph::nodes`] of the gate that it defines, of that gate's box, or of the output.
 * The source's own clauses have none.
 */
node: number | null, };

/**
 * A subformula in a [`TruthTable`].
 */
export type Column = { 
/**
 * As it is written.
 */
text: string, 
/**
 * `t` or `f` for each row.
 */
cells: string, };

/**
 * The minimal cuts of a fault tree or a formula. Their number is the report's `count`.
 */
export type Cuts = { 
/**
 * The events of each, the most likely cut first, or with no probabilities the shortest.
 */
cuts: Array<Array<string>>, 
/**
 * How many cuts have no event, one event and so on, in decimal.
 */
orders: Array<string>, 
/**
 * The exact probability of the top event, if every event has one.
 */
probability?: number, 
/**
 * In place of that, where the diagram is too large: a lower and an upper bound.
 */
probability_bounds?: [number, number], 
/**
 * The basic events, the most important first.
 */
events: Array<Event>, };

/**
 * A node of a [`Diagram`].
 */
export type Decision = { 
/**
 * A position in [`Diagram::order`].
 */
variable: number, 
/**
 * The edge for 0.
 */
low: number, 
/**
 * The edge for 1.
 */
high: number, };

export type Derived = { literals: Array<number>, 
/**
 * Of a resolvent: the positions of its two clauses, and the variable that it is rid of.
 */
parents: [number, number] | null, pivot: number | null, };

/**
 * A reduced ordered binary decision diagram, as textbooks draw it: with no negated edges.
 */
export type Diagram = { 
/**
 * The bits, from the root down. `x[3]` is bit 3 of `x`, and an input of one bit has its own name.
 */
order: Array<string>, 
/**
 * The number of decisions.
 */
size: number, 
/**
 * Children first. Empty if there are too many to draw.
 */
nodes: Array<Decision>, 
/**
 * An edge: 0 is false, 1 is true, and `n + 2` is `nodes[n]`.
 */
root: number, };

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
 * An output with different values on the two sides.
 */
export type DifferingOutput = { 
/**
 * Its name on the first side. In C it is the function, or a variable that the function writes.
 */
name: string, 
/**
 * Its value on the first side in decimal, or else `returns`, `exits` or `undefined`.
 */
first: string, 
/**
 * Its value on the second.
 */
second: string, };

/**
 * One life of an object.
 */
export type Drawn = { 
/**
 * It is the same in each step.
 */
id: number, name: string, type: string, size: number, is_freed: boolean, 
/**
 * Where it is declared or allocated.
 */
place: Place, cells: Array<Cell>, };

/**
 * A fault tree as the page draws it, from the top event down.
 */
export type DrawnTree = { boxes: Array<TreeBox>, 
/**
 * How many gates and events are left out.
 */
hidden: number, };

/**
 * The order of the bytes of a value in memory.
 */
export type Endian = "little" | "big";

/**
 * The method that searches for a witness. One that cannot decide alone answers `unknown`.
 */
export type Engine = "auto" | "rewrite" | "simulate" | "exhaust" | "intervals" | "integers" | "local-search" | "algebra" | "sweep" | "sat" | "bdd" | "bed" | "induction" | "bmc" | "pdr" | "stalmarck" | "bedsat" | "hierarchy";

/**
 * Counts from random inputs. They are not exact.
 */
export type Estimate = { 
/**
 * How many inputs were drawn.
 */
samples: number, 
/**
 * The share of such intervals that hold the exact count.
 */
confidence: number, 
/**
 * Defined and true.
 */
count: Interval, 
/**
 * Defined and false.
 */
false: Interval, 
/**
 * Undefined.
 */
undefined: Interval, 
/**
 * Kept by the assumptions.
 */
total: Interval, };

/**
 * A basic event. The measures of its importance are absent where the diagram is too large.
 */
export type Event = { 
/**
 * Its key in a model.
 */
name: string, 
/**
 * As the source gives it.
 */
probability?: number, 
/**
 * Birnbaum's: how much more likely the top event is with it than without. With no probabilities, each is a half.
 */
importance?: number, 
/**
 * The share of the top event's probability that would go if this event could not happen.
 */
criticality?: number, };

/**
 * A part of the main text in UTF-16 units. An `#include` stands for all that it brings in.
 */
export type Extent = { start: number, end: number, };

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
 * Its operands that are numbers, then those that are pointers.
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
 * The object that it is about.
 */
object?: Object, 
/**
 * The calls in progress, innermost first. Of a deep recursion, only the innermost and the outermost.
 */
calls: Array<Call>, 
/**
 * The loops in progress, innermost first.
 */
loops: Array<Round>, 
/**
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
export type FaultKind = "signed-overflow" | "division-by-zero" | "shift-count" | "negative-shift" | "out-of-bounds" | "uninitialised" | "missing-return" | "unsequenced" | "assertion" | "builtin-domain" | "unreachable" | "dangling-pointer" | "unrelated-pointers" | "write-to-constant" | "wrong-type" | "library-call" | "null-pointer" | "misaligned" | "use-after-free" | "invalid-free" | "invalid-call" | "array-length" | "float-conversion" | "restrict" | "leak";

export type Firing = { rule: string, law: string, before: FiringSide, after: FiringSide, };

export type FiringSide = { graph: Graph, 
/**
 * What the rule fires on, or what it gives. 0 and 1 are the constants.
 */
edge: number, };

export type Firings = { count: number, 
/**
 * The one that was asked for, if the rung works on gates.
 */
firing: Firing | null, 
/**
 * All of them, if it works on words.
 */
rewriting: Rewriting | null, };

/**
 * A change to the source after which it is always defined.
 */
export type Fix = { 
/**
 * What it does, as a sentence.
 */
title: string, 
/**
 * The whole new text.
 */
source: string, 
/**
 * The lines that go, each after `-`, and those that come, each after `+`.
 */
difference: Array<string>, };

/**
 * Which part of the graph to draw, and how.
 */
export type Focus = { 
/**
 * Of several functions that are checked, the one to draw. By default the first.
 */
function?: string | null, 
/**
 * By default a small graph is drawn as written, and a large one as the options build it.
 */
rung?: Rung | null, 
/**
 * Whether a formula that is written as clauses is encoded like any other.
 */
tseitin: boolean, 
/**
 * Whether each operation is one box. By default it is, unless the graph is small.
 */
boxed?: boolean | null, 
/**
 * The operations to draw as gates all the same.
 */
open: Array<number>, 
/**
 * An edge to draw from, in place of the outputs.
 */
cone?: number | null, 
/**
 * The inputs whose values are drawn.
 */
model?: Record<string, string>, };

/**
 * The format of an exported file.
 */
export type Form = "dot" | "aiger" | "binary-aiger" | "dimacs" | "smtlib";

/**
 * The language of the input.
 */
export type Format = "c" | "smtlib" | "dimacs" | "aiger" | "bench" | "blif" | "logic" | "btor2" | "smv" | "open-psa";

/**
 * Conditions on unknown widths, and the most general solution under them. All terms are SMT-LIB.
 */
export type Frame = { 
/**
 * They all hold.
 */
constraints: Array<string>, 
/**
 * Each bit-vector as a term over the fresh variables.
 */
solution: Record<string, string>, 
/**
 * The sort of each variable that may take any value. One of sort `Int` must meet the constraints.
 */
fresh: Record<string, string>, };

/**
 * What is to be looked at.
 */
export type Gaze = { model: Record<string, string>, 
/**
 * From 0. With none, or one past the end, it is the end.
 */
step?: number, 
/**
 * Moves on to the start of this round of the loop around that step.
 */
round?: number, 
/**
 * Where long arrays are opened.
 */
opened: Array<Spot>, };

/**
 * How an answer to an exercise fared. Nothing in it quotes the claim.
 */
export type Grade = Partial<{ 
/**
 * Whether it keeps the exercise's rules and was proved right for all inputs.
 */
correct: boolean, 
/**
 * How many operators it has, once its macros are expanded.
 */
operators?: number, 
/**
 * Of a homework or a task, the points that it earns.
 */
points?: number, 
/**
 * The points that there are to earn.
 */
max_points?: number, 
/**
 * Of a homework, the grade of each task.
 */
tasks: Array<Grade & { name: string; result: Mark }>, 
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
 * The inputs of the witness that matter, as C would write them. Absent where the model says the same.
 */
witness?: Array<Binding>, 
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
 * The input that keeps the answer from being a proof. Beside a proof, one whose run never ends.
 */
undecided?: Undecided, 
/**
 * The last value of each subexpression under the model, each followed by its operands.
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
 * What the verdict takes for granted about code that the source does not show.
 */
assumptions: Array<Remark>, 
/**
 * With a proof by induction, what holds at each loop and recursion.
 */
invariants: Array<Invariant>, 
/**
 * With `unknown`: there is no witness in which every length, or else every loop's count of rounds, is at most this.
 */
checked_up_to?: number, 
/**
 * What the witness writes to standard output.
 */
printed?: string, 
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
 * When the answer rests on several methods, all of them: others may have shown that loops end, or
 * proved other functions.
 */
engines: Array<Engine>, 
/**
 * Sizes and time.
 */
stats: Stats, 
/**
 * With `certify`, on an answer that rests on there being no witness: whether its proof was checked.
 */
certified?: boolean, 
/**
 * What was checked, in words.
 */
certificate?: string, 
/**
 * With the engine `stalmarck`, the least depth of dilemmas that gives the proof.
 */
hardness?: number, 
/**
 * The value of each of a circuit's outputs under the model.
 */
outputs?: Record<string, string>, 
/**
 * How the ports of two sides were paired.
 */
matched?: Matched, 
/**
 * The outputs on which two sides differ under the model.
 */
differing: Array<DifferingOutput>, 
/**
 * Which of two sides the error or the fault is in.
 */
side?: Side, 
/**
 * What an SMT solver prints for the script.
 */
output?: string, 
/**
 * Exactly how many inputs make it defined and true, or how many cuts there are.
 */
count?: string, 
/**
 * Exactly how many make it defined and false.
 */
false?: string, 
/**
 * Exactly how many make it undefined.
 */
undefined?: string, 
/**
 * The sum of those three: the inputs that the assumptions keep.
 */
total?: string, 
/**
 * In place of the exact counts, when they are out of reach.
 */
estimate?: Estimate, 
/**
 * Of a count, the first witnesses, in order of the inputs' bits read as unsigned numbers. Of `all`, in rising order.
 */
witnesses?: Record<string, string>[], 
/**
 * Whether the list of `witnesses`, `operations`, `cuts` or `frames` is known to lack none.
 */
complete?: boolean, 
/**
 * The least defined value.
 */
min?: string, 
/**
 * An input that reaches it.
 */
min_model?: Record<string, string>, 
/**
 * The greatest defined value.
 */
max?: string, 
/**
 * An input that reaches it.
 */
max_model?: Record<string, string>, 
/**
 * The value's bits, highest first: `0` or `1` if it never changes, `x` if it does, `?` if unknown.
 */
fixed_bits?: string, 
/**
 * The most general solution: each input as a term over [`fresh`](Self::fresh), in the input's language.
 */
solution?: Record<string, string>, 
/**
 * The solution's variables, which may take any values.
 */
fresh?: Array<Input>, 
/**
 * Each equation with both sides in canonical form.
 */
canonical?: Array<string>, 
/**
 * What an answer about every width rests on.
 */
widths?: Widths, 
/**
 * The outcomes over the line or plane of one or two inputs.
 */
picture?: Picture, 
/**
 * The outcomes for a few truth variables.
 */
table?: TruthTable, 
/**
 * The binary decision diagram of "defined and true".
 */
diagram?: Diagram, 
/**
 * The normal form, in the input's language.
 */
formula?: string, 
/**
 * The grounds of a proof.
 */
why?: Why, 
/**
 * When it is safe: an expression of C over the inputs, which is itself always defined.
 */
condition?: string, 
/**
 * Whether every input that breaks the condition is unsafe. If not, the condition is only sufficient.
 */
exact?: boolean, 
/**
 * The source with the condition as an assumption, if there is a place for that.
 */
assumed?: string, 
/**
 * Edits that are proved to remove every fault, and to change no run that had none.
 */
fixes?: Array<Fix>, 
/**
 * In place of one solution, where the widths are unknown.
 */
frames?: Array<Frame>, 
/**
 * What a trace gives values to. Only a state machine has them.
 */
signals?: Array<Signal>, 
/**
 * Each specification, once for each instance of its module; or each bad state and justice property.
 */
properties: Array<Property>, }>;

export type Graph = { nodes: Array<GraphNode>, edges: Array<GraphEdge>, 
/**
 * Whether the format has operations to make boxes of.
 */
has_operations: boolean, 
/**
 * Whether operations that are not open are boxes.
 */
boxed: boolean, 
/**
 * The gates below the roots, which may be only a part of the graph.
 */
gates: number, 
/**
 * Those of them that are neither drawn nor in a box.
 */
hidden: number, };

/**
 * From a node to its operand, as positions in [`Graph::nodes`].
 */
export type GraphEdge = { from: number, to: number, inverted: boolean, wires: number, };

export type GraphNode = { 
/**
 * The same whatever else is open.
 */
id: string, kind: NodeKind, label: string, 
/**
 * The operation that a box is, or that made a gate.
 */
operation: number | null, extent: Extent | null, 
/**
 * The gates in a box.
 */
gates: number, 
/**
 * The edges that carry its result, lowest bit first. Each can be a [`Focus::cone`].
 */
bits: Array<number>, 
/**
 * The variable that stands for it in the clauses.
 */
variable: number | null, value: string | null, 
/**
 * Whether some of its operands are left out.
 */
cut: boolean, };

/**
 * When an [`Invariant`] holds.
 */
export type Holds = "each-round" | "each-call" | "each-return";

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
signed: boolean, 
/**
 * Whether it is floating point. Its value is then written as in C, or is `inf` or `nan`.
 */
float?: boolean, };

/**
 * A number of inputs, estimated. All three are in decimal.
 */
export type Interval = { 
/**
 * The share among the samples, scaled to all inputs. It is at least 1 if a search found such an input.
 */
value: string, 
/**
 * The lower end of the confidence interval.
 */
low: string, 
/**
 * Its upper end.
 */
high: string, };

/**
 * A condition that holds every time that a run comes to a place.
 */
export type Invariant = { 
/**
 * That of its place.
 */
line: number, 
/**
 * The condition, in C.
 */
text: string, 
/**
 * When it holds.
 */
holds: Holds, 
/**
 * What each round or recursive call makes smaller, if that was found. Only then are they known to end.
 */
decreases?: string, 
/**
 * The head of the loop, or the name of the function.
 */
place: Place, };

/**
 * Whether `malloc` and its kin may return null.
 */
export type Malloc = "may-fail" | "succeeds";

/**
 * A grade in one word.
 */
export type Mark = "correct" | "wrong" | "refused" | "unknown";

/**
 * How the ports of two sides were paired.
 */
export type Matched = { 
/**
 * For inputs and parameters.
 */
inputs: Matching, 
/**
 * For outputs.
 */
outputs: Matching, };

/**
 * What pairs the ports of two sides.
 */
export type Matching = "name" | "position";

/**
 * The question.
 */
export type Mode = "sat" | "taut" | "defined" | "undefined";

/**
 * The state before a statement, or at the end.
 */
export type Moment = { step: number, 
/**
 * What runs next, or at the end the fault.
 */
place?: Place, 
/**
 * Of the innermost loop of the running function, from 1.
 */
round?: number, moves: Moves, 
/**
 * The end of what has been printed so far.
 */
printed: string, 
/**
 * The globals, then the calls from the outermost, then the blocks.
 */
areas: Array<Area>, };

/**
 * The steps that lie a little further off.
 */
export type Moves = { over: number, back_over: number, out: number, };

export type NodeKind = "output" | "difference" | "gate" | "box" | "input" | "constant";

/**
 * A normal form of propositional logic.
 */
export type NormalForm = "nnf" | "cnf" | "dnf";

/**
 * The object that a fault is about.
 */
export type Object = { 
/**
 * As a message names it, with backticks around code.
 */
name: string, 
/**
 * Its declaration, or the call that allocated it.
 */
made: Place, 
/**
 * The call that freed it.
 */
freed?: Place, 
/**
 * Where the operation aimed, in bytes from its start, in decimal.
 */
offset: string, 
/**
 * Its bytes, in decimal.
 */
size: string, };

/**
 * An operand, after C's conversions.
 */
export type Operand = { 
/**
 * What the operation received.
 */
value: Value, 
/**
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
 * With no final expression, the function whose inputs the model gives.
 */
function?: string, 
/**
 * An input whose first fault is here.
 */
model?: Record<string, string>, 
/**
 * That input as C, unless the model says the same.
 */
witness?: Array<Binding>, 
/**
 * That input's fault.
 */
fault?: Fault, 
/**
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
 * The order of the bytes of a value in memory.
 */
endian: Endian, 
/**
 * Whether an object may be used as a type that it does not have.
 */
aliasing: Aliasing, 
/**
 * Whether `malloc` and its kin may return null.
 */
malloc: Malloc, 
/**
 * What reading a `volatile` object gives.
 */
volatile: Volatile, 
/**
 * What using a value that was never stored does.
 */
uninitialised: Uninitialised, 
/**
 * Whether a leak is a fault, and not only a warning.
 */
leaks: boolean, 
/**
 * Whether annotations in ACSL, such as `//@ assert x > 0;`, are checked.
 */
acsl: boolean, 
/**
 * The most rounds of a loop or recursion whose condition depends on the inputs.
 */
unroll: number, 
/**
 * The one function to check, when there is no final expression.
 */
function: string | null, 
/**
 * The only kinds of fault to seek. A run that meets another kind is dropped.
 */
faults: Array<FaultKind> | null, 
/**
 * Ask whether a run can get to this line of the main text, in place of the `mode`.
 */
reach: number | null, 
/**
 * In a comparison, let the second function do anything where the first is undefined.
 */
refine: boolean, 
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
exclude: Array<{ [key in string]: string }>, 
/**
 * The path of the main text, for `__FILE__` and to find the headers beside it.
 */
name: string | null, 
/**
 * The texts of headers and of other translation units, by their paths. No other file is read.
 */
files: { [key in string]: string }, 
/**
 * The folders among `files` to look for headers in, as with `-I`.
 */
include: Array<string>, 
/**
 * Macros as `-D` takes them: `NAME`, `NAME=VALUE` or `NAME(x)=VALUE`.
 */
define: Array<string>, 
/**
 * Macros to undefine, as with `-U`, before those of `define` are defined.
 */
undefine: Array<string>, 
/**
 * The paths among `files` of the program's other translation units.
 */
with: Array<string>, }>;

/**
 * How the run on one input ends.
 */
export type Outcome = "true" | "false" | "finished" | "undefined" | "dropped" | "undecided";

/**
 * What signed overflow does.
 */
export type Overflow = "undefined" | "wrap";

/**
 * One node of a tree that is listed parents first.
 */
export type ParseNode = { depth: number, label: string, extent: Extent, };

/**
 * The outcomes over the line or plane of one or two inputs.
 */
export type Picture = { 
/**
 * The columns' input, then the rows' if there are two.
 */
axes: Array<Axis>, 
/**
 * Row after row: `t` true, `f` false, `u` undefined, `-` dropped by an assumption, `?` not decided.
 */
cells: string, 
/**
 * Whether the axes hold every value. If not, they are samples.
 */
exact: boolean, };

export type Pipeline = { 
/**
 * Empty for a format that has no expressions.
 */
tree: Array<ParseNode>, sizes: Sizes, 
/**
 * The rung that was asked for, or chosen.
 */
rung: Rung, 
/**
 * Whether the source is written as clauses.
 */
is_cnf: boolean, 
/**
 * How often each two-level rule fired.
 */
rules: Array<[string, number]>, graph: Graph, 
/**
 * The clauses of what `graph` draws, or the first of them.
 */
clauses: Array<Clause>, 
/**
 * The variables of those clauses that are input bits, with their names.
 */
names: Array<[number, string]>, 
/**
 * Whether the source's types, literals and shift counts would fit a 4-bit `int`.
 */
fits_four_bits: boolean, 
/**
 * If several functions are checked, their names.
 */
functions: Array<string>, 
/**
 * The one of them that is drawn.
 */
function: string | null, 
/**
 * Why a graph that is never 1 would be no proof.
 */
caveat: string | null, };

/**
 * A stretch of the source.
 */
export type Place = { 
/**
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
 * An `assume`, or a conjunct before the arrow of a claim or of a formula that is never true.
 */
export type Premise = { 
/**
 * Where it is written.
 */
place: Place, 
/**
 * The proof holds without all those that have `no`. Without one that has `yes` as well, there is a witness.
 */
needed: Answer, };

/**
 * One thing that is asked about a state machine.
 */
export type Property = { 
/**
 * The specification, or the name of the bad state.
 */
text: string, 
/**
 * In the sense of the whole answer: a specification holds, or a bad state can be reached.
 */
answer: Answer, 
/**
 * The answer in a few words.
 */
verdict: string, 
/**
 * Where it is written.
 */
place?: Place, 
/**
 * The method that decided.
 */
engine?: Engine, 
/**
 * The counterexample, or the run to the bad state: the values at each step. Of a long one, only the last steps.
 */
trace?: Array<Record<string, string>>, 
/**
 * How many steps before those are left out.
 */
omitted?: number, 
/**
 * If the run goes on for ever, the step that follows the last, counted from 0 in the whole run.
 */
loop_start?: number, };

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
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
 * The inputs of the witness that matter, as C would write them. Absent where the model says the same.
 */
witness?: Array<Binding>, 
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
 * The input that keeps the answer from being a proof. Beside a proof, one whose run never ends.
 */
undecided?: Undecided, 
/**
 * The last value of each subexpression under the model, each followed by its operands.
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
 * What the verdict takes for granted about code that the source does not show.
 */
assumptions: Array<Remark>, 
/**
 * With a proof by induction, what holds at each loop and recursion.
 */
invariants: Array<Invariant>, 
/**
 * With `unknown`: there is no witness in which every length, or else every loop's count of rounds, is at most this.
 */
checked_up_to?: number, 
/**
 * What the witness writes to standard output.
 */
printed?: string, 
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
 * When the answer rests on several methods, all of them: others may have shown that loops end, or
 * proved other functions.
 */
engines: Array<Engine>, 
/**
 * Sizes and time.
 */
stats: Stats, 
/**
 * With `certify`, on an answer that rests on there being no witness: whether its proof was checked.
 */
certified?: boolean, 
/**
 * What was checked, in words.
 */
certificate?: string, 
/**
 * With the engine `stalmarck`, the least depth of dilemmas that gives the proof.
 */
hardness?: number, 
/**
 * The value of each of a circuit's outputs under the model.
 */
outputs?: Record<string, string>, 
/**
 * How the ports of two sides were paired.
 */
matched?: Matched, 
/**
 * The outputs on which two sides differ under the model.
 */
differing: Array<DifferingOutput>, 
/**
 * Which of two sides the error or the fault is in.
 */
side?: Side, 
/**
 * What an SMT solver prints for the script.
 */
output?: string, 
/**
 * Exactly how many inputs make it defined and true, or how many cuts there are.
 */
count?: string, 
/**
 * Exactly how many make it defined and false.
 */
false?: string, 
/**
 * Exactly how many make it undefined.
 */
undefined?: string, 
/**
 * The sum of those three: the inputs that the assumptions keep.
 */
total?: string, 
/**
 * In place of the exact counts, when they are out of reach.
 */
estimate?: Estimate, 
/**
 * Of a count, the first witnesses, in order of the inputs' bits read as unsigned numbers. Of `all`, in rising order.
 */
witnesses?: Record<string, string>[], 
/**
 * Whether the list of `witnesses`, `operations`, `cuts` or `frames` is known to lack none.
 */
complete?: boolean, 
/**
 * The least defined value.
 */
min?: string, 
/**
 * An input that reaches it.
 */
min_model?: Record<string, string>, 
/**
 * The greatest defined value.
 */
max?: string, 
/**
 * An input that reaches it.
 */
max_model?: Record<string, string>, 
/**
 * The value's bits, highest first: `0` or `1` if it never changes, `x` if it does, `?` if unknown.
 */
fixed_bits?: string, 
/**
 * The most general solution: each input as a term over [`fresh`](Self::fresh), in the input's language.
 */
solution?: Record<string, string>, 
/**
 * The solution's variables, which may take any values.
 */
fresh?: Array<Input>, 
/**
 * Each equation with both sides in canonical form.
 */
canonical?: Array<string>, 
/**
 * What an answer about every width rests on.
 */
widths?: Widths, 
/**
 * The outcomes over the line or plane of one or two inputs.
 */
picture?: Picture, 
/**
 * The outcomes for a few truth variables.
 */
table?: TruthTable, 
/**
 * The binary decision diagram of "defined and true".
 */
diagram?: Diagram, 
/**
 * The normal form, in the input's language.
 */
formula?: string, 
/**
 * The grounds of a proof.
 */
why?: Why, 
/**
 * When it is safe: an expression of C over the inputs, which is itself always defined.
 */
condition?: string, 
/**
 * Whether every input that breaks the condition is unsafe. If not, the condition is only sufficient.
 */
exact?: boolean, 
/**
 * The source with the condition as an assumption, if there is a place for that.
 */
assumed?: string, 
/**
 * Edits that are proved to remove every fault, and to change no run that had none.
 */
fixes?: Array<Fix>, 
/**
 * In place of one solution, where the widths are unknown.
 */
frames?: Array<Frame>, 
/**
 * What a trace gives values to. Only a state machine has them.
 */
signals?: Array<Signal>, 
/**
 * Each specification, once for each instance of its module; or each bad state and justice property.
 */
properties: Array<Property>, }>;

/**
 * A question that a report answers. The options and the sources come apart from it.
 */
export type Request = { "question": "check" } | { "question": "equiv" } | { "question": "count", 
/**
 * List the first N witnesses
 */
witnesses: number, } | { "question": "all", 
/**
 * Stop after N
 */
most: number, } | { "question": "when" } | { "question": "fix" } | { "question": "range" } | { "question": "solve" } | { "question": "synth", 
/**
 * The inputs to choose
 */
holes: Array<string>, } | { "question": "picture" } | { "question": "diagram", 
/**
 * The inputs or bits to test first, as in x,y[3]
 */
order: Array<string>, } | { "question": "normal", 
/**
 * Negation, conjunctive or disjunctive
 */
form: NormalForm, } | { "question": "cuts", 
/**
 * The most events in a cut
 */
order: number, 
/**
 * List only the N most likely
 */
most: number, } | { "question": "why" } | { "question": "every-width" } | { "question": "simulate", stimulus: string, } | { "question": "evaluate", model?: Record<string, string>, };

/**
 * Steps that simplify the condition for a witness. All terms are in C's notation, with arithmetic that wraps.
 */
export type Rewriting = { 
/**
 * The condition at the start.
 */
goal: string, 
/**
 * In order.
 */
steps: Array<Step>, 
/**
 * How many steps are left out of the middle of a long proof.
 */
omitted: number, 
/**
 * The condition at the end.
 */
result: string, };

/**
 * A loop in progress.
 */
export type Round = { 
/**
 * From 1.
 */
round: number, 
/**
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
 * How far the graph is optimised. Each rung starts from the one before.
 */
export type Rung = "written" | "two-level" | "words" | "cuts" | "merged";

/**
 * What the page needs that is no report, and so no [`Request`].
 */
export type Service = { "question": "grade", task?: number, } | { "question": "brief" } | { "question": "draft", puzzle: boolean, } | { "question": "vet" } | { "question": "text" } | { "question": "pipeline", focus: Focus, } | { "question": "export", form: Form, focus: Focus, } | { "question": "firings", focus: Focus, position: number, } | { "question": "varisat", focus: Focus, } | { "question": "steps", focus: Focus, learns: boolean, decisions: Array<number>, } | { "question": "walk", gaze: Gaze, } | { "question": "states", property: number, } | { "question": "fault-tree", model: Record<string, string>, } | { "question": "waveform", stimulus: string, } | { "question": "unreached" };

/**
 * One of the two things that are compared.
 */
export type Side = "first" | "second";

/**
 * An input, a register or an output of a state machine.
 */
export type Signal = { 
/**
 * No two have the same.
 */
name: string, 
/**
 * `input`, `register` or `output`. In SMV those are an `IVAR`, a `VAR` and a `DEFINE`.
 */
role: "input" | "register" | "output", 
/**
 * How many bits hold it.
 */
bits: number, 
/**
 * Its values, unless they are numbers.
 */
values: Array<string>, };

export type Sizes = { 
/**
 * All nodes of the parse tree, listed or not.
 */
tree: number, inputs: number, 
/**
 * The gates on the first two rungs, and on those up to the one in focus that were reached.
 */
ladder: Array<number>, 
/**
 * Of the clauses in focus.
 */
variables: number, clauses: number, tree_seconds: number, graph_seconds: number, clause_seconds: number, };

/**
 * What Varisat made of the clauses.
 */
export type Solved = { satisfiable: Answer, 
/**
 * The first inputs, with their values.
 */
model: Array<[string, string]>, 
/**
 * The first of the clauses that it added.
 */
learnt: Array<Array<number>>, learnt_count: number, 
/**
 * The variables of those clauses that are input bits, with their names.
 */
names: Array<[number, string]>, seconds: number, };

/**
 * `clause` is a position in [`Stepped::clauses`], and `kept` the number of literals that stay true.
 */
export type SolverStep = { "kind": "decide", literal: number, } | { "kind": "propagate", literal: number, clause: number, } | { "kind": "conflict", clause: number, } | { "kind": "learn", clause: number, } | { "kind": "backjump", kept: number, } | { "kind": "flip", kept: number, literal: number, } | { "kind": "satisfied" } | { "kind": "refuted", clause: number, };

/**
 * A place in memory.
 */
export type Spot = { 
/**
 * The [`Drawn::id`] of the object.
 */
object: number, 
/**
 * In bytes. That of a bad access may lie outside the object.
 */
offset: number, };

export type StatePart = { text: string, place?: Place, 
/**
 * By state.
 */
holds: Array<boolean>, };

/**
 * The states that a small machine can reach.
 */
export type States = { 
/**
 * The registers' values in each.
 */
states: Array<Record<string, string>>, 
/**
 * How many of the first are initial.
 */
initial: number, edges: Array<[number, number]>, 
/**
 * The parts of the property that was asked about. The whole is last.
 */
parts: Array<StatePart>, };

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
 * One step of a [`Rewriting`].
 */
export type Step = { 
/**
 * A part of the condition.
 */
before: string, 
/**
 * What takes its place.
 */
after: string, 
/**
 * Why it may.
 */
law: string, };

/**
 * A whole run of the solver that can be watched, or the start of a long one.
 */
export type Stepped = { steps: Array<SolverStep>, 
/**
 * The given clauses, then every resolvent.
 */
clauses: Array<Derived>, given: number, names: Array<[number, string]>, 
/**
 * With every gate drawn.
 */
graph: Graph, };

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
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
 * The rules of one task.
 */
export type TaskBrief = { name?: string, points?: number, 
/**
 * The head of each function to define, or the names that a formula may have.
 */
signatures: Array<string>, operators?: Array<string>, max_operators?: number, 
/**
 * In decimal.
 */
max_constant?: string, form?: NormalForm, 
/**
 * The bits of `int`.
 */
width: number, overflow: Overflow, };

export type TreeBox = { name: string | null, 
/**
 * A gate's connective, or an event's probability.
 */
detail: string, is_event: boolean, extent: Extent, 
/**
 * Positions among the boxes.
 */
operands: Array<number>, 
/**
 * Whether it happens with the chosen events.
 */
happens: boolean, };

/**
 * The outcomes for a few truth variables.
 */
export type TruthTable = { 
/**
 * Row `n` gives them the binary digits of `n`, the first input the highest.
 */
inputs: Array<string>, 
/**
 * One letter for each row, as in [`Picture::cells`].
 */
cells: string, 
/**
 * The subformulas between the inputs and the whole, each after its operands.
 */
columns?: Array<Column>, };

/**
 * An input whose run was not followed to its end. It is no witness.
 */
export type Undecided = { 
/**
 * The input.
 */
model: Record<string, string>, 
/**
 * The input as C, unless the model says the same.
 */
witness?: Array<Binding>, 
/**
 * Where the order is open, the other call or access.
 */
related?: Place, 
/**
 * Whether it repeats a state, so that no bound would be enough.
 */
endless: boolean, 
/**
 * The file that `line` counts in, unless that is the main text: a header, another unit, or what `#line` names.
 */
file?: string, 
/**
 * The file that `start` and `end` count in, unless that is the main text. Only `#line` makes it differ from `file`.
 */
within?: string, 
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
 * What using a value that was never stored does.
 */
export type Uninitialised = "fault" | "input";

/**
 * A number or a pointer, and its type.
 */
export type Value = { 
/**
 * In decimal. Of a pointer, the offset in bytes from the start of its object.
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
signed: boolean, 
/**
 * Whether it is floating point. Its value is then written as in C, or is `inf` or `nan`.
 */
float: boolean, 
/**
 * Of a float, its sign, exponent and fraction in binary, with spaces between them.
 */
encoding?: string, 
/**
 * Of a pointer, where it points, as in `&buf[3]` or `NULL`.
 */
pointer?: string, };

/**
 * What reading a `volatile` object gives.
 */
export type Volatile = "input" | "memory";

export type Walk = { 
/**
 * The step that was asked for.
 */
position: number, 
/**
 * The step at which the run has ended.
 */
last: number, 
/**
 * Those around the position, and the last.
 */
moments: Array<Moment>, 
/**
 * How the run ends, as a sentence.
 */
ending: string, is_fault: boolean, 
/**
 * Where the bad access lands.
 */
landing?: Spot, };

/**
 * The grounds of an answer that rests on there being no witness.
 */
export type Why = { 
/**
 * What was done, in a sentence or two.
 */
method: string, 
/**
 * The steps, if rewriting was the whole proof.
 */
rewriting?: Rewriting, 
/**
 * The source's assumptions and premises, in order.
 */
premises: Array<Premise>, };

/**
 * What an answer about every width rests on.
 */
export type Widths = { 
/**
 * The least width that the claim is about.
 */
first: number, 
/**
 * The operator that puts the claim outside the fragment, if one does.
 */
outside?: string, 
/**
 * The widths that were checked one by one, and hold.
 */
checked: Array<number>, };

export const questions = ["check", "equiv", "count", "all", "when", "fix", "range", "solve", "synth", "picture", "diagram", "normal", "cuts", "why", "every-width", "simulate", "evaluate"] as const;

export const faultKinds = ["signed-overflow", "division-by-zero", "shift-count", "negative-shift", "out-of-bounds", "uninitialised", "missing-return", "unsequenced", "assertion", "builtin-domain", "unreachable", "dangling-pointer", "unrelated-pointers", "write-to-constant", "wrong-type", "library-call", "null-pointer", "misaligned", "use-after-free", "invalid-free", "invalid-call", "array-length", "float-conversion", "restrict", "leak"] as const;

export const optionChoices = {
  mode: ["sat", "taut", "defined", "undefined"],
  overflow: ["undefined", "wrap"],
  rules: ["c", "c32sat", "c32sat-1.4"],
  char: ["signed", "unsigned"],
  endian: ["little", "big"],
  aliasing: ["strict", "off"],
  malloc: ["may-fail", "succeeds"],
  volatile: ["input", "memory"],
  uninitialised: ["fault", "input"],
  format: ["c", "smtlib", "dimacs", "aiger", "bench", "blif", "logic", "btor2", "smv", "open-psa"],
  engine: ["auto", "rewrite", "simulate", "exhaust", "intervals", "integers", "local-search", "algebra", "sweep", "sat", "bdd", "bed", "induction", "bmc", "pdr", "stalmarck", "bedsat", "hierarchy"],
} as const;

export const defaultOptions: Required<Options> = {
  "mode": null,
  "width": 32,
  "overflow": "undefined",
  "rules": "c",
  "long": null,
  "char": "signed",
  "endian": "little",
  "aliasing": "strict",
  "malloc": "may-fail",
  "volatile": "input",
  "uninitialised": "fault",
  "leaks": false,
  "acsl": false,
  "unroll": 66,
  "function": null,
  "faults": null,
  "reach": null,
  "refine": false,
  "timeout": null,
  "format": null,
  "engine": "auto",
  "twoLevel": true,
  "stats": false,
  "allFaults": false,
  "certify": false,
  "everyWidth": false,
  "exclude": [],
  "name": null,
  "files": {},
  "include": [],
  "define": [],
  "undefine": [],
  "with": []
};
