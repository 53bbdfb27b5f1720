// A fault tree. The events of the chosen cut are lit, and all gates that they make happen.
import type { DrawnTree, Report, TreeBox } from "../../generated/types";
import { Canvas } from "../../graph/canvas";
import { smoothPath, textWidth } from "../../graph/geometry";
import type { Size, Sketch } from "../../graph/layout";
import { useJob } from "../../views/job";
import { grouped } from "../../views/numbers";
import { lighting } from "../../views/place";
import { sentence, shortened } from "../../views/prose";
import { useLayout } from "./layout";
import type { Stage } from "./stage";

const MAX_NAME = 24;
const LINE_HEIGHT = 15;

function linesOf({ name, detail }: TreeBox): string[] {
  return [shortened(name ?? "", MAX_NAME), detail].filter(Boolean);
}

function sizeOf(box: TreeBox): Size {
  const lines = linesOf(box);
  return { width: Math.max(0, ...lines.map(textWidth)) + 20, height: lines.length * LINE_HEIGHT + 12 };
}

function sketchOf({ boxes }: DrawnTree): Sketch {
  return {
    nodes: boxes.map(sizeOf),
    edges: boxes.flatMap(({ operands }, from) => operands.map((to) => ({ from, to }))),
  };
}

function Drawing({ tree, pointer, startLayoutWorker, isStale }: Stage & { tree: DrawnTree; isStale: boolean }) {
  const { placed, isCurrent, failure } = useLayout(tree, sketchOf, startLayoutWorker);
  if (failure || !placed)
    return (
      <p class="empty" data-stale={!failure}>
        {failure && sentence(failure)}
      </p>
    );
  const { subject, layout } = placed;
  const { boxes, hidden } = subject;
  const edges = sketchOf(subject).edges;
  const caption = (
    <p class="hint" role="status">
      {boxes.some(({ happens }) => happens) ? "What happens is lit." : "Choose a cut to light what happens."}
      {hidden > 0 && ` ${grouped(hidden)} more gates and events are not drawn.`}
    </p>
  );
  return (
    <div class="stage-body" data-stale={isStale || !isCurrent}>
      <Canvas label="Fault tree" onDrawing={() => {}} {...{ layout, caption }}>
        {edges.map(({ from, to }, index) => (
          <g key={index} class={`edge ${boxes[from]?.happens && boxes[to]?.happens ? "lit bus" : ""}`}>
            <path d={smoothPath(layout.edges[index] ?? [])} />
          </g>
        ))}
        {boxes.map((box, index) => {
          const [{ width, height }, { x, y } = { x: 0, y: 0 }] = [sizeOf(box), layout.nodes[index]];
          return (
            // biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: a group of SVG is not interactive.
            <g
              key={index}
              role="img"
              aria-label={[box.name, box.detail, box.happens && "happens"].filter(Boolean).join(", ")}
              class={`node state ${box.is_event ? "" : "box"} ${box.happens ? "holds" : ""}`}
              transform={`translate(${x},${y})`}
              {...lighting(pointer, box.extent)}
            >
              <rect class="shape" x={-width / 2} y={-height / 2} {...{ width, height }} rx={box.is_event ? 16 : 2} />
              {linesOf(box).map((line, row, { length }) => (
                <text key={row} y={(row - (length - 1) / 2) * LINE_HEIGHT}>
                  {line}
                </text>
              ))}
            </g>
          );
        })}
      </Canvas>
    </div>
  );
}

export function FaultTreeTab(stage: Stage) {
  const { work, askAbout, witness } = stage;
  const { latest, current, failure } = useJob(
    (watch) => askAbout<DrawnTree | Report>(work, { question: "fault-tree", model: witness.model ?? {} }, watch),
    [work, witness.model],
  );
  if (latest && "boxes" in latest) return <Drawing {...stage} tree={latest} isStale={!current && !failure} />;
  const problem = failure ?? latest?.error?.message ?? latest?.reason;
  return (
    <p class="empty" data-stale={!problem}>
      {problem && sentence(problem)}
    </p>
  );
}
