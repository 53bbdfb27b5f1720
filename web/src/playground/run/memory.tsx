// Memory as lists of objects, which is also what a screen reader hears. Only the arrows are a picture.
import { useRef, useState } from "preact/hooks";
import type { Area, Cell, Drawn, Spot } from "../../generated/types";
import { decoded, fieldsInWords } from "../../views/floats";
import { counted } from "../../views/numbers";
import { Arrows } from "./arrows";

interface Looking {
  /** Of a bad access. */
  landing: Spot | undefined;
  onOpen(spot: Spot): void;
}

function Value({ cell: { state, text, target } }: { cell: Cell }) {
  if (state === "uninitialised") {
    return (
      <>
        <span aria-hidden="true">?</span>
        <span class="unseen">{text}</span>
      </>
    );
  }
  if (!target) return <>{state === "dangling" ? `${text}, dangling` : text}</>;
  return (
    <>
      <span class="dot" data-to={target.object} data-at={target.offset} title={text} />
      <span class="unseen">
        points at {text}
        {state === "dangling" && ", which is freed"}
      </span>
    </>
  );
}

function CellView({ cell, id, hasBytes, landing, onOpen }: Looking & { cell: Cell; id: number; hasBytes: boolean }) {
  const { path, offset, size, state, text, bytes, encoding } = cell;
  const isHit = landing?.object === id && offset <= landing.offset && landing.offset < offset + size;
  return (
    <li class={`cell ${state} ${isHit ? "hit" : ""}`} data-offset={offset} data-end={offset + size}>
      {state === "omitted" ? (
        <button type="button" class="quote" onClick={() => onOpen({ object: id, offset })}>
          {counted(text, "more element")}
        </button>
      ) : (
        <>
          {(path !== "" || state === "padding") && <span class="path">{state === "padding" ? text : path} </span>}
          <span class="held">{state === "padding" ? `${size} B` : <Value cell={cell} />}</span>
          {hasBytes && <span class="path"> {bytes.join(" ")}</span>}
          {hasBytes && encoding && <span class="path"> {fieldsInWords(decoded(encoding))}</span>}
        </>
      )}
      {isHit && <span class="unseen"> The bad access lands here.</span>}
    </li>
  );
}

function ObjectView({ object, ...looking }: Looking & { object: Drawn }) {
  const { id, name, type, size, is_freed, cells } = object;
  const [hasBytes, setBytes] = useState(false);
  const at = looking.landing?.object === id ? looking.landing.offset : undefined;
  const outside = at !== undefined && (
    <li class="cell outside hit">
      <span class="path">offset {at} </span>
      <span class="held">lands here</span>
    </li>
  );
  // Each row of a grid starts a line.
  const rowOf = (cell: Cell | undefined) => /^.*\](?=\[\d+\]$)/.exec(cell?.path ?? "")?.[0];
  return (
    <li class={`object ${is_freed ? "freed" : ""}`} data-object={id}>
      <button
        type="button"
        class="quote"
        title="Show its bytes"
        aria-pressed={hasBytes}
        onClick={() => setBytes(!hasBytes)}
      >
        <code>{name}</code>
      </button>{" "}
      <span class="type">
        {type}
        {(hasBytes || is_freed) && `, ${counted(size, "byte")}`}
      </span>
      <ul class="cells">
        {at !== undefined && at < 0 && outside}
        {cells.map((cell, index) => [
          index > 0 && rowOf(cell) !== rowOf(cells[index - 1]) && <li class="row-end" aria-hidden="true" />,
          <CellView key={`${cell.path} ${cell.offset}`} {...{ cell, id, hasBytes }} {...looking} />,
        ])}
        {is_freed && <li class={`cell gone ${at === undefined ? "" : "hit"}`}>freed</li>}
        {at !== undefined && at >= size && outside}
      </ul>
    </li>
  );
}

function AreaView({ area: { kind, name, objects, omitted }, ...looking }: Looking & { area: Area }) {
  const title = { globals: "Globals", call: `${name}()`, blocks: "Heap, and what is pointed at" }[kind];
  return (
    <>
      {kind === "call" && omitted > 0 && <p class="hint">{counted(omitted, "more call")}</p>}
      <div class={`area ${kind}`}>
        <b>{title}</b>
        <ul aria-label={title}>
          {objects.map((object) => (
            <ObjectView key={object.id} object={object} {...looking} />
          ))}
        </ul>
        {kind === "blocks" && omitted > 0 && <p class="hint">{counted(omitted, "more block")}</p>}
      </div>
    </>
  );
}

export function Memory({ areas, ...looking }: Looking & { areas: Area[] }) {
  const drawing = useRef<HTMLElement>(null);
  const column = (isBlocks: boolean) => {
    const own = areas.filter(({ kind }) => (kind === "blocks") === isBlocks);
    return (
      own.length > 0 && (
        <div class="column">
          {own.map((area, index) => (
            <AreaView key={index} area={area} {...looking} />
          ))}
        </div>
      )
    );
  };
  return (
    <figure ref={drawing} class="memory" aria-label="Memory">
      {column(false)}
      {column(true)}
      {areas.length === 0 && <p class="hint">No object is alive.</p>}
      <Arrows drawing={drawing} areas={areas} />
    </figure>
  );
}
