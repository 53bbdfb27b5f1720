// From what the visitor chose, in the graph or in the source, to the nodes that are lit.
import type { Graph, GraphNode } from "../../generated/types";
import type { Range } from "../../views/editor";

export type Choice = { node: string } | { operation: number } | { range: Range };

/** Positions in the graph's nodes. */
export interface Selection {
  chosen: Set<number>;
  /** The chosen nodes, and the cone of a single one. */
  lit: Set<number>;
  /** The source text that the chosen nodes came from, if they were chosen in the graph. */
  extent: Range | undefined;
}

function length({ start, end }: Range): number {
  return end - start;
}

function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The name that the range lies in, or is. */
function nameAt(source: string, { start, end }: Range): string | undefined {
  const before = /\w*$/.exec(source.slice(Math.max(0, start - 200), start))?.[0] ?? "";
  const after = /^\w*/.exec(source.slice(start, start + 200))?.[0] ?? "";
  return start + after.length >= end ? before + after : undefined;
}

function matcher(nodes: GraphNode[], choice: Choice, source: string): (node: GraphNode) => boolean {
  if ("node" in choice) return ({ id }) => id === choice.node;
  if ("operation" in choice) return ({ operation }) => operation === choice.operation;
  const { range } = choice;
  const name = nameAt(source, range);
  const isNamed = ({ kind, label }: GraphNode) => kind === "input" && label.split("[")[0] === name;
  if (nodes.some(isNamed)) return isNamed;
  const isInside = ({ extent }: GraphNode) => extent !== null && contains(range, extent);
  if (nodes.some(isInside)) return isInside;
  const around = nodes.flatMap(({ extent }) => (extent && contains(extent, range) ? [extent] : []));
  const least = Math.min(...around.map(length));
  return ({ extent }) => extent !== null && contains(extent, range) && length(extent) === least;
}

export function select(graph: Graph | undefined, choice: Choice | undefined, source: string): Selection {
  if (!graph || !choice) return { chosen: new Set(), lit: new Set(), extent: undefined };
  const matches = matcher(graph.nodes, choice, source);
  const chosen = new Set(graph.nodes.flatMap((node, position) => (matches(node) ? [position] : [])));
  const lit = new Set(chosen);
  // A set's iterator also visits what is added on the way.
  for (const position of "node" in choice ? lit : chosen) {
    for (const { from, to } of graph.edges) if (from === position) lit.add(to);
  }
  const extent = "range" in choice ? undefined : (graph.nodes.find(matches)?.extent ?? undefined);
  return { chosen, lit, extent };
}
