// The AIG tab: the drawing, the ways into and out of a large graph, and the sizes.
import { useEffect } from "preact/hooks";
import type { GraphNode, Pipeline } from "../../generated/types";
import { AigDrawing, describe, sketchOf } from "../../graph/aig";
import { counted, duration, grouped } from "../../views/numbers";
import { sentence, shortened } from "../../views/prose";
import { useStateOf } from "../job";
import { clauseText } from "./clauses";
import { useLayout } from "./layout";
import type { Stage } from "./stages";

/** A box with more gates opens on one bit of its result. */
const MAX_OPENED_GATES = 70;
/** Counted from the lowest bit that is not constant. Low bits have small cones, and this one shows a carry. */
const FIRST_SHOWN_BIT = 2;

function Constant({ pipeline: { graph, sizes }, focus, refocus, value }: Stage & { value: GraphNode }) {
  const hasPlain = !focus.plain && focus.cone == null && sizes.ands_plain > 0;
  return (
    <div class="empty">
      <p>
        {focus.cone == null ? `The graph for “${value.label}”` : "This bit"} folded to the constant <b>{value.value}</b>
        {graph.nodes.length === 1 && ", so there is nothing to draw"}.
      </p>
      {hasPlain ? (
        <button type="button" onClick={() => refocus({ plain: true })}>
          Show the plain graph ({counted(sizes.ands_plain, "gate")})
        </button>
      ) : (
        focus.cone == null && <p>Sharing equal parts and folding constants were enough for that.</p>
      )}
    </div>
  );
}

function Sizes({ sizes, rules, graph }: Pipeline) {
  return (
    <p class="stage-foot">
      {counted(sizes.inputs, "input")}, {counted(sizes.ands_plain, "gate")} plain, {grouped(sizes.ands)} with the rules,
      in {duration(sizes.graph_seconds)}.{graph.hidden > 0 && ` ${grouped(graph.hidden)} lie below the dashed ends.`}{" "}
      Rules fired: {rules.map(([name, count]) => `${name} ${grouped(count)}`).join(", ")}.
    </p>
  );
}

function Selected({ pipeline, selection, refocus, choose, onCone }: Stage & { onCone(): void }) {
  const [position = -1] = selection.chosen;
  const node = pipeline.graph.nodes[position];
  if (!node || selection.chosen.size > 1) return null;
  const names = new Map(pipeline.names);
  const own = node.kind === "gate" ? pipeline.clauses.filter((clause) => clause.node === position) : [];
  const showCone = () => {
    onCone();
    choose(undefined);
    refocus({ cone: node.bits[0] });
  };
  return (
    <p class="selected" role="status">
      <span>{shortened(sentence(describe(node)), 70)}</span>
      <code>{own.map((clause) => clauseText(clause, names)).join(" ")}</code>
      {node.kind === "gate" && (
        <button type="button" onClick={showCone}>
          Show only its cone
        </button>
      )}
    </p>
  );
}

export function GraphTab(stage: Stage) {
  const { work, actions, pipeline, focus, selection, pointer, refocus, choose } = stage;
  const { graph } = pipeline;
  const { placed, isCurrent, failure } = useLayout(graph, sketchOf);
  // The large box whose result is being looked at bit by bit.
  const [entered, setEntered] = useStateOf<GraphNode | undefined>(work, undefined);

  useEffect(() => pointer?.light(selection.extent), [selection]);

  const activate = (node: GraphNode) => {
    if (node.kind !== "box" || node.operation === null) {
      const isChosen = selection.chosen.size === 1 && selection.chosen.has(graph.nodes.indexOf(node));
      return choose(isChosen ? undefined : { node: node.id });
    }
    const open = [...focus.open, node.operation];
    if (node.gates <= MAX_OPENED_GATES) {
      choose({ operation: node.operation });
      return refocus({ open });
    }
    const varying = node.bits.filter((edge) => edge > 1);
    setEntered(node);
    choose(undefined);
    refocus({ open, cone: varying[FIRST_SHOWN_BIT] ?? varying.at(-1), boxed: true });
  };

  const leave = () => {
    setEntered(undefined);
    choose(undefined);
    refocus({ open: [], cone: undefined, boxed: undefined });
  };

  const constant = graph.nodes.every(({ kind }) => kind === "constant") ? graph.nodes[0] : undefined;
  const isPart = focus.cone != null || focus.open.length > 0;
  // Leaving a node lights the selection's source again.
  const hovering = pointer && { ...pointer, light: (range = selection.extent) => pointer.light(range) };
  return (
    <>
      <div class="stage-tools">
        {isPart && (
          <button type="button" onClick={leave}>
            ← Whole graph
          </button>
        )}
        {entered && focus.cone != null && entered.bits.length > 1 && (
          <label class="field">
            <span>
              <code>{shortened(entered.label, 20)}</code>, bit
            </span>
            <select
              value={entered.bits.indexOf(focus.cone)}
              onChange={({ currentTarget }) => refocus({ cone: entered.bits[currentTarget.selectedIndex] })}
            >
              {entered.bits.map((_, bit) => (
                <option key={bit} value={bit}>
                  {bit}
                </option>
              ))}
            </select>
          </label>
        )}
        <label class="switch">
          <input type="checkbox" checked={!focus.plain} onChange={() => refocus({ plain: !focus.plain })} />
          Two-level rules
        </label>
        {graph.has_operations && (
          <label class="switch">
            <input type="checkbox" checked={graph.boxed} onChange={() => refocus({ boxed: !graph.boxed, open: [] })} />A
            box for each operation
          </label>
        )}
        {pipeline.fits_four_bits && pipeline.sizes.ands_plain > MAX_OPENED_GATES && (
          <button type="button" class="end" onClick={() => actions.setOptions({ width: 4 })}>
            Try it at 4 bits
          </button>
        )}
      </div>
      <div class="stage-body" data-stale={!isCurrent && !constant}>
        {constant ? (
          <Constant {...stage} value={constant} />
        ) : failure ? (
          <p class="empty">{sentence(failure)}</p>
        ) : (
          placed && (
            <AigDrawing
              graph={placed.subject}
              layout={placed.layout}
              selected={isCurrent ? selection.chosen : new Set()}
              lit={isCurrent ? selection.lit : new Set()}
              pointer={hovering}
              onActivate={activate}
              onClear={() => choose(undefined)}
            />
          )
        )}
        <Selected {...stage} onCone={() => setEntered(undefined)} />
      </div>
      <Sizes {...pipeline} />
    </>
  );
}
