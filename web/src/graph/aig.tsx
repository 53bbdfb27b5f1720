// Draws an and-inverter graph: outputs on top, inputs below, a dot on each edge that inverts.
import { useState } from "preact/hooks";
import type { Graph, GraphEdge, GraphNode } from "../generated/types";
import { counted } from "../views/numbers";
import { lighting, type Pointer } from "../views/place";
import { shortened } from "../views/prose";
import { rove } from "../views/roving";
import { useBatches } from "./batches";
import { Canvas, type CanvasProps } from "./canvas";
import { smoothPath, textWidth, toward } from "./geometry";
import type { Point, Size, Sketch } from "./layout";

const GATE_RADIUS = 13;

function captions({ kind, label, gates, value }: GraphNode): [string, string?] {
  const name = shortened(label, 26);
  if (kind === "box") return [name, `${counted(gates, "gate")}${value === null ? "" : ` → ${value}`}`];
  return [value === null ? name : `${name} = ${value}`];
}

function sizeOf(node: GraphNode): Size {
  if (node.kind === "gate") return { width: 2 * GATE_RADIUS, height: 2 * GATE_RADIUS };
  // Room for the longest value, so that editing the model moves nothing.
  const digits = node.bits.length === 1 ? 1 : Math.max(2 + node.bits.length / 4, node.bits.length * 0.3);
  const [first, second] = captions({ ...node, value: node.value && "0".repeat(Math.ceil(digits)) });
  if (second === undefined) return { width: textWidth(first) + 18, height: 26 };
  return { width: Math.max(textWidth(first) + 16, textWidth(second) * 0.9) + 20, height: 42 };
}

export function sketchOf({ nodes, edges }: Graph): Sketch {
  return { nodes: nodes.map(sizeOf), edges: edges.map(({ from, to }) => ({ from, to })) };
}

export function describe({ kind, label, gates, variable, value, cut }: GraphNode): string {
  const what = {
    gate: `gate ${variable ?? ""}${label && ` of ${label}`}`,
    box: `${label}, ${counted(gates, "gate")}`,
    input: `input ${label}`,
    output: `output ${label}`,
    difference: label,
    constant: `constant ${label}`,
  }[kind];
  return `${what}${value === null ? "" : `, value ${value}`}${cut ? ", with more below" : ""}`;
}

function Shape({ node, namesGates }: { node: GraphNode } & Pick<AigProps, "namesGates">) {
  const { width, height } = sizeOf(node);
  const [first, second] = captions(node);
  const more = node.cut && <path class="more" d={`M-4,${height / 2}l-3,11M4,${height / 2}l3,11`} />;
  if (node.kind === "gate") {
    return (
      <>
        {more}
        <circle class="shape" r={GATE_RADIUS} />
        {namesGates && (
          <text class="small name" x={GATE_RADIUS + 1} y={-9}>
            g{node.variable}
          </text>
        )}
        <text>{node.value ?? "&"}</text>
      </>
    );
  }
  return (
    <>
      {more}
      <rect class="shape" x={-width / 2} y={-height / 2} {...{ width, height }} rx={node.kind === "input" ? 13 : 5} />
      {second === undefined ? (
        <text>{first}</text>
      ) : (
        <>
          <text x={-6} y={-8}>
            {first}
          </text>
          <text class="small" y={10}>
            {second}
          </text>
          <path class="plus" d={`M${width / 2 - 15},-9h8m-4,-4v8`} />
        </>
      )}
    </>
  );
}

function Edge({ edge, points, lit }: { edge: GraphEdge; points: Point[]; lit: boolean }) {
  const [first, second] = points;
  const dot = edge.inverted && first && second && toward(first, second, 5);
  return (
    <g class={`edge ${edge.wires > 1 ? "bus" : ""} ${lit ? "lit" : ""}`}>
      <path d={smoothPath(points)} />
      {dot && <circle class="inverter" cx={dot.x} cy={dot.y} r={3.5} />}
    </g>
  );
}

export interface AigProps extends Omit<CanvasProps, "label" | "children"> {
  graph: Graph;
  /** Positions of the nodes that were chosen, and of all that are lit with them. */
  selected: Set<number>;
  lit: Set<number>;
  pointer?: Pointer | undefined;
  /** Without it the nodes are only looked at. */
  onActivate?(node: GraphNode): void;
  /** Whether each gate has its variable beside it. */
  namesGates?: boolean | undefined;
}

const asToolbar = {
  role: "toolbar",
  "aria-label": "Nodes",
  onKeyDown: (event: KeyboardEvent) => rove(event, ".node"),
} as const;

export function AigDrawing({ graph, layout, selected, lit, pointer, onActivate, namesGates, ...canvas }: AigProps) {
  const [focused, setFocused] = useState(0);
  const shown = useBatches(graph.nodes.length);
  const tabStop = Math.min(focused, graph.nodes.length - 1);

  /** Dagre routes edges between rectangles, so their ends are moved onto a gate's circle. */
  const course = ({ from, to }: GraphEdge, points: Point[] = []) => {
    const onRim = (position: number, end: number, neighbour: number) => {
      const [centre, next] = [layout.nodes[position], points.at(neighbour)];
      const isGate = graph.nodes[position]?.kind === "gate";
      return isGate && centre && next ? [toward(centre, next, GATE_RADIUS)] : points.slice(end, end + 1 || undefined);
    };
    return [...onRim(from, 0, 1), ...points.slice(1, -1), ...onRim(to, -1, -2)];
  };

  const asButton = (node: GraphNode, position: number) => ({
    role: "button" as const,
    "aria-pressed": selected.has(position),
    tabindex: position === tabStop ? 0 : -1,
    onClick: () => onActivate?.(node),
    onKeyDown(event: KeyboardEvent) {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      onActivate?.(node);
    },
    onFocusIn: () => setFocused(position),
    ...lighting(pointer, node.extent),
  });

  return (
    <Canvas label="And-inverter graph" layout={layout} {...canvas}>
      <g class={lit.size > 0 ? "has-lit" : ""} aria-busy={shown < graph.nodes.length}>
        {graph.edges.map(
          (edge, index) =>
            edge.from < shown && (
              <Edge
                key={index}
                edge={edge}
                points={course(edge, layout.edges[index])}
                lit={lit.has(edge.from) && lit.has(edge.to)}
              />
            ),
        )}
        <g {...(onActivate && asToolbar)}>
          {graph.nodes.slice(0, shown).map((node, position) => (
            <g
              key={node.id}
              aria-label={describe(node)}
              class={`node ${node.kind} ${node.value === "1" ? "high" : ""} ${lit.has(position) ? "lit" : ""}`}
              data-position={position}
              transform={`translate(${layout.nodes[position]?.x},${layout.nodes[position]?.y})`}
              {...(onActivate ? asButton(node, position) : { role: "img", "aria-current": selected.has(position) })}
            >
              <title>{describe(node)}</title>
              <Shape {...{ node, namesGates }} />
            </g>
          ))}
        </g>
      </g>
    </Canvas>
  );
}
