// One point of a run, listed: the trail, the clauses under it, and derivations by resolution.
import { useEffect, useRef } from "preact/hooks";
import { counted } from "../../../views/numbers";
import { clauseText, literalText, variableText } from "../literals";
import { type Assigned, levelOf, literalsOf, type Run } from "./moment";
import type { Shown } from "./pictures";

/** Of a longer derivation, only the end is listed. */
const MAX_LINES = 400;

export function Trail({ run, moment: { trail } }: Shown) {
  const levels = Array.from({ length: levelOf(trail) + 1 }, (_, at) => trail.filter(({ level }) => level === at));
  const item = ({ literal, cause }: Assigned) =>
    typeof cause === "number" ? ` ${literalText(literal, run.names)}` : <b> {literalText(literal, run.names)}</b>;
  return (
    <p class="trail">
      <span class="hint">Trail{trail.length === 0 && ": empty"}</span>
      {levels.map(
        (own, level) =>
          own.length > 0 && (
            <code key={level}>
              <span class="hint">@{level}</span>
              {own.map(item)}
            </code>
          ),
      )}
    </p>
  );
}

export function ClausesUnderTrail({ run, moment: { step, active, conflict, trueLiterals } }: Shown) {
  const list = useRef<HTMLOListElement>(null);
  const current = step?.kind === "backjump" ? active.at(-1) : step && "clause" in step ? step.clause : undefined;
  useEffect(() => {
    const [frame, row] = [list.current, list.current?.querySelector<HTMLElement>("[aria-current=true]")];
    if (frame && row) frame.scrollTop = row.offsetTop - frame.clientHeight / 2;
  }, [step]);
  const literal = (own: number, index: number) => {
    const Tag = trueLiterals.has(own) ? "b" : trueLiterals.has(-own) ? "s" : "span";
    return [
      index > 0 && " ∨ ",
      <Tag key={own}>
        {own < 0 && "¬"}
        <span>{variableText(own, run.names)}</span>
      </Tag>,
    ];
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it.
    <ol ref={list} class="lines" aria-label="Clauses. True literals are bold, false ones struck out" tabIndex={0}>
      {active.map((clause) => {
        const literals = literalsOf(run, clause);
        const state = clause === conflict ? "false" : literals.some((own) => trueLiterals.has(own)) ? "true" : "open";
        return (
          <li key={clause} data-state={state} aria-current={clause === current}>
            <span class="hint">{run.labels[clause]}</span> <span>{literals.length ? literals.map(literal) : "□"}</span>
          </li>
        );
      })}
    </ol>
  );
}

export function Derivation({ label, run, clauses }: { label: string; run: Run; clauses: number[] }) {
  const grounds = (clause: number) => {
    const { parents, pivot } = run.clauses[clause] ?? {};
    if (!parents || !pivot) return "given";
    return `${parents.map((parent) => run.labels[parent]).join(", ")} on ${variableText(pivot, run.names)}`;
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it.
    <ol class="lines derivation" aria-label={label} tabIndex={0}>
      {clauses.length > MAX_LINES && <li class="hint">after {counted(clauses.length - MAX_LINES, "line")}</li>}
      {clauses.slice(-MAX_LINES).map((clause) => (
        <li key={clause}>
          <span class="hint">{run.labels[clause]}</span> <span>{clauseText(literalsOf(run, clause), run.names)}</span>{" "}
          <span class="hint">{grounds(clause)}</span>
        </li>
      ))}
    </ol>
  );
}
