import type { Point } from "./layout";

/** Of the monospaced labels, at their size of 12 px. */
const CHARACTER_WIDTH = 7.3;

export function textWidth(text: string): number {
  return Math.ceil(text.length * CHARACTER_WIDTH);
}

/** The point at `distance` from `from`, on the way to `to`. */
export function toward(from: Point, to: Point, distance: number): Point {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  return { x: from.x + ((to.x - from.x) * distance) / length, y: from.y + ((to.y - from.y) * distance) / length };
}

/** A path from the first point to the last that rounds off the others. */
export function smoothPath(points: Point[]): string {
  const at = ({ x, y }: Point) => `${x.toFixed(1)},${y.toFixed(1)}`;
  const commands = points.map((point, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${at(point)}`;
    if (!next) return `L${at(point)}`;
    const end = index + 2 < points.length ? { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 } : next;
    return `Q${at(point)} ${at(end)}`;
  });
  return commands.join("");
}

export function arrowhead(points: Point[]): string {
  const [before, tip] = points.slice(-2);
  if (!before || !tip) return "";
  const { x, y } = toward(tip, before, 8);
  const [across, down] = [(tip.y - y) * 0.45, (x - tip.x) * 0.45];
  return `M${tip.x},${tip.y}L${x + across},${y + down}L${x - across},${y - down}Z`;
}
