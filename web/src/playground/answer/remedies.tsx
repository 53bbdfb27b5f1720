// Buttons for the options that may change the answer: more time or rounds, and what the checker's hints name.
import { defaultOptions, type Options, type Report } from "../../generated/types";
import type { Link } from "../../share/link";
import { longerTimeout, sidesOf } from "../../share/request";
import { naming } from "../controls";
import type { Actions } from "../session";

const MORE_ROUNDS = 4;

type Remedy = [label: string, change: Options];

/** Each is offered where a message names it. */
const hinted: Remedy[] = [
  ["Assume that malloc succeeds", { malloc: "succeeds" }],
  ["Allow any aliasing", { aliasing: "off" }],
  ["Let overflow wrap", { overflow: "wrap" }],
  ["Allow uninitialised values", { uninitialised: "input" }],
  ["Treat volatile as memory", { volatile: "memory" }],
  ["Count leaks as faults", { leaks: true }],
  ["Check the annotations", { acsl: true }],
  ["Let B define what A does not", { refine: true }],
];

function limitsFor(work: Link, report: Report): Remedy[] {
  const timeout = longerTimeout(work, report);
  if (timeout) return [[`Allow ${timeout} seconds`, { timeout }]];
  const { undecided } = report;
  if (!undecided || undecided.endless || undecided.related) return [];
  const unroll = MORE_ROUNDS * Math.max(work.options.unroll ?? defaultOptions.unroll, 4);
  return [[`Allow ${unroll} rounds`, { unroll }]];
}

function hintsIn(work: Link, { verdict, explanation, error, fault, ...report }: Report): Remedy[] {
  const remarks = [report.warnings, report.notes, report.assumptions].flatMap((list) => list ?? []);
  const said = [verdict, explanation, error?.help, fault?.help, ...remarks.map(({ message }) => message)].join("\n");
  const isNamed = ([name, value]: [string, unknown]) =>
    work.options[name as keyof Options] !== value &&
    said.includes(naming(name, value === true ? undefined : String(value)) as string);
  const applies = (change: Options) => !change.acsl || /\/[*/]@/.test(work.source);
  return hinted.filter(([, change]) => applies(change) && Object.entries(change).every(isNamed));
}

const LOGIC_TOKEN = /\s|\p{L}[\p{L}\p{N}_']*|[01]\b|<?[-=]>|[=!]=|\/\\|\\\/|[()~!&|^¬∧∨→↔⊕⊤⊥]|\/\/.*/gu;
const NOT_C = /->|\b(and|or|xor|not|v)\s|\/\\|\\\/|[⊕⊤⊥]/i;

/** Text that is both C and logic is C, where a name is an `int`. That surprises those who meant logic. */
function asLogic(work: Link, { error, format, model = {}, inputs = [], total, picture }: Report): Remedy[] {
  const text = sidesOf(work)
    .map((side) => work[side])
    .join("\n");
  const isSurprising =
    Object.values(model).some((value) => value !== "0" && value !== "1") ||
    ((total ?? picture) !== undefined && inputs.some(({ bits }) => bits > 1)) ||
    (text.includes("~") && /&&|\|\||=>|!|[¬∧∨→↔]/.test(text));
  const isMisread = error ? work.options.format !== "logic" && NOT_C.test(text) : format === "c" && isSurprising;
  return isMisread && !text.replace(LOGIC_TOKEN, "") ? [["Read it as logic", { format: "logic" }]] : [];
}

export function Remedies({ work, actions, report }: { work: Link; actions: Actions; report: Report }) {
  return (
    <>
      {[...limitsFor(work, report), ...hintsIn(work, report), ...asLogic(work, report)].map(([label, change]) => (
        <button key={label} type="button" onClick={() => actions.setOptions(change)}>
          {label}
        </button>
      ))}
    </>
  );
}
