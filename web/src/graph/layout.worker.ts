// Places a sketch with dagre.
import { Graph, layout } from "@dagrejs/dagre";
import type { Layout, Point, Sketch } from "./layout";

/** Past this many edges, the ranking that gives the shortest edges takes too long. */
const MAX_EDGES_FOR_BEST_RANKS = 400;

/** Dagre gives a long edge two points for each layer that it passes. Only those at or next to a bend shape it. */
function withoutStraights(points: Point[]): Point[] {
  return points.filter(({ x }, index) => [-2, -1, 1, 2].some((offset) => points[index + offset]?.x !== x));
}

function place({ nodes, edges }: Sketch): Layout {
  const graph = new Graph({ multigraph: true });
  const ranker = edges.length <= MAX_EDGES_FOR_BEST_RANKS ? "network-simplex" : "tight-tree";
  graph.setGraph({ nodesep: 18, edgesep: 10, ranksep: 30, marginx: 24, marginy: 20, ranker });
  // Dagre writes its results into these.
  const placed = nodes.map((size) => ({ ...size, x: 0, y: 0 }));
  const routed = edges.map(({ rows = 1 }) => ({ minlen: rows, points: [] as Point[] }));
  for (const [index, node] of placed.entries()) graph.setNode(String(index), node);
  for (const [index, { from, to }] of edges.entries()) {
    graph.setEdge(String(from), String(to), routed[index], String(index));
  }
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    nodes: placed.map(({ x, y }) => ({ x, y })),
    edges: routed.map(({ points }) => withoutStraights(points)),
  };
}

self.onmessage = ({ data }: MessageEvent<Sketch>) => postMessage(place(data));
