// Draws the states of a machine, and the transitions between them.
import { Canvas, type CanvasProps } from "./canvas";
import { arrowhead, smoothPath, textWidth } from "./geometry";
import type { Size, Sketch } from "./layout";

const LINE_HEIGHT = 15;
const MAX_LINES = 8;
/** Room beside a state for the arrow to itself. */
const LOOP = 18;

export interface StateGraph {
  /** The lines of each. */
  states: string[][];
  edges: [number, number][];
  /** How many of the first are initial. */
  initial: number;
}

function shownOf(lines: string[]): string[] {
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), "…"] : lines;
}

function sizeOf(lines: string[]): Size {
  const shown = shownOf(lines);
  return {
    width: Math.max(16, ...shown.map((line) => textWidth(line))) + 16,
    height: Math.max(shown.length, 1) * LINE_HEIGHT + 12,
  };
}

export function sketchOf({ states, edges }: StateGraph): Sketch {
  return {
    nodes: states.map(sizeOf),
    // States are in breadth-first order, so this puts the initial ones on top.
    edges: edges
      .filter(([from, to]) => from !== to)
      .map((ends) => ({ from: Math.min(...ends), to: Math.max(...ends) })),
  };
}

interface StateDrawingProps extends Pick<CanvasProps, "layout" | "caption"> {
  graph: StateGraph;
  /** By state, whether it is lit. */
  holds: boolean[] | undefined;
}

export function StateDrawing({ graph: { states, edges, initial }, holds, ...canvas }: StateDrawingProps) {
  const { layout } = canvas;
  const between = edges.filter(([from, to]) => from !== to);
  const describe = (lines: string[], index: number) => {
    const successors = edges.filter(([from]) => from === index).map(([, to]) => to);
    const marks = [index < initial && "initial", holds && (holds[index] ? "holds" : "does not hold")].filter(Boolean);
    return `State ${index}: ${[...lines, ...marks].join(", ")}; leads to ${successors.join(", ") || "none"}`;
  };
  return (
    <Canvas label="States" onDrawing={() => {}} {...canvas}>
      {layout.edges.map((course, index) => {
        const [from = 0, to = 0] = between[index] ?? [];
        const points = from < to ? course : course.toReversed();
        return (
          <g key={index} class="edge">
            <path d={smoothPath(points)} />
            <path class="arrow" d={arrowhead(points)} />
          </g>
        );
      })}
      {states.map((lines, index) => {
        const { width, height } = sizeOf(lines);
        const [side, { x, y } = { x: 0, y: 0 }] = [width / 2, layout.nodes[index]];
        const loop = [
          { x: side, y: -6 },
          { x: side + LOOP, y: -12 },
          { x: side + LOOP, y: 12 },
          { x: side, y: 6 },
        ];
        return (
          // biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: a group of SVG is not interactive.
          <g key={index} role="img" aria-label={describe(lines, index)} transform={`translate(${x},${y})`}>
            {edges.some(([from, to]) => from === index && to === index) && (
              <g class="edge">
                <path
                  d={`M${side},-6C${loop
                    .slice(1)
                    .map((point) => `${point.x},${point.y}`)
                    .join(" ")}`}
                />
                <path class="arrow" d={arrowhead(loop)} />
              </g>
            )}
            <g class={`node state ${index < initial ? "initial" : ""} ${holds?.[index] ? "holds" : ""}`}>
              <rect class="shape" x={-side} y={-height / 2} width={width} height={height} rx={8} />
              {shownOf(lines).map((line, row, { length }) => (
                <text key={row} y={(row - (length - 1) / 2) * LINE_HEIGHT}>
                  {line}
                </text>
              ))}
            </g>
          </g>
        );
      })}
    </Canvas>
  );
}
