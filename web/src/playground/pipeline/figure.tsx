// A graph that is only looked at, with some of its nodes marked.
import type { Graph } from "../../generated/types";
import { AigDrawing, type AigProps, sketchOf } from "../../graph/aig";
import { sentence } from "../../views/prose";
import { useLayout } from "./layout";
import type { Stage } from "./stage";

type FigureProps = { graph: Graph } & Pick<AigProps, "selected" | "lit" | "onDrawing" | "caption" | "namesGates"> &
  Pick<Stage, "startLayoutWorker">;

export function Figure({ graph, selected, lit, startLayoutWorker, ...drawing }: FigureProps) {
  const { placed, isCurrent, failure } = useLayout(graph, sketchOf, startLayoutWorker);
  return (
    <div class="stage-body" data-stale={!isCurrent && !failure}>
      {failure && <p class="empty">{sentence(failure)}</p>}
      {placed && !failure && (
        <AigDrawing
          graph={placed.subject}
          layout={placed.layout}
          selected={isCurrent ? selected : new Set()}
          lit={isCurrent ? lit : new Set()}
          {...drawing}
        />
      )}
    </div>
  );
}
