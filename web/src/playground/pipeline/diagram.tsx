// The BDD tab: the diagram of "defined and true", under an order of the variables that can be changed.
import type { Diagram } from "../../generated/types";
import { BddDrawing, sketchOf } from "../../graph/bdd";
import { namesIn } from "../../share/fields";
import { useJob, useStateOf } from "../../views/job";
import { counted, grouped } from "../../views/numbers";
import { Prose, sentence } from "../../views/prose";
import { Pending } from "../answer/progress";
import { useLayout } from "./layout";
import type { Stage } from "./stage";

const MAX_DRAWN_NODES = 200;

function split(bit: string): { word: string; index: number } {
  const [, word = bit, index = "0"] = /^(.*)\[(\d+)\]$/.exec(bit) ?? [];
  return { word, index: Number(index) };
}

function sortedBy(bits: string[], compare: (word: number, index: number) => number): string[] {
  return bits.toSorted((first, second) => {
    const [a, b] = [split(first), split(second)];
    return compare(a.word.localeCompare(b.word, "en", { numeric: true }), b.index - a.index);
  });
}

const presets: [string, (order: string[]) => string[]][] = [
  ["Best found", () => []],
  ["Interleaved", (order) => sortedBy(order, (word, index) => index || word)],
  ["Word by word", (order) => sortedBy(order, (word, index) => word || index)],
  ["Reversed", (order) => order.toReversed()],
];

function Drawing({ diagram, isStale, onDrawing, startLayoutWorker }: { diagram: Diagram; isStale: boolean } & Stage) {
  const { placed, isCurrent, failure } = useLayout(diagram, sketchOf, startLayoutWorker);
  return (
    <div class="stage-body" data-stale={isStale || !isCurrent}>
      {failure && <p class="empty">{sentence(failure)}</p>}
      {placed && !failure && <BddDrawing diagram={placed.subject} layout={placed.layout} onDrawing={onDrawing} />}
    </div>
  );
}

export function DiagramTab(stage: Stage) {
  const { work, askAbout, onOptions, pipeline, options, view } = stage;
  const { order, setOrder } = view;
  const [before, setBefore] = useStateOf<number | undefined>(view.graphKey, undefined);
  const [typed, setTyped] = useStateOf<string | undefined>(view.graphKey, undefined);
  const job = useJob(
    (watch) => askAbout(work, { question: "diagram", order }, { ...watch, ...options, mode: null }),
    [work, order, options.function],
  );
  const { diagram, error, reason } = (job.isRunning ? job.latest : job.current) ?? {};
  const bits = diagram?.order ?? order;
  const reorder = (next: string[]) => {
    setBefore(diagram?.size);
    setTyped(undefined);
    setOrder(next);
  };
  const problem = job.failure ?? error?.message ?? reason;
  const isDrawable = diagram && diagram.size <= MAX_DRAWN_NODES && diagram.nodes.length === diagram.size;
  return (
    <>
      <form
        class="stage-tools"
        onSubmit={(event) => {
          event.preventDefault();
          if (typed !== undefined) reorder(namesIn(typed));
        }}
      >
        <label class="field order">
          <span>Order</span>
          <input
            title="Bits or whole inputs, from the root down. Press Enter to apply."
            spellcheck={false}
            value={typed ?? bits.join(" ")}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </label>
        {presets.map(([name, arrange]) => (
          <button key={name} type="button" onClick={() => reorder(arrange(bits))}>
            {name}
          </button>
        ))}
      </form>
      <Pending job={job} />
      {isDrawable ? (
        <Drawing diagram={diagram} isStale={job.isRunning} {...stage} />
      ) : (
        <div class="stage-body empty" data-stale={job.isRunning && job.latest !== undefined}>
          <p>
            {diagram && `${counted(diagram.size, "node")} are too many to draw.`}
            {!diagram && !job.isStopped && (
              <Prose text={problem ? `There is no diagram. ${sentence(problem)}` : "Building the diagram…"} />
            )}
          </p>
          {job.current && onOptions && pipeline.fits_four_bits && (
            <button type="button" onClick={() => onOptions({ width: 4 })}>
              Try it at 4 bits
            </button>
          )}
        </div>
      )}
      <p class="stage-foot" role="status" data-stale={job.isRunning}>
        {diagram && <b>{counted(diagram.size, "node")}</b>}
        {diagram && (before === undefined ? ". " : ` (${grouped(before)} in the order before). `)}A path to 1 is an
        input that makes it defined and true. Solid edges are 1, dashed edges 0.
      </p>
    </>
  );
}
