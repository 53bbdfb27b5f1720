import { useEffect, useRef } from "preact/hooks";
import type { Clause, GraphNode } from "../../generated/types";
import { counted, duration, grouped } from "../../views/numbers";
import { lighting } from "../../views/place";
import { shortened } from "../../views/prose";
import { rove } from "../../views/roving";
import type { Stage } from "./stage";

/** As in `(¬3 ∨ x[0])`: input bits by name, gates by number. */
export function clauseText({ literals }: Clause, names: Map<number, string>): string {
  const texts = literals.map(
    (literal) => `${literal < 0 ? "¬" : ""}${names.get(Math.abs(literal)) ?? `g${Math.abs(literal)}`}`,
  );
  return `(${texts.join(" ∨ ")})`;
}

function titleOf({ kind, label, variable }: GraphNode): string {
  if (kind === "gate") return `g${variable}`;
  return kind === "box" ? shortened(label, 22) : "the goal";
}

export function Clauses({ pipeline: { clauses, names, graph, sizes }, selection, pointer, choose }: Stage) {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const row = list.current?.querySelector<HTMLElement>("[aria-pressed=true]");
    if (row && !list.current?.matches(":focus-within")) list.current?.scrollTo({ top: row.offsetTop - 40 });
  }, [selection]);

  const named = new Map(names);
  const groups = [...new Set(clauses.map(({ node }) => node))];
  return (
    <>
      <div
        ref={list}
        class="stage-body clauses"
        role="toolbar"
        aria-label="Clauses by node"
        onKeyDown={(event) => rove(event, "button")}
      >
        {groups.map((position, index) => {
          const node = graph.nodes[position] as GraphNode;
          const own = clauses.filter((clause) => clause.node === position);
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
                {own.map((clause, index) => (
                  <span key={index}>{clauseText(clause, named)}</span>
                ))}
                {3 * node.gates > own.length && (
                  <span class="hint">and {grouped(3 * node.gates - own.length)} more</span>
                )}
              </span>
            </button>
          );
        })}
        {groups.length === 0 && <p class="empty">What is drawn has no clauses.</p>}
      </div>
      <p class="stage-foot">
        {counted(sizes.variables, "variable")} and {counted(sizes.clauses, "clause")} in{" "}
        {duration(sizes.clause_seconds)}. Tseitin's encoding gives each gate three clauses.
        {clauses.length < sizes.clauses && " Export DIMACS to see them all."}
      </p>
    </>
  );
}
