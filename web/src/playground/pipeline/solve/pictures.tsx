// One point of a run, drawn: the values on the gates, or the implication graph.
import { useMemo } from "preact/hooks";
import { ImplicationDrawing, sketchOf } from "../../../graph/implications";
import { sentence } from "../../../views/prose";
import { Figure } from "../figure";
import { useLayout } from "../layout";
import type { Stage } from "../stage";
import { implicationsAt } from "./implications";
import { literalsOf, type Moment, type Run } from "./moment";

export interface Shown {
  run: Run;
  moment: Moment;
}

type Drawn = Shown & Pick<Stage, "onDrawing" | "startLayoutWorker">;

export function Gates({ run, moment, onDrawing, startLayoutWorker }: Drawn) {
  const { step, trueLiterals } = moment;
  const graph = useMemo(() => {
    const valueAt = (variable: number) => (trueLiterals.has(variable) ? "1" : trueLiterals.has(-variable) ? "0" : "?");
    const nodes = run.graph.nodes.map((node) => (node.variable ? { ...node, value: valueAt(node.variable) } : node));
    return { ...run.graph, nodes };
  }, [run, moment]);
  const among = (literals: number[]) =>
    new Set(
      graph.nodes.flatMap(({ variable }, at) => (literals.some((own) => Math.abs(own) === variable) ? [at] : [])),
    );
  const selected = among(step && "literal" in step ? [step.literal] : []);
  const lit = among(step?.kind === "propagate" ? literalsOf(run, step.clause) : []);
  return <Figure namesGates {...{ graph, selected, lit, onDrawing, startLayoutWorker }} />;
}

export function ImplicationGraph({ run, moment, onDrawing, startLayoutWorker }: Drawn) {
  const graph = useMemo(() => implicationsAt(run, moment), [run, moment]);
  const { placed, isCurrent, failure } = useLayout(graph, sketchOf, startLayoutWorker);
  const legend = moment.step?.kind === "learn" ? "The dashed edges cross the cut." : "@2 means level 2.";
  return (
    <div class="stage-body" data-stale={!isCurrent && !failure}>
      {failure && <p class="empty">{sentence(failure)}</p>}
      {placed && !failure && (
        <ImplicationDrawing
          graph={placed.subject}
          layout={placed.layout}
          caption={<p class="hint">{legend}</p>}
          onDrawing={onDrawing}
        />
      )}
    </div>
  );
}
