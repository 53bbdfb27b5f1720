// An arrow from each pointer to what it points at, wherever the browser has laid those out.
import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Area } from "../../generated/types";

const HEAD = 7;
/** Arrows run in the gaps between objects, which have room for so many side by side. */
const LANES = 4;
const LANE_PIXELS = 3.5;

type Point = [x: number, y: number];

interface Arrow {
  line: string;
  head: string;
  isDangling: boolean;
}

/** Down from the dot, along the gaps, and into the cell from the left or from below. */
function route(dot: Element, object: Element, cell: Element, isPastEnd: boolean, lane: number): Point[] {
  const boxOf = (element: Element | null) => (element ?? object).getBoundingClientRect();
  const [from, source, to] = [boxOf(dot), boxOf(dot.closest(".object")), boxOf(cell)];
  const [target, row] = [boxOf(object), boxOf(object.parentElement)];
  const x = from.x + from.width / 2;
  const under = (box: DOMRect) => box.bottom + HEAD + lane;
  const start: Point[] = [
    [x, from.y + from.height / 2],
    [x, under(source)],
  ];
  const endX = isPastEnd ? to.right : to.left + Math.min(to.width / 2, 14);
  const fromBelow: Point[] = [
    [endX, under(target)],
    [endX, to.bottom],
  ];
  if (source.bottom === target.bottom && dot.closest(".area") === object.closest(".area"))
    return [...start, ...fromBelow];
  const margin = row.left - HEAD - lane - 2;
  const middle = to.y + to.height / 2;
  const fromLeft: Point[] = [
    [margin, middle],
    [to.left, middle],
  ];
  const isAtLeft = !isPastEnd && to.left - row.left < 2;
  return [
    ...start,
    [margin, under(source)],
    ...(isAtLeft ? fromLeft : [[margin, under(target)] as Point, ...fromBelow]),
  ];
}

function arrowFrom(dot: HTMLElement, index: number, drawing: HTMLElement): Arrow[] {
  const object = drawing.querySelector(`[data-object="${dot.dataset.to}"]`);
  if (!object) return [];
  const [at, cells] = [Number(dot.dataset.at), [...object.querySelectorAll<HTMLElement>(".cell:not(.outside)")]];
  const cell = cells.find(({ dataset }) => Number(dataset.offset) <= at && at < Number(dataset.end));
  const isPastEnd = !cell && at > 0 && !object.matches(".freed");
  const origin = drawing.getBoundingClientRect();
  const points = route(dot, object, cell ?? cells.at(-1) ?? object, isPastEnd, (index % LANES) * LANE_PIXELS).map(
    ([x, y]): Point => [x - origin.x, y - origin.y],
  );
  const [[beforeX], [x, y]] = points.slice(-2) as [Point, Point];
  return [
    {
      line: `M${points.join("L")}`,
      head: `M${x} ${y}${beforeX === x ? `l4 ${HEAD}h-8` : `l-${HEAD} 4v-8`}Z`,
      isDangling: dot.closest(".dangling") !== null,
    },
  ];
}

export function Arrows({ drawing, areas }: { drawing: RefObject<HTMLElement | null>; areas: Area[] }) {
  const [arrows, setArrows] = useState<Arrow[]>([]);
  useEffect(() => {
    const root = drawing.current as HTMLElement;
    const observer = new ResizeObserver(() =>
      setArrows([...root.querySelectorAll<HTMLElement>(".dot")].flatMap((dot, index) => arrowFrom(dot, index, root))),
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
