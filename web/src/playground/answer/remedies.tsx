// Buttons for the options that may change the answer: more time or rounds, and what the checker's hints name.
import { defaultOptions, type Options, type Report } from "../../generated/types";
import type { Link } from "../../share/link";
import { longerTimeout } from "../../share/request";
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
  return hinted.filter(([, change]) => Object.entries(change).every(isNamed));
}

export function Remedies({ work, actions, report }: { work: Link; actions: Actions; report: Report }) {
  return (
    <>
      {[...limitsFor(work, report), ...hintsIn(work, report)].map(([label, change]) => (
        <button key={label} type="button" onClick={() => actions.setOptions(change)}>
          {label}
        </button>
      ))}
    </>
  );
}
