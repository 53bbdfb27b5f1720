// The CNF tab: the source's own clauses, or Tseitin's for each node that is drawn.
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { GraphNode } from "../../generated/types";
import { useBatches } from "../../graph/batches";
import { counted, duration, grouped } from "../../views/numbers";
import { lighting } from "../../views/place";
import { shortened } from "../../views/prose";
import { rove } from "../../views/roving";
import { heightOf, rungs } from "./ladder";
import { clauseText } from "./literals";
import type { Stage } from "./stage";

function titleOf({ kind, label, variable }: GraphNode): string {
  if (kind === "gate") return `g${variable}`;
  return kind === "box" ? shortened(label, 22) : "the goal";
}

/** Offered where the source is written as clauses. */
export function EncodingSwitch({ pipeline, view }: Stage) {
  return pipeline.is_cnf ? (
    <label class="switch">
      <input type="checkbox" checked={view.tseitin} onChange={() => view.setTseitin(!view.tseitin)} />
      Tseitin's encoding
    </label>
  ) : null;
}

function ByNode({ pipeline: { clauses, names, graph }, selection, pointer, choose }: Stage) {
  const list = useRef<HTMLDivElement>(null);
  const groups = useMemo(() => {
    const [named, texts] = [new Map(names), new Map<number, string[]>()];
    for (const { node, literals } of clauses) {
      if (node !== null) texts.set(node, [...(texts.get(node) ?? []), clauseText(literals, named)]);
    }
    return [...texts];
  }, [clauses]);
  const shown = useBatches(groups.length);
  useEffect(() => {
    const row = list.current?.querySelector<HTMLElement>("[aria-pressed=true]");
    if (row && !list.current?.matches(":focus-within")) list.current?.scrollTo({ top: row.offsetTop - 40 });
  }, [selection, shown]);

  return (
    <div
      ref={list}
      class="stage-body clauses"
      role="toolbar"
      aria-label="Clauses by node"
      aria-busy={shown < groups.length}
      onKeyDown={(event) => rove(event, "button")}
    >
      {groups.slice(0, shown).map(([position, own], index) => {
        const node = graph.nodes[position] as GraphNode;
        const isChosen = selection.chosen.has(position);
        return (
          <button
            key={node.id}
            type="button"
            aria-pressed={isChosen}
            tabIndex={index === 0 ? 0 : -1}
            onClick={() => choose(isChosen ? undefined : { node: node.id })}
            {...lighting(pointer, node.extent)}
          >
            <b>{titleOf(node)}</b>
            <span>
              {own.map((text, index) => (
                <span key={index}>{text}</span>
              ))}
              {3 * node.gates > own.length && <span class="hint">and {grouped(3 * node.gates - own.length)} more</span>}
            </span>
          </button>
        );
      })}
      {groups.length === 0 && <p class="empty">What is drawn has no clauses.</p>}
    </div>
  );
}

/** It can be scrolled by keyboard. */
export function ClauseList({
  label,
  clauses,
  names,
}: {
  label: string;
  clauses: number[][];
  names: [number, string][];
}) {
  const named = new Map(names);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it.
    <ol class="clause-list" aria-label={label} tabIndex={0}>
      {clauses.map((literals, index) => (
        <li key={index}>{clauseText(literals, named)}</li>
      ))}
    </ol>
  );
}

export function Clauses(stage: Stage) {
  const { clauses, names, sizes, is_cnf, rung } = stage.pipeline;
  const areOwn = is_cnf && clauses.every(({ node }) => node === null) && !stage.view.tseitin;
  return (
    <>
      {is_cnf && (
        <div class="stage-tools">
          <EncodingSwitch {...stage} />
        </div>
      )}
      {areOwn ? (
        <ClauseList label="Its own clauses" clauses={clauses.map(({ literals }) => literals)} names={names} />
      ) : (
        <ByNode {...stage} />
      )}
      <p class="stage-foot">
        {counted(sizes.variables, "variable")} and {counted(sizes.clauses, "clause")}
        {areOwn
          ? ". The formula is in CNF already, so these are its own."
          : ` in ${duration(sizes.clause_seconds)}. Tseitin's encoding gives three clauses to each gate on the rung “${rungs[heightOf(rung)]?.[1]}”.`}
        {clauses.length < sizes.clauses && " Export DIMACS to see them all."}
      </p>
    </>
  );
}
