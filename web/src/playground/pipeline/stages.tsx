// The stages from source to clauses, one tab each, with one selection that all of them light.
import { useMemo, useRef, useState } from "preact/hooks";
import type { Focus, Options, Pipeline, Report } from "../../generated/types";
import type { Question } from "../../share/link";
import { questionOf } from "../../share/request";
import { useKeptFocus } from "../../views/focus";
import { useJob, useStateOf } from "../../views/job";
import { counted } from "../../views/numbers";
import { Prose, sentence } from "../../views/prose";
import { rove } from "../../views/roving";
import { Remarks } from "../../views/verdict";
import { lazy } from "../lazy";
import { Clauses } from "./clauses";
import { Exports } from "./exports";
import { GraphTab } from "./graph";
import type { ViewName } from "./names";
import { type Choice, select } from "./selection";
import type { Stage, StagesProps } from "./stage";
import { useStyles } from "./styles";
import { ParseTree } from "./tree";
import { useView } from "./view";

const DiagramTab = lazy(async () => (await import("./diagram")).DiagramTab);

function FunctionPicker({ pipeline, view }: Stage) {
  return (
    <label class="field stage-function">
      <span>Function</span>
      <select
        value={view.function ?? pipeline.function ?? ""}
        onChange={({ currentTarget }) => view.setFunction(currentTarget.value)}
      >
        {pipeline.functions.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </label>
  );
}

export function Stages({ selection: sourceRange, ...props }: StagesProps) {
  const { work, askAbout, report, witness, format, isWaiting, views, open, onOpen } = props;
  const [drawing, onDrawing] = useState<SVGGElement | null>(null);
  const panel = useRef<HTMLDivElement>(null);
  useKeptFocus(panel);
  useStyles(panel);

  const view = useView(work, witness.function);
  const { plain, boxed, part, graphKey } = view;
  const model = view.function === witness.function ? witness.model : undefined;
  const focus: Focus = { function: view.function, plain, boxed, open: part.open, cone: part.cone, model };

  const isLoneC = format === "c" && questionOf(work) !== "equiv";
  const modes: Partial<Record<Question, Options["mode"]>> = { check: work.options.mode, "every-width": "taut" };
  const mode = isLoneC ? modes[questionOf(work)] : null;
  const isUnreadable = report?.error !== undefined || work.source.trim() === "";
  const job = useJob(
    (watch) => askAbout<Pipeline | Report>(work, { question: "pipeline", focus }, { ...watch, mode }),
    [graphKey, boxed, part, model],
    { paused: isWaiting || isUnreadable },
  );
  const isUnavailable = !isWaiting && isUnreadable;
  const pipeline = job.latest && "graph" in job.latest && !isUnavailable && !job.failure ? job.latest : undefined;

  const choiceKey = useMemo(() => ({}), [graphKey, sourceRange]);
  const [choice, choose] = useStateOf<Choice | undefined>(choiceKey, sourceRange && { range: sourceRange });
  const selection = useMemo(
    () => select(pipeline?.graph, choice, work.source),
    [pipeline, JSON.stringify(choice), work.source],
  );

  const sizes = pipeline?.sizes;
  const tabs: [ViewName, string, string | undefined][] = [
    ["tree", "Parse tree", sizes && counted(sizes.tree, "node")],
    ["aig", "AIG", sizes && counted(plain ? sizes.ands_plain : sizes.ands, "gate")],
    ["cnf", "CNF", sizes && counted(sizes.clauses, "clause")],
    ["bdd", "BDD", undefined],
  ];
  const suits = (name: ViewName) => (name === "tree" ? isLoneC : name !== "bdd" || questionOf(work) !== "equiv");
  const shown = tabs.filter(([name]) => (views ? views.includes(name) : suits(name)));
  const offered = shown.map(([name]) => name);
  const tab = [open, views?.[0], "aig" as const].find((name) => name && offered.includes(name)) ?? offered[0] ?? "aig";

  const refusal = job.current && !("graph" in job.current) ? job.current : undefined;
  const problem = job.failure ?? refusal?.error?.message ?? refusal?.reason;
  const options = { mode, twoLevel: !plain, ...(pipeline?.function && { function: pipeline.function }) };
  const stage = pipeline && { ...props, pipeline, view, options, selection, choose, onDrawing };
  const isStale = stage && !job.current;
  const TabView = { tree: ParseTree, aig: GraphTab, cnf: Clauses, bdd: DiagramTab }[tab as "aig"];
  return (
    <div class="stage-views">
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
              onClick={() => onOpen(name)}
            >
              {title}{" "}
              <span class="hint" data-stale={isStale}>
                {size}
              </span>
            </button>
          ))}
        </div>
        {pipeline && <Exports {...{ work, askAbout, options, drawing }} />}
      </div>
      {pipeline?.caveat && <Remarks report={{ warnings: [{ message: pipeline.caveat }] }} />}
      {stage?.pipeline.function && <FunctionPicker {...stage} />}
      <div
        ref={panel}
        id="stage"
        role="tabpanel"
        aria-labelledby={`tab-${tab}`}
        aria-busy={!stage && !problem && !isUnavailable}
        data-stale={isStale}
      >
        {stage ? (
          <TabView {...stage} />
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
    </div>
  );
}
