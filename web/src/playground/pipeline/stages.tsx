// The stages from source to verdict, one tab each, with one selection that all of them light.
import type { FunctionComponent } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Focus, GraphNode, Options, Pipeline, Report } from "../../generated/types";
import type { Question } from "../../share/link";
import { isFormula, questionOf } from "../../share/request";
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
import { heightOf } from "./ladder";
import { type ViewName, viewNames } from "./names";
import { type Choice, select } from "./selection";
import type { Stage, StagesProps } from "./stage";
import { useStyles } from "./styles";
import { ParseTree } from "./tree";
import { useView } from "./view";

/** As many as the checker makes a truth table for. */
const MAX_TRUTH_VARIABLES = 8;

const WhyView = lazy(async () => (await import("./why")).WhyView);
const RunTab = lazy(async () => (await import("../run/run")).RunTab);
const StatesTab = lazy(async () => (await import("./states")).StatesTab);

type Tab = [title: string, view: FunctionComponent<Stage>];

const faultTree: Tab = ["Fault tree", lazy(async () => (await import("./fault-tree")).FaultTreeTab)];

const tabs: Record<ViewName, Tab> = {
  states: ["States", StatesTab],
  tree: ["Parse tree", ParseTree],
  aig: ["AIG", GraphTab],
  cnf: ["CNF", Clauses],
  solve: ["Solve", lazy(async () => (await import("./solve/solve")).SolveTab)],
  bdd: ["BDD", lazy(async () => (await import("./diagram")).DiagramTab)],
  table: ["Table", lazy(async () => (await import("./table")).TableTab)],
  why: ["Why", WhyView],
  run: ["Run", RunTab],
};

function sizesOf({ sizes, rung }: Pipeline): Partial<Record<ViewName, string>> {
  return {
    ...(sizes.tree > 0 && { tree: counted(sizes.tree, "node") }),
    aig: counted(sizes.ladder[heightOf(rung)] ?? sizes.ladder.at(-1) ?? 0, "gate"),
    cnf: counted(sizes.clauses, "clause"),
  };
}

function hasTable({ sizes: { inputs }, graph }: Pipeline): boolean {
  const isWord = ({ kind, bits, label }: GraphNode) => kind === "input" && (bits.length > 1 || label.endsWith("]"));
  return inputs > 0 && inputs <= MAX_TRUTH_VARIABLES && !graph.nodes.some(isWord);
}

function suitableViews(
  { work, format, open }: StagesProps,
  pipeline: Pipeline | undefined,
  isMachine: boolean,
): ViewName[] {
  if (isMachine) return ["states", "aig"];
  const isLone = questionOf(work) !== "equiv";
  const suits: Partial<Record<ViewName, boolean>> = {
    states: false,
    tree: isLone && (isFormula(format) || format === "open-psa"),
    bdd: isLone,
    table: isLone && (open === "table" || (pipeline !== undefined && hasTable(pipeline))),
    // The answer has it already.
    why: open === "why",
    // A formula has only one step.
    run: isLone && format === "c" && (open === "run" || work.source.includes(";")),
  };
  return viewNames.filter((name) => suits[name] ?? true);
}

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
  const { rung, tseitin, boxed, part, graphKey } = view;
  const model = view.function === witness.function ? witness.model : undefined;
  const asked: Focus = { function: view.function, rung, tseitin, boxed, open: part.open, cone: part.cone, model };

  const hasModes = isFormula(format) && questionOf(work) !== "equiv";
  const modes: Partial<Record<Question, Options["mode"]>> = { check: work.options.mode, "every-width": "taut" };
  const mode = hasModes ? modes[questionOf(work)] : null;
  // An error does not say whether the text is a machine.
  const isMachine = useRef(false);
  if (report && !report.error) isMachine.current = report.signals !== undefined;
  // A proof has its reason, an input its run and a machine its states, even where there is no graph.
  const isApart = isMachine.current
    ? (open ?? views?.[0]) !== "aig"
    : ["why", "run"].includes(open ?? views?.[0] ?? "");
  const isUnreadable = report?.error !== undefined || work.source.trim() === "";
  const job = useJob(
    (watch) => askAbout<Pipeline | Report>(work, { question: "pipeline", focus: asked }, { ...watch, mode }),
    [graphKey, tseitin, boxed, part, model, mode],
    { paused: isWaiting || isUnreadable || open === "run" },
  );
  const isUnavailable = !isWaiting && isUnreadable;
  const pipeline = job.latest && "graph" in job.latest && !isUnavailable && !job.failure ? job.latest : undefined;

  const choiceKey = useMemo(() => ({}), [graphKey, sourceRange]);
  const [choice, choose] = useStateOf<Choice | undefined>(choiceKey, sourceRange && { range: sourceRange });
  const selection = useMemo(
    () => select(pipeline?.graph, choice, work.source),
    [pipeline, JSON.stringify(choice), work.source],
  );

  const offered = views ?? suitableViews(props, pipeline, isMachine.current);
  const isTree = format === "open-psa";
  const titled = isTree ? { ...tabs, tree: faultTree } : tabs;
  const tab =
    [open, views?.[0], isTree ? ("tree" as const) : ("states" as const)].find(
      (name) => name && offered.includes(name),
    ) ?? "aig";
  const sizes = pipeline && (job.current || open !== "run") ? sizesOf(pipeline) : undefined;

  const refusal = job.current && !("graph" in job.current) ? job.current : undefined;
  const problem = job.failure ?? refusal?.error?.message ?? refusal?.reason;
  const options = { mode, ...(pipeline?.function && { function: pipeline.function }) };
  const focus = { rung: pipeline?.rung, tseitin, open: [] };
  const isCurrent = job.current !== undefined;
  const stage = pipeline && { ...props, pipeline, isCurrent, view, options, focus, selection, choose, onDrawing };
  const isStale = stage && !isCurrent && open !== "run";
  const [, TabView] = titled[tab];
  return (
    <div class="stage-views">
      <div class="stages-head">
        <div role="tablist" aria-label="Stages" onKeyDown={(event) => rove(event, "[role=tab]")?.click()}>
          {offered.map((name) => (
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
              {titled[name][0]}{" "}
              <span class="hint" data-stale={isStale}>
                {sizes?.[name]}
              </span>
            </button>
          ))}
        </div>
        {pipeline && tab !== "run" && !isMachine.current && (
          <Exports {...{ work, askAbout, options, focus, drawing }} />
        )}
      </div>
      {pipeline?.caveat && !isApart && <Remarks report={{ warnings: [{ message: pipeline.caveat }] }} />}
      {stage?.pipeline.function && !isApart && <FunctionPicker {...stage} />}
      <div
        ref={panel}
        id="stage"
        role="tabpanel"
        aria-labelledby={`tab-${tab}`}
        aria-busy={!stage && !problem && !isUnavailable && !isApart}
        data-stale={isStale && !isApart}
      >
        {tab === "why" ? (
          <WhyView {...props} />
        ) : tab === "run" ? (
          <RunTab {...props} />
        ) : tab === "states" ? (
          <StatesTab {...props} />
        ) : stage ? (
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
