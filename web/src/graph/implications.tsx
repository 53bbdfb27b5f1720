// Draws an implication graph: each literal below those that forced it, and a conflict at the foot.
import { Canvas, type CanvasProps } from "./canvas";
import { arrowhead, smoothPath, textWidth } from "./geometry";
import type { Sketch } from "./layout";

const HEIGHT = 40;

export interface Implications {
  nodes: {
    title: string;
    note: string;
    /** The last two are the sides of a cut: what the learnt clause forbids, and what was resolved away. */
    kind: "decided" | "forced" | "conflict" | "blamed" | "resolved";
  }[];
  edges: { from: number; to: number; isCut: boolean }[];
}

function widthOf({ title, note }: Implications["nodes"][number]): number {
  return Math.max(textWidth(title), 0.9 * textWidth(note)) + 20;
}

export function sketchOf({ nodes, edges }: Implications): Sketch {
  return {
    nodes: nodes.map((node) => ({ width: widthOf(node), height: HEIGHT })),
    edges: edges.map(({ from, to }) => ({ from, to })),
  };
}

export function ImplicationDrawing({
  graph,
  ...canvas
}: { graph: Implications } & Pick<CanvasProps, "layout" | "onDrawing" | "caption">) {
  const { layout } = canvas;
  return (
    <Canvas label="Implication graph" {...canvas}>
      {layout.edges.map((points, index) => (
        <g key={index} class={graph.edges[index]?.isCut ? "edge cut" : "edge"}>
          <path d={smoothPath(points)} />
          <path class="arrow" d={arrowhead(points)} />
        </g>
      ))}
      {graph.nodes.map((node, position) => {
        const width = widthOf(node);
        return (
          <g
            key={position}
            class={`node ${node.kind}`}
            transform={`translate(${layout.nodes[position]?.x},${layout.nodes[position]?.y})`}
          >
            <rect class="shape" x={-width / 2} y={-HEIGHT / 2} width={width} height={HEIGHT} rx={8} />
            <text y={-7}>{node.title}</text>
            <text class="small" y={9}>
              {node.note}
            </text>
          </g>
        );
      })}
    </Canvas>
  );
}
