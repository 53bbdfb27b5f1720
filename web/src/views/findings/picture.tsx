// The outcome for every input: a map over one or two numbers, or a truth table.
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Picture, TruthTable } from "../../generated/types";
import { isFormula } from "../../share/request";
import { useStateOf } from "../job";
import { assignments } from "../model";
import { rove } from "../roving";
import type { Shown } from "./shown";

const outcomes: Record<string, { name: string; style: string }> = {
  t: { name: "true", style: "cell-t" },
  f: { name: "false", style: "cell-f" },
  u: { name: "undefined", style: "cell-u" },
  "-": { name: "ruled out", style: "cell-dropped" },
  "?": { name: "not decided", style: "cell-open" },
};

const moves: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const LONG_MOVE = 16;
/** Enough for sharp cells, and quick to encode. */
const MASK_PIXELS = 512;

interface Cell {
  column: number;
  row: number;
}

/** One path for the cells with this letter, a rectangle for each run. Rows rise, as on a graph. */
function region(cells: string, columns: number, letter: string): Path2D {
  const path = new Path2D();
  const rows = cells.length / columns;
  for (let row = 0; row < rows; row++) {
    const line = cells.slice(row * columns, (row + 1) * columns);
    for (const run of line.matchAll(new RegExp(`[${letter}]+`, "g")))
      path.rect(run.index, rows - 1 - row, run[0].length, 1);
  }
  return path;
}

/** The cells of one outcome, as a mask over that outcome's style. So themes and hatching are left to CSS. */
function Layer({ cells, columns, letter }: { cells: string; columns: number; letter: string }) {
  const layer = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const rows = cells.length / columns;
    const [across, down] = [Math.ceil(MASK_PIXELS / columns), rows === 1 ? 1 : Math.ceil(MASK_PIXELS / rows)];
    const canvas = Object.assign(document.createElement("canvas"), { width: columns * across, height: rows * down });
    const context = canvas.getContext("2d");
    context?.scale(across, down);
    context?.fill(region(cells, columns, letter));
    layer.current?.style.setProperty("mask-image", `url(${canvas.toDataURL()})`);
  }, [cells, columns]);
  return <span ref={layer} class={`layer ${outcomes[letter]?.style}`} />;
}

export function PictureView({ picture, report, witness }: Shown & { picture: Picture }) {
  const { axes, cells, exact } = picture;
  const [across, up] = axes;
  const [columns, rows] = [across?.values.length ?? 1, up?.values.length ?? 1];
  const [cursor, setCursor] = useStateOf<Cell | undefined>(picture, undefined);
  const [hovered, setHovered] = useStateOf<Cell | undefined>(picture, undefined);
  const letters = useMemo(() => Object.keys(outcomes).filter((letter) => cells.includes(letter)), [cells]);

  const modelAt = ({ column, row }: Cell) =>
    Object.fromEntries(axes.map(({ name, values }, axis) => [name, values[axis === 0 ? column : row] ?? "0"]));
  const within = (column: number, row: number) => ({
    column: Math.max(0, Math.min(columns - 1, Math.floor(column))),
    row: Math.max(0, Math.min(rows - 1, Math.floor(row))),
  });
  const pointedAt = ({ currentTarget, clientX, clientY }: MouseEvent) => {
    const { left, bottom, width, height } = (currentTarget as Element).getBoundingClientRect();
    return within(((clientX - left) / width) * columns, ((bottom - clientY) / height) * rows);
  };
  const pick = (cell: Cell) => {
    setCursor(cell);
    setHovered(undefined);
    if (report.format === "c") witness.choose(modelAt(cell));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    const { column, row } = cursor ?? within(columns / 2, rows / 2);
    const step = event.shiftKey ? LONG_MOVE : 1;
    pick(within(column + move[0] * step, row + move[1] * step));
  };

  const read = hovered ?? cursor;
  const axis = (side: string, { name, values }: Picture["axes"][number]) => (
    <div class={`axis ${side}`}>
      <span>{values[0]}</span>
      <b>{name}</b>
      <span>{values.at(-1)}</span>
    </div>
  );
  return (
    <div class="finding">
      <div class={up ? "plot" : "plot line"}>
        {up && axis("up", up)}
        <div
          class="map"
          role="application"
          aria-label="Map of the outcomes. Arrow keys choose an input and evaluate it; Shift takes longer steps."
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move over it.
          tabIndex={0}
          onClick={(event) => pick(pointedAt(event))}
          onPointerMove={(event) => setHovered(pointedAt(event))}
          onPointerLeave={() => setHovered(undefined)}
          onKeyDown={onKeyDown}
        >
          {letters.map((letter) => (
            <Layer key={letter} {...{ cells, columns, letter }} />
          ))}
          {cursor && witness.isChosen && (
            <span
              class="cursor"
              style={{
                left: `${(100 * (cursor.column + 0.5)) / columns}%`,
                bottom: `${(100 * (cursor.row + 0.5)) / rows}%`,
              }}
            />
          )}
        </div>
        {across && axis("across", across)}
      </div>
      <p class="legend">
        {letters.map((letter) => (
          <span key={letter}>
            <span class={`swatch ${outcomes[letter]?.style}`} /> {outcomes[letter]?.name}
          </span>
        ))}
        <b>{exact ? "every input" : "sampled"}</b>
      </p>
      <p class="hint reading">
        {read
          ? `${assignments(modelAt(read))}: ${outcomes[cells[read.row * columns + read.column] ?? "?"]?.name}`
          : "Click a point to evaluate it."}
      </p>
    </div>
  );
}

export function TruthTableView({
  table: { inputs, cells, columns = [] },
  report,
  witness,
}: Shown & { table: TruthTable }) {
  return (
    <div class="truth" role="toolbar" aria-label="Rows of the truth table" onKeyDown={(event) => rove(event, "button")}>
      <table>
        <thead>
          <tr>
            {inputs.map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
            {columns.map(({ text }, index) => (
              <th key={index} scope="col" class="subformula">
                {text}
              </th>
            ))}
            <th scope="col">outcome</th>
          </tr>
        </thead>
        <tbody>
          {[...cells].map((letter, row) => {
            const digits = inputs.map((name, column) => [name, String((row >> (inputs.length - 1 - column)) & 1)]);
            return (
              <tr key={row}>
                {digits.map(([name, digit]) => (
                  <td key={name}>{digit}</td>
                ))}
                {columns.map((column, index) => (
                  <td key={index} class="subformula">
                    {column.cells[row] === "t" ? 1 : 0}
                  </td>
                ))}
                <td>
                  <button
                    type="button"
                    class="quote"
                    tabIndex={row === 0 ? 0 : -1}
                    onClick={() => isFormula(report.format) && witness.choose(Object.fromEntries(digits))}
                  >
                    <span class={`swatch ${outcomes[letter]?.style}`} /> {outcomes[letter]?.name}
                  </button>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
