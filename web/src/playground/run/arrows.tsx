// An arrow from each pointer to what it points at, wherever the browser has laid those out.
import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Area } from "../../generated/types";

const HEAD = 7;
const BEND = 28;

interface Arrow {
  line: string;
  head: string;
  isDangling: boolean;
}

function arrowFrom(dot: HTMLElement, drawing: HTMLElement): Arrow[] {
  const object = drawing.querySelector(`[data-object="${dot.dataset.to}"]`);
  const at = Number(dot.dataset.at);
  const cells = [...(object?.querySelectorAll<HTMLElement>(".cell") ?? [])];
  const cell = cells.find(({ dataset }) => Number(dataset.offset) <= at && at < Number(dataset.end));
  const target = cell ?? cells.at(-1) ?? object;
  if (!target) return [];
  const [origin, from, to] = [drawing, dot, target].map((element) => element.getBoundingClientRect()) as [
    DOMRect,
    DOMRect,
    DOMRect,
  ];
  const [x, y] = [from.x + from.width / 2 - origin.x, from.y + from.height / 2 - origin.y];
  // One past the end is the right edge of the last cell.
  const edge = (!cell && at > 0 ? to.right : to.left) - origin.x;
  // From the side where that crosses no other cell, and else from below.
  const isSideways = target === cells[0] && edge > x;
  const [endX, endY] = isSideways
    ? [edge, to.y + to.height / 2 - origin.y]
    : [cell ? edge + Math.min(to.width / 2, 14) : edge, to.bottom - origin.y];
  const [dx, dy] = isSideways ? [-1, 0] : [0, 1];
  const [baseX, baseY] = [endX + dx * HEAD, endY + dy * HEAD];
  const start = isSideways ? `${x + BEND} ${y}` : `${x} ${y + (endY > y - BEND ? BEND : -BEND)}`;
  return [
    {
      line: `M${x} ${y}C${start} ${baseX + dx * BEND} ${baseY + dy * BEND} ${baseX} ${baseY}`,
      head: `M${endX} ${endY}L${baseX + dy * 4} ${baseY + dx * 4}L${baseX - dy * 4} ${baseY - dx * 4}Z`,
      isDangling: dot.closest(".dangling") !== null,
    },
  ];
}

export function Arrows({ drawing, areas }: { drawing: RefObject<HTMLElement | null>; areas: Area[] }) {
  const [arrows, setArrows] = useState<Arrow[]>([]);
  useEffect(() => {
    const root = drawing.current as HTMLElement;
    const observer = new ResizeObserver(() =>
      setArrows([...root.querySelectorAll<HTMLElement>(".dot")].flatMap((dot) => arrowFrom(dot, root))),
    );
    for (const element of [root, ...root.querySelectorAll(".object")]) observer.observe(element);
    return () => observer.disconnect();
  }, [areas]);
  return (
    <svg class="arrows" aria-hidden="true">
      {arrows.map(({ line, head, isDangling }, index) => (
        <g key={index} class={isDangling ? "dangling" : ""}>
          <path d={line} fill="none" />
          <path d={head} stroke="none" />
        </g>
      ))}
    </svg>
  );
}
