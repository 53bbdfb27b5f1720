// The AIG tab: the drawing, the ways into and out of a large graph, and the sizes.
import { useEffect } from "preact/hooks";
import type { GraphNode, Pipeline } from "../../generated/types";
import { AigDrawing, describe, sketchOf } from "../../graph/aig";
import { counted, duration, grouped } from "../../views/numbers";
import { sentence, shortened } from "../../views/prose";
import { lazy } from "../lazy";
import { heightOf, Ladder, rungs } from "./ladder";
import { useLayout } from "./layout";
import { clauseText } from "./literals";
import type { Stage } from "./stage";

/** A box with more gates opens on one bit of its result. */
const MAX_OPENED_GATES = 70;
/** Counted from the lowest bit that is not constant. Low bits have small cones, and this one shows a carry. */
const FIRST_SHOWN_BIT = 2;
/** Each firing is drawn whole. */
const MAX_STEPPED_GATES = 100;

const FiringsView = lazy(async () => (await import("./firings")).FiringsView);

function Constant({ pipeline: { graph, sizes, rung }, view, value }: Stage & { value: GraphNode }) {
  const isWhole = view.part.cone === undefined;
  const [written = 0] = sizes.ladder;
  return (
    <div class="empty">
      <p>
        {isWhole ? `The graph for “${value.label}”` : "This bit"} folded to the constant <b>{value.value}</b>
        {graph.nodes.length === 1 && ", so there is nothing to draw"}.
      </p>
      {rung !== "written" && isWhole && written > 0 ? (
        <button type="button" onClick={() => view.setRung("written")}>
          Show it as written ({counted(written, "gate")})
        </button>
      ) : (
        isWhole && <p>Sharing equal parts and folding constants were enough for that.</p>
      )}
    </div>
  );
}

function firedIn({ rules }: Pipeline): string {
  return rules.flatMap(([name, count]) => (count > 0 ? `${name} ${grouped(count)}` : [])).join(", ");
}

function Sizes({ pipeline }: Stage) {
  const { sizes, graph, rung } = pipeline;
  const fired = firedIn(pipeline);
  const gates = sizes.ladder[heightOf(rung)];
  const outside = (gates ?? sizes.ladder.at(-1) ?? 0) - graph.gates;
  return (
    <p class="stage-foot">
      {gates === undefined
        ? "The graph is too large for this rung, so a lower one is drawn."
        : rungs[heightOf(rung)]?.[2]}{" "}
      {counted(sizes.inputs, "input")}, in {duration(sizes.graph_seconds)}.
      {graph.hidden > 0 && ` ${counted(graph.hidden, "gate")} lie below the dashed ends.`}
      {outside > 0 && ` ${grouped(outside)} lie outside the part that is drawn.`}
      {rung === "two-level" && (fired ? ` Rules fired: ${fired}.` : " No rule fired.")}
    </p>
  );
}

function Selected({ pipeline, selection, view, choose }: Stage) {
  const [position = -1] = selection.chosen;
  const node = pipeline.graph.nodes[position];
  if (!node || selection.chosen.size > 1) return null;
  const names = new Map(pipeline.names);
  const own = node.kind === "gate" ? pipeline.clauses.filter((clause) => clause.node === position) : [];
  const showCone = () => {
    choose(undefined);
    view.setPart({ open: view.part.open, cone: node.bits[0] });
  };
  return (
    <p class="selected" role="status">
      <span>{shortened(sentence(describe(node)), 70)}</span>
      <code>{own.map((clause) => clauseText(clause.literals, names)).join(" ")}</code>
      {node.kind === "gate" && (
        <button type="button" onClick={showCone}>
          Show only its cone
        </button>
      )}
    </p>
  );
}

export function GraphTab(stage: Stage) {
  const { onOptions, pipeline, view, selection, pointer, choose, onDrawing } = stage;
  const { open, cone, entered } = view.part;
  const { graph } = pipeline;
  const { placed, isCurrent, failure } = useLayout(graph, sketchOf, stage.startLayoutWorker);

  useEffect(() => pointer?.light(selection.extent), [selection]);

  const activate = (node: GraphNode) => {
    if (node.kind !== "box" || node.operation === null) {
      const isChosen = selection.chosen.size === 1 && selection.chosen.has(graph.nodes.indexOf(node));
      return choose(isChosen ? undefined : { node: node.id });
    }
    const opened = [...open, node.operation];
    if (node.gates <= MAX_OPENED_GATES) {
      choose({ operation: node.operation });
      return view.setPart({ ...view.part, open: opened });
    }
    const varying = node.bits.filter((edge) => edge > 1);
    choose(undefined);
    view.setPart({ open: opened, cone: varying[FIRST_SHOWN_BIT] ?? varying.at(-1), entered: node });
  };

  const leave = () => {
    choose(undefined);
    view.showWhole();
  };

  const boxed = view.boxed ?? graph.boxed;
  const toggleBoxes = () => {
    view.setBoxed(!boxed);
    view.setPart({ ...view.part, open: entered?.operation == null ? [] : [entered.operation] });
  };

  const constant = graph.nodes.every(({ kind }) => kind === "constant") ? graph.nodes[0] : undefined;
  const isPart = cone !== undefined || open.length > 0;
  const [below = 0, gates = 0] = [-1, 0].map((offset) => pipeline.sizes.ladder[heightOf(pipeline.rung) + offset]);
  const canStep =
    below <= MAX_STEPPED_GATES && (gates < below || (pipeline.rung === "two-level" && firedIn(pipeline) !== ""));
  const isStepping = canStep && view.isStepping;
  // Leaving a node lights the selection's source again.
  const hovering = pointer && { ...pointer, light: (range = selection.extent) => pointer.light(range) };
  return (
    <>
      <div class="stage-tools">
        <Ladder {...stage} />
        {canStep && (
          <label class="switch">
            <input type="checkbox" checked={isStepping} onChange={() => view.setStepping(!isStepping)} />
            Step through the rules
          </label>
        )}
        {isPart && !isStepping && (
          <button type="button" onClick={leave}>
            ← Whole graph
          </button>
        )}
        {entered && !isStepping && cone !== undefined && entered.bits.length > 1 && (
          <label class="field">
            <span>
              <code>{shortened(entered.label, 20)}</code>, bit
            </span>
            <select
              value={entered.bits.indexOf(cone)}
              onChange={({ currentTarget }) =>
                view.setPart({ ...view.part, cone: entered.bits[currentTarget.selectedIndex] })
              }
            >
              {entered.bits.map((_, bit) => (
                <option key={bit} value={bit}>
                  {bit}
                </option>
              ))}
            </select>
          </label>
        )}
        {graph.has_operations && !isStepping && (
          <label class="switch">
            <input type="checkbox" checked={boxed} onChange={toggleBoxes} />A box for each operation
          </label>
        )}
        {onOptions && pipeline.fits_four_bits && (pipeline.sizes.ladder[0] ?? 0) > MAX_OPENED_GATES && (
          <button type="button" class="end" onClick={() => onOptions({ width: 4 })}>
            Try it at 4 bits
          </button>
        )}
      </div>
      {isStepping ? (
        <FiringsView {...stage} />
      ) : (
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
                onDrawing={onDrawing}
                caption={<Selected {...stage} />}
              />
            )
          )}
        </div>
      )}
      <Sizes {...stage} />
    </>
  );
}
