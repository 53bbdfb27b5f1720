// Draws a binary decision diagram: a solid edge for 1, a dashed edge for 0.
import type { Diagram } from "../generated/types";
import { shortened } from "../views/prose";
import { Canvas, type CanvasProps } from "./canvas";
import { smoothPath, textWidth } from "./geometry";
import type { Sketch } from "./layout";

const HEIGHT = 26;

/** The diagram's nodes with the root first, and its edges between their positions. */
function parts({ nodes, order, root }: Diagram) {
  const targets = nodes.length === 0 ? [root] : [...nodes.map((_, index) => index + 2).reverse(), 0, 1];
  const position = (target: number) => (target < 2 ? nodes.length + target : nodes.length + 1 - target);
  const level = (target: number) => nodes[target - 2]?.variable ?? order.length;
  const used = [...new Set(targets.map(level))].sort((a, b) => a - b);
  const row = (target: number) => used.indexOf(level(target));
  return {
    labels: targets.map((target) => shortened(order[level(target)] ?? String(target), 16)),
    edges: nodes.flatMap(({ low, high }, index) =>
      [low, high].map((to) => ({ from: position(index + 2), to: position(to), rows: row(to) - row(index + 2) })),
    ),
  };
}

function widthOf(label: string): number {
  return Math.max(HEIGHT, textWidth(label) + 14);
}

export function sketchOf(diagram: Diagram): Sketch {
  const { labels, edges } = parts(diagram);
  return { nodes: labels.map((label) => ({ width: widthOf(label), height: HEIGHT })), edges };
}

export function BddDrawing({
  diagram,
  layout,
  onDrawing,
}: { diagram: Diagram } & Pick<CanvasProps, "layout" | "onDrawing">) {
  return (
    <Canvas label="Binary decision diagram" layout={layout} onDrawing={onDrawing}>
      {layout.edges.map((points, index) => (
        <g key={index} class={index % 2 ? "edge" : "edge low"}>
          <path d={smoothPath(points)} />
        </g>
      ))}
      {parts(diagram).labels.map((label, position) => {
        const isLeaf = position >= diagram.nodes.length;
        const width = widthOf(label);
        return (
          <g
            key={position}
            class={isLeaf ? `node constant ${label === "1" ? "high" : ""}` : "node"}
            transform={`translate(${layout.nodes[position]?.x},${layout.nodes[position]?.y})`}
          >
            <rect class="shape" x={-width / 2} y={-HEIGHT / 2} width={width} height={HEIGHT} rx={isLeaf ? 3 : 13} />
            <text>{label}</text>
          </g>
        );
      })}
    </Canvas>
  );
}
