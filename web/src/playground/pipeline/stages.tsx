// The stages from source to clauses, one tab each, with one selection that all of them light.
import { useMemo, useState } from "preact/hooks";
import type { Focus, Format, Options, Pipeline, Report } from "../../generated/types";
import type { Link, Question } from "../../share/link";
import type { Range } from "../../views/editor";
import type { Values } from "../../views/model";
import { counted } from "../../views/numbers";
import type { Pointer } from "../../views/place";
import { Prose, sentence } from "../../views/prose";
import { rove } from "../../views/roving";
import { askAbout, questionOf } from "../asking";
import { useJob, useStateOf } from "../job";
import { lazy } from "../lazy";
import type { Actions } from "../session";
import { Clauses } from "./clauses";
import { Exports } from "./exports";
import { GraphTab } from "./graph";
import { type Choice, type Selection, select } from "./selection";
import { ParseTree } from "./tree";

const DiagramTab = lazy(async () => (await import("./diagram")).DiagramTab);

export type Tab = "tree" | "graph" | "clauses" | "diagram";

interface StagesProps {
  work: Link;
  actions: Actions;
  format: Format;
  /** The answer to the work as it is now. */
  report: Report | undefined;
  isWaiting: boolean;
  model: Values | undefined;
  /** What is selected in the editor. */
  selection: Range | undefined;
  pointer: Pointer | undefined;
}

/** What each tab is given. */
export interface Stage extends Omit<StagesProps, "selection"> {
  pipeline: Pipeline;
  focus: Focus;
  selection: Selection;
  /** Changes what is drawn. */
  refocus(change: Partial<Focus>): void;
  choose(choice: Choice | undefined): void;
}

const WHOLE = { open: [] };

export function Stages({ selection: sourceRange, ...props }: StagesProps) {
  const { work, report, model, format, isWaiting } = props;
  const [wanted, setTab] = useState<Tab>("graph");
  const [style, setStyle] = useState<Pick<Focus, "plain" | "boxed">>({ plain: work.options.twoLevel === false });
  // Operations and edges are numbered anew for each text and each set of rules.
  const graphKey = useMemo(() => ({}), [work, style.plain]);
  const [part, setPart] = useStateOf<Pick<Focus, "open" | "cone">>(graphKey, WHOLE);
  const focus: Focus = { ...style, ...part, model };
  const refocus = (change: Partial<Focus>) => {
    const { plain, boxed, open, cone } = { ...focus, ...change };
    setStyle({ plain, boxed });
    setPart({ open, cone });
  };

  const isLoneC = format === "c" && questionOf(work) !== "equiv";
  const modes: Partial<Record<Question, Options["mode"]>> = { check: work.options.mode, "every-width": "taut" };
  const asked: Options = {
    mode: isLoneC ? modes[questionOf(work)] : null,
    // Of several functions, the one that has the witness.
    function: report?.function ?? work.options.function,
  };
  const job = useJob(
    (watch) => askAbout<Pipeline | Report>(work, { ask: "pipeline", focus }, { ...watch, ...asked }),
    [work, style, part, model, asked.function],
    { paused: isWaiting || report?.error !== undefined || work.source.trim() === "" },
  );
  const isUnavailable = !isWaiting && (report?.error !== undefined || work.source.trim() === "");
  const pipeline = job.latest && "graph" in job.latest && !isUnavailable && !job.failure ? job.latest : undefined;

  const choiceKey = useMemo(() => ({}), [graphKey, sourceRange]);
  const [choice, choose] = useStateOf<Choice | undefined>(choiceKey, sourceRange && { range: sourceRange });
  const selection = useMemo(
    () => select(pipeline?.graph, choice, work.source),
    [pipeline, JSON.stringify(choice), work.source],
  );

  const sizes = pipeline?.sizes;
  const tabs: [Tab, string, string | undefined][] = [
    ["tree", "Parse tree", sizes && counted(sizes.tree, "node")],
    ["graph", "AIG", sizes && counted(style.plain ? sizes.ands_plain : sizes.ands, "gate")],
    ["clauses", "CNF", sizes && counted(sizes.clauses, "clause")],
    ["diagram", "BDD", undefined],
  ];
  const shown = tabs.filter(([name]) =>
    name === "tree" ? isLoneC : name !== "diagram" || questionOf(work) !== "equiv",
  );
  const tab = shown.some(([name]) => name === wanted) ? wanted : "graph";

  const refusal = job.current && !("graph" in job.current) ? job.current : undefined;
  const problem = job.failure ?? refusal?.error?.message ?? refusal?.reason;
  const stage = pipeline && { ...props, pipeline, focus, selection, refocus, choose };
  const View = { tree: ParseTree, graph: GraphTab, clauses: Clauses, diagram: DiagramTab }[tab];
  return (
    <>
      <div class="stages-head">
        <div role="tablist" aria-label="Stages" onKeyDown={(event) => rove(event, "[role=tab]")?.click()}>
          {shown.map(([name, title, size]) => (
            <button
              key={name}
              id={`tab-${name}`}
              type="button"
              role="tab"
              aria-selected={name === tab}
              aria-controls="stage"
              tabIndex={name === tab ? 0 : -1}
              onClick={() => setTab(name)}
            >
              {title}{" "}
              <span class="hint" data-stale={!job.current}>
                {size}
              </span>
            </button>
          ))}
        </div>
        {pipeline && <Exports work={work} options={{ ...asked, twoLevel: !style.plain }} />}
      </div>
      <div
        id="stage"
        role="tabpanel"
        aria-labelledby={`tab-${tab}`}
        aria-busy={!stage && !problem && !isUnavailable}
        data-stale={stage && !job.current}
      >
        {stage ? (
          <View {...stage} />
        ) : (
          <p class="empty">
            {problem && !isUnavailable ? (
              <Prose text={`Nothing is drawn. ${sentence(problem)}`} />
            ) : (
              "The steps from source to circuit to clauses appear here."
            )}
          </p>
        )}
      </div>
    </>
  );
}
